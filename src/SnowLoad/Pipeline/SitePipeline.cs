using SnowLoad.Configuration;
using SnowLoad.Runs;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline;

/// <summary>The job of <c>snowload site --points</c>: answers a table of sites from a run.</summary>
public static class SitePipeline
{
    /// <summary>Writes the table's columns and then the loads, as CSV. A faulty table gives no output.</summary>
    /// <param name="run">The map.</param>
    /// <param name="pointsFile">A table with lon, lat and, if possible, elevation.</param>
    /// <param name="answers">Receives the CSV.</param>
    /// <param name="reading">Its section <c>[stations]</c> says how to read the table, where that does not show.</param>
    /// <param name="context">Warnings and cancellation.</param>
    /// <exception cref="InputException">The table is wrong.</exception>
    public static void Run(
        MapRun run, string pointsFile, Stream answers, MapConfiguration? reading = null, RunContext? context = null)
    {
        context ??= new RunContext();
        TableOptions options = reading?.Stations.Tables ?? TableOptions.None;
        using var points = SitePoints.Read(run, pointsFile, options, context: context);
        points.WriteCsv(answers, context.Cancellation);
        if (points.AtCellElevation > 0)
        {
            context.Warn(new SitesWithoutElevation(points.AtCellElevation, points.Count));
        }

        if (points.OffTerrain > 0)
        {
            context.Warn(new SitesOffTerrain(points.OffTerrain, points.Count));
        }

        if (points.WithoutValue > 0)
        {
            context.Warn(new SitesWithoutValue(points.WithoutValue, points.Count));
        }
    }
}

internal sealed record SitesWithoutElevation(int Sites, int AllSites) : Notice("sites_without_elevation", Severity.Caution)
{
    public override string Message =>
        $"No elevation is given for {Sites} of {Wording.Count(AllSites, "site")}. "
        + "The grid cell's is used, which in mountains can be far off. "
        + "Add a column elevation, or name yours with --set stations.columns.elevation=TITLE.";

    protected override IEnumerable<(string, object?)> Data => [("sites", Sites), ("all_sites", AllSites)];
}

internal sealed record SitesOffTerrain(int Sites, int AllSites) : Notice("sites_off_terrain", Severity.Caution)
{
    public override string Message =>
        $"The elevation of {Sites} of {Wording.Count(AllSites, "site")} is far from that of the land, and flagged off_terrain. "
        + "Check the column elevation_used: it may be feet taken for metres, or 1.740 taken for under two metres.";

    protected override IEnumerable<(string, object?)> Data => [("sites", Sites), ("all_sites", AllSites)];
}

internal sealed record SitesWithoutValue(int Sites, int AllSites) : Notice("sites_without_value", Severity.Caution)
{
    public override string Message =>
        $"{Sites} of {Wording.Count(AllSites, "site")} have no value, such as those outside the map. The column flags says why.";

    protected override IEnumerable<(string, object?)> Data => [("sites", Sites), ("all_sites", AllSites)];
}
