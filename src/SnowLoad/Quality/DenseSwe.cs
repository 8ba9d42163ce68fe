using MathNet.Numerics.Statistics;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Quality;

/// <summary>
/// Measured SWE that is more than its depth of snow can hold. One of the pair is wrong, and the days around tell which. Such a
/// pair is let pass only where sensors' steps explain it and it cannot be the winter's maximum.
/// </summary>
internal static class DenseSwe
{
    /// <summary>A pillow holds water for some days after the snow under the depth sensor has gone.</summary>
    private const double AllowanceMm = 50;
    private const double AllowedMmPerCm = 8;

    /// <summary>Pairs that are further apart tell nothing of each other. Samples are taken at least once a week.</summary>
    private const int LongestGapDays = 8;

    /// <summary>SWE has leapt if it gains this much and half of what it had.</summary>
    private const double LeapMm = 50;

    /// <summary>Once SWE has shown itself to be a pillow's record, only more than a storm's snow counts as a leap.</summary>
    private const double StormMm = 150;

    /// <summary>SWE that rises by small steps for so many days is a pillow's record.</summary>
    private const int PillowDays = 10;

    /// <summary>Changes are compared as ratios, to which these are added so that thin snow does not decide.</summary>
    private const double ThinSnowCm = 5;
    private const double ThinSnowMm = 15;

    /// <summary>SWE that follows the depth at the density of ice or more repeats the depth, or is in another unit.</summary>
    private const double IceMmPerCm = 9.17;
    private const double FollowingCorrelation = 0.8;

    public static void Run(CleanSeries series, string check)
    {
        List<Pair> pairs = [];
        foreach (WinterSpan winter in series.Winters)
        {
            FindPairs(series, winter, pairs);
            for (int first = 0; first < pairs.Count; first++)
            {
                if (!pairs[first].IsTooDense)
                {
                    continue;
                }

                int last = first;
                while (last + 1 < pairs.Count && pairs[last + 1].IsTooDense && AreNear(pairs[last], pairs[last + 1]))
                {
                    last++;
                }

                Pair? before = first > 0 && AreNear(pairs[first - 1], pairs[first]) ? pairs[first - 1] : null;
                Reject(series, check, before, pairs[first..(last + 1)], GreatestPossibleMm(pairs));
                first = last;
            }

            RejectLoneSamples(series, check, winter, pairs);
        }
    }

    /// <summary>Each day with SWE. One without a depth takes the greater of the depths around it, if there are both.</summary>
    private static void FindPairs(CleanSeries series, WinterSpan winter, List<Pair> pairs)
    {
        double[] depth = series.DepthCm;
        double[] swe = series.Series.SweMm;
        pairs.Clear();
        for (int day = winter.From; day < winter.To; day++)
        {
            if (double.IsNaN(swe[day]))
            {
                continue;
            }

            double depthCm = depth[day];
            if (double.IsNaN(depthCm))
            {
                depthCm = Math.Max(StationDays.Before(depth, day), StationDays.After(depth, day));
            }

            pairs.Add(new Pair(day, depthCm, swe[day]));
        }
    }

    /// <summary>A sample with no depth near it cannot be more than the winter's deepest snow would hold.</summary>
    private static void RejectLoneSamples(CleanSeries series, string check, WinterSpan winter, List<Pair> pairs)
    {
        (double deepestCm, int daysWithDepth) = DailyValues.Summarise(series.DepthCm.AsSpan(winter.From, winter.Length));
        if (daysWithDepth < winter.Length / 2)
        {
            return;
        }

        double mostMm = ScoredPeaks.DensestMmPerCm * deepestCm;
        foreach (Pair sample in pairs.FindAll(pair => pair.SweMm > mostMm && double.IsNaN(pair.DepthCm)))
        {
            bool isSupported = pairs.Exists(other =>
                other.Day != sample.Day && Math.Abs(other.Day - sample.Day) <= LongestGapDays && other.SweMm >= sample.SweMm / 2);
            if (!isSupported)
            {
                string reason = Invariant($"the winter's deepest snow, {deepestCm:0.#} cm, cannot hold {sample.SweMm:0.#} mm");
                series.Reject(Quantity.Swe, sample.Day, check, reason);
            }
        }
    }

