using CsCheck;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests;

public class SeriesFitTests
{
    private static readonly double[] Short =
        [1.9, 2.4, 1.2, 3.8, 2.2, 1.6, 2.9, 5.1, 1.4, 2.0, 2.6, 1.8, 3.3, 2.1, 1.1, 2.7, 4.2, 1.7, 2.3, 3.0];

    private static readonly FitOptions ByMoments = new() { Method = FitMethod.LMoments };

    [Theory] // SciPy's Nelder-Mead on genextreme.logpdf, and its gumbel_r.fit.
    [InlineData(Family.Gev, 1.981785, 0.733272, 0.076856)]
    [InlineData(Family.Gumbel, 2.012685, 0.756910, 0)]
    public void FindsTheMaximumThatScipyFinds(Family family, double location, double scale, double shape) =>
        AssertNear(new(location, scale, shape), Fit(Short, new() { Family = family }).Distribution.Positive, 2e-6);

    [Theory] // The profile by Nelder-Mead in SciPy, over the share of zeros too, and its roots by Brent's method.
    [InlineData(Family.Gev, 0, 5.31828, 4.10375, 11.29120)]
    [InlineData(Family.Gumbel, 0, 4.96610, 4.12911, 6.20770)]
    [InlineData(Family.Gev, 15, 4.76891, 3.79137, 8.74452)]
    public void ProfileLimitsMatchScipy(Family family, int zeros, double level, double lower, double upper)
    {
        ReturnLevel found = Fit([.. Short, .. new double[zeros]], new() { Family = family }).Level(50, 0.9);
        Assert.Equal(level, found.Level, 1e-4);
        Assert.Equal(lower, found.Lower, 1e-4);
        Assert.Equal(upper, found.Upper, 1e-4);
    }

    [Fact]
    public void TheUnitChangesNothing() => Gen.Select(Gen.Int[0, 9999], Gen.Int[-6, 6], Gen.Enum<FitMethod>()).Holds(c =>
    {
        double[] values = Draw(new(5, 1, 0.1), 60, c.Item1);
        double factor = Math.Pow(10, c.Item2);
        var options = new FitOptions { Method = c.Item3 };
        Gev scaled = Fit([.. values.Select(value => factor * value)], options).Distribution.Positive;
        AssertNear(
            Fit(values, options).Distribution.Positive, new(scaled.Location / factor, scaled.Scale / factor, scaled.Shape), 1e-6);
    });

    [Theory]
    [InlineData(Family.Gev, -0.3)]
    [InlineData(Family.Gev, 0.25)]
    [InlineData(Family.Gumbel, 0)]
    public void LMomentsRecoverTheTruth(Family family, double shape)
    {
        var truth = new Gev(10, 2, shape);
        double[] even = [.. Enumerable.Range(0, 100_000).Select(i => truth.Quantile((i + 0.5) / 100_000))];
        AssertNear(truth, Fit(even, ByMoments with { Family = family }).Distribution.Positive, 1e-3);
    }

    [Theory]
    [InlineData(FitMethod.MaximumLikelihood)]
    [InlineData(FitMethod.LMoments)]
    public void LimitsAndErrorsAreAsLargeAsTheScatter(FitMethod method)
    {
        var truth = new Gev(5, 1, 0.1);
        Converged[] fits = [.. Enumerable.Range(0, 200).Select(seed => Fit(Draw(truth, 60, seed), new() { Method = method }))];
        double level = truth.Quantile(0.98);
        double scatter = Math.Sqrt(fits.Average(f => Math.Pow(f.Distribution.Positive.Shape - 0.1, 2)));
        Assert.InRange(fits.Select(f => f.Level(50, 0.9)).Count(l => l.Lower < level && level < l.Upper) / 200.0, 0.83, 0.96);
        Assert.InRange(fits.Average(f => f.StandardErrors.Shape) / scatter, 0.8, 1.2);
    }

    [Fact]
    public void TheBootstrapRepeatsItself() =>
        Assert.Equal(Fit(Short, ByMoments).Level(50, 0.9), Fit(Short, ByMoments).Level(50, 0.9));

    [Fact]
    public void ZerosAreEventFreeUnlessToldOtherwiseOrValuesAreNegative()
    {
        Assert.Equal(Fit(Short).Distribution with { ZeroShare = 0.2 }, Fit([.. Short, 0, 0, 0, 0, 0]).Distribution);
        Assert.Equal(0, Fit([.. Short, 0], new() { ZerosAreEventFree = false }).Distribution.ZeroShare);
        Assert.Equal(0, Fit([.. Short, 0, -0.5]).Distribution.ZeroShare);
    }

    [Fact]
    public void ALevelOfZeroHasAnUpperLimitOnlyIfEventsMayBeFrequentEnough()
    {
        Assert.Equal(new ReturnLevel(0, 0, 0), Fit([.. Short, .. new double[80]]).Level(2, 0.9));
        ReturnLevel close = Fit([.. Short, .. new double[21]]).Level(2, 0.9);
        Assert.Equal((0, 0), (close.Level, close.Lower));
        Assert.InRange(close.Upper, 1.1, 2.2);
    }

    [Fact]
    public void AnUnboundedLimitIsInfinite() =>
        Assert.Equal(double.PositiveInfinity, Fit([1, 1.2, 1.5, 1.7, 2.1, 2.6, 3.5, 5, 9, 30]).Level(1000, 0.999).Upper);

    [Theory]
    [InlineData(new[] { 2.0, 2, 2, 2, 2, 2 }, "equal")]
    [InlineData(new[] { 0.0, 0, 0, 0, 1, 2 }, "there are 2")]
    [InlineData(new double[0], "there are 0")]
    [InlineData(new[] { 1.0, 7, 9, 9.5, 9.8, 9.9, 10, 10, 10, 10 }, "no proper maximum")]
    public void ASeriesWithoutAFitSaysWhy(double[] values, string reason) =>
        Assert.Contains(reason, Assert.IsType<NotConverged>(SeriesFit.Fit(values)).Reason);

    [Fact]
    public void AGapIsNoValue() => Assert.Throws<ArgumentException>(() => SeriesFit.Fit([.. Short, double.NaN]));

    private static Converged Fit(double[] values, FitOptions? options = null) =>
        Assert.IsType<Converged>(SeriesFit.Fit(values, options));

    private static double[] Draw(Gev gev, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => gev.Quantile(random.NextDouble()))];
    }

    private static void AssertNear(Gev expected, Gev actual, double tolerance)
    {
        Assert.Equal(expected.Location, actual.Location, tolerance);
        Assert.Equal(expected.Scale, actual.Scale, tolerance);
        Assert.Equal(expected.Shape, actual.Shape, tolerance);
    }
}
