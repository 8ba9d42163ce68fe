namespace SnowLoad.Swe.Filling;

/// <summary>
/// Fills the gaps of one station's depths. As in Fontrodona-Bach et al. (2023), artificial gaps in the station's own snow
/// decide which method may fill how long a gap. The same series always gives the same result. Not thread-safe.
/// </summary>
public sealed class GapFiller
{
    private const int AlwaysBridgedDays = 3, TrialsPerLength = 50, Seed = 2023;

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
        _estimators = new(() =>
            [
                .. new GapEstimator?[]
                {
                    Methods.Contains(FillMethod.Interpolation) ? new Interpolation() : null,
                    Methods.Contains(FillMethod.Neighbours) && neighbours?.Invoke() is { Count: > 0 } near
                        ? new NeighbourEstimator(series.DepthCm.Span, near)
                        : null,
                    Methods.Contains(FillMethod.Narx) ? NarxEstimator.Train(series, IsHeldOut, Seed) : null,
                }.OfType<GapEstimator>(),
            ]);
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
            foreach (int day in gaps.SelectMany(gap => season.BareDays(_series.DepthCm.Span, gap)))
            {
                (depth[day], methods[day]) = (0, FillMethod.OffSeason);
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
        var random = new Random(Seed + length);
        List<Gap> trials = [];
        for (int attempt = 0; attempt < 20_000 && trials.Count < TrialsPerLength && depth.Length > length + 2; attempt++)
        {
            var gap = new Gap(random.Next(1, depth.Length - length), length);
            int centre = gap.From + (length / 2);
            if (depth[centre] >= 1
                && (!withNarx || (IsHeldOut(centre) && !double.IsNaN(_series.TemperatureC.Span[centre])))
                && !depth.Slice(gap.From - 1, length + 2).Contains(double.NaN))
            {
                trials.Add(gap);
            }
        }

        return trials;
    }

    private FillSkill Score(GapEstimator estimator, int length, List<Gap> trials)
    {
        ReadOnlySpan<double> depth = _series.DepthCm.Span;
        double error = 0, total = 0, shortfall = 0, peaks = 0;
        int count = 0;
        foreach (Gap gap in trials)
        {
            if (estimator.Estimate(depth, gap) is { } filled)
            {
                double truePeak = 0, filledPeak = 0;
                for (int i = 0; i < length; i++)
                {
                    double truth = depth[gap.From + i];
                    (error, total) = (error + Math.Abs(filled[i] - truth), total + truth);
                    (truePeak, filledPeak) = (Math.Max(truePeak, truth), Math.Max(filledPeak, filled[i]));
                }

                (count, shortfall, peaks) = (count + 1, shortfall + truePeak - filledPeak, peaks + truePeak);
            }
        }

        return new FillSkill(
            estimator.Method, length, count, error / count / length, total / count / length, shortfall / count, peaks / count);
    }
}
