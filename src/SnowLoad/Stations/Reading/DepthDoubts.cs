using System.Runtime.CompilerServices;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Notices depths that look like another unit, or like codes. It only warns: the values stay as they are.</summary>
internal static class DepthDoubts
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? OfUnit(ReadOnlySpan<double> depthCm)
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
        bool tooShallow =
            (snowy >= 10 && deepest < 0.95) || (longestRun >= 60 && deepest < 5) || (longestRun >= 120 && deepest < 15);
        return tooDeep
                ? Invariant($"depths of up to {deepest:0.#} cm, or their daily rises, are implausible. ")
                    + "Is the unit really a smaller one, such as mm?"
            : tooShallow
                ? Invariant($"{snowy} days of snow that never passes {deepest:0.##} cm are implausible. ")
                    + "Is the unit really a larger one, such as m?"
            : null;
    }

    /// <summary>A greatest value such as 999 that stands far above all others, or a negative one such as -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? OfCodes(ReadOnlySpan<double> depthCm, Unit unit)
    {
        double lowest = 0, highest = 0, second = 0;
        foreach (double depth in depthCm)
        {
            if (depth >= lowest && depth <= second)
            {
                continue;
            }

            if (depth < lowest)
            {
                lowest = depth;
            }
            else if (depth > second && depth != highest)
            {
                (highest, second) = depth > highest ? (depth, highest) : (highest, depth);
            }
        }

        double Written(double depth) => Math.Round(depth / unit.Factor, 6);
        return NumberParser.MayBeCode(Written(highest)) && highest > Math.Max(1.5 * second, 50)
                ? Invariant($"{Written(highest)} stands far above all other depths. If it is a code for no value, ")
                    + "add it to stations.missing."
            : lowest <= -1 && double.IsInteger(Written(lowest))
                ? Invariant($"negative depths such as {Written(lowest)} are left out as gaps. ")
                    + "If that is a code for no snow, replace it with 0; if for no value, add it to stations.missing."
            : null;
    }
}
