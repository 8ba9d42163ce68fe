using System.CommandLine;
using System.Text.Json;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Pipeline;
using SnowLoad.Stations;

namespace SnowLoad.Cli.Commands;

internal sealed class InspectCommand : DepthFilesCommand
{
    private const int SuspectsShown = 8;

    private readonly Option<bool> _json;

    public InspectCommand()
        : base("inspect", "Says what was understood of depth files: format, station, unit, period, gaps and suspect values.") =>
        _json = Switch("--json", "An array with one object per station.");

    public override int Run(Call call)
    {
        List<string> errors = [];
        Inspection[] stations = call.Work(context =>
        {
            using var network = StationNetwork.Open(Configuration(call).Network, context, error => errors.Add(error.Message));
            foreach ((string name, List<Station> list) in network.Files.SelectMany(file => file.ListsOnTheirOwn))
            {
                context.Warn(
                    $"{name}: is a station list of {Wording.Count(list.Count, "station")}, with no observations. "
                        + "It is used for names and positions.");
            }

            return Inspection.Of(network, context);
        });
        if (call.Get(_json))
        {
            Json.Write(call.RawOut, indented: true, json =>
            {
                json.WriteStartArray();
                Array.ForEach(stations, station => WriteJson(json, station));
                json.WriteEndArray();
            });
        }
        else
        {
            Array.ForEach(stations, station => Print(call, station));
        }

        errors.AddRange(stations.Length + errors.Count == 0 ? ["No daily snow depths were found."] : []);
        errors.ForEach(error => call.Error.WriteLine($"error: {Wording.Printable(error)}"));
        return errors.Count > 0 ? App.WrongInput : App.Done;
    }

    private static void Print(Call call, Inspection s)
    {
        Station station = s.Source.Station;
        call.Say($"Station {station.Label}");
        call.Say($"  format    {s.Source.Format}, from {Wording.Some(s.Source.Sources, 3)}");
        if (s.Position is not null || station.ElevationM is not null)
        {
            string place = s.Position is { } p ? Invariant($"lon {p.X:0.#####}, lat {p.Y:0.#####}") : "unknown";
            call.Say($"  place     {place}{(station.ElevationM is { } z ? Invariant($", {z:0} m") : "")}");
        }

        if (s.DaysWithDepth > 0)
        {
            call.Say($"  period    {s.First:O} to {s.Last:O}: {s.DaysWithDepth} days with a depth, {s.DaysWithSnow} with snow");
            call.Say($"  deepest   {s.MaxDepthCm:0.##} cm on {s.MaxDate:O} (read in {s.Source.DepthUnit})");
            int[] gaps = [.. s.Gaps.Select(gap => gap.Length)];
            string inAll = gaps.Length == 0 ? "none" : $"{gaps.Length}, of {gaps.Sum()} days in all, the longest {gaps.Max()}";
            call.Say($"  gaps      {inAll}");
            call.Say($"  holds     {string.Join(", ", s.Variables)}");
        }

        foreach (QualityRecord record in s.Suspects.Take(SuspectsShown))
        {
            string value = record.Date is { } date ? Invariant($"{date:O}: {record.OldValue:0.##}, ") : "";
            call.Say($"  suspect   {value}{record.Check}: {record.Reason}");
        }

        foreach (string note in s.Notes.Concat(
                s.Suspects.Count > SuspectsShown
                    ? [$"{s.Suspects.Count - SuspectsShown} more suspect values; --json lists them"]
                    : []))
        {
            call.Say($"  note      {note}");
        }
    }

    private static void WriteJson(Utf8JsonWriter json, Inspection s)
    {
        static string? Iso(DateOnly? date) => date is null ? null : Invariant($"{date:O}");
        json.WriteStartObject();
        json.WriteString("station", s.Source.Station.Id);
        json.WriteString("name", s.Source.Station.Name);
        json.WriteString("format", s.Source.Format);
        json.WriteString("unit", s.Source.DepthUnit);
        json.WriteString("first_date", Iso(s.First));
        json.WriteString("last_date", Iso(s.Last));
        json.Numbers(("days_with_depth", s.DaysWithDepth), ("days_with_snow", s.DaysWithSnow), ("max_depth_cm", s.MaxDepthCm));
        json.WriteString("max_date", Iso(s.MaxDate));
        json.Numbers(("sum_depth_cm", s.SumDepthCm), ("gaps", s.Gaps.Count), ("missing_days", s.Gaps.Sum(gap => gap.Length)));
        json.Numbers([
            .. new (string, double? Value)[]
            {
                ("lon", s.Position?.X),
                ("lat", s.Position?.Y),
                ("elevation", s.Source.Station.ElevationM),
            }.Where(known => known.Value is not null),
        ]);
        json.Strings("variables", s.Variables);
        json.Strings("notes", s.Notes);
        json.Objects("suspect_values", s.Suspects, record =>
        {
            json.WriteString("date", Iso(record.Date));
            json.Numbers(("value", record.OldValue));
            json.WriteString("check", record.Check);
            json.WriteString("reason", record.Reason);
        });
        json.WriteEndObject();
    }
}
