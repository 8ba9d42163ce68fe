using System.CommandLine;
using SnowLoad.Climate;
using SnowLoad.Configuration;
using SnowLoad.Pipeline;
using SnowLoad.Stations;

namespace SnowLoad.Cli.Commands;

internal sealed class InspectCommand : DepthFilesCommand
{
    private const int SuspectsShown = 8;

    private readonly Option<bool> _json;

    public InspectCommand()
        : base("inspect", "Says what was understood of depth files and grids: format, unit, period, gaps and suspect values.") =>
        _json = Switch("--json", "An array with one object per station, or per snow variable of a grid.");

    public override int Run(Call call)
    {
        ILookup<bool, string> areGrids = Files(call).ToLookup(GridInspection.IsGrid);
        IReadOnlyList<StationInspection> stations = [];
        List<string> errors = [];
        if (areGrids[false].Any())
        {
            MapConfiguration configuration = Configuration(call, [.. areGrids[false]]);
            (stations, IReadOnlyList<string> faults) = call.Work(context => InspectionPipeline.Run(configuration, context));
            errors.AddRange(faults);
        }

        GridDescription[] grids = [.. areGrids[true].SelectMany(file => GridDescription.Of(file, call, errors))];
        if (call.Get(_json))
        {
            object[] objects = [.. stations.Select(station => new InspectionJson(station)), .. grids];
            JsonOutput.Write(call.RawOut, objects, CommandJson.Default.ObjectArray);
        }
        else
        {
            foreach (StationInspection station in stations)
            {
                Print(call, station);
            }

            Array.ForEach(grids, grid => grid.Print(call));
        }

        if (stations.Count == 0 && grids.Length == 0 && errors.Count == 0)
        {
            errors = ["No daily snow depths were found."];
        }

        foreach (string error in errors)
        {
            call.Error.WriteLine($"error: {Wording.Printable(error)}");
        }

        return errors.Count > 0 ? App.WrongInput : App.Done;
    }

    private static void Print(Call call, StationInspection station)
    {
        call.Print($"Station {station.Label}");
        call.Print($"  format    {station.Format}, from {Wording.Some(station.Sources, 3)}");
        if (station.Longitude is not null || station.ElevationM is not null)
        {
            string place = station.Longitude is null
                ? "unknown"
                : Invariant($"lon {station.Longitude:0.#####}, lat {station.Latitude:0.#####}");
            string height = station.ElevationM is { } metres ? Invariant($", {metres:0} m") : "";
            call.Print($"  place     {place}{height}");
        }

        if (station.DaysWithDepth > 0)
        {
            PrintRecord(call, station);
        }

        foreach (QualityFinding suspect in station.Suspects.Take(SuspectsShown))
        {
            string value = suspect.Date is { } date ? Invariant($"{date:O}: {suspect.OldValue:0.##}, ") : "";
            call.Print($"  suspect   {value}{suspect.Check}: {suspect.Reason}");
        }

        foreach (string note in station.Notes)
        {
            call.Print($"  note      {note}");
        }

        if (station.Suspects.Count > SuspectsShown)
        {
            call.Print($"  note      {station.Suspects.Count - SuspectsShown} more suspect values; --json lists them");
        }
    }

    private static void PrintRecord(Call call, StationInspection station)
    {
        int[] gaps = [.. station.Gaps.Select(gap => gap.Length)];
        string inAll = gaps.Length == 0 ? "none" : $"{gaps.Length}, of {gaps.Sum()} days in all, the longest {gaps.Max()}";
        call.Print(
            $"  period    {station.FirstDate:O} to {station.LastDate:O}: ",
            $"{station.DaysWithDepth} days with a depth, {station.DaysWithSnow} with snow");
        call.Print($"  deepest   {station.MaxDepthCm:0.##} cm on {station.MaxDate:O} (read in {station.DepthUnit})");
        call.Print($"  gaps      {inAll}");
        call.Print($"  holds     {string.Join(", ", station.Variables)}");
    }
}
