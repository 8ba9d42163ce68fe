using SnowLoad.Swe;

namespace SnowLoad.Cli.Tests.Conversion;

public sealed class SweModelTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Names => [.. SweModels.All.Select(kind => kind.Name)];

    private string Course =>
        _scratch.Write("a.csv", "date,hs_cm\n2001-01-01,100\n2001-01-04,210\n2001-01-07,100\n2001-06-10,20\n");

    public void Dispose() => _scratch.Dispose();

    [SharedTheory] // R's nixmass 1.3.1.
    [InlineData("delta-snow")]
    [InlineData("delta-snow-dynamic")]
    [InlineData("hs2swe")]
    [InlineData("pistocchi")]
    [InlineData("jonas", "--param", "elevation=1500", "--param", "region=6")]
    [InlineData("sturm", "--param", "snow_class=alpine")]
    [InlineData("guyennon", "--param", "region=central")]
    public void FelbertauernMatchesNixmass(string model, params string[] settings)
    {
        var reference = SharedData.ReadCsv("reference/swe-felbertauern.csv");
        string file = _scratch.Write(
            "f.csv", "date,hs_cm\n" + string.Concat(reference.Select(r => $"{r["date"]},{r["hs_cm"]}\n")));
        var rows = Outcome.Ok(["swe", file, "--model", model, "--no-quality-control", .. settings]).Csv;
        Assert.Equal(reference.Count, rows.Count);
        Verify.Outside.Agrees(
            $"Snow: {model} at Felbertauern (mm)",
            "R's nixmass 1.3.1",
            reference.Zip(rows)
                .Where(day => day.First[model] != "")
                .Select(day => day.Second.Number("swe_mm") - day.First.Number(model)),
            1e-6);
        Assert.All(reference.Zip(rows), day =>
        {
            Assert.Equal(day.First["hs_cm"] == "0" ? 0 : day.First.Number(model), day.Second.Number("swe_mm"), 1e-6);
            Assert.Equal(day.Second["swe_mm"] == "" ? "undefined" : "", day.Second["flag"]);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryModelGivesMaximaFromTheTableAndTheStationsOwnWeather(string model)
    {
        _scratch.Station("a", 2);
        _scratch.Write(
            "t.csv", $"id,lon,lat,elevation,Snow_Class,region\na,10,47,1500,alpine,{(model == "jonas" ? "2" : "italy")}\n");
        string config = _scratch.Write("c.toml", "[stations]\ntable = 't.csv'\ndepth = 'a.csv'\n[swe]\nuse_measured = false\n");
        var winters = Outcome.Ok("maxima", config, "--set", $"swe.model={model}").Csv;
        Assert.Equal(2, winters.Count);
        Assert.All(winters, winter => Assert.InRange(winter.Number("swe_mm") / winter.Number("hs_cm"), 2, 5));
    }

    [Fact]
    public void SingleMeasurementsAreNeitherFilledNorRejected()
    {
        var rows = Outcome.Ok("swe", Course, "--model", "jonas", "--param", "elevation=1000", "--param", "region=none").Csv;
        Assert.Equal([266, 630.21, 266, double.NaN], rows.Select(row => row.Number("swe_mm")));
        Assert.Equal(["", "", "", "undefined"], rows.Select(row => row["flag"]));
        Assert.Contains("choose a regression", Outcome.Ok("swe", Course).Error);
    }

    [Fact]
    public void AParameterComesBeforeARasterAndARasterBeforeTheTable()
    {
        string table = _scratch.Write("t.csv", "id,lon,lat,snow_class\na,1.5,0.5,alpine\n");
        string[] call = ["swe", Course, "--model", "sturm", "--stations", table];
        string[] raster =
        [
            "--set",
            $"swe.rasters.snow_class={_scratch.Raster("r", "EPSG:4326", 2, 1, (x, y) => x + y == 2 ? 2 : 5)}",
        ];
        double First(params string[] more) => Outcome.Ok([.. call, .. more]).Csv[0].Number("swe_mm");
        Assert.Equal(597.5 - (373.8 * Math.Exp(-0.1238)), First(), 1e-6);
        Assert.Equal(217, First(raster));
        Assert.Equal(363 - (120.5 * Math.Exp(-0.2949)), First([.. raster, "--param", "snow_class=tundra"]), 1e-6);
    }

    [Theory]
    [InlineData("--param snow_class=", "--model", "sturm")]
    [InlineData("winter_precip_mm is missing", "--model", "hill")]
    [InlineData("tavg_c", "--model", "noah")]
    [InlineData("region is 'Alaska'", "--model", "guyennon", "--param", "region=Alaska")]
    [InlineData("Did you mean 'rho0'", "--param", "rho=80")]
    [InlineData("Only Δsnow", "--model", "constant", "--processes")]
    [InlineData("has no SWE", "--model", "noah", "--forward")]
    public void AMissingOrWrongInputIsNamedAndNothingIsWritten(string expected, params string[] flags)
    {
        Outcome outcome = Outcome.Of(["swe", Course, .. flags]).Expect(2);
        Assert.Contains(expected, outcome.Error);
        Assert.Empty(outcome.Out);
    }

    [Theory]
    [InlineData("300,0", true)]
    [InlineData("1.300", false)]
    [InlineData("1,300", false)]
    public void ASiteInputMayHaveADecimalCommaButNoAmbiguousMark(string cell, bool taken)
    {
        string table = _scratch.Write("t.csv", $"id;lon;lat;Winter precip (mm);temperature_range_c\na;10;47;{cell};22\n");
        string file = _scratch.Write("a.csv", "date,hs_cm\n2000-12-29,100\n");
        Outcome outcome = Outcome.Of("swe", file, "--model", "hill", "--stations", table).Expect(taken ? 0 : 2);
        Assert.Equal(taken ? [255.2] : [], outcome.Csv.Select(row => Math.Round(row.Number("swe_mm"), 2)));
        Assert.Equal(!taken, outcome.Error.Contains($"'{cell}'", StringComparison.Ordinal));
    }

    [Fact]
    public void SnodenRunsForwardOnAFileWithoutDepth()
    {
        string file = _scratch.Write("s.csv", "date,swe_mm,tavg_c\n2001-01-01,0,-20\n2001-01-02,10,-20\n2001-01-03,,-20\n");
        var rows = Outcome.Ok("swe", file, "--model", "snoden", "--param", "rho_max=250", "--forward").Csv;
        Assert.Equal([0, 20], rows.Take(2).Select(row => row.Number("hs_cm")));
        Assert.Equal(50, rows[1].Number("density_kg_m3"));
    }

    [Fact]
    public void SeasonsProcessesAndLayersTellOfTheSameWinter()
    {
        string[] flags = ["--processes", "--seasons", _scratch["s.csv"], "--layers", _scratch["l.png"]];
        var days = Outcome.Ok(["swe", _scratch.Station("a", 1), .. flags]).Csv;
        var season = SharedData.ReadCsv(_scratch["s.csv"]).Single();
        Assert.Equal(days.Max(day => day.Number("swe_mm")), season.Number("peak_swe_mm"), 1e-3);
        Assert.Equal(days.Sum(day => day.Number("runoff_mm")), season.Number("winter_melt_mm"), 1e-3);
        Assert.Equal(days.Last(day => day["process"] == "first_snow")["date"], season["onset"]);
        Assert.Equal(days.Last(day => day["process"] != "no_snow")["date"], season["end"]);
        Assert.True(SnowFiles.IsPng(_scratch["l.png"]));
    }

    [Theory]
    [InlineData("format_version 2", """{"format_version":2}""")]
    [InlineData("lacks 'parameters'", """{"format_version":1,"model":"delta-snow"}""")]
    [InlineData("'rho' is unknown", """{"format_version":1,"model":"delta-snow","parameters":{"rho":90}}""")]
    [InlineData("'k' twice", """{"format_version":1,"model":"delta-snow","parameters":{"k":0.1,"k":0.2}}""")]
    [InlineData("rho0 is '0.09'", """{"format_version":1,"model":"delta-snow","parameters":{"rho0":0.09}}""")]
    public void AFaultyParameterFileIsRefused(string expected, string json) =>
        Assert.Contains(expected, Outcome.Refusal("swe", Course, "--parameter-file", _scratch.Write("p.json", json)));
}
