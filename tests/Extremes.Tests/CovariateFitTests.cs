namespace SnowLoad.Extremes.Tests;

public class CovariateFitTests
{
    private static readonly double[] Warming = [.. Enumerable.Range(0, 150).Select(year => 4.0 * year / 149)];

    [SharedFact]
    public void OsttirolMatchesAnIndependentFit()
    {
        List<double> levels = [], likelihoods = [];
        foreach (Dictionary<string, string> row in SharedData.ReadCsv("reference/climate/osttirol_gwl.csv"))
        {
            (double[] maxima, double[] warming) = Member("Osttirol", row["member"]);
            var fit = Converge(CovariateFit.Fit(maxima, warming, row["family"] == "gev" ? Family.Gev : Family.Gumbel));
            levels.AddRange(Enumerable.Range(1, 4).Select(level => fit.LevelAt(50, level) / row.Number($"q50_{level}c") - 1));
            likelihoods.Add(fit.LogLikelihood + row.Number("nll"));
        }

        const string Source = "Independent maximum likelihood, nine EURO-CORDEX members";
        Verify.Outside.Agrees("GEV and Gumbel with warming as covariate, Osttirol: relative 50-year level", Source, levels, 1e-4);
        Verify.Outside.Agrees("GEV and Gumbel with warming as covariate, Osttirol: log-likelihood", Source, likelihoods, 1e-4);
    }

    [SharedFact]
    public void RareSnowOnTheLoireMatchesAnIndependentFit()
    {
        List<double> differences = [];
        foreach (Dictionary<string, string> row in SharedData.ReadCsv("reference/climate/loire_gwl_zero_exponential.csv"))
        {
            (double[] maxima, double[] warming) = Member("Loire", row["member"]);
            var fit = Converge(CovariateFit.FitExponential([.. maxima.Select(swe => swe < 1 ? 0 : swe)], warming));
            differences.AddRange(
                Enumerable.Range(1, 3).Select(level => fit.LevelAt(50, level) / row.Number($"q50_{level}c") - 1));
        }

        Verify.Outside.Agrees(
            "Exponential with a changing share of zeros, Loire: relative 50-year level",
            "Independent maximum likelihood, nine EURO-CORDEX members",
            differences,
            0.005);
    }

    [Theory]
    [InlineData(Family.Gev)]
    [InlineData(Family.Gumbel)]
    public void WithoutACovariateItIsTheStationaryFit(Family family)
    {
        double[] maxima = Draw(new Random(1), withZeros: true);
        var stationary = Assert.IsType<Converged>(SeriesFit.Fit(maxima, new FitOptions { Family = family }));
        var fit = Converge(CovariateFit.Fit(maxima, [], family));
        Assert.Equal(stationary.Distribution.ReturnLevel(50), fit.LevelAt(50, 7), 1e-3);
        Assert.Equal(stationary.LogLikelihood, fit.LogLikelihood, 1e-6);
    }

    [Fact]
    public void UnitsAndOrderChangeNothing()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            double[] maxima = Draw(new Random(seed), withZeros: seed % 2 == 0);
            ReturnLevel plain = Converge(CovariateFit.Fit(maxima, Warming)).Level(50, 3, 0.9);
            double[] scaled = [.. maxima.Reverse().Select(value => value * 1e-5)];
            double[] years = [.. Warming.Reverse().Select(warming => 1950 + 40 * warming)];
            ReturnLevel other = Converge(CovariateFit.Fit(scaled, years)).Level(50, 2070, 0.9);
            Assert.Equal(1, other.Level * 1e5 / plain.Level, 1e-5);
            Assert.Equal(1, other.Upper * 1e5 / plain.Upper, 1e-5);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LimitsAndInfluencesMeasureTheSamplingError(bool withZeros)
    {
        const int Samples = 400;
        var random = new Random(5);
        double truth = Truth(3, withZeros).ReturnLevel(50), held = 0, stated = 0, actual = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            var fit = Converge(CovariateFit.Fit(Draw(random, withZeros), Warming));
            ReturnLevel level = fit.Level(50, 3, 0.9);
            held += level.Lower <= truth && truth <= level.Upper ? 1 : 0;
            stated += fit.Influences(50, 3).Sum(influence => influence * influence);
            actual += Math.Pow(level.Level - truth, 2);
        }

        Assert.InRange(held / Samples, 0.85, 0.95);
        Assert.InRange(Math.Sqrt(stated / actual), 0.88, 1.12);
    }

    [Fact]
    public void AnInfluenceIsWhatLeavingTheYearOutTakesAway()
    {
        double[] maxima = Draw(new Random(2), withZeros: true);
        var fit = Converge(CovariateFit.FitExponential(maxima, Warming));
        double[] influences = fit.Influences(5, 3);
        foreach (int year in new[] { 70, 100, Array.LastIndexOf(maxima, 0) })
        {
            double[] Without(double[] values) => [.. values[..year], .. values[(year + 1)..]];
            double change =
                fit.LevelAt(5, 3) - Converge(CovariateFit.FitExponential(Without(maxima), Without(Warming))).LevelAt(5, 3);
            Assert.InRange(influences[year] / change, 0.85, 1.15);
        }
    }

    [Fact]
    public void ZerosAtOneEndGiveAFiniteFit()
    {
        double[] maxima = Draw(new Random(3), withZeros: false);
        maxima.AsSpan(120).Clear();
        var fit = Converge(CovariateFit.Fit(maxima, Warming));
        Assert.InRange(fit.LevelAt(50, 1) / Truth(1, withZeros: false).ReturnLevel(50), 0.85, 1.15);
        Assert.Equal(0, fit.LevelAt(50, 4));
    }

    [Fact]
    public void WhatCannotBeFittedSaysWhy()
    {
        double[] maxima = Draw(new Random(4), withZeros: false);
        Assert.Contains("covariate is the same", Reason(CovariateFit.Fit(maxima, new double[150])), StringComparison.Ordinal);
        Assert.Contains("are equal", Reason(CovariateFit.Fit([.. maxima.Select(_ => 2.0)], Warming)), StringComparison.Ordinal);
        Assert.Contains("there are 0", Reason(CovariateFit.Fit(new double[150], Warming)), StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => CovariateFit.Fit(maxima, [1, 2]));
        Assert.Throws<ArgumentException>(() => CovariateFit.Fit([1, double.NaN], [1, 2]));

        static string Reason(FitOutcome outcome) => Assert.IsType<NotConverged>(outcome).Reason;
    }

    private static ConvergedWithCovariate Converge(FitOutcome outcome) => Assert.IsType<ConvergedWithCovariate>(outcome);

    private static AnnualMaximum Truth(double warming, bool withZeros) =>
        new(
            new Gev(250 - 20 * warming, 60 * Math.Exp(-0.08 * warming), 0.05),
            withZeros ? 1 / (1 + Math.Exp(3 - 0.7 * warming)) : 0);

    private static double[] Draw(Random random, bool withZeros) =>
        [.. Warming.Select(warming => Truth(warming, withZeros).Quantile(random.NextDouble()))];

    private static (double[] Maxima, double[] Warming) Member(string place, string member)
    {
        Dictionary<string, string>[] rows =
        [
            .. SharedData.ReadCsv("data/grids/eurocordex-maxima.csv")
                .Where(row => row["place"].StartsWith(place, StringComparison.Ordinal) && row["member"] == member)
                .Where(row => row["swe_mm"] != ""),
        ];
        return ([.. rows.Select(row => row.Number("swe_mm"))], [.. rows.Select(row => row.Number("warming_c"))]);
    }
}
