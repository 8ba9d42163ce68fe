using SnowLoad.Swe.Calibration;
using SnowLoad.Swe.Layered;
using SnowLoad.Swe.Tests.Layered;
using SnowLoad.Swe.Tests.Models;

namespace SnowLoad.Swe.Tests.Calibration;

public class CalibrationTests
{
    private static readonly DeltaSnowParameters Truth = new(115, 480, 5e6, 0.025, 0.03, 3e-4, 0.8);

    private static PairedWinter[] Winters(DeltaSnowParameters truth, int count, int seed = 0, RegionalClimate? climate = null) =>
    [
        .. Enumerable.Range(seed, count).Select(i => Examples.Winter(i))
            .Select(depth => new PairedWinter(depth, PlainDeltaSnow.Convert(truth, depth)) { Climate = climate }),
    ];

    [Fact]
    public void TheSevenParametersAreRecovered()
    {
        DeltaSnowParameters fit = new Calibrator(new() { Steps = 10_000 }).Fit(Winters(Truth, 12)).Fitted[0];
        Assert.Equal(115, fit.NewSnowDensity, 0.02 * 115);
        Assert.Equal(480, fit.MaximumDensity!.Value, 0.02 * 480);
        Assert.Equal(5e6, fit.Viscosity, 0.1 * 5e6);
        Assert.Equal(0.025, fit.ViscosityExponent, 0.1 * 0.025);
        Assert.Equal(0.03, fit.ToleranceM, 0.1 * 0.03);
        Assert.Equal(3e-4, fit.OverburdenFactor, 0.25 * 3e-4);
        Assert.Equal(0.8, fit.OverburdenExponent, 0.25 * 0.8);
    }

    [Fact]
    public void TheLatinHypercubeRecoversTheTwoDensities()
    {
        PairedWinter[] winters = Winters(DeltaSnowParameters.Original with { NewSnowDensity = 120, MaximumDensity = 500 }, 8);
        CalibrationResult fit = new Calibrator(new() { Method = CalibrationMethod.NhSwe }).Fit(winters);
        Assert.Equal(120, fit.Settings["rho0"], 6.0);
        Assert.Equal(500, fit.Settings["rho_max"], 15.0);
    }

    [Fact]
    public void TheRegionalEquationsPredictSitesLeftOut()
    {
        static DeltaSnowParameters At(RegionalClimate site) => DeltaSnowParameters.Original with
        {
            NewSnowDensity = 70 + (100 * site.VapourPressureKpa),
            MaximumDensity = 420 + (20 * site.MeanMaximumDepthM) + (40 * site.TemperatureIndex),
        };
        RegionalClimate[] sites =
            [.. Enumerable.Range(0, 12).Select(s => new RegionalClimate(0.1 + (s * 0.05), s * 7 % 5, s % 3 * 0.5))];
        PairedWinter[] winters = [.. sites.SelectMany((site, s) => Winters(At(site), 2, 2 * s, site))];
        CalibrationResult fit = new Calibrator(new() { Method = CalibrationMethod.Regional, Steps = 4000 })
            .Fit(winters, [.. winters.Select((_, w) => w / 2 % 2)]);
        Assert.All(winters.Zip(fit.LeftOut), winter =>
        {
            (double measured, double modelled) = winter.First.Compare(winter.Second).PeakMm!.Value;
            Assert.Equal(measured, modelled, 0.05 * measured);
        });
    }

    [Fact]
    public void AFitDependsNeitherOnTheWintersLeftOutNorOnTheThreads()
    {
        var options = new CalibrationOptions { Samples = 30, Steps = 60, Threads = 1 };
        PairedWinter[] kept = Winters(Truth, 3), other = Winters(DeltaSnowParameters.Original, 2, seed: 7);
        CalibrationResult folded = new Calibrator(options with { Threads = 8 }).Fit([.. kept, .. other], [0, 0, 0, 1, 1]);
        Assert.Equal(new Calibrator(options).Fit(kept).Fitted[0], folded.LeftOut[4]);
        Assert.NotEqual(folded.Fitted[4], folded.LeftOut[4]);
    }

    [Fact]
    public void OnlyTheTrueParametersScorePerfectly()
    {
        Skill[] skills = new Calibrator(new()).Try([Truth, DeltaSnowParameters.Original], Winters(Truth, 4));
        Assert.Equal(0, skills[0].Daily.Rmse + skills[0].Peak.Rmse + skills[0].PeakDay.Rmse, 1e-9);
        Assert.InRange(skills[1].Peak.Bias, -300, -20);
    }

    [Fact]
    public void PitsAreComparedOnTheirOwnDays()
    {
        const double None = double.NaN;
        WinterError error = new PairedWinter([0, 10, 30, 40, 20], [0, 10, 40, None, 10]).Compare([0, 13, 36, 90, 10]);
        Assert.Equal((40, 36), error.PeakMm);
        Assert.Null(error.PeakDay);
        Assert.Equal(Math.Sqrt(25 / 3.0), error.Daily.Rmse, 1e-12);
        Assert.Equal(-1 / 3.0, error.Daily.Bias, 1e-12);
        Assert.Equal(1 - (25 / 600.0), error.Daily.Nse, 1e-12);
    }

    [Fact]
    public void SnowOfUnknownHistoryIsNotScored() =>
        Assert.Equal(1, new PairedWinter([50, 50, 0, 10], [200, 200, 0, 8]).Compare(Truth).Daily.Count);

    [Fact]
    public void TheSensitivityOfASingleSnowfallIsThatOfItsDensity()
    {
        Sensitivity[] all = Sensitivity.Of([new([0, 50, 0], [0, 50, 0])], [Truth], new());
        Assert.Equal(7, all.DistinctBy(one => one.Parameter).Count());
        Assert.All(all, one => Assert.Equal(one.Parameter == "rho0" ? (one.Value / 115) - 1 : 0, one.Median, 1e-12));
    }
}
