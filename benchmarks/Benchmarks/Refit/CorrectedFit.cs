using SnowLoad.Swe.Corrected;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>The numbers of the corrected model: first those for depth alone, then, with these held, those for weather.</summary>
internal sealed class CorrectedFit
{
    /// <summary>The pack is there for loads. Weather is there to tell one winter from another, so peaks count more.</summary>
    private const double PeaksWeightOfPack = 0.25, PeaksWeightOfWeather = 2;

    private const int PackNumbers = 13, WeatherNumbers = 5;

    private readonly double[] _pack;
    private readonly double[] _weather;

    private CorrectedFit(double[] pack, double[] weather)
    {
        _pack = pack;
        _weather = weather;
    }

    /// <summary>Round, plausible values, from which the search starts.</summary>
    public static CorrectedFit Start { get; } = new(new double[PackNumbers], new double[WeatherNumbers]);

    public PackParameters Pack => PackOf(_pack);

    public WeatherParameters Weather => WeatherOf(_weather);

    public CorrectedDeltaSnow Model => new(Pack, Weather);

    /// <summary>Fits to these stations, searching from this fit.</summary>
    public CorrectedFit Refit(IReadOnlyList<MeasuredStation> stations)
    {
        static void FromDepth(MeasuredStation station, double[] numbers, double[] sweMm) =>
            CorrectedDeltaSnow.Run(station.Series, new BulkPack(PackOf(numbers), station.Climate), correction: null, sweMm);
        double[] pack = new LoadFit(FromDepth, Start._pack, PeaksWeightOfPack).Fit(stations, _pack);

        Dictionary<MeasuredStation, double> gaugeFactors = [];
        foreach (MeasuredStation station in stations.Where(station => station.Winters.Any(station.HasWeather)))
        {
            double[] sweMm = new double[station.MeasuredMm.Length];
            FromDepth(station, pack, sweMm);
            if (WeatherCorrection.GaugeFactor(station.Series, sweMm) is { } factor)
            {
                gaugeFactors[station] = factor;
            }
        }

        void WithWeather(MeasuredStation station, double[] numbers, double[] sweMm)
        {
            var correction = new WeatherCorrection(station.Series, WeatherOf(numbers), gaugeFactors[station]);
            CorrectedDeltaSnow.Run(station.Series, new BulkPack(PackOf(pack), station.Climate), correction, sweMm);
        }

        double[] weather = new LoadFit(WithWeather, Start._weather, PeaksWeightOfWeather).Fit([.. gaugeFactors.Keys], _weather);
        return new CorrectedFit(pack, weather);
    }

    // A number that must be positive is searched by its logarithm.
    private static PackParameters PackOf(double[] x) => new(
        NewDensity: 90 * Math.Exp(x[0]),
        ThinNewDensity: 40 * Math.Exp(x[1]),
        NewDensityPerDay: 0.1 * Math.Exp(x[2]),
        NoiseCm: 2 * Math.Exp(x[3]),
        FreshSettling: 0.2 * Math.Exp(x[4]),
        StaysFresh: 0.7 * Math.Exp(x[5]),
        OldSettling: 0.03 * Math.Exp(x[6]),
        ThinSettledDensity: 50 * Math.Exp(x[7]),
        DeepSettledDensity: 1200 * Math.Exp(x[8]),
        RipeDensity: 200 * Math.Exp(x[9]),
        LeastMeltShare: 0.2 * Math.Exp(x[10]),
        ColdSinking: 0.01 * Math.Exp(x[11]),
        RisesExponent: x[12]);

    private static WeatherParameters WeatherOf(double[] x) => new(
        DepthWeight: 0.5 * Math.Exp(x[0]),
        GaugeWeight: 0.5 * Math.Exp(x[1]),
        GainPerDegree: 0.03 * Math.Exp(x[2]),
        ColdLoss: Math.Exp(x[3]),
        WarmLoss: Math.Exp(x[4]));
}
