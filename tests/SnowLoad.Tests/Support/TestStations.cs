using SnowLoad.Conversion;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Tests;

/// <summary>Stations made in memory, and the steps from them to winters.</summary>
internal static class TestStations
{
    private static readonly SeriesStore Store = new(long.MaxValue);

    public static DateOnly Start { get; } = new(2000, 9, 1);

    public static QualitySettings Defaults { get; } =
        new(Checks: true, Skip: [], FillGaps: true, SensorFilter: false, Decisions: null);

    public static ArchivedStation Make(string id, double[] depthCm, double eastKm = 0, double[]? sweMm = null) =>
        new(
            new Station(id, "", new Position(10 + (eastKm / 76), 47), 1000),
            Store.Put(new StationSeries(Start, depthCm, sweMm ?? [], [], [])),
            "test");

    public static ArchivedStation With(this ArchivedStation station, Action<StationSeries> change)
    {
        StationSeries series = station.Series.Unpack();
        change(series);
        return station with { Series = Store.Put(series) };
    }

    public static Cleaner CleanerOf(IReadOnlyList<ArchivedStation> stations, QualitySettings? settings = null) =>
        new(stations, settings ?? Defaults, WinterCalendar.Northern, []);

    public static List<Winter> WintersOf(CleanSeries series, bool allowGaps = true, bool useMeasured = true) =>
    [
        .. new WinterReader(ConvertedSeries.Of(series, new DeltaSnow(DeltaSnowParameters.Original)), allowGaps)
        {
            RejectsLowSwe = useMeasured,
        }.Read().Select(reading => reading.Choose(useMeasured)),
    ];

    public static List<Winter>[] WintersOf(IReadOnlyList<ArchivedStation> stations, QualitySettings? settings = null)
    {
        Cleaner cleaner = CleanerOf(stations, settings);
        return new RunContext().Map(stations.Count, i => WintersOf(cleaner.Clean(stations[i]), settings?.FillGaps ?? true));
    }

    /// <summary>Generated winters from <see cref="Start"/> on. One weather seed gives all stations the same storms.</summary>
    public static double[] Depths(int winters, int stationSeed, int weatherSeed = 1, double peakMm = 250)
    {
        Random weather = new(weatherSeed), own = new(stationSeed);
        List<(double[] Course, double PeakMm)> seasons = [];
        for (int w = 0; w < winters; w++)
        {
            var winter = new Pipeline.Demo.SyntheticWinter(weather);
            int days = Start.AddYears(w + 1).DayNumber - Start.AddYears(w).DayNumber;
            seasons.Add((winter.Course(own, 1200, days), peakMm * Math.Exp(0.3 * winter.Severity)));
        }

        return Pipeline.Demo.SyntheticDepths.Scale(new DeltaSnow(DeltaSnowParameters.Original), Start, seasons);
    }

    public static double Median(this IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);
}
