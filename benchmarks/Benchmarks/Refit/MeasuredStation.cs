using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;
using SnowLoad.Swe.Corrected;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>A station with a load ratio, checked and filled as in any run.</summary>
internal sealed class MeasuredStation
{
    private const double LowlandM = 500;

    /// <summary>A region's size in degrees: 73 by 78 km where samples are cut, some 330 km square among the pillows.</summary>
    private static readonly (double East, double North) SmallRegion = (1, 0.7), LargeRegion = (4, 3);

    private MeasuredStation(CleanSeries clean, StationGroup group)
    {
        Station = clean.Station;
        Group = group;
        Series = clean.Series.ForModel(clean.Calendar);
        MeasuredMm = clean.Series.SweMm;
        Climate = SnowClimate.Of(Series);

        double[] observedCm =
            [.. clean.DepthCm.Select((cm, day) => (clean.Flags[day] & DayFlags.Estimated) == 0 ? cm : double.NaN)];
        bool IsScored(WinterSpan winter)
        {
            var depths = new SnowSeries(Series.Start.AddDays(winter.From), observedCm.AsMemory(winter.From, winter.Length));
            ReadOnlySpan<double> measuredMm = MeasuredMm.AsSpan(winter.From, winter.Length);
            return ScoredPeaks.Of(depths, measuredMm, measuredMm) is not null;
        }

        int[] MeasuredDays(WinterSpan winter) =>
        [
            .. Enumerable.Range(winter.From, winter.Length)
                .Where(day => ScoredPeaks.IsMeasured(observedCm[day], MeasuredMm[day])),
        ];
        Winters = [.. clean.Winters.Where(IsScored).Select(MeasuredDays)];
    }

    public Station Station { get; }

    public StationGroup Group { get; }

    public SnowSeries Series { get; }

    public SnowSeries DepthOnly => Series with { TemperatureC = default, PrecipitationMm = default };

    public SnowClimate Climate { get; }

    public double[] MeasuredMm { get; }

    /// <summary>The measured days of each scored winter.</summary>
    public int[][] Winters { get; }

    public (int East, int North) Region
    {
        get
        {
            (double east, double north) = Group.IsReadByHand ? SmallRegion : LargeRegion;
            Position position = Station.Position!.Value;
            return ((int)Math.Floor(position.X / east), (int)Math.Floor(position.Y / north));
        }
    }

    public static MeasuredStation[] ReadAll() =>
    [
        .. Read("bavaria/downloads", null, s => s.ElevationM < LowlandM ? StationGroup.BavariaLow : StationGroup.BavariaHigh),
        .. Read("pillows/series", "pillows/stations.csv", NetworkOf),
        .. Read("airports/series", "airports/stations.csv", _ => StationGroup.Airports),
        .. Read("study-plots/series", "study-plots/stations.csv", _ => StationGroup.StudyPlots),
    ];

    public ScoredPeaks[] Peaks(double[] modelledMm) => Array.ConvertAll(Winters, days =>
    {
        double measuredPeakMm = 0;
        double modelledPeakMm = 0;
        foreach (int day in days)
        {
            measuredPeakMm = double.MaxNative(measuredPeakMm, MeasuredMm[day]);
            modelledPeakMm = double.MaxNative(modelledPeakMm, modelledMm[day]);
        }

        return new ScoredPeaks(measuredPeakMm, modelledPeakMm);
    });

    /// <summary>Whether nine in ten of a winter's measured days have temperature and precipitation.</summary>
    public bool HasWeather(int[] days) =>
        WeatherCorrection.HasWeather(Series)
        && days.Count(day => double.IsFinite(Series.TemperatureC.Span[day] + Series.PrecipitationMm.Span[day]))
            >= 0.9 * days.Length;

    private static StationGroup NetworkOf(Station station) => station.Attributes["network"] switch
    {
        "snotel" => StationGroup.Snotel,
        "california" => StationGroup.California,
        "british-columbia" => StationGroup.BritishColumbia,
        var other => throw new InvalidDataException($"Station {station.Id} is of the unknown network {other}."),
    };

    private static MeasuredStation[] Read(string files, string? table, Func<Station, StationGroup> groupOf)
    {
        string[] overrides = table is null ? [] : [$"stations.table={Bench.Shared}/data/{table}"];
        var context = new RunContext();
        using var network = StationNetwork.Open(
            MapConfiguration.ForFiles([$"{Bench.Shared}/data/{files}"], overrides).Network, context);
        return
        [
            .. MeasuredSite.In(network, completeOnly: false, context)
                .Select(site => new MeasuredStation(site.Series, groupOf(site.Series.Station)))
                .Where(station => station.Winters.Length >= LoadRatios.LeastWinters),
        ];
    }
}
