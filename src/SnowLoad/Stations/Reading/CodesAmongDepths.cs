using System.Runtime.CompilerServices;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Notices depths that look like codes: 999 far above all others, or -1. It only warns.</summary>
internal static class CodesAmongDepths
{
    /// <summary>A record seldom beats the next greatest depth by this factor.</summary>
    private const double FarAboveFactor = 1.5;

    /// <summary>A smaller depth does no harm, even if it is a code.</summary>
    private const double HarmlessCm = 50;

    /// <summary>Sensors on bare ground read a little below zero; codes are whole numbers from here down.</summary>
    private const double HighestNegativeCodeCm = -1;

    /// <summary>Enough to undo the conversion of the unit.</summary>
    private const int WrittenDecimals = 6;

    public static IEnumerable<FileNotice> Check(double[] depthCm, Unit unit, string file, string? station, int? lineOfLowest)
    {
        (double lowest, double secondHighest, double highest) = Extremes(depthCm);
        double Written(double cm) => Math.Round(cm / unit.Factor, WrittenDecimals);
        if (NumberParser.MayBeCode(Written(highest)) && highest > Math.Max(FarAboveFactor * secondHighest, HarmlessCm))
        {
            yield return new PossibleCode(file, station, Written(highest));
        }

        bool isMinusOne = Written(lowest) == -1;
        if (isMinusOne || (lowest <= HighestNegativeCodeCm && double.IsInteger(Written(lowest))))
        {
            yield return new NegativeDepths(file, station, Written(lowest)) { Line = lineOfLowest };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Lowest, double SecondHighest, double Highest) Extremes(ReadOnlySpan<double> depthCm)
    {
        double lowest = 0, second = 0, highest = 0;
        for (int day = 0; day < depthCm.Length; day = depthCm[day] > 0 ? day + 1 : SameValues.EndOfRun(depthCm, day))
        {
            double depth = depthCm[day];
            if (depth >= lowest && depth <= second)
            {
                continue;
            }

            if (depth < lowest)
            {
                lowest = depth;
            }
            else if (depth > highest)
            {
                second = highest;
                highest = depth;
            }
            else if (depth < highest)
            {
                second = depth;
            }
        }

        return (lowest, second, highest);
    }
}

/// <summary>The greatest depth, as written, is a number that often stands for "no value".</summary>
internal sealed record PossibleCode(string File, string? Station, double Value)
    : FileNotice("possible_code", Severity.Caution, File, Station)
{
    public override string Finding =>
        Invariant($"{Value} stands far above all other depths. If it is a code for no value, add it to stations.missing.");

    protected override IEnumerable<(string, object?)> Details => [("value", Value)];
}

/// <summary>Negative depths, the lowest as written, became gaps.</summary>
internal sealed record NegativeDepths(string File, string? Station, double Value)
    : FileNotice("negative_depth", Severity.Caution, File, Station)
{
    public override string Finding =>
        Invariant($"negative depths, such as {Value}{(Line is null ? "" : $" on line {Line}")}, are left out as gaps. ")
        + "If that is a code for no snow, add it to stations.no_snow; if for no value, to stations.missing.";

    protected override IEnumerable<(string, object?)> Details => [("value", Value)];
}
