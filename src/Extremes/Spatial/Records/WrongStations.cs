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
/// <param name="ExtraVariance">Lowers the weight of a station that would move the map too far.</param>
internal readonly record struct LevelCheck(
    double Difference, double StandardError, double Influence, bool IsWrong, double ExtraVariance)
{
    public double Score => Difference / StandardError;

    /// <summary>Whether it is wrong by so little that it may be true. It then stays in the fit, with a small weight.</summary>
    public bool IsMarginal { get; init; }
}

/// <summary>Finds the stations whose level the others cannot explain.</summary>
internal static class WrongStations
{
    // At these limits about one sound station in a hundred is named, and a mix-up of inches and cm is found 19 times in 20.
    // To lower the map is less safe than to raise it, so a high station needs the larger factor and may move the map further.
    private static readonly Limits TooHigh = new(Score: 2.5, Factor: 1.65, Influence: 0.19);
    private static readonly Limits TooLow = new(Score: 2.6, Factor: 1.6, Influence: 0.18);

    // A wrong station is left out only if it is off by both of these. Any other may be true, and keeps this influence.
    private static readonly Limits Clear = new(Score: 3.5, Factor: 2, Influence: 0.1);

    // Where sites differ much, a station may move the map by this many standard errors, if that is more.
    private const double InfluenceInStandardErrors = 0.7;

    // A wrong station makes its neighbours look wrong too. So in each round, only the worst among this many is set aside,
    // and any that is off by the gross factor.
    private const int Rivals = 12, MostRounds = 8;
    private const double GrossFactor = 4;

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

            // The first round goes by the region alone, so that a wrong station cannot put the blame on the one next to it.
            checks = Compare(data, round == 0 ? covariance.WithoutLocalKernel() : covariance, aside, threads);
            bool StandsOut(int i) =>
                Math.Abs(checks[i].Difference) > Math.Log(GrossFactor)
                || neighbours[i].Take(Rivals).All(j => wrong[j] || Math.Abs(checks[j].Score) <= Math.Abs(checks[i].Score));
            bool[] next = [.. checks.Select((check, i) => check.IsWrong && (wrong[i] || StandsOut(i)))];
            if (round > 0 && next.SequenceEqual(wrong))
            {
                break;
            }

            wrong = next;
        }

        return ([.. checks.Select((check, i) => check with { IsWrong = wrong[i] && check.IsWrong })], covariance);
    }

    /// <param name="difference">The station's log level less its prediction.</param>
    /// <param name="standardError">Of that difference.</param>
    /// <param name="followed">The share of the difference that a surface follows next to the station.</param>
    private static LevelCheck Judge(double difference, double standardError, double followed)
    {
        Limits limits = difference > 0 ? TooHigh : TooLow;
        double size = Math.Abs(difference);
        bool Passes(Limits bar) => size > bar.Score * standardError && size > Math.Log(bar.Factor);
        bool isWrong = Passes(limits);

        // The share that is followed falls in proportion as the variance of the difference grows.
        double greatestInfluence =
            isWrong ? Clear.Influence : Math.Max(limits.Influence, InfluenceInStandardErrors * standardError);
        double excess = Math.Max(1, followed * size / greatestInfluence);
        double extraVariance = (excess - 1) * standardError * standardError;
        return new(difference, standardError, followed * difference / excess, isWrong, extraVariance)
        {
            IsMarginal = !Passes(Clear),
        };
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
                return Judge(difference, standardError, followed);
            }),
        ];
    }

    /// <summary>A wrong station is off by both so many standard errors and this factor.</summary>
    /// <remarks>Any other moves the log level next to it by no more than the influence.</remarks>
    private readonly record struct Limits(double Score, double Factor, double Influence);
}
