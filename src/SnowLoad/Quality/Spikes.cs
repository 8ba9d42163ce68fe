using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>
/// One to three days that stand far above the days on both sides. Real new snow settles over days and leaves a deeper
/// pack, and the neighbours get some of it; a slip of the pen is gone the next morning.
/// </summary>
internal static class Spikes
{
    public const string Name = "spike";

    private const int LongestRunDays = 3;

    // A certain spike: this far above both sides, and by this share of the higher side, or more if a gap lies between.
    private const double CertainExcessCm = 130;
    private const double CertainShareOfSides = 0.8;
    private const double CertainShareAcrossGap = 2;
    private const double CertainShareLeft = 0.2;

    // A large spike: this far above both sides, with less than this share of its rise left afterwards.
    private const double LargeExcessCm = 80;
    private const double LargeShareLeft = 0.25;

    // A small spike: one day this far above a pack that is then unchanged, to within this share of the rise.
    private const double SmallExcessCm = 30;
    private const double PackCm = 10;
    private const double SmallShareLeft = 0.12;

    // A neighbour confirms a large or a small spike if it gets this share of the rise. So does SWE, at 30 kg/m³.
    private const double ConfirmsLarge = 0.5;
    private const double ConfirmsSmall = 0.3;
    public const double ConfirmingMmPerCm = 0.3;

    // A spike of measured SWE stands this far above both sides, and by this factor.
    private const double SweExcessMm = 150;
    private const double SweFactor = 1.5;

    public static void Run(StationDays station)
    {
        double[] depth = station.Depth;
        int Next(int from) => DailyValues.NextAtLeast(depth, from, SmallExcessCm);
        for (int day = Next(1); day < depth.Length - 1; day = Next(day + 1))
        {
            bool risesSlowly = depth[day] - depth[day - 1] < SmallExcessCm;
            if (!risesSlowly)
            {
                day = Examine(station, day);
            }
        }

        RejectSpikesOfSwe(station.Series);
    }

    /// <summary>A pillow's water cannot come and go overnight either.</summary>
    private static void RejectSpikesOfSwe(CleanSeries series)
    {
        double[] swe = series.Series.SweMm;
        for (int day = 1; day < swe.Length - 1; day++)
        {
            if (swe[day] > SweExcessMm)
            {
                double sidesMm = Math.Max(swe[day - 1], swe[day + 1]);
                bool isSpike = swe[day] > sidesMm + SweExcessMm && swe[day] > SweFactor * sidesMm;
                bool sidesAreFalseZeros = sidesMm == 0 && series.DepthCm[day] >= SmallExcessCm;
                if (isSpike && !sidesAreFalseZeros)
                {
                    series.Reject(Quantity.Swe, day, Name, Invariant($"between {swe[day - 1]:0.#} and {swe[day + 1]:0.#} mm"));
                }
            }
        }
    }

    /// <summary>Returns the last day that it has dealt with.</summary>
    private static int Examine(StationDays station, int first)
    {
        double[] depth = station.Depth;
        double beforeCm = StationDays.Before(depth, first);
        double lowestCm = double.PositiveInfinity;
        for (int last = first; last < Math.Min(first + LongestRunDays, depth.Length - 1); last++)
        {
            lowestCm = Math.Min(lowestCm, depth[last]);
            double afterCm = StationDays.After(depth, last);
            var spike = new Spike(first, last, beforeCm, afterCm, lowestCm, RiseCm: depth[first] - beforeCm);
            if (spike.ExcessCm >= SmallExcessCm && IsFalse(station, spike))
            {
                string reason =
                    Invariant($"{spike.ExcessCm:0.#} cm above the depths of {beforeCm:0.#} before and {spike.AfterCm:0.#} after");
                station.Reject(first, last + 1, Name, reason);
                return last;
            }
        }

        return first;
    }

    private static bool IsFalse(StationDays station, Spike spike)
    {
        bool touchesGap = double.IsNaN(station.Depth[spike.First - 1]) || double.IsNaN(station.Depth[spike.Last + 1]);
        bool isCertain = spike.ExcessCm >= CertainExcessCm
            && spike.ExcessCm >= (touchesGap ? CertainShareAcrossGap : CertainShareOfSides) * spike.SidesCm
            && (spike.IsOneDay || spike.ShareLeft < CertainShareLeft);
        if (isCertain)
        {
            return true;
        }

        // Snow on bare or thin ground can melt in a day, so only a large spike is examined there.
        bool isLarge = spike.ExcessCm >= LargeExcessCm && spike.ShareLeft < LargeShareLeft;
        bool isSmallOnPack =
            spike.IsOneDay && Math.Abs(spike.ShareLeft) < SmallShareLeft && Math.Min(spike.BeforeCm, spike.AfterCm) >= PackCm;
        if (touchesGap || !(isLarge || isSmallOnPack))
        {
            return false;
        }

        double[] swe = station.Series.Series.SweMm;
        double gainMm = swe.Length > 0 ? swe[spike.First] - swe[spike.First - 1] : double.NaN;
        if (gainMm >= ConfirmingMmPerCm * spike.RiseCm)
        {
            return false;
        }

        List<double[]> others = station.NeighbourDepths(spike.First - 2, spike.First + 1);
        double confirmingRiseCm = (isLarge ? ConfirmsLarge : ConfirmsSmall) * spike.RiseCm;
        int needed = isLarge && others.Count > 2 ? 2 : 1;
        if (others.Count(other => StationDays.Rise(other) >= confirmingRiseCm) >= needed)
        {
            return false;
        }

        bool couldHaveBeenConfirmed = !double.IsNaN(gainMm) || others.Count >= 2;
        return couldHaveBeenConfirmed || (isLarge && spike.IsOneDay);
    }

    private readonly record struct Spike(int First, int Last, double BeforeCm, double AfterCm, double LowestCm, double RiseCm)
    {
        public bool IsOneDay => First == Last;

        public double SidesCm => Math.Max(BeforeCm, AfterCm);

        public double ExcessCm => LowestCm - SidesCm;

        /// <summary>How much of the rise is still there afterwards.</summary>
        public double ShareLeft => (AfterCm - BeforeCm) / RiseCm;
    }
}
