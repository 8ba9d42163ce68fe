using System.Text.Json;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

public sealed class SiteTests : IDisposable
{
    private static readonly string[] Place = ["--lon", "-30.1", "--lat", "47.05"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ASiteAtACellsCentreHasTheCellsLoadAndAHigherOneMore()
    {
        // The grid's origin is the projection's, at 30° W 47° N; this is the centre of the cell to its north-east.
        string[] centre = ["--lon", "-29.993425", "--lat", "47.004497"];
        JsonElement site = Outcome.Ok(["site", Run, .. centre, "--json"]).Json;
        Assert.All(["s50", "s50_lower", "s100_upper"], name =>
            Assert.Equal(Raster.At(Path.Combine(Run, $"{name}.tif"), -29.993425, 47.004497), site.Number(name), 1e-3));
        JsonElement higher = Outcome
            .Ok(["site", Run, .. centre, "--json", "--elevation", Invariant($"{site.Number("elevation") + 300}")])
            .Json;
        Assert.InRange(higher.Number("s50") / site.Number("s50"), 1.1, 1.7);
    }

    [Fact]
    public void ATableOfPointsKeepsItsColumnsAndSaysWhyOneHasNoValue()
    {
        string points = _scratch.Write("p.csv", "name;lon;lat;elevation;s50\n=1+1;-30,1;47,05;900;7\nat sea;-30,75;47,34;;7\n");
        Outcome outcome = Outcome.Ok("site", Run, "--points", points);
        Assert.StartsWith("name,lon,lat,elevation,s50_input,s50,s50_lower,s50_upper,s25,", outcome.Out);
        Assert.Equal(("'=1+1", "-30.1"), (outcome.Csv[0]["name"], outcome.Csv[0]["lon"]));
        Assert.Equal(
            Outcome.Ok(["site", Run, .. Place, "--elevation", "900", "--json"]).Json.Number("s50"),
            outcome.Csv[0].Number("s50"),
            1e-5);
        Assert.Equal(("", "outside_map"), (outcome.Csv[1]["s50"], outcome.Csv[1]["flags"]));
    }

    [Fact]
    public void ASiteOutsideTheMapGetsAStatementAndNoNumber()
    {
        Outcome outcome = Outcome.Of("site", Run, "--lon", "47.05", "--lat", "-30.1", "--pdf", _scratch["s.pdf"]).Expect(2);
        Assert.Contains("outside the map. Are --lon and --lat swapped?", outcome.Error);
        Assert.Equal(("", false), (outcome.Out, File.Exists(_scratch["s.pdf"])));
    }

    [Fact]
    public void AboveTheValidElevationThereIsNoPublishedValueAndNoRoofLoad()
    {
        string[] site =
        [
            "site",
            Variant(_scratch["run"], "code.max_elevation=1000"),
            .. Place,
            "--elevation",
            "1001",
            "--roof",
            "flat",
        ];
        Outcome outcome = Outcome.Ok(site);
        Assert.Contains("above the highest elevation for which the map is valid", outcome.Out);
        Assert.Contains("no roof load", outcome.Error);
        Assert.Equal(JsonValueKind.Null, Outcome.Ok([.. site, "--json"]).Json.GetProperty("sk").ValueKind);
    }

    [Fact]
    public void TheSheetIsOnePageWithTheLoadsTheRoofAndNamesAsText()
    {
        foreach (Dictionary<string, string> station in SharedData.ReadCsv(Input("stations.csv")).Take(2))
        {
            JsonElement site = Outcome
                .Ok(
                    "site", Run, "--lon", station["lon"], "--lat", station["lat"], "--roof", "duopitch", "--pitch", "45",
                    "--json", "--pdf", _scratch["s.pdf"])
                .Json;
            string text = Outcome.Tool("pdftotext", "-layout", _scratch["s.pdf"], "-");
            Assert.Equal(1, text.Count(c => c == '\f'));
            Assert.All(
                [
                    station["name"],
                    Invariant($"{site.Number("s50"):0.00}"),
                    Invariant($"{0.4 * site.Number("s50"):0.00}"),
                    Raster.ReadJson(Run, "run.json").GetProperty("id").GetString()!,
                    "conversion",
                ],
                expected => Assert.Contains(expected, text));
        }
    }

    [Fact]
    public void ADamagedOrLaterRunIsRefused()
    {
        string model = File.ReadAllText(Path.Combine(Run, "model.json"));
        string Refusal(string text)
        {
            _scratch.Write("run/model.json", text);
            return Outcome.Refusal(["site", _scratch["run"], .. Place]);
        }

        Assert.Contains("is damaged", Refusal(model[..(model.Length / 2)]));
        Assert.Contains(
            "Upgrade SnowLoad",
            Refusal(model.Replace("\"format_version\":2", "\"format_version\":99", StringComparison.Ordinal)));
        Assert.Contains("is missing from the run folder", Refusal(model));
    }

    [Theory] // Stored runs, with their inputs gone. Every later version must give the answers that their own gave.
    [InlineData(1, "field")]
    [InlineData(1, "spline")]
    [InlineData(1, "linear")]
    [InlineData(2, "field")]
    [InlineData(2, "spline")]
    [InlineData(2, "linear")]
    public void AStoredRunOfEachFormatStillAnswers(int format, string kind)
    {
        string folder = Path.Combine(SharedData.RepositoryRoot, $"tests/Fixtures/format-{format}");
        var expected = SharedData.ReadCsv(Path.Combine(folder, $"{kind}-answers.csv"));
        var actual = Outcome.Ok("site", Path.Combine(folder, kind), "--points", Path.Combine(folder, "points.csv")).Csv;
        Assert.Equal(expected.Select(row => row["flags"]), actual.Select(row => row["flags"]));
        Assert.Equal(
            expected.Select(row => row.GetValueOrDefault("governs")), actual.Select(row => row.GetValueOrDefault("governs")));
        Assert.All(expected.Zip(actual), pair =>
            Assert.All(pair.First.Keys.Except(["flags", "governs"]), column =>
                Assert.Equal(pair.First.Number(column), pair.Second.Number(column), 2e-5)));
        Outcome.Ok(["site", Path.Combine(folder, kind), .. Place, "--pdf", _scratch["s.pdf"]]);
    }
}
