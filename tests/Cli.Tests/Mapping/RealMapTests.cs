using System.Text.Json;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>Austria and Utah from end to end, against other programs' results.</summary>
public sealed class RealMapTests : IDisposable
{
    private static readonly string Austria = Path.Combine(SharedData.RepositoryRoot, "configs/austria.toml");
    private static readonly string[] AsPublished = Country.Set(
        "swe.model=delta-snow", "stations.min_winters=30", "model.kind=linear", "quality.checks=false",
        "quality.fill_gaps=false");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SharedTheory]
    [InlineData("delta-snow", "swe_mm")]
    [InlineData("delta-snow-dynamic", "swe_dynamic_mm")]
    public void EveryAustrianWinterMatchesTheReference(string model, string column)
    {
        var ours = Outcome.Ok(["maxima", Austria, .. AsPublished, "--set", $"swe.model={model}"])
            .Csv.Where(row => row["swe_mm"].Length > 0)
            .ToDictionary(row => (row["station"], row["winter"]), row => row.Number("swe_mm"));
        var reference = SharedData.ReadCsv("reference/austria-maxima.csv");
        Assert.Equal(reference.Count, ours.Count);
        Verify.Outside.Agrees(
            $"Maxima: 22,002 Austrian winters by {model} (mm)",
            "a separate Δsnow that agrees with nixmass",
            reference.Select(row => ours[(row["station"], row["winter"])] - row.Number(column)),
            0.001);
    }

    [SharedFact]
    public void ThePapersModelIsReproducedFromTheDepthFiles()
    {
        const string Source = "R, SpatialExtremes 2.1, started at the optimum";
        string run = _scratch["run"];
        Outcome.Ok(["map", Austria, "--out", run, .. AsPublished]);
        JsonElement model = Raster.ReadJson(run, "model.json");
        Assert.Equal((422, 19869), (model.Number("stations"), model.Number("observations")));
        Verify.Outside.Near(
            "Map: log-likelihood of linear for Austria",
            Source,
            -8494.973,
            model.Number("log_likelihood"),
            0.0005);
        Assert.Equal(
            ["intercept", "elevation", "mean_depth"],
            model.GetProperty("coefficients").GetProperty("scale").EnumerateObject().Select(term => term.Name));
        Assert.All(["location", "shape"], name =>
            Assert.Equal(5, model.GetProperty("coefficients").GetProperty(name).GetPropertyCount()));

        string s50 = Path.Combine(run, "s50.tif");
        Verify.Outside.Agrees(
            "Map: 40 cells of linear, in units of 1 % or 0.01 kN/m²",
            Source,
            SharedData.ReadCsv("reference/austria-smooth-cells.csv")
                .Select(cell =>
                    (Raster.At(s50, cell.Number("lon"), cell.Number("lat")) - cell.Number("s50"))
                    / Math.Max(0.01, 0.01 * cell.Number("s50"))),
            1);
        float[] flags = Raster.Cells(Path.Combine(run, "flags.tif"));
        Assert.Equal((83_885, 49), (flags.Count(float.IsFinite), flags.Count(value => value == 1)));
        (JsonElement ours, JsonElement dem) = (Raster.Info(s50), Raster.Info(SharedData.PathOf("data/austria/dem.tif")));
        Assert.All(["size", "geoTransform"], key =>
            Assert.Equal(dem.GetProperty(key).ToString(), ours.GetProperty(key).ToString()));
        Assert.Equal(3416, ours.GetProperty("stac").Number("proj:epsg"));
    }

    [SharedFact]
    public void TheNewKindsBeatThePublishedOnesOnTheReferenceFolds()
    {
        Outcome.Ok(
            "validate", Austria, "--all", "--folds", SharedData.PathOf("reference/austria-folds.csv"), "--out",
            _scratch.Folder, "--set", $"stations.maxima={SharedData.PathOf("reference/austria-maxima.csv")}");
        Dictionary<string, JsonElement> kinds = Scores();
        Verify.Outside.Between(
            "Skill: quantile loss of field for Austria",
            "stations left out",
            "required: 0.0425 or less; R's evgam has 0.0444",
            0.0354,
            0.0425,
            kinds["field"].Number("quantile_loss"));
        Verify.Outside.Between(
            "Skill: winters above field for Austria (%)",
            "stations left out",
            "2 by definition; required: 1.6 to 2.4",
            1.6,
            2.4,
            100 * kinds["field"].Number("exceedance_rate"));
        Verify.Outside.Between(
            "Skill: quantile loss of spline for Austria",
            "stations left out",
            "required: 0.0455 or less",
            0.0354,
            0.0455,
            kinds["spline"].Number("quantile_loss"));
        Verify.Outside.Near(
            "Skill: quantile loss of linear for Austria",
            "R, with the terms fixed across folds",
            0.0507,
            kinds["linear"].Number("quantile_loss"),
            0.001);

        // The score again, from the two tables alone.
        var predicted = SharedData.ReadCsv(_scratch["predictions.csv"])
            .ToDictionary(row => row["station"], row => row.Number("s50"));
        double loss = SharedData.ReadCsv("reference/austria-maxima.csv")
            .Where(row => predicted.ContainsKey(row["station"]))
            .Select(row => (0.00980665 * row.Number("swe_mm")) - predicted[row["station"]])
            .Average(u => u * (u < 0 ? -0.02 : 0.98));
        Assert.Equal(loss, kinds["field"].Number("quantile_loss"), 1e-6);
    }

    [SharedFact]
    public void TheDefaultAustrianMapStaysWithinReason()
    {
        string run = _scratch["run"];
        Outcome.Ok("map", Austria, "--out", run);
        (float Load, float Elevation)[] cells =
        [
            .. Raster.Cells(Path.Combine(run, "s50.tif"))
                .Zip(Raster.Cells(SharedData.PathOf("data/austria/dem.tif")))
                .Where(cell => cell.First >= 0),
        ];
        Assert.Equal(83_836, cells.Length);
        Verify.Ourselves.Between(
            "Site: greatest difference of two points 11 m apart (%)",
            "2,000 random pairs in Austria, and 2,000 across cells' edges",
            "required: 2 or less",
            0,
            2,
            Codes.Continuity.GreatestJump(run, pairs: 4000));
        Assert.InRange(cells.Min(cell => cell.Load), 0.2, 0.7);
        Assert.InRange(cells.Where(cell => cell.Elevation < 2000).Max(cell => cell.Load), 12, 30);
        Verify.Outside.Between(
            "Map: 50-year load at Felbertauern (kN/m²)",
            "Winkler et al. (2021)",
            "6.4; required: 4.5 to 9",
            4.5,
            9,
            Outcome.Ok("site", run, "--lon", "12.50495", "--lat", "47.11783", "--elevation", "1637", "--json")
                .Json.Number("s50"));
        Assert.InRange(new FileInfo(Path.Combine(run, "report.html")).Length, 1_000_000, 10_000_000);
    }

    [SharedFact]
    public void InUtahTheDefaultKindIsBestToo()
    {
        Outcome.Ok("validate", Path.Combine(SharedData.RepositoryRoot, "configs/utah.toml"), "--all", "--out", _scratch.Folder);
        Dictionary<string, double> loss = Scores().ToDictionary(kind => kind.Key, kind => kind.Value.Number("quantile_loss"));
        Verify.Ourselves.Between(
            "Skill: quantile loss of field for Utah, over the better of spline and linear",
            "five random folds",
            "required: 1.02 or less",
            0.5,
            1.02,
            loss["field"] / Math.Min(loss["spline"], loss["linear"]));
    }

    private Dictionary<string, JsonElement> Scores() =>
        Raster.ReadJson(_scratch.Folder, "scores.json")
            .GetProperty("models")
            .EnumerateArray()
            .ToDictionary(kind => kind.GetProperty("kind").GetString()!);
}
