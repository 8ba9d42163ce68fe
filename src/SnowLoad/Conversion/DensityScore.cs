using MathNet.Numerics.Statistics;
using SnowLoad.Stations;
using SnowLoad.Swe.Density;
using SnowLoad.Tables;

namespace SnowLoad.Conversion;

/// <summary>
/// A density model in its published direction, scored as by Dawson et al. (2017): each day from December to May, the median
/// over the stations against the measured median. A day weighs as much as it has stations.
/// </summary>
internal sealed record DensityScore(string Model, int Stations, int Days, double Mae, double RelativeMae)
{
    // Denser pairs are taken for faults of the sensors, as in the paper.
    private const double Densest = 500;

    public static List<(DateOnly Date, double Measured, double Modelled)> Pairs(MeasuredSite site, DensityModel model)
    {
        StationSeries series = site.Series.Series;
        double[] modelled = model.Densities(series.SweMm, series.TemperatureC);
        return
        [
            .. site.Winters.SelectMany(winter => Enumerable.Range(winter.From, winter.Length))
                .Where(day => modelled[day] > 0 && (site.Series.Flags[day] & SnowLoad.Quality.DayFlags.Estimated) == 0)
                .Select(day => (Date: series.DateOf(day), Measured: 100 * series.SweMm[day] / series.DepthCm[day], modelled[day]))
                .Where(day => day.Measured <= Densest && site.Series.Calendar.AsNorthern(day.Date).Month is 12 or <= 5),
        ];
    }

    public static DensityScore Of(string model, List<(DateOnly Date, double Measured, double Modelled)>[] stations)
    {
        (int Weight, double Measured, double Modelled)[] days =
        [
            .. stations.SelectMany(pairs => pairs).GroupBy(pair => pair.Date)
                .Select(day =>
                    (day.Count(), day.Select(pair => pair.Measured).Median(), day.Select(pair => pair.Modelled).Median())),
        ];
        double error = days.Sum(day => day.Weight * Math.Abs(day.Modelled - day.Measured));
        return new(
            model, stations.Count(pairs => pairs.Count > 0), days.Length,
            error / days.Sum(day => day.Weight), error / days.Sum(day => day.Weight * day.Measured));
    }

    public static void Write(Stream stream, IEnumerable<DensityScore> scores)
    {
        using var csv = new CsvWriter(stream, "model", "stations", "days", "mae_kg_m3", "relative_mae_percent");
        foreach (DensityScore score in scores)
        {
            csv.Text(score.Model).Number(score.Stations).Number(score.Days).Number(score.Mae, "F2")
                .Number(100 * score.RelativeMae, "F2").EndRow();
        }
    }
}
