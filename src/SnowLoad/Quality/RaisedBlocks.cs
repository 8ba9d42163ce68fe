using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Quality;

/// <summary>
/// Days on end that stand far above those around them: a code such as 997, or a month in another unit. Either the block is
/// false or the low days beside it are, so this weighs both sides before any check rejects the low ones.
/// </summary>
internal static class RaisedBlocks
{
    /// <summary>A block begins and ends with a step of at least this.</summary>
    private const double StepCm = 80;

    /// <summary>Shorter blocks between two known sides are left to <see cref="Spikes"/>.</summary>
    private const int LeastDays = 4;

    /// <summary>Real new snow of that depth has sunk below this share of it by its fourth day.</summary>
    private const double SettledShare = 0.9;

    /// <summary>A neighbour confirms a snowfall if it gets this share of it.</summary>
    private const double ConfirmingShare = 0.4;

    // A depth is foreign to a station if it is this many times the greatest of so many other winters.
    private const double ForeignFactor = 2;
    private const int LeastOtherWinters = 3;

    public static void Run(StationDays station)
    {
        double[] depth = station.Depth;
        int Next(int from) => DailyValues.NextAtLeast(depth, from, StepCm);
        for (int day = Next(0); day < depth.Length; day = Next(day + 1))
        {
            bool risesSlowly = day > 0 && depth[day] - depth[day - 1] < StepCm;
            if (!risesSlowly && BlockFrom(depth, day) is { } block && IsFalse(station, block))
            {
                station.Reject(block.First, block.Last + 1, Jumps.Name, block.Description);
                day = block.Last;
            }
        }
    }

    /// <summary>The days up to the next step down or the next long gap. Null if they are an ordinary pack.</summary>
    private static Block? BlockFrom(double[] depth, int first)
    {
        double beforeCm = StationDays.Before(depth, first);
        if (depth[first] - beforeCm < StepCm)
        {
            return null;
        }

        double leastFallCm = double.MaxNumber(StepCm, Jumps.UndoingShare * (depth[first] - beforeCm));
        bool isConstant = true;
        double lowestCm = depth[first];
        for (int day = first; isConstant || day - first < Jumps.LongestRunDays; day++)
        {
            if (double.IsNaN(depth[day]))
            {
                continue;
            }

            isConstant &= depth[day] == depth[first];
            lowestCm = Math.Min(lowestCm, depth[day]);
            double afterCm = StationDays.After(depth, day);
            if (double.IsNaN(afterCm) || depth[day] - afterCm >= leastFallCm)
            {
                return new Block(first, day, beforeCm, afterCm, depth[first], lowestCm, isConstant);
            }
        }

        return null;
    }

    private static bool IsFalse(StationDays station, Block block)
    {
        bool hasBothSides = !double.IsNaN(block.BeforeCm) && !double.IsNaN(block.AfterCm);
        if (!hasBothSides)
        {
            return IsFalseBesideGap(station, block);
        }

        if (block.Days < LeastDays || HasFalseLowSide(station, block))
        {
            return false;
        }

        if (block.RiseCm > Jumps.ImpossibleRiseCm)
        {
            return true;
        }

        // So much snow can fall in a day, and the low days after it may be the false ones.
        double[] swe = station.Series.Series.SweMm;
        bool wasWeighed = swe.Length > 0
            && swe[block.First] - swe[block.First - 1] >= Spikes.ConfirmingMmPerCm * block.RiseCm;
        List<double[]> others = station.NeighbourDepths(block.First - 2, block.First + 1);
        if (wasWeighed || others.Exists(other => StationDays.Rise(other) >= ConfirmingShare * block.RiseCm))
        {
            return false;
        }

        bool settles = station.Depth[block.First + LeastDays - 1] < SettledShare * block.FirstCm;
        return !settles || others.Count >= 2;
    }

    /// <summary>Whether a pack already lay before the block, and the low depth there only failed to show it.</summary>
    private static bool HasFalseLowSide(StationDays station, Block block)
    {
        if (block.IsConstant)
        {
            return false;
        }

        double[] swe = station.Series.Series.SweMm;
        double weighedMm = swe.Length > 0 ? StationDays.Before(swe, block.First) : double.NaN;
        if (weighedMm > ScoredPeaks.DensestMmPerCm * block.BeforeCm && ScoredPeaks.IsMeasured(block.FirstCm, weighedMm))
        {
            return true;
        }

        double packCm = ConfirmingShare * block.RiseCm;
        List<double[]> others = station.NeighbourDepths(block.First - 1, block.First - 1);
        bool bareAmongPacks = block.BeforeCm == 0 && others.Count(other => other[0] >= packCm) > others.Count / 2.0;
        return bareAmongPacks || FollowsStepDown(station.Depth, block, packCm);
    }

    /// <summary>With a side unknown, the block itself must look unlike snow.</summary>
    private static bool IsFalseBesideGap(StationDays station, Block block)
    {
        double knownSideCm = double.MaxNumber(block.BeforeCm, block.AfterCm);
        bool hasImpossibleStep = block.LowestCm - knownSideCm > Jumps.ImpossibleRiseCm;
        if (hasImpossibleStep)
        {
            return (block.IsConstant && block.Days >= LeastDays) || IsForeign(station, block);
        }

        bool isLoneCode = block.IsConstant && block.Days > 1 && block.LowestCm > Jumps.ImpossibleRiseCm;
        return isLoneCode && IsForeign(station, block);
    }

    /// <summary>Whether the low days before the block themselves began with a fall of at least this.</summary>
    private static bool FollowsStepDown(double[] depth, Block block, double leastFallCm)
    {
        for (int day = block.First - 1; day > 0 && block.First - day <= Jumps.LongestRunDays; day--)
        {
            if (StationDays.Before(depth, day) - depth[day] >= leastFallCm)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsForeign(StationDays station, Block block)
    {
        List<double> otherPeaksCm = [];
        foreach (WinterSpan winter in station.Series.Winters.Where(w => w.To <= block.First || w.From > block.Last))
        {
            // The same code may stand in other winters too.
            double peakCm = double.NaN;
            foreach (double depthCm in station.Depth.AsSpan(winter.From, winter.Length))
            {
                peakCm = depthCm == block.FirstCm ? peakCm : double.MaxNumber(peakCm, depthCm);
            }

            if (peakCm > 0)
            {
                otherPeaksCm.Add(peakCm);
            }
        }

        return otherPeaksCm.Count >= LeastOtherWinters && block.LowestCm > ForeignFactor * otherPeaksCm.Max();
    }

    /// <summary>A side's depth is NaN where no value is near.</summary>
    private readonly record struct Block(
        int First, int Last, double BeforeCm, double AfterCm, double FirstCm, double LowestCm, bool IsConstant)
    {
        public int Days => Last - First + 1;

        public double RiseCm => FirstCm - BeforeCm;

        public string Description =>
            Invariant($"{Wording.Count(Days, "day")} of {LowestCm:0.#} cm or more, between {Side(BeforeCm)} and {Side(AfterCm)}");

        private static string Side(double depthCm) => double.IsNaN(depthCm) ? "a gap" : Invariant($"{depthCm:0.#} cm");
    }
}
