using SnowLoad.Climate.Planning;
using SnowLoad.Extremes;

namespace SnowLoad.Climate.Fitting;

/// <summary>One member's 50-year loads and factors in one cell.</summary>
internal sealed class CellFit
{
    /// <summary>A smaller maximum counts as a snow-free winter. In a factor, a smaller load counts as this.</summary>
    public const double SnowFreeBelowMm = 1;

    // With this share of snow-free winters there is no factor. Above the second, or with fewer snowy winters, snow is rare.
    private const double NearlySnowFreeShare = 0.9, RareSnowShare = 2.0 / 3;
    private const int FewestSnowyWinters = 8, FewestSnowyWintersForWarming = 20;

    // No change with warming is fitted to fewer snowy winters, and no shape to fewer than the second number.
    private const int FewestSnowyWintersForFactor = 10, FewestSnowyWintersForShape = 20;
    private const double PlausibleShape = 0.5;

    // The bias of a Gumbel fit by maximum likelihood, times the number of values: of the location in scales, and of the log
    // scale.
    private const double LocationBias = 0.37, LogScaleBias = -1.08;

    private readonly ClimateMethod _method;
    private readonly Member _member;
    private readonly float[] _maxima;

    public CellFit(ClimateMethod method, Member member, MemberMaxima maxima, int cell)
    {
        (_method, _member, _maxima) = (method, member, maxima.Of(cell).ToArray());
        LoadsMm = [.. Enumerable.Repeat(double.NaN, method.Factors + 1)];
        LogFactors = [.. Enumerable.Repeat(double.NaN, method.Factors)];
        LogBiases = new double[method.Factors];
        Influences = new float[]?[method.Factors];
        int[] whole = [.. Enumerable.Range(0, _maxima.Length).Where(winter => !float.IsNaN(_maxima[winter]))];
        if (maxima.IsGlacier(cell))
        {
            Flags = CellFlags.Glacier;
        }
        else if (whole.Length == 0)
        {
            Flags = CellFlags.NoData;
        }
        else
        {
            Fit(whole);
        }
    }

    private enum Form
    {
        Gev,
        Gumbel,
        Exponential,
    }

    public CellFlags Flags { get; private set; }

    /// <summary>At the reference, and then at each level or period. NaN where there is none.</summary>
    public double[] LoadsMm { get; }

    public double MeanMaximumMm { get; private set; } = double.NaN;

    /// <summary>The logarithm of each factor; NaN where there is none.</summary>
    public double[] LogFactors { get; }

    /// <summary>By how much maximum likelihood overstates each of those on average.</summary>
    public double[] LogBiases { get; }

    /// <summary>For each factor, how much each of the member's winters moves its logarithm.</summary>
    public float[]?[] Influences { get; }

    private void Fit(int[] whole)
    {
        int[] winters = [.. whole.Select(winter => _member.Winters[winter])];
        double[] warming = _method.ByWarming ? [.. whole.Select(winter => _member.WarmingC[winter])] : [];
        int[] targets = [.. Enumerable.Range(0, LoadsMm.Length).Where(target => _method.Supports(target, winters, warming))];
        if (targets is not [0, ..])
        {
            Flags = CellFlags.NoFit;
            return;
        }

        Flags = whole.Length < _maxima.Length ? CellFlags.Gaps : CellFlags.None;
        MeanMaximumMm = whole.Average(winter => (double)_maxima[winter]);

        // One sample serves all warming levels. Each period has its own.
        Sample[] samples = _method.Periods.Length == 0
            ? [SampleOf(whole, warming)]
            : [.. targets.Select(target => SampleOf(Within(_method.Periods[target], whole), []))];
        Sample reference = samples[0];
        if (
            reference.SnowFreeShare >= NearlySnowFreeShare || (
                _method.ByWarming && reference.Snowy < FewestSnowyWintersForFactor))
        {
            Flags |= CellFlags.NearlySnowFree;
            var unchanging = CovariateFit.FitExponential(reference.SweMm, []) as ConvergedWithCovariate;
            LoadsMm[0] = unchanging?.LevelAt(ClimateMethod.ReturnPeriod, 0) ?? 0;
        }
        else if (FitAlike(samples) is { } fits)
        {
            Evaluate(targets, samples, fits);
        }
        else
        {
            Flags = CellFlags.NoFit;
        }
    }

    private int[] Within(Period period, int[] winters) => [.. winters.Where(winter => period.Holds(_member.Winters[winter]))];

    private Sample SampleOf(int[] winters, double[] warming) =>
        new(winters, [.. winters.Select(winter => _maxima[winter] < SnowFreeBelowMm ? 0.0 : _maxima[winter])], warming);

