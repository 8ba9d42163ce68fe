using SnowLoad.Extremes.Spatial;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Lookup;

/// <summary>Tabulates the loads at some elevations, at one cell in each square block of the page's cells.</summary>
internal static class ElevationProfiles
{
    private const int Elevations = 10;

    /// <summary>The profiles reach this far below and above the land. A site beyond is flagged as off the terrain.</summary>
    private const double MarginM = 250;

    /// <summary>They may take this many evaluations of the model for each cell of the map, within the bounds below.</summary>
    private const double EvaluationsPerCell = 0.08;

    private const double FewestEvaluations = 3000, MostEvaluations = 100_000;

    /// <summary>Also returns the names of the loads.</summary>
    public static (ProfileData Profiles, IEnumerable<string> Names) Of(MapResult map, MapView view)
    {
        float[] loads = view["s50"].Values, elevation = view.Elevation.Values;
        float[] land = [.. elevation.Where((_, cell) => !float.IsNaN(loads[cell]))];
        double lowest = land.DefaultIfEmpty().Min() - MarginM, highest = land.DefaultIfEmpty().Max() + MarginM;
        double stepM = (highest - lowest) / (Elevations - 1);

        double evaluations = Math.Clamp(EvaluationsPerCell * map.Summary.CellsWithValue, FewestEvaluations, MostEvaluations);
        int block = Math.Max(1, (int)Math.Ceiling(Math.Sqrt(land.Length * Elevations / evaluations)));
        int columns = (view.Grid.Width + block - 1) / block, rows = (view.Grid.Height + block - 1) / block;

        List<int> blocks = [];
        List<Site> sites = [];
        for (int index = 0; index < columns * rows; index++)
        {
            if (MiddleCell(view, index % columns * block, index / columns * block, block) is var (column, row))
            {
                Site site = SiteOf(view, column, row);
                blocks.Add(index);
                sites.AddRange(
                    Enumerable.Range(0, Elevations).Select(level => site with { ElevationM = lowest + (level * stepM) }));
            }
        }

        double highestStationM = map.HighestStationM();
        float[] tops = new float[columns * rows];
        Array.Fill(tops, float.NaN);
        foreach ((int i, int index) in blocks.Index())
        {
            tops[index] = (float)ExtrapolatedAboveM(map.Method.Spatial, sites[i * Elevations], highestStationM);
        }

        Dictionary<string, PackedValues> packed = [];
        foreach ((string name, double[] values) in map.Method.LoadsAt(sites))
        {
            float[] table = new float[columns * rows * Elevations];
            Array.Fill(table, float.NaN);
            for (int i = 0; i < values.Length; i++)
            {
                table[(blocks[i / Elevations] * Elevations) + (i % Elevations)] = (float)values[i];
            }

            packed[name] = PackedValues.Of(LoadTable.Logarithms(table), LoadTable.LogStep);
        }

        var data = new ProfileData(block, columns, rows, Elevations, lowest, stepM, packed, PackedValues.Of(tops, step: 1));
        return (data, packed.Keys);
    }

    /// <summary>
    /// For every cell, how the logarithm of its 50-year load changes above and below its own elevation. That takes eight more
    /// evaluations of the model for each cell, and is done only on request.
    /// </summary>
    public static CellProfileData OfEveryCell(MapResult map, MapView view)
    {
        const int StepsEachWay = 4;
        const double StepM = 150;
        int[] steps = [.. Enumerable.Range(-StepsEachWay, (2 * StepsEachWay) + 1)];
        float[] own = LoadTable.Logarithms(view["s50"].Values);
        float[][] rises = Array.ConvertAll(steps, _ => new float[own.Length]);
        for (int row = 0, width = view.Grid.Width; row < view.Grid.Height; row++)
        {
            int[] cells = [.. Enumerable.Range(row * width, width).Where(cell => !float.IsNaN(own[cell]))];
            Site[] sites = Array.ConvertAll(cells, cell => SiteOf(view, cell % width, cell / width));
            foreach ((int index, int step) in steps.Index().Where(level => level.Item != 0))
            {
                Site[] moved = Array.ConvertAll(sites, site => site with { ElevationM = site.ElevationM + (step * StepM) });
                float[] loads = LoadTable.Logarithms(Array.ConvertAll(map.Method.LoadsAt(moved)["s50"], load => (float)load));
                for (int i = 0; i < cells.Length; i++)
                {
                    rises[index][cells[i]] = loads[i] - own[cells[i]];
                }
            }
        }

        return new CellProfileData(StepM, Array.ConvertAll(rises, rise => PackedValues.Of(rise, 2 * LoadTable.LogStep)));
    }

    /// <summary>The elevation from which a place lies above the stations of its region, found by bisection.</summary>
    private static double ExtrapolatedAboveM(SpatialModel model, Site place, double highestStationM)
    {
        const double PrecisionM = 2;

        // The model may want a covariate that no raster holds, the stations' mean depth. The answer does not depend on it.
        double[] covariates = new double[model.Covariates.Count];
        place.Covariates.Span.CopyTo(covariates);
        place = place with { Covariates = covariates };
        (double below, double above) = (MapRun.LowestElevationM, highestStationM);
        while (above - below > PrecisionM)
        {
            double middle = (below + above) / 2;
            bool isAbove = model.Assess(place with { ElevationM = middle }).HasFlag(Extrapolation.AboveStations);
            (below, above) = isAbove ? (below, middle) : (middle, above);
        }

        return above;
    }

    /// <summary>Of the block's cells with a load, the one nearest to its middle; null if it has none.</summary>
    private static (int Column, int Row)? MiddleCell(MapView view, int left, int top, int block)
    {
        float[] loads = view["s50"].Values;
        double middle = (block - 1) / 2.0, least = double.PositiveInfinity;
        (int, int)? nearest = null;
        for (int row = top; row < Math.Min(top + block, view.Grid.Height); row++)
        {
            for (int column = left; column < Math.Min(left + block, view.Grid.Width); column++)
            {
                double distance = Math.Abs(column - left - middle) + Math.Abs(row - top - middle);
                if (distance < least && !float.IsNaN(loads[(row * view.Grid.Width) + column]))
                {
                    (least, nearest) = (distance, (column, row));
                }
            }
        }

        return nearest;
    }

    private static Site SiteOf(MapView view, int column, int row)
    {
        MapView cell = view.Crop(column, row, width: 1, height: 1, step: 1);
        double east = cell.Grid.WestKm + (cell.Grid.CellWidthKm / 2), north = cell.Grid.NorthKm - (cell.Grid.CellHeightKm / 2);
        (double longitude, double latitude) = view.ToDegrees(east, north);
        double[] covariates = [.. cell.Covariates.Select(layer => (double)layer.Values[0])];
        return new Site(east, north, longitude, latitude, cell.Elevation.Values[0], covariates);
    }
}
