using SnowLoad.Runs;

namespace SnowLoad.Reports.Differences;

/// <summary>One table for people. The first column is text, and so is any whose title begins with a space.</summary>
/// <param name="Heading">Above it.</param>
/// <param name="IfEmpty">The sentence that takes its place if it has no rows.</param>
/// <param name="Titles">Of its columns.</param>
/// <param name="Rows">All of them; a reader shows the first.</param>
internal sealed record Listing(string Heading, string IfEmpty, string[] Titles, IReadOnlyList<string[]> Rows);

/// <summary>Two runs' difference in words and tables, which the console and the page show alike.</summary>
internal sealed class DifferenceAccount(RunDifference difference)
{
    // In kN/m²: a smaller change does not show in two decimals.
    private const double LeastChange = 0.005;

    public Units Units { get; } = new(difference.ShowsPsf);

    public string Title => $"{difference.Name}: from run {difference.Old.Id} to run {difference.New.Id}";

    private string Unit => Units.LoadUnit;

    public IEnumerable<string> Summary()
    {
        CellChanges cells = difference.Cells;
        string Share(long count) => Invariant($"{count:N0} cells ({100.0 * count / cells.Compared:0.#} %)");
        yield return Invariant($"Compared: {difference.Compared}, in the {cells.Compared:N0} cells where both have a value.");
        if (cells.Compared > 0 && cells.GreatestRise + cells.GreatestFall == 0)
        {
            yield return "The loads are identical.";
        }
        else if (cells.Compared > 0)
        {
            yield return $"Raised: {Share(cells.Raised)}, by up to {Load(cells.GreatestRise)} {Unit}.";
            yield return $"Lowered: {Share(cells.Lowered)}, by up to {Load(cells.GreatestFall)} {Unit}.";
        }

        if (cells.OnlyOld + cells.OnlyNew > 0)
        {
            yield return Invariant($"{cells.OnlyOld:N0} cells have lost their value, and {cells.OnlyNew:N0} have gained one.");
        }
    }

    /// <summary>Why the runs differ.</summary>
    public IEnumerable<Listing> Causes() =>
    [
        Changes("Settings", "The settings are the same.", "Key", "not set", difference.Settings),
        Changes("Inputs, by their hashes", "The inputs are the same.", "File", "not read", difference.Inputs),
        Changes("Decisions", "No decision differs.", "Station", "none", difference.Decisions),
    ];

    /// <summary>Where they differ.</summary>
    public IEnumerable<Listing> Effects()
    {
        IEnumerable<StationChange> stations = difference.Stations;
        return
        [
            Areas("By region", "The runs share no regions. [code.regions] gives a run some.", "Region", difference.Regions),
            Areas("By elevation", "", "Elevation", difference.Bands),
            Stations(
                "Stations where the map is raised most",
                "The map is raised at no station.",
                stations.Where(station => station.NewS50 - station.OldS50 >= LeastChange)),
            Stations(
                "Stations where the map is lowered most",
                "The map is lowered at no station.",
                stations.Where(station => station.OldS50 - station.NewS50 >= LeastChange).Reverse()),
            Stations(
                "Stations with other winters in the fit",
                "Every station has as many winters in both fits.",
                stations.Where(station => station.OldWinters != station.NewWinters)
                    .OrderByDescending(station => Math.Abs(station.NewWinters - station.OldWinters))),
        ];
    }

    private static Listing Changes(string heading, string ifEmpty, string title, string absent, IEnumerable<Change> changes)
    {
        string[] Row(Change change) => [change.Name, change.Old ?? absent, change.New ?? absent];
        return new(heading, ifEmpty, [title, " Old", " New"], [.. changes.Select(Row)]);
    }

    private static string Percent(double old, double @new) =>
        double.IsFinite(@new / old) ? Invariant($"{100 * ((@new / old) - 1):+0.0;-0.0;0.0} %") : "–";

    private Listing Areas(string heading, string ifEmpty, string title, IEnumerable<AreaChange> areas)
    {
        string[] Row(AreaChange area) =>
        [
            area.Name,
            Step(area.OldMean, area.NewMean),
            Percent(area.OldMean, area.NewMean),
            Step(area.OldGreatest, area.NewGreatest),
        ];
        return new($"{heading}, in {Unit}", ifEmpty, [title, "Mean", "Change", "Greatest"], [.. areas.Select(Row)]);
    }

    private Listing Stations(string heading, string ifEmpty, IEnumerable<StationChange> stations)
    {
        string[] Row(StationChange station) =>
        [
            $"{station.Id} {station.Name}".TrimEnd(),
            Step(station.OldS50, station.NewS50),
            Percent(station.OldS50, station.NewS50),
            Step(station.OldOwnS50, station.NewOwnS50),
            Invariant($"{station.OldWinters} → {station.NewWinters}"),
        ];
        string[] titles = ["Station", "Map's s50", "Change", "Own s50", "Winters"];
        return new($"{heading}, in {Unit}", ifEmpty, titles, [.. stations.Select(Row)]);
    }

    private string Step(double old, double @new) => $"{Load(old)} → {Load(@new)}";

    private string Load(double load) => double.IsNaN(load) ? "none" : Units.BareLoad(load);
}
