using CsCheck;
using SnowLoad.Swe.Layered;
using SnowLoad.Swe.Regressions;
using static SnowLoad.Swe.Tests.Models.Examples;

namespace SnowLoad.Swe.Tests.Models;

public class ModelTests
{
    private const string Climate = "winter_precip_mm=300 temperature_range_c=22";

    public static TheoryData<string> Names => [.. SweModels.All.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryModelGivesZeroOnBareGroundNothingInAGapAndADensityThatSnowHas(string name)
    {
        SweModel model = Model(
            name,
            $"{Climate} snow_class=alpine elevation=2500 region={(name == "jonas" ? "1" : "italy")} "
                + "vapour_pressure_kpa=0.3 mean_max_depth_m=1 t_star=0.2");
        Assert.Equal(model is Regression, SweModels.Find(name)!.IsRegression);
        Gen.Select(Gen.Int[0, 999], Gen.Int[0, 364], Gen.Double[-25, 10])
            .Cases(10, one =>
            {
                (int seed, int gap, double celsius) = one;
                double[] depth = Winter(seed);
                depth[gap] = double.NaN;
                double[] swe = model.Convert(new(September, depth) { TemperatureC = Enumerable.Repeat(celsius, 365).ToArray() });
                Assert.True(double.IsNaN(swe[gap]));
                Assert.All(depth.Zip(swe).Where(day => day.First < 0.05), day => Assert.Equal(0, day.Second));

                // Δsnow stretches a dusting by up to τ without adding mass, so thin snow can have any low density.
                Assert.All(depth.Zip(swe).Where(day => day.First >= 10), day => Assert.InRange(day.Second / day.First, 0.4, 7));
            });
    }

    [Theory] // Hill's three with climate are worked out in the specification; the rest follow from the papers' equations.
    [InlineData("hill", Climate, "2000-12-29", 100, 255.20)]
    [InlineData("hill", Climate, "2001-03-29", 100, 333.43)]
    [InlineData("hill", Climate, "2001-05-08", 200, 731.14)]
    [InlineData("hill-one", "", "2001-01-01", 100, 295.36)]
    [InlineData("hill-two", "", "2001-03-29", 100, 324.62)]
    [InlineData("constant", "", "2001-08-01", 50, 139)]
    [InlineData("pistocchi", "", "2001-01-01", 100, 262)]
    [InlineData("guyennon", "region=southeast", "2001-02-08", 100, 299.5)]
    [InlineData("jonas", "elevation=2000 region=7", "2001-07-01", 200, 970.6)]
    [InlineData("jonas", "elevation=1399 region=none", "2000-11-01", 100, 186)]
    [InlineData("jonas", "elevation=1400 region=1", "2001-06-01", 100, double.NaN)]
    [InlineData("sturm", "snow_class=Boreal_Forest", "2001-01-01", 100, 217)]
    [InlineData("sturm", "snow_class=3", "2001-04-10", 100, 387.45)]
    [InlineData("sturm", "snow_class=taiga", "2001-09-30", 100, double.NaN)]
    public void ARegressionGivesTheWorkedValueInBothHemispheres(string name, string settings, string day, double cm, double mm)
    {
        var model = (Regression)Model(name, settings);
        var date = DateOnly.ParseExact(day, "O");
        Assert.Equal(mm, model.Convert(cm, date, WinterCalendar.Northern), 0.005);
        Assert.Equal(mm, model.Convert(cm, date.AddMonths(-6), new WinterCalendar(3)), 0.005);
    }

    [Theory]
    [InlineData(0.3, 2, 0.5, 113.56, 453.31)]
    [InlineData(0, 0, -2, 54, 309)]
    [InlineData(1, 5, 2, 197, 580)]
    public void TheRegionalEquationsHoldWithinTheirLimits(double kpa, double metres, double index, double fresh, double most)
    {
        string site = FormattableString.Invariant($"vapour_pressure_kpa={kpa} mean_max_depth_m={metres} t_star={index}");
        DeltaSnowParameters parameters = ((DeltaSnow)Model("delta-snow-regional", site)).Parameters;
        Assert.Equal(fresh, parameters.NewSnowDensity, 1e-9);
        Assert.Equal(most, parameters.MaximumDensity!.Value, 1e-9);
    }

    [Fact]
    public void Hs2SweAddsNewSnowAndMeltsFromTheTop()
    {
        // The first layer gains 2.8e-6 · 86400 of its density in a day, and 5.1 times that at most.
        double[] swe = Model("hs2swe").Convert(new(September, new double[] { 100, 150, 0, 100, 10 }));
        Assert.Equal(113.7 * (2.5 - (1 / 1.24192)), swe[1], 1e-9);
        Assert.Equal(11.37 * (1 + (5.1 * 0.24192)), swe[4], 1e-9);
    }

    [SharedFact]
    public void Hs2SweMatchesItsAuthorsRun()
    {
        var rows = SharedData.ReadCsv("reference/hs2swe-weissfluhjoch.txt");
        double[] swe = Model("hs2swe").Convert(new(September, rows.Select(row => row.Number("hs_obs")).ToArray()));
        Verify.Outside.Agrees(
            "Snow: hs2swe at Weissfluhjoch (mm)",
            "its authors' run",
            rows.Zip(swe, (row, ours) => ours - row.Number("swe_ref")),
            1e-6);
    }

    [Fact]
    public void TheClimateComesFromTheSitesOwnDays()
    {
        double[] Daily(Func<DateOnly, double> value) =>
            [.. Enumerable.Range(0, 730).Select(day => value(September.AddDays(day)))];
        var series = new SnowSeries(September, Daily(date => date.Month == 2 ? 100 * (date.Year - 2000) : 0))
        {
            TemperatureC = Daily(date => date.Month is 12 or 1 or 2 ? 0 : 16),
            PrecipitationMm = Daily(date => date.Month == 1 ? 2 : 1),
        };
        Assert.Equal(121.25, SiteClimate.Derive("winter_precip_mm", series));
        Assert.Equal(16, SiteClimate.Derive("temperature_range_c", series));
        Assert.Equal(1.5, SiteClimate.Derive("t_star", series));
        Assert.Equal(1.5, SiteClimate.Derive("mean_max_depth_m", series));
        Assert.Equal(0.75 * 0.6108, SiteClimate.Derive("vapour_pressure_kpa", series)!.Value, 1e-12);
        Assert.Null(
            SiteClimate.Derive("t_star", series with { TemperatureC = Daily(date => date.Month == 7 ? double.NaN : 1) }));
    }

    [Fact]
    public void TheSeasonIsTheLongestCoverAndAGapHidesItsEnd()
    {
        Assert.Equal(
            new Season(3, 30, 5, 6, 9, new Melt(30, 3), new Melt(85, 5)), Season.Of([0, 50, 0, 10, 5, 30, 30, 20, 20, 8, 0]));
        Assert.Equal(new Season(1, 9, 2, 2, null, null, null), Season.Of([0, 5, 9, double.NaN, 0]));
        Assert.Null(Season.Of([0, double.NaN]));
    }

    [Fact]
    public void ACallThatWouldGiveAWrongNumberThrows()
    {
        var coded = new SnowSeries(new DateOnly(2020, 1, 1), new double[] { 0, 20, -999 });
        Assert.All("delta-snow hs2swe constant noah".Split(' '), name =>
            Assert.Throws<ArgumentOutOfRangeException>(() => SweModels.Find(name)!.Create(SweSettings.None).Convert(coded)));
        Assert.Throws<ArgumentException>(() => coded with { TemperatureC = new double[2] });
        Assert.Throws<ArgumentException>(() => new DeltaSnowPack(DeltaSnowParameters.Original with { NewSnowDensity = 0.08 }));
        Assert.Throws<SweSettingException>(() => SweModels.Default.With(new Dictionary<string, string> { ["rhomax"] = "500" }));
        SweModel denser = SweModels.Default.With(new Dictionary<string, string> { ["rho_max"] = "500" });
        Assert.Equal(500, ((DeltaSnow)denser).Parameters.MaximumDensity);
    }
}
