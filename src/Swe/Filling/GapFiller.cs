using System.Collections.Concurrent;

namespace SnowLoad.Swe.Filling;

/// <summary>
/// Fills the gaps of one station's depths. As in Fontrodona-Bach et al. (2023), artificial gaps in the station's own snow
/// decide which method may fill how long a gap. The same series always gives the same result. Not thread-safe.
/// </summary>
public sealed class GapFiller
{
    private const int AlwaysBridgedDays = 3;
    private const int TrialsPerLength = 50;
    private const int Seed = 2023;

    /// <summary>A station with little snow may not have enough places for the trials.</summary>
    private const int MostAttempts = 20_000;

    /// <summary>A trial's gap is centred on this much snow at least.</summary>
    private const double SnowyCm = 1;

    /// <summary>For each length of gap, where in a series its trials are attempted, from 0 to 1.</summary>
    private static readonly ConcurrentDictionary<int, double[]> Attempts = [];

    private readonly SnowSeries _series;
    private readonly Lazy<GapEstimator[]> _estimators;
    private readonly Dictionary<int, FillSkill[]> _skills = [];

    /// <summary>Prepares nothing yet: a series without gaps costs neither training nor neighbours.</summary>
    /// <param name="series">With temperature and precipitation, the NARX network is among the methods.</param>
    /// <param name="neighbours">Gives nearby stations' depths on the same days as the series, NaN where they have none.</param>
    /// <param name="methods">The methods that may be used; all by default.</param>
    public GapFiller(
        SnowSeries series, Func<IReadOnlyList<double[]>>? neighbours = null, IReadOnlyCollection<FillMethod>? methods = null)
    {
        _series = series;
        Methods = methods ?? [FillMethod.OffSeason, FillMethod.Interpolation, FillMethod.Neighbours, FillMethod.Narx];
        _estimators = new(() => [.. Estimators(neighbours)]);
    }

    /// <summary>The lengths of the artificial gaps. A real gap is judged by the next one that is at least as long.</summary>
    internal static IReadOnlyList<int> TestedLengths { get; } = [1, 3, 7, 10, 15, 30, 50];

    private IReadOnlyCollection<FillMethod> Methods { get; }

    /// <summary>Fills what can be filled well enough. Gaps of up to three days are always bridged.</summary>
    public FilledSeries Fill()
    {
        double[] depth = _series.DepthCm.ToArray();
        var methods = new FillMethod[depth.Length];
        IReadOnlyList<Gap> gaps = Gap.In(depth);
        if (gaps.Count > 0 && Methods.Contains(FillMethod.OffSeason))
        {
            var season = new SnowSeason(_series);
            foreach (Gap bare in gaps.SelectMany(gap => season.BareParts(_series.DepthCm.Span, gap)))
            {
                depth.AsSpan(bare.From, bare.Length).Clear();
                methods.AsSpan(bare.From, bare.Length).Fill(FillMethod.OffSeason);
            }

            gaps = Gap.In(depth);
        }

        foreach (Gap gap in gaps.Where(gap => gap.From > 0 && gap.To < depth.Length && gap.Length <= TestedLengths[^1]))
        {
            foreach (GapEstimator estimator in Allowed(gap))
            {
                if (estimator.Estimate(depth, gap) is { } filled)
                {
                    filled.CopyTo(depth, gap.From);
                    methods.AsSpan(gap.From, gap.Length).Fill(estimator.Method);
                    break;
                }
            }
        }

        return new FilledSeries(depth, methods);
    }

    /// <summary>Each available method's errors on artificial gaps of the given length, centred on snowy days.</summary>
    internal IReadOnlyList<FillSkill> Skill(int gapDays)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(gapDays, 1);
        if (!_skills.TryGetValue(gapDays, out FillSkill[]? skills))
        {
            List<Gap> trials = Trials(gapDays);
            _skills[gapDays] = skills = [.. _estimators.Value.Select(estimator => Score(estimator, gapDays, trials))];
        }

        return skills;
    }

    private static double[] DrawAttempts(int length)
    {
        var random = new Random(Seed + length);
        return [.. Enumerable.Range(0, MostAttempts).Select(_ => random.NextDouble())];
    }

    private IEnumerable<GapEstimator> Estimators(Func<IReadOnlyList<double[]>>? neighbours)
    {
        if (Methods.Contains(FillMethod.Interpolation))
        {
            yield return new Interpolation();
        }

        if (Methods.Contains(FillMethod.Neighbours) && neighbours?.Invoke() is { Count: > 0 } near)
        {
            yield return new NeighbourEstimator(_series.DepthCm.Span, near);
        }

        if (Methods.Contains(FillMethod.Narx) && NarxEstimator.Train(_series, IsHeldOut, Seed) is { } network)
        {
            yield return network;
        }
    }

    /// <summary>The methods that may fill a gap, the best first.</summary>
    private IEnumerable<GapEstimator> Allowed(Gap gap) =>
        _estimators.Value.Zip(Skill(TestedLengths.First(length => length >= gap.Length)))
            .Where(pair =>
                (pair.Second.IsAcceptable && gap.Length <= pair.First.LongestGap)
                || (gap.Length <= AlwaysBridgedDays && pair.First is Interpolation))
            .OrderBy(pair => pair.Second.Trials > 0 ? pair.Second.ErrorCm : double.MaxValue)
            .Select(pair => pair.First);

    /// <summary>The network never sees every fourth winter, so that it is tested there on the same terms as the others.</summary>
    private bool IsHeldOut(int day) => _series.Calendar.WinterOf(_series.Start.AddDays(day)) % 4 == 0;

    private List<Gap> Trials(int length)
    {
        ReadOnlySpan<double> depth = _series.DepthCm.Span;
        bool withNarx = _estimators.Value.Any(estimator => estimator is NarxEstimator);
        List<Gap> trials = [];
        int places = depth.Length - length - 1;
        foreach (double share in places > 1 ? Attempts.GetOrAdd(length, DrawAttempts) : [])
        {
            var gap = new Gap(1 + (int)(share * places), length);
            int centre = gap.From + (length / 2);
            if (depth[centre] >= SnowyCm
                && (!withNarx || (IsHeldOut(centre) && !double.IsNaN(_series.TemperatureC.Span[centre])))
                && !depth.Slice(gap.From - 1, length + 2).Contains(double.NaN))
            {
                trials.Add(gap);
                if (trials.Count == TrialsPerLength)
                {
                    break;
                }
            }
        }

        return trials;
    }

    private FillSkill Score(GapEstimator estimator, int length, List<Gap> trials)
    {
        ReadOnlySpan<double> depth = _series.DepthCm.Span;
        double errorCm = 0;
        double totalCm = 0;
        double shortfallCm = 0;
        double peaksCm = 0;
        int count = 0;
        foreach (Gap gap in trials)
        {
            if (estimator.Estimate(depth, gap) is not { } filled)
            {
                continue;
            }

            double truePeakCm = 0, filledPeakCm = 0;
            for (int i = 0; i < length; i++)
            {
                double truth = depth[gap.From + i];
                errorCm += Math.Abs(filled[i] - truth);
                totalCm += truth;
                truePeakCm = double.MaxNative(truePeakCm, truth);
                filledPeakCm = double.MaxNative(filledPeakCm, filled[i]);
            }

            shortfallCm += truePeakCm - filledPeakCm;
            peaksCm += truePeakCm;
            count++;
        }

        int days = count * length;
        return new FillSkill(
            estimator.Method, length, count, errorCm / days, totalCm / days, shortfallCm / count, peaksCm / count);
    }
}
