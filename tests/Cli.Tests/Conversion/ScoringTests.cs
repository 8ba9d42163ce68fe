using SnowLoad.Configuration;
using SnowLoad.Maxima;

namespace SnowLoad.Cli.Tests.Conversion;

public sealed class ScoringTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CompareRanksTheTrueModelFirstAndMeasuresTheErrorOfTheLoad()
    {
        string file = _scratch.Station("a", 16, depth => [.. depth.Select(cm => 3 * cm)]);
        Outcome outcome = Outcome.Ok(
            "compare", file, "--model", "constant:density=270,sturm,noah,constant:density=300", "--out", _scratch["out"]);
        Assert.Equal("constant:density=300", SharedData.ReadCsv(_scratch["out/scores.csv"])[0]["model"]);
        Assert.Equal(1, _scratch.Pooled("constant:density=300").Number("daily_nse"));
        var low = _scratch.Pooled("constant:density=270");
        double meanPeak = SharedData.ReadCsv(file)
            .GroupBy(row => DateOnly.ParseExact(row["date"], "O").AddMonths(4).Year)
            .Average(winter => winter.Max(row => row.Number("swe_mm")));
        Assert.Equal(-0.1 * meanPeak, low.Number("peak_bias_mm"), 1e-3);
        Assert.Equal((0.9, -10, 0), (low.Number("record_ratio"), low.Number("s50_error_percent"), low.Number("date_rmse_days")));
        Assert.Contains("sturm is left out", outcome.Error);
        Assert.Equal("noah", SharedData.ReadCsv(_scratch["out/density.csv"]).Single()["model"]);
        Assert.Equal(3, Directory.GetFiles(_scratch["out"], "*.png").Count(SnowFiles.IsPng));
    }

    [Fact]
    public void EachStationsOwnParametersGoIntoSweAndAnUnlistedStationIsRefused()
    {
        string a = _scratch.Station("a", 4), b = _scratch.Station("b", 4, SnowFiles.DeltaSnowWith(70, 350));
        Outcome.Ok("calibrate", a, b, "--per-station", "--folds", "2", "--out", _scratch["out"]);
        Assert.InRange(_scratch.Pooled("calibrated, winters left out").Number("record_ratio"), 0.98, 1.02);
        Assert.True(SnowFiles.IsPng(_scratch["out/sensitivity.png"]));
        string[] file = ["--parameter-file", _scratch["out/parameters.json"]];
        Assert.All(Outcome.Ok(["swe", a, b, .. file]).Csv.GroupBy(row => row["station"]), station =>
            Assert.InRange(
                station.Max(row => row.Number("swe_mm")) / station.Max(row => row.Number("swe_measured_mm")), 0.98, 1.02));

        string[] other = ["swe", _scratch.Station("c", 1), .. file];
        Assert.Contains("no parameters for station c", Outcome.Refusal(other));
        Assert.Contains("takes the pooled", Outcome.Ok([.. other, "--set", "swe.unlisted_stations=pooled"]).Error);
        Assert.Contains("is for delta-snow", Outcome.Refusal([.. other, "--model", "hs2swe"]));
    }

    [Fact]
    public void ARegionalFitIsTheSameOnAnyThreadsAndCompareScoresItsFileAlike()
    {
        string[] files = [.. "abcdefgh".Select(id => _scratch.Station($"{id}", 1))];
        string[] call = ["calibrate", .. files, "--method", "regional", "--samples", "10", "--steps", "30", "--folds", "2"];
        Outcome.Ok([.. call, "--threads", "1", "--out", _scratch["one"]]);
        Outcome.Ok([.. call, "--threads", "5", "--out", _scratch["out"]]);
        Assert.Equal(File.ReadAllText(_scratch["one/parameters.json"]), File.ReadAllText(_scratch["out/parameters.json"]));
        Outcome.Ok(["compare", .. files, "--model", _scratch["out/parameters.json"], "--out", _scratch["again"]]);
        Assert.Equal(
            _scratch.Pooled("calibrated, as fitted")["peak_rmse_mm"],
            SharedData.ReadCsv(_scratch["again/scores.csv"])[0]["peak_rmse_mm"]);
    }

    [Theory]
    [InlineData("in 2 winters", "calibrate")]
    [InlineData("--folds is 1", "calibrate", "--folds", "1")]
    [InlineData("Did you mean 'hill'", "compare", "--model", "hil")]
    [InlineData("snow_class is missing", "compare", "--model", "sturm")]
    public void AWrongCallIsRefusedAndLeavesNoFolder(string expected, params string[] call)
    {
        Assert.Contains(expected, Outcome.Refusal([.. call, _scratch.Station("a", 1), "--out", _scratch["out"]]));
        Assert.Empty(Directory.GetDirectories(_scratch.Folder));
    }

    [Theory]
    [InlineData(240, "80 % of the measured", "20 % too low")]
    [InlineData(300, "100 % of the measured", null)]
    public void ANetworkWithMeasuredSweChecksTheConversion(int density, string statement, string? warning)
    {
        _scratch.Station("a", 3, depth => [.. depth.Select(cm => 3 * cm)]);
        ConversionCheck check = Check($"depth = 'a.csv'\n[swe]\nmodel = 'constant'\nparameters.density = {density}");
        Assert.Contains(statement, check.Statement);
        Assert.Equal(warning is null ? [] : ["snow_model_reads_low"], check.Notices.Select(notice => notice.Code));
        Assert.All(check.Notices, notice => Assert.Contains(warning!, notice.Message));
    }

    [Theory]
    [InlineData("depth", "date,hs_cm\n2001-01-01,0\n2001-01-02,10\n")]
    [InlineData("maxima", "station,winter,swe_mm\na,2001,100\n")]
    public void WithoutMeasuredSweTheConversionIsUnchecked(string key, string text)
    {
        _scratch.Write("a.csv", text);
        _scratch.Write("t.csv", "id,lon,lat\na,10,47\n");
        Assert.Contains("unchecked", Check($"table = 't.csv'\n{key} = 'a.csv'").Statement);
    }

    [SharedFact] // The specification's own figures, from a separate program.
    public void OnSnotelThePublishedModelsScoreAsKnownAndSnodenBeatsNoah()
    {
        const string Refitted = "delta-snow-regional:set=snotel";
        string models = $"delta-snow,delta-snow-dynamic,snoden,noah,{Refitted}";
        Outcome.Ok([.. SnowFiles.Snotel("compare", _scratch), "--model", models]);
        Assert.InRange(_scratch.Pooled(Refitted).Number("peak_rmse_mm"), 55, 65);
        Verify.Outside.Near(
            "Snow: delta-snow on SNOTEL, RMSE of the peak (mm)",
            "a separate program",
            95,
            _scratch.Pooled("delta-snow").Number("peak_rmse_mm"),
            1.0);
        Assert.Equal(0.89, _scratch.Pooled("delta-snow").Number("record_ratio"), 0.005);
        Assert.Equal(70, _scratch.Pooled("delta-snow-dynamic").Number("peak_rmse_mm"), 0.5);
        double[] percent =
        [
            .. SharedData.ReadCsv(_scratch["out/density.csv"]).Select(row => row.Number("relative_mae_percent")),
        ];
        Verify.Outside.Between(
            "Snow: snoden on SNOTEL, relative MAE of density (%)",
            "Dawson et al. (2017)",
            "5.8 at their sites; required: 7 or less",
            3,
            7,
            percent[0]);
        Verify.Outside.Between(
            "Snow: noah on SNOTEL, relative MAE of density (%)",
            "Dawson et al. (2017)",
            "10.4 at their sites",
            7,
            11,
            percent[1]);
    }

    private ConversionCheck Check(string toml)
    {
        var configuration = MapConfiguration.Load(_scratch.Write("c.toml", $"[stations]\n{toml}\n"));
        return ConversionCheck.Of(MaximaPipeline.Run(configuration), configuration.Network);
    }
}
