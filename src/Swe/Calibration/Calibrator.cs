using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Calibration;

/// <summary>The outcome of a calibration. Its lists follow the order of the winters.</summary>
/// <param name="Kind">The model that takes <paramref name="Settings"/>.</param>
/// <param name="Settings">The values fitted to all winters, by the names of the model's settings.</param>
/// <param name="Fitted">Each winter's parameters by these values.</param>
/// <param name="LeftOut">Each winter's parameters by the fit without its fold; empty if there is but one fold.</param>
public sealed record CalibrationResult(
    SweModelKind Kind,
    IReadOnlyDictionary<string, double> Settings,
    IReadOnlyList<DeltaSnowParameters> Fitted,
    IReadOnlyList<DeltaSnowParameters> LeftOut);

/// <summary>Fits Δsnow to measured SWE. The same winters and options give the same result on any number of threads.</summary>
/// <param name="options">The method, its effort and its seed.</param>
public sealed class Calibrator(CalibrationOptions options)
{
    private readonly SearchSpace _space = options.Method switch
    {
        CalibrationMethod.NhSwe => SearchSpace.Densities,
        CalibrationMethod.Regional => SearchSpace.Regional,
        _ => SearchSpace.Seven,
    };

    /// <summary>Scores each parameter set on all the winters, as the global search does.</summary>
    internal Skill[] Try(IReadOnlyList<DeltaSnowParameters> sets, IReadOnlyList<PairedWinter> winters) =>
        options.Map(sets.Count, i => Skill.Of(winters.Select(winter => winter.Compare(sets[i]))));

    /// <summary>Fits all winters, and again without each fold. No fit sees anything of the winters left out of it.</summary>
    /// <param name="winters">Of one site or many.</param>
    /// <param name="folds">Each winter's fold, under any numbers; null to leave nothing out.</param>
    /// <exception cref="ArgumentException">A fit has nothing to score, or a regional one a winter without a climate.</exception>
    public CalibrationResult Fit(IReadOnlyList<PairedWinter> winters, IReadOnlyList<int>? folds = null)
    {
        folds ??= new int[winters.Count];
        ArgumentOutOfRangeException.ThrowIfNotEqual(folds.Count, winters.Count);
        if (options.Method == CalibrationMethod.Regional && winters.Any(winter => winter.Climate is null))
        {
            throw new ArgumentException("The regional equations need the climate of every winter's site.", nameof(winters));
        }

        int[] names = [.. folds.Distinct()], all = [.. Enumerable.Range(0, winters.Count)];
        int[][] trainings = [all, .. names.Length < 2 ? [] : names.Select(name => all.Where(i => folds[i] != name).ToArray())];
        bool nhSwe = options.Method == CalibrationMethod.NhSwe;
        double[][] points = _space.LatinHypercube(options.Samples ?? (nhSwe ? 1000 : 200), new Random(options.Seed));
        points = nhSwe ? points : [[.. _space.Dimensions.Select(dimension => dimension.Start)], .. points];

        // Each point runs on each winter once, and every fit takes its own winters' share of that.
        Skill[][] sampled = options.Map(points.Length, i =>
        {
            double[] values = _space.Values(points[i]);
            WinterError[] errors = [.. winters.Select(winter => winter.Compare(_space.Build(values, winter)))];
            return trainings.Select(training => Skill.Of(training.Select(w => errors[w]))).ToArray();
        });
        if (sampled[0].Any(skill => skill.Daily.Count == 0))
        {
            throw new ArgumentException("A fit has no day with measured SWE under snow of known history.", nameof(winters));
        }

        double[][] starts = [.. trainings.Select((_, t) => points[Best([.. sampled.Select(skills => skills[t])])])];
        CalibrationOptions share = options with { Threads = Math.Max(1, options.Threads / trainings.Length) };
        double[][] fits = options.Map(trainings.Length, t =>
            _space.Values(nhSwe ? starts[t] : Refine(starts[t], [.. trainings[t].Select(w => winters[w])], share)));
        return new(
            _space.Kind,
            _space.Dimensions.Zip(fits[0]).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            [.. winters.Select(winter => _space.Build(fits[0], winter))],
            names.Length < 2 ? [] : [.. all.Select(w => _space.Build(fits[1 + Array.IndexOf(names, folds[w])], winters[w]))]);
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    private int Best(Skill[] skills)
    {
        if (options.Method != CalibrationMethod.NhSwe)
        {
            return skills.Index().MinBy(skill => Loss(skill.Item)).Index;
        }

        // Each error counts relative to its mean over the sample. Pits give no dates, and that term then drops out.
        double daily = skills.Average(s => s.Daily.Rmse), peak = skills.Average(s => s.Peak.Rmse);
        double date = skills.Average(s => s.PeakDay.Rmse);
        double Weighted(Skill s) =>
            (0.13 * OrZero(s.Daily.Rmse / daily)) + (0.45 * OrZero(s.Peak.Rmse / peak)) + (0.43 * OrZero(s.PeakDay.Rmse / date));
        return skills.Index().MinBy(skill => Weighted(skill.Item)).Index;
    }

    private double Loss(Skill skill) =>
        options.Objective == CalibrationObjective.Daily || skill.Peak.Count == 0 ? skill.Daily.Rmse
        : options.Objective == CalibrationObjective.Peak ? skill.Peak.Rmse
        : skill.Peak.Rmse + skill.Daily.Rmse + (0.2 * Math.Abs(skill.Peak.LevelError));

    private double[] Refine(double[] start, PairedWinter[] winters, CalibrationOptions share) => LocalSearch.Minimise(
        point =>
        {
            double[] values = _space.Values(point);
            return Loss(Skill.Of(share.Map(winters.Length, w => winters[w].Compare(_space.Build(values, winters[w])))));
        },
        start,
        options.Steps ?? (60 * start.Length),
        new Random(options.Seed));
}
