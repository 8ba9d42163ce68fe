using System.Runtime.CompilerServices;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Calibration;

/// <summary>One site's winter with depth and measured SWE, against which a model is scored.</summary>
public sealed class PairedWinter
{
    // November to April, in days from 1 September.
    private const int CoreFrom = 61, CoreDays = 181;

    // With this share of those days known, the model's own peak counts.
    private const double LeastCoreShare = 0.9;

    // Single measurements show the peak if there are this many, and one is this near to the deepest snow.
    private const int FewestPits = 3, NearTheDeepestDays = 30;

    private readonly double[] _measuredMm;
    private readonly int[] _measuredDays;
    private readonly int _peakDay = -1;
    private readonly bool _showsPeak;

    /// <summary>Both series begin on the winter's first day, and have NaN for a day without a value.</summary>
    public PairedWinter(ReadOnlySpan<double> depthCm, ReadOnlySpan<double> measuredMm)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(measuredMm.Length, depthCm.Length);
        double[] depth = depthCm.ToArray();
        double[] measured = measuredMm.ToArray();
        _measuredMm = measured;
        _measuredDays = [.. Enumerable.Range(0, measured.Length).Where(day => measured[day] >= 0)];
        if (_measuredDays.Where(day => measured[day] > 0).ToList() is { Count: > 0 } snowy)
        {
            int deepest = Array.IndexOf(depth, depth.Max());
            double peak = snowy.Max(day => measured[day]);
            _peakDay = snowy.FindLast(day => measured[day] >= peak - Season.ToleranceMm);
            _showsPeak = snowy.Count >= FewestPits && snowy.Exists(day => Math.Abs(day - deepest) <= NearTheDeepestDays);
        }

        for (int day = 0; day < depth.Length; day++)
        {
            bool historyIsUnknown = day == 0 || double.IsNaN(depth[day - 1]);
            if (historyIsUnknown && depth[day] >= SnowSeries.TraceCm)
            {
                depth[day] = double.NaN;
            }
        }

        FromBareGround = new SnowSeries(default, depth);
    }

    /// <summary>The site's climate, which only the regional equations need.</summary>
    public RegionalClimate? Climate { get; init; }

    /// <summary>Tells in which month the series begin.</summary>
    public WinterCalendar Calendar { get; init; } = WinterCalendar.Northern;

    /// <summary>The depths without those that follow a start on lying snow, which a layer model would get wrong.</summary>
    internal SnowSeries FromBareGround { get; }

    /// <summary>Scores Δsnow on this winter.</summary>
    public WinterError Compare(DeltaSnowParameters parameters) => Compare(new DeltaSnow(parameters).Convert(FromBareGround));

    /// <summary>
    /// Scores a model's SWE on the days on which both are known and either shows snow. If both are known on nine in ten days
    /// from November to April, each has its own peak. Otherwise the highest measurement is compared with the model on its day.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WinterError Compare(ReadOnlySpan<double> modelledMm)
    {
        Residuals daily = default;
        int coreFrom = CoreFrom - Calendar.LateStartDays;
        int knownCoreDays = 0;
        double peakMm = 0;
        int peakDay = -1;
        foreach (int day in _measuredDays)
        {
            double modelled = modelledMm[day];
            double measured = _measuredMm[day];
            if (modelled >= 0 && day >= coreFrom && day < coreFrom + CoreDays)
            {
                knownCoreDays++;
            }

            if (modelled + measured > 0)
            {
                daily += Residuals.Of(measured, modelled);
                if (modelled >= peakMm - Season.ToleranceMm)
                {
                    peakMm = double.MaxNative(peakMm, modelled);
                    peakDay = day;
                }
            }
        }

        if (!_showsPeak || double.IsNaN(modelledMm[_peakDay]))
        {
            return new WinterError(daily, PeakMm: null, PeakDay: null);
        }

        if (knownCoreDays >= LeastCoreShare * CoreDays)
        {
            return new WinterError(daily, (_measuredMm[_peakDay], peakMm), (_peakDay, peakDay));
        }

        return new WinterError(daily, (_measuredMm[_peakDay], modelledMm[_peakDay]), PeakDay: null);
    }
}

/// <summary>How a model did in one winter.</summary>
/// <param name="Daily">Of the daily SWE, in mm.</param>
/// <param name="PeakMm">Null where the measurements do not show the peak, or the model has no value on its day.</param>
/// <param name="PeakDay">The last day at the peak, from the winter's start. Null unless SWE was measured daily.</param>
public readonly record struct WinterError(
    Residuals Daily, (double Measured, double Modelled)? PeakMm, (int Measured, int Modelled)? PeakDay);
