using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Screening;

namespace SnowLoad.Quality;

/// <summary>Depth and measured SWE that do not go together: too light here, and too dense in <see cref="DenseSwe"/>.</summary>
internal static class ImplausiblePairs
{
    public const string Name = "pairs";

    /// <summary>30 kg/m³.</summary>
    private const double LightestMmPerCm = 0.3;

    // The allowances cover the steps in which sensors report.
    private const double AllowanceCm = 15;
    private const double AllowanceMm = 50;

    // SWE has leapt if it changes by this share while the depth changes by less than that one.
    private const double SweLeapShare = 0.5;
    private const double SteadyDepthShare = 0.3;

    /// <summary>Under this much snow, SWE is not zero.</summary>
    private const double WeighableCm = 10;

    public static void Run(StationDays station)
    {
        CleanSeries series = station.Series;
        if (series.Series.SweMm.Length == 0)
        {
            return;
        }

        foreach (WinterSpan winter in series.Winters.Where(winter => IsBlankWrittenAsZero(series, winter)))
        {
            series.RejectZeros(Quantity.Swe, winter, Name, $"SWE is zero on most days with {WeighableCm} cm of snow or more");
        }

        RejectTooLight(series);
        DenseSwe.Run(series, Name);
    }

    /// <summary>A light pair goes only if it is also an outlier among the station's pairs: new snow can be very light.</summary>
    private static void RejectTooLight(CleanSeries series)
    {
        double[] depth = series.DepthCm;
        double[] swe = series.Series.SweMm;
        var screen = new Lazy<PairScreen?>(() => PairScreen.Fit(depth, swe));
        double acceptedCm = 0;
        double acceptedMm = 0;
        bool sweLeapt = false;
        for (int day = 0; day < depth.Length; day++)
        {
            bool tooLight = swe[day] < LightestMmPerCm * (depth[day] - AllowanceCm)
                && screen.Value?.IsOutlier(depth[day], swe[day]) != false;
            if (!tooLight)
            {
                acceptedCm = double.IsNaN(depth[day]) ? acceptedCm : depth[day];
                acceptedMm = double.IsNaN(swe[day]) ? acceptedMm : swe[day];
                bool isPair = !double.IsNaN(depth[day]) && !double.IsNaN(swe[day]);
                sweLeapt = sweLeapt && !isPair;
                continue;
            }

            // SWE is to blame if it has leapt itself, and then until it is back; a pillow fails less often than a depth sensor.
            bool sweChanged = Math.Abs(swe[day] - acceptedMm) > Math.Max(AllowanceMm, SweLeapShare * acceptedMm);
            bool depthIsSteady = Math.Abs(depth[day] - acceptedCm) < Math.Max(AllowanceCm, SteadyDepthShare * acceptedCm);
            sweLeapt = sweLeapt || (sweChanged && depthIsSteady);
            if (!sweLeapt)
            {
                acceptedMm = swe[day];
            }

            string reason = Invariant($"{depth[day]:0.#} cm of snow hold more than {swe[day]:0.#} mm of water");
            series.Reject(sweLeapt ? Quantity.Swe : Quantity.Depth, day, Name, reason);
        }
    }

    private static bool IsBlankWrittenAsZero(CleanSeries series, WinterSpan winter)
    {
        int weighed = 0;
        int zeros = 0;
        for (int day = winter.From; day < winter.To; day++)
        {
            double sweMm = series.Series.SweMm[day];
            if (series.DepthCm[day] >= WeighableCm && !double.IsNaN(sweMm))
            {
                weighed++;
                zeros += sweMm == 0 ? 1 : 0;
            }
        }

        return zeros > weighed / 2.0;
    }
}
