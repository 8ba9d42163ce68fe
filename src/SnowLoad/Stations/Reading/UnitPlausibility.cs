using System.Runtime.CompilerServices;

namespace SnowLoad.Stations.Reading;

/// <summary>Notices depths that look like another unit. It only warns: the values stay as they are.</summary>
internal static class UnitPlausibility
{
    /// <summary>Less is a trace, in cm; it is so small because metres taken for cm make everything small.</summary>
    private const double TraceCm = 0.005;

    /// <summary>The deepest snow ever measured is 1182 cm.</summary>
    private const double WorldRecordCm = 1200;

    /// <summary>Stray values and codes make up less than this share of the days with snow, or a single day.</summary>
    private const double StrayShare = 0.01;

    /// <summary>A day's rise that even the snowiest places see only once in years.</summary>
    private const double HugeRiseCm = 120;

    /// <summary>Such rises make up less than this share of all rises, or no more than <see cref="StrayHugeRises"/>.</summary>
    private const double HugeRiseShare = 0.04;

    private const int StrayHugeRises = 2;

    /// <summary>
    /// A faulty sensor has huge rises too, but its other rises are ordinary. Where mm are taken for cm, more than this share
    /// of all rises passes <see cref="LargeRiseCm"/>.
    /// </summary>
    private const double LargeRiseShare = 0.4, LargeRiseCm = 15;

    /// <summary>Nobody measures so many days of snow without finding a whole centimetre.</summary>
    private const int DaysOfDust = 10;

    private const double DustCm = 0.95;

    /// <summary>Snow that lies for so many days without a break is at least so deep at some time.</summary>
    private static readonly (int Days, double Cm)[] LeastDepthOfLastingCover = [(60, 5), (120, 15)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ImplausibleUnit? Check(ReadOnlySpan<double> depthCm, string file, string? station)
    {
        int snowyDays = 0, beyondRecord = 0, rises = 0, largeRises = 0, hugeRises = 0, cover = 0, longestCover = 0;
        double deepest = 0;
        double before = double.NaN;
        for (int day = 0; day < depthCm.Length; day = cover > 0 ? day + 1 : SameValues.EndOfRun(depthCm, day))
        {
            double depth = depthCm[day];
            cover = depth > TraceCm ? cover + 1 : 0;
            if (cover > 0)
            {
                snowyDays++;
                longestCover = Math.Max(longestCover, cover);
                deepest = double.MaxNative(deepest, depth);
                beyondRecord += depth > WorldRecordCm ? 1 : 0;
                rises += depth > before ? 1 : 0;
                largeRises += depth - before > LargeRiseCm ? 1 : 0;
                hugeRises += depth - before > HugeRiseCm ? 1 : 0;
            }

            before = depth;
        }

        bool tooDeep = beyondRecord > Math.Max(1, StrayShare * snowyDays);
        bool tooSteep = hugeRises > Math.Max(StrayHugeRises, HugeRiseShare * rises) && largeRises > LargeRiseShare * rises;
        if (tooDeep || tooSteep)
        {
            return new ImplausibleUnit(file, station, deepest, snowyDays, TooDeep: true);
        }

        bool onlyDust = snowyDays >= DaysOfDust && deepest < DustCm;
        if (onlyDust || IsTooThinToLast(longestCover, deepest))
        {
            return new ImplausibleUnit(file, station, deepest, snowyDays, TooDeep: false);
        }

        return null;
    }

    private static bool IsTooThinToLast(int days, double deepestCm) =>
        Array.Exists(LeastDepthOfLastingCover, least => days >= least.Days && deepestCm < least.Cm);
}

/// <summary>A station's depths are too great or too small for their unit.</summary>
internal sealed record ImplausibleUnit(string File, string? Station, double DeepestCm, int SnowyDays, bool TooDeep)
    : FileNotice("implausible_unit", Severity.Caution, File, Station)
{
    public override string Finding =>
        TooDeep
            ? Invariant($"depths of up to {DeepestCm:0.#} cm, or their daily rises, are implausible. ")
                + "Is the unit really a smaller one, such as mm?"
            : Invariant($"{SnowyDays} days of snow that never passes {DeepestCm:0.##} cm are implausible. ")
                + "Is the unit really a larger one, such as m?";

    protected override IEnumerable<(string, object?)> Details => [("deepest_cm", DeepestCm), ("days_with_snow", SnowyDays)];
}
