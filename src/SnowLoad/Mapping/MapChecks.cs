using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Mapping;

/// <summary>Refuses a map without values, and warns of one that as a whole deserves little trust.</summary>
internal static class MapChecks
{
    private const int FewStations = 20;
    private const double ReliefM = 500;

    public static void Raise(MapInputs inputs, LoadModel model, MapSummary summary, MapOverview overview, RunContext context)
    {
        if (summary.CellsWithValue == 0)
        {
            throw new InputException(
                $"{inputs.Settings.Source}: no cell of the map has a value "
                    + $"({string.Join(", ", summary.Flagged.Keys.SelectMany(flag => flag.Words()))}). "
                    + "Check that the boundary, the rasters and the stations cover the same land.");
        }

        if (summary.Flagged.TryGetValue(Cautions.Above25, out long cells))
        {
            context.Warn(new ImplausibleCells(cells, summary.Greatest.KilonewtonsPerSquareMetre));
        }

        if (model.Stations.Count < FewStations)
        {
            context.Warn(new SmallNetwork(model.Stations.Count));
        }

        // A covariate can stand in for elevation, so only a model without any is asked.
        Site[] sites = [.. inputs.Used.Select(station => station.Site!.Value)];
        Site middle = sites.OrderBy(site => site.ElevationM).ElementAt(sites.Length / 2);
        Loads twins = model.Evaluate([middle, middle with { ElevationM = middle.ElevationM + ReliefM }]);
        if (model.Spatial.Covariates.Count == 0 && twins.S50(1).Level <= twins.S50(0).Level && Relief(overview) > ReliefM)
        {
            context.Warn(new NoRiseWithElevation());
        }
    }

    /// <summary>From the lowest cell with a value to the highest.</summary>
    private static float Relief(MapOverview overview)
    {
        float[] loads = overview["s50"];
        float[] heights = [.. overview[MapOverview.ElevationName].Where((_, i) => loads[i] >= 0).DefaultIfEmpty()];
        return heights.Max() - heights.Min();
    }
}

internal sealed record ImplausibleCells(long Cells, double Greatest) : Notice("implausible_loads", Severity.Caution)
{
    public override string Message =>
        Invariant($"{Wording.Count(Cells, "cell")} above 25 kN/m², up to {Greatest:0} kN/m²: ")
        + "hardly any station has seen such loads. flags.tif marks them.";

    protected override IEnumerable<(string, object?)> Data => [("cells", Cells), ("greatest_kn_m2", Greatest)];
}

internal sealed record SmallNetwork(int Stations) : Notice("few_stations", Severity.Serious)
{
    public override string Message =>
        $"The map rests on only {Stations} stations, and can be far off between them. "
        + "Judge it by its limits, and by 'snowload validate'.";

    protected override IEnumerable<(string, object?)> Data => [("stations", Stations)];
}

internal sealed record NoRiseWithElevation() : Notice("no_rise_with_elevation", Severity.Serious)
{
    public override string Message =>
        "The loads of this model do not rise with elevation, though the land has mountains, so they will be far too "
        + "low there. Add stations at other heights, or a covariate.";
}
