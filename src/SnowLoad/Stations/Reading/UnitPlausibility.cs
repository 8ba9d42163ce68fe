using System.Runtime.CompilerServices;

namespace SnowLoad.Stations.Reading;

/// <summary>Notices depths that look like another unit than the one stated. It only warns: the values stay as they are.</summary>
internal static class UnitPlausibility
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? Doubt(ReadOnlySpan<double> depthCm)
    {
        int snowy = 0, beyondRecord = 0, rises = 0, leaps = 0, run = 0, longestRun = 0;
        double deepest = 0, before = double.NaN;
        foreach (double depth in depthCm)
        {
            run = depth > 0.005 ? run + 1 : 0;
            if (run > 0)
            {
                snowy++;
                longestRun = Math.Max(longestRun, run);
                deepest = double.MaxNative(deepest, depth);
                beyondRecord += depth > 1200 ? 1 : 0;
                rises += depth > before ? 1 : 0;
                leaps += depth - before > 120 ? 1 : 0;
            }

            before = depth;
        }

        bool tooDeep = beyondRecord > Math.Max(1, 0.01 * snowy) || leaps > Math.Max(2, 0.04 * rises);
        bool tooShallow = (snowy >= 10 && deepest < 0.95) || (longestRun >= 60 && deepest < 5) || (longestRun >= 120 && deepest < 15);
        return tooDeep ? Invariant($"depths of up to {deepest:0.#} cm, or their daily rises, are implausible. Is the unit really a smaller one, such as mm?")
            : tooShallow ? Invariant($"{snowy} days of snow that never passes {deepest:0.##} cm are implausible. Is the unit really a larger one, such as m?")
            : null;
    }
}
