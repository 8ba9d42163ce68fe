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
    /// <summary>The points of the Latin hypercube. NH-SWE's method has only these; the others search on.</summary>
    private const int NhSweSamples = 1000, OtherSamples = 200;

    private const int StepsPerParameter = 60;

    /// <summary>The weights in equation 1 of Fontrodona-Bach et al. (2023).</summary>
    private const double DailyWeight = 0.13, PeakWeight = 0.45, DateWeight = 0.43;

    /// <summary>The weight of the 50-year level's error in the objective for loads.</summary>
    private const double LevelWeight = 0.2;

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

        // The first fit is trained on all winters, and each further one on all but a fold.
        int[] foldNames = [.. folds.Distinct()];
        bool leavesOut = foldNames.Length > 1;
        int[] all = [.. Enumerable.Range(0, winters.Count)];
        List<int[]> trainings = [all];
        if (leavesOut)
        {
            trainings.AddRange(foldNames.Select(name => all.Where(winter => folds[winter] != name).ToArray()));
        }

        double[][] points = SamplePoints();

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

        CalibrationOptions share = options with { Threads = Math.Max(1, options.Threads / trainings.Count) };
        double[][] fits = options.Map(trainings.Count, fit =>
        {
            double[] point = points[Best([.. sampled.Select(skills => skills[fit])])];
            if (options.Method != CalibrationMethod.NhSwe)
            {
                point = Refine(point, [.. trainings[fit].Select(winter => winters[winter])], share);
            }

            return _space.Values(point);
        });

        DeltaSnowParameters LeftOut(int winter) =>
            _space.Build(fits[1 + Array.IndexOf(foldNames, folds[winter])], winters[winter]);
        return new CalibrationResult(
            _space.Kind,
            Settings: _space.Dimensions.Zip(fits[0]).ToDictionary(pair => pair.First.Name, pair => pair.Second),
            Fitted: [.. winters.Select(winter => _space.Build(fits[0], winter))],
            LeftOut: leavesOut ? [.. all.Select(LeftOut)] : []);
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    /// <summary>A Latin hypercube. Where a search follows, the published values come before it.</summary>
    private double[][] SamplePoints()
    {
        var random = new Random(options.Seed);
        if (options.Method == CalibrationMethod.NhSwe)
        {
            return _space.LatinHypercube(options.Samples ?? NhSweSamples, random);
        }

        double[] published = [.. _space.Dimensions.Select(dimension => dimension.Start)];
        return [published, .. _space.LatinHypercube(options.Samples ?? OtherSamples, random)];
    }

    private int Best(Skill[] skills)
    {
        if (options.Method != CalibrationMethod.NhSwe)
        {
            return skills.Index().MinBy(skill => Loss(skill.Item)).Index;
        }

        // Each error counts relative to its mean over the sample. Pits give no dates, and that term then drops out.
        double daily = skills.Average(skill => skill.Daily.Rmse);
        double peak = skills.Average(skill => skill.Peak.Rmse);
        double date = skills.Average(skill => skill.PeakDay.Rmse);
        double Weighted(Skill skill) =>
            (DailyWeight * OrZero(skill.Daily.Rmse / daily))
            + (PeakWeight * OrZero(skill.Peak.Rmse / peak))
            + (DateWeight * OrZero(skill.PeakDay.Rmse / date));
        return skills.Index().MinBy(skill => Weighted(skill.Item)).Index;
    }

    private double Loss(Skill skill)
    {
        if (options.Objective == CalibrationObjective.Daily || skill.Peak.Count == 0)
        {
            return skill.Daily.Rmse;
        }

        if (options.Objective == CalibrationObjective.Peak)
        {
            return skill.Peak.Rmse;
        }

        return skill.Peak.Rmse + skill.Daily.Rmse + (LevelWeight * Math.Abs(skill.Peak.LevelError));
    }

    private double[] Refine(double[] start, PairedWinter[] winters, CalibrationOptions share)
    {
        double LossAt(double[] point)
        {
            double[] values = _space.Values(point);
            return Loss(Skill.Of(share.Map(winters.Length, i => winters[i].Compare(_space.Build(values, winters[i])))));
        }

        return LocalSearch.Minimise(LossAt, start, options.Steps ?? (StepsPerParameter * start.Length), new Random(options.Seed));
    }
}
