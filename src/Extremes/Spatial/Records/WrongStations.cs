using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>A station's log level beside its prediction from the stations that are not wrong.</summary>
/// <param name="Difference">Its own less the predicted one.</param>
/// <param name="StandardError">Of that difference.</param>
/// <param name="Influence">The part of the difference that a surface would follow next to the station.</param>
/// <param name="IsWrong">Whether the difference is too large to be true.</param>
/// <param name="ExtraVariance">Lowers the weight of a station that is nearly wrong.</param>
internal readonly record struct LevelCheck(
    double Difference, double StandardError, double Influence, bool IsWrong, double ExtraVariance)
{
    public double Score => Difference / StandardError;
}

/// <summary>Finds the stations whose level the others cannot explain.</summary>
internal static class WrongStations
{
    // To drop a station that is truly high makes the map unsafe, and to drop one that is truly low does not. So the limits
    // for the first are wider.
    private static readonly Limits TooHigh = new(Score: 2.8, Factor: 1.7, DiscountFrom: 0.7);
    private static readonly Limits TooLow = new(Score: 2.6, Factor: 1.6, DiscountFrom: 0.55);

    // Just short of its limit, a station's variance has grown by this many times that of its difference.
    private const double GreatestExtraVariance = 6;

    // A wrong station makes its neighbours look wrong too. So in each round, only the worst among this many is set aside.
    private const int Rivals = 12, MostRounds = 8;

    // A station that is set aside gets this variance, so it has no weight but is still predicted.
    private const double AsideVariance = 1e4;

    /// <param name="data">The stations' log levels.</param>
    /// <param name="known">Their covariance, if it has been learnt already.</param>
    /// <param name="neighbours">For each, the nearest of the others.</param>
    /// <param name="confirmed">Those that keep their weight even if they seem wrong.</param>
    /// <param name="threads">The most threads to use.</param>
    public static (LevelCheck[] Checks, Covariance Covariance) Find(
        SurfaceData data, Covariance? known, int[][] neighbours, bool[] confirmed, int threads)
    {
        Covariance covariance = known ?? Kriging.QuickCovariance(data);
        bool[] wrong = new bool[data.Values.Length];
        LevelCheck[] checks = [];
        for (int round = 0; round < MostRounds; round++)
        {
            bool[] aside = [.. wrong.Select((isWrong, i) => isWrong && !confirmed[i])];
            checks = Compare(data, covariance, aside, threads);
            bool IsWorstAround(int i) =>
                neighbours[i].Take(Rivals).All(j => wrong[j] || Math.Abs(checks[j].Score) <= Math.Abs(checks[i].Score));
            bool[] next = [.. checks.Select((check, i) => check.IsWrong && (wrong[i] || IsWorstAround(i)))];
            if (next.SequenceEqual(wrong))
            {
                break;
            }

            wrong = next;
        }

        return ([.. checks.Select((check, i) => check with { IsWrong = wrong[i] && check.IsWrong })], covariance);
    }

    private static LevelCheck Judge(double difference, double standardError, double influence)
    {
        Limits limits = difference > 0 ? TooHigh : TooLow;
        double nearness = Math.Abs(difference) / Math.Max(limits.Score * standardError, Math.Log(limits.Factor));
        double part = Math.Clamp((nearness - limits.DiscountFrom) / (1 - limits.DiscountFrom), 0, 1);
        double extraVariance = GreatestExtraVariance * Math.Pow(part * standardError, 2);
        return new(difference, standardError, influence, IsWrong: nearness > 1, extraVariance);
    }

    private static LevelCheck[] Compare(SurfaceData data, Covariance covariance, bool[] aside, int threads)
    {
        double[] noise = [.. data.Noise.Select((variance, i) => aside[i] ? AsideVariance : variance)];
        Estimate[] leftOut = Kriging.QuickLeftOut(data, noise, covariance, threads);
        int[] kept = [.. Enumerable.Range(0, aside.Length).Where(i => !aside[i])];
        var spread = Spread.Fit(data.Pick(kept), leftOut.Pick(kept), robust: true);
        double nugget = covariance.Nugget * Math.Pow(data.Scale().Unit, 2);
        return
        [
            .. leftOut.Select((predicted, i) =>
            {
                double difference = data.Values[i] - predicted.Mean;
                double standardError = Math.Sqrt(spread.Apply(predicted).Variance + data.Noise[i]);
                double followed = Math.Max(0, predicted.Variance - nugget) / (predicted.Variance + data.Noise[i]);
                return Judge(difference, standardError, followed * difference);
            }),
        ];
    }

    /// <summary>A wrong station is off by both so many standard errors and this factor.</summary>
    /// <remarks>From the share <c>DiscountFrom</c> of that, it loses weight.</remarks>
    private readonly record struct Limits(double Score, double Factor, double DiscountFrom);
}