    private static bool AreNear(Pair earlier, Pair later) => later.Day - earlier.Day <= LongestGapDays;

    private static double GreatestPossibleMm(List<Pair> pairs)
    {
        double greatest = 0;
        foreach (Pair pair in pairs)
        {
            if (!pair.IsTooDense && pair.SweMm > greatest)
            {
                greatest = pair.SweMm;
            }
        }

        return greatest;
    }

    private static void Reject(CleanSeries series, string check, Pair? before, List<Pair> run, double greatestPossibleMm)
    {
        bool Matters(Pair pair) => pair.SweMm > greatestPossibleMm || pair.SweMm > (AllowedMmPerCm * pair.DepthCm) + AllowanceMm;
        if (!run.Exists(Matters))
        {
            return;
        }

        bool isPillow = IsPillowRecord(before, run);
        bool depthIsWrong = isPillow || DepthHasFallenAway(before, run[0]);
        double acceptedMm = run[0].SweMm;
        foreach (Pair pair in run)
        {
            bool sweIsSteady = !HasLeapt(acceptedMm, pair.SweMm, isPillow ? StormMm : LeapMm);
            bool depthGoes = depthIsWrong && sweIsSteady;
            if (depthGoes)
            {
                acceptedMm = pair.SweMm;
            }

            if (Matters(pair))
            {
                string reason = Invariant($"{pair.DepthCm:0.#} cm of snow cannot hold {pair.SweMm:0.#} mm of water");
                series.Reject(depthGoes ? Quantity.Depth : Quantity.Swe, pair.Day, check, reason);
            }
        }
    }

    private static bool HasLeapt(double fromMm, double toMm, double leapMm) => toMm - fromMm > Math.Max(leapMm, fromMm / 2);

    /// <summary>Whether the pair became impossible more by a fall of its depth than by a rise of its SWE.</summary>
    private static bool DepthHasFallenAway(Pair? before, Pair pair)
    {
        if (before is not { } earlier || HasLeapt(earlier.SweMm, pair.SweMm, LeapMm))
        {
            return false;
        }

        double depthFall = (earlier.DepthCm + ThinSnowCm) / (pair.DepthCm + ThinSnowCm);
        double sweRise = (pair.SweMm + ThinSnowMm) / (earlier.SweMm + ThinSnowMm);
        bool sweHasNotRisen = pair.SweMm <= earlier.SweMm;
        return sweHasNotRisen || depthFall > sweRise;
    }

    /// <summary>Whether SWE goes its own steady way, under a depth sensor that has failed.</summary>
    private static bool IsPillowRecord(Pair? before, List<Pair> run)
    {
        if (run.Count < PillowDays || (before is { } earlier && HasLeapt(earlier.SweMm, run[0].SweMm, StormMm)))
        {
            return false;
        }

        bool isDaily = run[PillowDays - 1].Day - run[0].Day <= PillowDays;
        double correlation = Correlation.Pearson(run.Select(pair => pair.DepthCm), run.Select(pair => pair.SweMm));
        double mmPerCm = run.Sum(pair => pair.SweMm) / run.Sum(pair => pair.DepthCm);
        bool repeatsTheDepth = correlation > FollowingCorrelation && mmPerCm >= IceMmPerCm;
        bool isConstant = run.TrueForAll(pair => pair.SweMm == run[0].SweMm);
        return isDaily && !repeatsTheDepth && !isConstant;
    }

    private readonly record struct Pair(int Day, double DepthCm, double SweMm)
    {
        public bool IsTooDense => SweMm > ScoredPeaks.DensestMmPerCm * DepthCm;
    }
}