    /// <summary>
    /// All samples get the same form of distribution, lest a change of form pass for a change of climate. A sample without any
    /// snow has a null for its fit. The whole is null if a sample cannot be fitted.
    /// </summary>
    private ConvergedWithCovariate?[]? FitAlike(Sample[] samples)
    {
        int fewestSnowy = _method.ByWarming ? FewestSnowyWintersForWarming : FewestSnowyWinters;
        if (samples.Any(sample => sample.SnowFreeShare > RareSnowShare || sample.Snowy < fewestSnowy))
        {
            Flags |= CellFlags.RareSnow;
            return FitEach(samples, Form.Exponential);
        }

        if (_method.Family == Family.Gev)
        {
            bool allowsShape = samples.All(sample => sample.Snowy >= FewestSnowyWintersForShape);
            if (allowsShape && FitEach(samples, Form.Gev) is { } fits && fits.All(fit => Math.Abs(fit!.Shape) <= PlausibleShape))
            {
                return fits;
            }

            Flags |= CellFlags.GumbelInstead;
        }

        return FitEach(samples, Form.Gumbel);
    }

    private static ConvergedWithCovariate?[]? FitEach(Sample[] samples, Form form)
    {
        var fits = new ConvergedWithCovariate?[samples.Length];
        for (int i = 0; i < fits.Length; i++)
        {
            Sample sample = samples[i];
            FitOutcome outcome = form == Form.Exponential
                ? CovariateFit.FitExponential(sample.SweMm, sample.WarmingC)
                : CovariateFit.Fit(sample.SweMm, sample.WarmingC, form == Form.Gev ? Family.Gev : Family.Gumbel);
            fits[i] = outcome as ConvergedWithCovariate;
            if (fits[i] is null && sample.Snowy > 0)
            {
                return null;
            }
        }

        return fits;
    }

    private void Evaluate(int[] targets, Sample[] samples, ConvergedWithCovariate?[] fits)
    {
        float[] ofReference = [];
        for (int i = 0; i < targets.Length; i++)
        {
            int target = targets[i], own = _method.ByWarming ? 0 : i;
            double warmingC = 0;
            if (_method.ByWarming)
            {
                warmingC = target == 0 ? _method.Reference!.Value : _method.Levels[target - 1];
            }

            LoadsMm[target] = fits[own]?.LevelAt(ClimateMethod.ReturnPeriod, warmingC) ?? 0;
            if (LoadsMm[0] < SnowFreeBelowMm)
            {
                Flags |= CellFlags.NearlySnowFree;
                return;
            }

            float[] influences = new float[_maxima.Length];
            if (_method.Factors > 0 && LoadsMm[target] >= SnowFreeBelowMm)
            {
                foreach (
                    (int winter, double influence) in samples[own].Winters.Zip(
                        fits[own]!.Influences(ClimateMethod.ReturnPeriod, warmingC)))
                {
                    influences[winter] = (float)(influence / LoadsMm[target]);
                }
            }

            if (target == 0)
            {
                ofReference = influences;
                continue;
            }

            System.Numerics.Tensors.TensorPrimitives.Subtract(influences, ofReference, influences);
            Influences[target - 1] = influences;
            LogFactors[target - 1] = Math.Log(Math.Max(SnowFreeBelowMm, LoadsMm[target]) / LoadsMm[0]);
            if (_method.ByWarming && !Flags.HasFlag(CellFlags.RareSnow))
            {
                LogBiases[target - 1] = LogBias(samples[0], fits[0]!, warmingC);
            }
        }
    }

    /// <summary>
    /// Warming speeds up, so few winters are warm, and a fit follows those too closely. To first order a winter's bias grows with
    /// its leverage, (1 + t²) / n for a standardised warming t, and the slope of that in t is the skewness of t over n.
    /// </summary>
    private double LogBias(Sample sample, ConvergedWithCovariate fit, double levelC)
    {
        double[] warming = [.. sample.WarmingC.Where((_, winter) => sample.SweMm[winter] > 0)];
        double mean = warming.Average(), squares = 0, cubes = 0;
        foreach (double value in warming)
        {
            squares += (value - mean) * (value - mean);
            cubes += (value - mean) * (value - mean) * (value - mean);
        }

        double referenceC = _method.Reference!.Value, load = LoadsMm[0];
        double leveragePerC = cubes / (squares * squares);
        double byLocation = LocationBias * Math.Exp(fit.LogScale.At(referenceC));
        double byScale = LogScaleBias * (load - fit.Location.At(referenceC));
        return leveragePerC * (levelC - referenceC) * (byLocation + byScale) / load;
    }

    /// <summary>The winters of one fit, as indices into the member's, with their maxima and perhaps their warming.</summary>
    private sealed record Sample(int[] Winters, double[] SweMm, double[] WarmingC)
    {
        public int Snowy { get; } = SweMm.Length - SweMm.AsSpan().Count(0.0);

        public double SnowFreeShare => (double)(SweMm.Length - Snowy) / SweMm.Length;
    }
}
