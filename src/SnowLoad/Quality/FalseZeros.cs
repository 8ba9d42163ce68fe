using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>Bare ground in the middle of a pack, which is a gap written as zero. It would melt the modelled pack.</summary>
internal static class FalseZeros
{
    public const string Name = "false_zero";

    private const int LongestRunDays = 62;

    // A pack is deep, and so does not melt and come back, from these depths on: for one zero, a few, and a long run.
    private const double DeepForOneDayCm = 20;
    private const double DeepForFewDaysCm = 25;
    private const double DeepForLongCm = 40;
    private const int FewDays = 3;

    /// <summary>One zero in a pack of this depth needs two neighbours to confirm it.</summary>
    private const double VeryDeepCm = 30;

    // A thin pack is examined if it has snow on both sides of one zero, a real pack on one, and much of its depth afterwards.
    private const double ThinPackCm = 1;
    private const double RealPackCm = 15;
    private const double LeastShareAfter = 0.4;

    /// <summary>A neighbour confirms a loss or a gain of snow if it has this share of it.</summary>
    private const double ConfirmingShare = 0.5;

    // It snowed at a neighbour on the day of the zero if it gained this much, and this share of the station's gain.
    private const double SnowfallCm = 3;
    private const double SnowfallShare = 0.2;

    // A pack that has had this depth for three days does not vanish overnight, but melts at this rate at most.
    private const double SettledPackCm = 80;
    private const double MeltCmPerDay = 4;

    public static void Run(StationDays station)
    {
        double[] depth = station.Depth;
        for (int day = 1; day < depth.Length; day++)
        {
            if (IsBare(depth[day]) && !IsBare(depth[day - 1]))
            {
                int first = day;
                while (day + 1 < depth.Length && IsBare(depth[day + 1]))
                {
                    day++;
                }

                Examine(station, new Zeros(first, day, StationDays.Before(depth, first), StationDays.After(depth, day)));
            }
        }
    }

    private static bool IsBare(double depthCm) => depthCm < SnowSeries.TraceCm;

    private static void Examine(StationDays station, Zeros zeros)
    {
        if (zeros.Days <= LongestRunDays && AreFalse(station, zeros))
        {
            string between = Invariant($"no snow between depths of {zeros.BeforeCm:0.#} and {zeros.AfterCm:0.#} cm");
            station.Reject(zeros.First, zeros.Last + 1, Name, between);
        }
        else if (FollowSettledPack(station.Depth, zeros.First))
        {
            // Only the days that such a pack needs to melt are rejected.
            int melted = zeros.First + (int)(zeros.BeforeCm / MeltCmPerDay);
            string vanished = Invariant($"a settled pack of {zeros.BeforeCm:0.#} cm cannot vanish in a day");
            station.Reject(zeros.First, Math.Min(zeros.Last + 1, melted), Name, vanished);
        }
    }

    private static bool FollowSettledPack(double[] depth, int first) =>
        first > FewDays
        && Math.Min(depth[first - 1], depth[first - FewDays]) >= SettledPackCm
        && depth[first - 1] <= ImpossibleValues.DeepestCm;

    private static bool AreFalse(StationDays station, Zeros zeros)
    {
        if (zeros.PackCm >= DeepCm(zeros.Days))
        {
            // It is weather if neighbours lose much of that depth too, and then get much of the new snow.
            int confirming = NeighboursWithoutTheHole(station, zeros)
                .Count(other => Thawed(other, zeros) && Regained(other, zeros));
            int needed = zeros.Days == 1 && zeros.PackCm >= VeryDeepCm ? 2 : 1;
            return confirming < needed;
        }

        bool isOneZeroInThinPack = zeros.Days == 1
            && zeros.PackCm >= ThinPackCm
            && Math.Max(zeros.BeforeCm, zeros.AfterCm) >= RealPackCm
            && zeros.AfterCm >= LeastShareAfter * zeros.BeforeCm;
        if (!isOneZeroInThinPack)
        {
            return false;
        }

        // A thin pack does melt overnight, but not on a day on which it snows all around.
        List<double[]> others = NeighboursWithoutTheHole(station, zeros);
        bool fewThawed = others.Count(other => Thawed(other, zeros)) < others.Count / 4.0;
        bool mostContradict = others.Count(other => Contradicts(other, zeros)) > others.Count / 2.0;
        return others.Count >= 2 && fewThawed && mostContradict;
    }

    private static double DeepCm(int days) =>
        days switch
        {
            1 => DeepForOneDayCm,
            <= FewDays => DeepForFewDaysCm,
            _ => DeepForLongCm,
        };

    /// <summary>From the day before the zeros to the day after. A service can lose a day at many stations at once.</summary>
    private static List<double[]> NeighboursWithoutTheHole(StationDays station, Zeros zeros) =>
        station.NeighbourDepths(zeros.First - 1, zeros.Last + 1)
            .FindAll(other => !IsBare(other[1]) || Math.Min(other[0], other[^1]) < RealPackCm);

    private static bool Thawed(double[] other, Zeros zeros) => other[0] - other[1..^1].Min() >= ConfirmingShare * zeros.BeforeCm;

    private static bool Regained(double[] other, Zeros zeros) =>
        other[^1] - other[1..^1].Min() >= ConfirmingShare * zeros.AfterCm;

    private static bool Contradicts(double[] other, Zeros zeros)
    {
        double gainThatDayCm = other[1] - other[0];
        double gainNextDayCm = other[2] - other[1];
        bool snowedThatDay = gainThatDayCm >= Math.Max(SnowfallCm, SnowfallShare * (zeros.AfterCm - zeros.BeforeCm));
        bool littleSnowNextDay = gainNextDayCm < ConfirmingShare * zeros.AfterCm;
        return snowedThatDay || (zeros.BeforeCm >= RealPackCm && littleSnowNextDay);
    }

    /// <summary>A run of days without snow, and the depths on its two sides, which are NaN where none is near.</summary>
    private readonly record struct Zeros(int First, int Last, double BeforeCm, double AfterCm)
    {
        public int Days => Last - First + 1;

        public double PackCm => Math.Min(BeforeCm, AfterCm);
    }
}
