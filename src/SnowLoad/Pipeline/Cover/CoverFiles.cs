using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Quality;
using SnowLoad.Swe;
using SnowLoad.Swe.Cover;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Cover;

/// <summary>Writes the rasters and the table of <c>cover</c>.</summary>
internal sealed class CoverFiles(CoarseTerrain terrain, RunStaging staging, RunContext context)
{
    public void WriteTerrain()
    {
        Save("slope", "Mean-square slope parameter μ", "1", (cell, _) => cell.Slope);
        Save("correlation_length_m", "Correlation length ξ", "m", (cell, _) => cell.CorrelationLengthM);
    }

    /// <summary>Each scheme's spread and covered fraction, from each cell's depth now and at the peak, in cm.</summary>
    public void WriteCover(Func<int, double> depthCm, Func<int, double> peakCm, string suffix = "")
    {
        foreach (CoverScheme scheme in CoverScheme.All)
        {
            double Spread(SubgridTerrain cell, int i) => scheme.SpreadM(cell, peakCm(i) / 100);
            Save($"spread_cm_{scheme.Name}{suffix}", "Standard deviation of snow depth", "cm",
                (cell, i) => 100 * Spread(cell, i));
            Save($"fraction_{scheme.Name}{suffix}", "Snow-covered fraction", "1",
                (cell, i) => CoverScheme.Fraction(depthCm(i) / 100, Spread(cell, i)));
        }
    }

    /// <summary>A raster of depth as the mean over each coarse cell, in cm.</summary>
    public double[] ReadDepths(string path, string? unitName)
    {
        using var files = new LayerFiles(context.Cancellation);
        RasterFile raster = files.Open(path);
        Unit unit = Unit.OfDepth(unitName ?? raster.Unit)
            ?? throw new InputException($"{raster.Name}: the unit of its depths is unknown. Give --unit cm, mm, m or in.");
        float[] means = files.AveragedOnGrid(raster, terrain.Grid).Read(terrain.Grid.Whole);
        double[] depthCm = Array.ConvertAll(means, mean => unit.Convert(mean));
        context.Warn(files.TakeNotices());
        int missing = depthCm.Count(double.IsNaN);
        if (missing == depthCm.Length)
        {
            throw new InputException($"{raster.Name}: has no value within the DEM. Check its extent and CRS.");
        }

        if (depthCm.Any(depth => depth is < 0 or > ImpossibleValues.DeepestCm))
        {
            throw new InputException(
                Invariant($"{raster.Name}: has depths from {depthCm.Where(double.IsFinite).Min():0} to {depthCm.Max():0} cm, ")
                    + "which snow does not have. Check its unit and its value for no data.");
        }

        if (missing > 0)
        {
            context.Warn(new CellsWithoutDepth(raster.Name, missing));
        }

        return depthCm;
    }

    /// <summary>
    /// Each day's mean fraction over the area, and rasters for the given days or else the deepest. The spread was fitted at the
    /// peak of winter, so it follows the greatest depth since the ground was bare, and stays while the snow melts.
    /// </summary>
    public void WriteSeries(CleanSeries series, IReadOnlyList<DateOnly> dates)
    {
        double[] depth = series.DepthCm, peak = PeaksSinceBareGround(series);
        DateOnly deepest = series.Series.DateOf(Array.IndexOf(depth, depth.Max()));
        foreach (DateOnly date in dates.Distinct().DefaultIfEmpty(deepest))
        {
            int day = date.DayNumber - series.Series.Start.DayNumber;
            if (day < 0 || day >= depth.Length || double.IsNaN(depth[day]))
            {
                throw new InputException(
                    $"--date {date:O}: station {series.Station.Id} has no depth on that day. Choose another.");
            }

            WriteCover(_ => depth[day], _ => peak[day], $"_{date:O}");
        }

        SubgridTerrain[] cells = [.. terrain.Cells.OfType<SubgridTerrain>()];
        double Mean(CoverScheme scheme, int day)
        {
            // Bare ground has no cover, and a missing day no value.
            if (depth[day] is 0 or double.NaN)
            {
                return depth[day];
            }

            return cells.Average(cell => CoverScheme.Fraction(depth[day] / 100, scheme.SpreadM(cell, peak[day] / 100)));
        }

        double[][] means =
            context.Map(depth.Length, day => CoverScheme.All.Select(scheme => Mean(scheme, day)).ToArray(), "Daily cover");
        staging.Write("cover.csv", stream =>
        {
            using var csv =
                new CsvWriter(stream, ["date", "hs_cm", "flag", .. CoverScheme.All.Select(s => $"fraction_{s.Name}")]);
            for (int day = series.RecordedDays.Start.Value; day < series.RecordedDays.End.Value; day++)
            {
                csv.Date(series.Series.DateOf(day)).Number(depth[day]).Text(DailyOutput.Text(series.Flags[day]));
                Array.ForEach(means[day], mean => csv.Number(mean, "F5"));
                csv.EndRow();
            }
        });
    }

    /// <summary>For each day, the greatest depth in cm since the ground was last bare or the winter began.</summary>
    private static double[] PeaksSinceBareGround(CleanSeries series)
    {
        double[] peaks = new double[series.DepthCm.Length];
        double peak = 0;
        foreach ((int day, double depth) in series.DepthCm.Index())
        {
            if (Array.Exists(series.Winters, winter => winter.From == day))
            {
                peak = 0;
            }

            peak = depth < SnowSeries.TraceCm ? 0 : double.MaxNumber(peak, depth);
            peaks[day] = peak;
        }

        return peaks;
    }

    private void Save(string name, string description, string unit, Func<SubgridTerrain, int, double> value) => RasterWriter.Save(
        staging.PathOf($"{name}.tif"),
        terrain.Grid,
        new RasterInfo(description, unit),
        [.. terrain.Cells.Select((cell, i) => cell is null ? float.NaN : (float)value(cell.Value, i))]);
}
