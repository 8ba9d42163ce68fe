using System.Text.Json;
using SnowLoad.Swe;

namespace SnowLoad.Cli.Tests.Conversion;

/// <summary>What the commands do about the error of a snow model: warn of it, correct it, and allow for it.</summary>
public sealed class ConversionErrorTests : IDisposable
{
    private const string Corrected = "swe.model=delta-snow-corrected";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AMapThatNamesNoModelKeepsDeltaSnowAndSaysOnceWhatToAdd()
    {
        Outcome unnamed = Outcome.Ok("map", Country.ConfigPath, "--out", _scratch["run"], "--set", "swe.model=");
        Assert.Single(unnamed.Error.Split('\n'), line =>
            line.Contains("model = \"delta-snow-corrected\"", StringComparison.Ordinal));
        Assert.Contains("The limits leave out the error", unnamed.Out);
        Assert.Equal(
            Outcome.Ok("maxima", Country.ConfigPath, "--set", "swe.model=delta-snow").Out,
            File.ReadAllText(_scratch["run/maxima.csv"]));
    }

    [Fact]
    public void TheLimitsAddTheConversionsErrorToThoseOfTheSameMaxima()
    {
        string fromDepths = Country.Map(_scratch["depths"], "--set", Corrected);
        string fromTable = Country.Map(_scratch["table"], "--set", $"stations.maxima={Path.Combine(fromDepths, "maxima.csv")}");
        Dictionary<string, string> station = SharedData.ReadCsv(Path.Combine(fromDepths, "stations.csv"))[0];
        JsonElement Site(string run) => Outcome.Ok("site", run, "--lon", station["lon"], "--lat", station["lat"], "--json").Json;
        JsonElement with = Site(fromDepths);
        JsonElement without = Site(fromTable);

        const double NormalQuantile95 = 1.6448536;
        ConversionError error = SweModels.Corrected.Error!;
        double logWidth = NormalQuantile95 * double.Hypot(error.StationLogSpread, error.RegionLogSpread);
        static double LogDistance(JsonElement site, string limit) => Math.Abs(Math.Log(site.Number(limit) / site.Number("s50")));
        Assert.Equal(without.Number("s50"), with.Number("s50"), 1e-3);
        Assert.All(["s50_lower", "s50_upper"], limit =>
            Assert.Equal(double.Hypot(LogDistance(without, limit), logWidth), LogDistance(with, limit), 1e-3));
        Assert.Contains("The limits include the error", with.GetProperty("notes").ToString());
        Assert.Contains("The limits leave out the error", without.GetProperty("notes").ToString());
    }

    [Fact]
    public void SamplesAtSomeStationsCorrectTheOthersUnlessThatIsSwitchedOff()
    {
        const double Factor = 1.25;
        static double[] Samples(double[] depth) =>
        [
            .. SweModels.Corrected.Create(SweSettings.None).Convert(new SnowSeries(new DateOnly(2000, 9, 1), depth))
                .Select((mm, day) => day % 3 == 0 && mm > 0 ? Factor * mm : double.NaN),
        ];
        string[] ids = ["a", "b", "c", "d", "e", "f"];
        foreach (string id in ids)
        {
            string path = _scratch.Station(id, 12, id == "a" ? depth => [.. depth.Select(_ => double.NaN)] : Samples);
            File.WriteAllLines(path, [.. File.ReadAllLines(path).Select(line => string.Join(',', line.Split(',')[..3]))]);
        }

        _scratch.Write("list.txt", "id,lon,lat\n" + string.Concat(ids.Select((id, i) => $"{id},10.{i},47\n")));
        string configuration = _scratch.Write("c.toml", "[stations]\ndepth = '*.csv'\ntable = 'list.txt'\n");
        Dictionary<string, string> First(params string[] settings) =>
            Outcome.Ok(["maxima", configuration, .. Country.Set(settings)]).Csv[0];
        Dictionary<string, string> corrected = First(Corrected);
        Dictionary<string, string> plain = First(Corrected, "swe.local_correction=false");
        Assert.InRange(corrected.Number("local_factor"), 1.14, Factor);
        Assert.Equal(corrected.Number("local_factor"), corrected.Number("swe_mm") / plain.Number("swe_mm"), 1e-4);
        Assert.Equal("", plain["local_factor"]);
        Assert.Equal("", First(Corrected, "swe.use_measured=false")["local_factor"]);
        Assert.Equal("", First("swe.model=delta-snow")["local_factor"]);
    }

    [Fact]
    public void APackThatGrowsSlowlyHasMassOrAFlag()
    {
        var start = new DateOnly(2020, 11, 1);
        IEnumerable<string> rows = Enumerable.Range(0, 61).Select(day => Invariant($"{start.AddDays(day):O},{day / 2.0}\n"));
        string path = _scratch.Write("s.csv", "date,hs_cm\n" + string.Concat(rows));
        Outcome published = Outcome.Ok("swe", path);
        Assert.Equal("impossible_density", published.Csv[^1]["flag"]);
        Assert.Contains("below 50 kg/m³", published.Error);

        // 30 cm at the density of new snow at least, and of a ripe pack at most.
        Dictionary<string, string> last = Outcome.Ok("swe", path, "--model", "delta-snow-corrected").Csv[^1];
        Assert.InRange(last.Number("swe_mm"), 24, 120);
        Assert.Equal("", last["flag"]);
    }

    [Theory] // A constant density against samples of 300 kg/m³.
    [InlineData(240, 0.8, 0)]
    [InlineData(330, 1.1, 100)]
    public void CompareReportsTheLoadRatio(int density, double ratio, double withinPercent)
    {
        string path = _scratch.Station("a", 11, depth => [.. depth.Select((cm, day) => day % 3 == 0 ? 3 * cm : double.NaN)]);
        Outcome.Ok("compare", path, "--model", $"constant:density={density}", "--out", _scratch["out"]);
        Dictionary<string, string> all = SharedData.ReadCsv(_scratch["out/load_ratios.csv"]).Single(row => row["by"] == "all");
        Assert.Equal((ratio, withinPercent), (all.Number("load_ratio"), all.Number("within_15_percent")));
    }

    [SharedFact]
    public void BavariasSamplesCheckTheConversion()
    {
        Outcome map =
            Outcome.Ok("map", Path.Combine(SharedData.RepositoryRoot, "configs/bavaria.toml"), "--out", _scratch["run"]);
        Assert.DoesNotContain("unchecked", map.Out);
        Assert.Contains("These measurements correct the modelled winters", map.Out);
        Assert.Contains("<h2>Correction by measurements</h2>", File.ReadAllText(_scratch["run/report.html"]));
        Assert.DoesNotContain(SharedData.ReadCsv(_scratch["run/maxima.csv"]), winter =>
            winter["source"] == "measured" && winter.Number("swe_mm") > 7 * winter.Number("hs_cm"));
    }
}
