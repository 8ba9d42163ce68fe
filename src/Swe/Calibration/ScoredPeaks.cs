namespace SnowLoad.Swe.Calibration;

/// <summary>
/// A winter's greatest measured and greatest modelled SWE, both over the days on which SWE was measured, and each on whichever
/// day it falls. Samples miss the true peak, and so the model must miss it in the same way.
/// </summary>
/// <param name="MeasuredMm">The greatest measured SWE.</param>
/// <param name="ModelledMm">The greatest modelled SWE on a measured day.</param>
public readonly record struct ScoredPeaks(double MeasuredMm, double ModelledMm)
{
    /// <summary>The lightest snow pack: 50 kg/m³, in mm of water per cm of depth.</summary>
    public const double LightestMmPerCm = 0.5;

    /// <summary>The densest snow pack: 700 kg/m³, in mm of water per cm of depth.</summary>
    public const double DensestMmPerCm = 7;

    /// <summary>Nine in ten of the days from November to April.</summary>
    private const int LeastDepths = 163;

    /// <summary>A measured day must come this near to the winter's third-greatest depth, which no single spike decides.</summary>
    private const double LeastShareOfDepth = 0.7;

    /// <summary>Whether a day has depth and SWE above zero, at a density that snow can have.</summary>
    public static bool IsMeasured(double depthCm, double sweMm) =>
        depthCm > 0 && sweMm >= LightestMmPerCm * depthCm && sweMm <= DensestMmPerCm * depthCm;

    /// <summary>The peaks of one winter, or null if its depths or measurements are too few to score it.</summary>
    /// <param name="winter">The winter's depths.</param>
    /// <param name="measuredMm">The measured SWE of the same days; NaN where there is none.</param>
    /// <param name="modelledMm">The modelled SWE of the same days. A day without it does not count as measured.</param>
    public static ScoredPeaks? Of(SnowSeries winter, ReadOnlySpan<double> measuredMm, ReadOnlySpan<double> modelledMm)
    {
        ReadOnlySpan<double> depthCm = winter.DepthCm.Span;
        ArgumentOutOfRangeException.ThrowIfNotEqual(measuredMm.Length, depthCm.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(modelledMm.Length, depthCm.Length);

        double greatestMeasuredMm = 0;
        double greatestModelledMm = 0;
        double deepestMeasuredCm = 0;
        for (int day = 0; day < depthCm.Length; day++)
        {
            if (IsMeasured(depthCm[day], measuredMm[day]) && !double.IsNaN(modelledMm[day]))
            {
                greatestMeasuredMm = Math.Max(greatestMeasuredMm, measuredMm[day]);
                greatestModelledMm = Math.Max(greatestModelledMm, modelledMm[day]);
                deepestMeasuredCm = Math.Max(deepestMeasuredCm, depthCm[day]);
            }
        }

        bool isScored = greatestMeasuredMm > 0
            && DepthsFromNovemberToApril(winter) >= LeastDepths
            && deepestMeasuredCm >= LeastShareOfDepth * ThirdGreatest(depthCm);
        return isScored ? new ScoredPeaks(greatestMeasuredMm, greatestModelledMm) : null;
    }

    private static int DepthsFromNovemberToApril(SnowSeries winter)
    {
        ReadOnlySpan<double> depthCm = winter.DepthCm.Span;
        int count = 0;
        for (int day = 0; day < depthCm.Length; day++)
        {
            if (!double.IsNaN(depthCm[day]) && winter.Calendar.AsNorthern(winter.Start.AddDays(day)).Month is >= 11 or <= 4)
            {
                count++;
            }
        }

        return count;
    }

    private static double ThirdGreatest(ReadOnlySpan<double> values)
    {
        double first = 0;
        double second = 0;
        double third = 0;
        foreach (double value in values)
        {
            if (value > third)
            {
                third = Math.Min(value, second);
                second = Math.Clamp(value, second, first);
                first = Math.Max(value, first);
            }
        }

        return third;
    }
}
