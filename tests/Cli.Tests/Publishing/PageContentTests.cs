using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using SnowLoad.Runs;
using static SnowLoad.Cli.Tests.Publishing.PublishedRun;

namespace SnowLoad.Cli.Tests.Publishing;

/// <summary>Places, languages and units, on the sheet and in the files that a publisher supplies.</summary>
public sealed partial class PageContentTests : IDisposable
{
    private static readonly string[] Roof = ["--roof", "duopitch", "--pitch", "35"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("de")]
    [InlineData("fr")]
    public void OurTranslationsHaveEveryTextAndSayWhoMadeThem(string code)
    {
        Dictionary<string, string> english = LanguageFiles.BuiltIn("en"), texts = LanguageFiles.BuiltIn(code);
        Assert.Equal(english.Keys, texts.Keys);
        Assert.All(texts, text => Assert.Null(LanguageFiles.Fault(text.Key, text.Value, english)));
        Assert.NotEmpty(texts["translation_note"]);
    }

    [Fact]
    public void TheEnglishTextsAreThoseOfTheCommands()
    {
        Dictionary<string, string> english = LanguageFiles.BuiltIn("en");
        Assert.All(CautionMeaning.All, flag =>
            Assert.Equal(flag.OfSite, english[$"flag_{flag.Word}"].Replace("{load}", "25 kN/m²")));
        Assert.Equal(SnowLoad.Codes.Roof.Caveat, english["roof_caveat"].Replace("{limit}", "1500 m"));
    }

    [Theory]
    [InlineData("en", "Governing load sk", ".", "Duopitch roof")]
    [InlineData("de", "Maßgebende Last sk", ",", "Satteldach")]
    [InlineData("fr", "Charge déterminante sk", ",", "deux versants")]
    [InlineData("it", "Carico determinante sk", ".", "Duopitch roof")]
    public void TheSheetLeadsWithTheGoverningLoadInItsLanguage(string code, string heading, string mark, string roof)
    {
        JsonElement site = Site(Metric, ["--elevation", Elevation, "--pdf", _scratch["s.pdf"], "--language", code, .. Roof]);
        string Shown(string name) => $"{Digits(site.Number(name), "0.00").Replace(".", mark)} kN/m²";
        string sheet = TextOfPdf(File.ReadAllBytes(_scratch["s.pdf"]));
        Assert.Contains($"{heading} {Shown("governing_load")}", sheet);
        Assert.All([Shown("cell_load"), Shown("zone_load"), roof, Authority, PublishedRun.Notice], text =>
            Assert.Contains(text, sheet));
        Assert.DoesNotContain('{', sheet);
        Assert.Equal(1, sheet.Count(letter => letter == '\f'));
    }

    [Fact]
    public void WithPsfTheSheetAndTheReportAreInPsfAndFeet()
    {
        JsonElement site = Site(Psf, ["--elevation", "5300ft", "--pdf", _scratch["s.pdf"], .. Roof]);
        string sheet = TextOfPdf(File.ReadAllBytes(_scratch["s.pdf"]));
        Assert.Contains($"Governing load s50 {Digits(20.8855 * site.Number("cell_load"), "0.0")} psf", sheet);
        Assert.Contains(Digits(20.8855 * site.Number("asce_ii"), "0.0"), sheet);
        Assert.Contains("At 5300 ft this site is above 4921 ft", sheet);
        Assert.DoesNotMatch(MetricQuantity(), sheet);

        string report = File.ReadAllText(Path.Combine(Psf, "report.html")).Split("<main>")[1].Split("<h2>Provenance")[0];
        Assert.Contains(" psf on half of the land", report);
        Assert.DoesNotMatch(MetricQuantity(), System.Net.WebUtility.HtmlDecode(report));
    }

    [Fact]
    public void ALongNoticeIsPrintedWholeAndAScriptThatCannotBeIsAWarning()
    {
        string notice = string.Join(' ', Enumerable.Range(1, 900).Select(word => $"word{word}"));
        Outcome map = Map("name=خريطة", "page.authority=Υπηρεσία Служба", $"page.notice={notice}").Expect(0);
        Assert.Contains("unjoined on the pictures, in: خريطة", map.Error);
        Outcome site = Outcome.Ok("site", _scratch["run"], "--lon", Lon, "--lat", Lat, "--pdf", _scratch["s.pdf"]);
        Assert.Contains("unjoined on the sheet, in: Ground snow load: خريطة.", site.Error);
        string sheet = TextOfPdf(File.ReadAllBytes(_scratch["s.pdf"]));
        Assert.All(["Υπηρεσία Служба", "Some letters on this sheet", "signature"], text => Assert.Contains(text, sheet));
        Assert.All(notice.Split(' '), word => Assert.Contains(word, sheet));
    }

    [Fact]
    public void AGeoNamesArchiveGivesItsInhabitedPlacesOnTheMapLargestFirst()
    {
        static string Row(string name, string lon, string kind, int population, string elevation, int terrain) =>
            $"1\t{name}\t\t\"a,b\t47.05\t{lon}\t{kind}\tXX\t\t\t\t\t\t{population}\t{elevation}\t{terrain}\tUTC\t2020-01-01\n";
        _scratch.Write("geo/readme.txt", "Readme for the extract\n");
        _scratch.Write(
            "geo/XX.txt",
            Row("Weiler", "-30.1", "P\tPPL", 0, "", -9999) + Row("Städtle", "-30.2", "P\tPPLA", 900, "", 410)
                + Row("Dorf", "-30.0", "P\tPPL", 50, "700", 710) + Row("Spitze", "-30.1", "T\tMT", 0, "", 1)
                + Row("Wüstung", "-30.1", "P\tPPLQ", 0, "", 1) + Row("Fernstadt", "10", "P\tPPL", 9000, "", 1));
        ZipFile.CreateFromDirectory(_scratch["geo"], _scratch["XX.zip"]);
        Assert.Contains("leaves out 1 place outside the map", Map($"page.places={_scratch["XX.zip"]}").Expect(0).Error);

        File.Delete(_scratch["XX.zip"]);
        using var run = MapRun.Open(_scratch["run"]);
        Assert.Equal([("Städtle", 410), ("Dorf", 700), ("Weiler", null)], run.Page.Places.Select(p => (p.Name, p.ElevationM)));
        Assert.True(run.Page.PlacesAreFromGeoNames);
    }

    [Theory]
    [InlineData("page.places", "p.csv", "name,lon,lat\nA,47.05,-30.1\n", "none lies on the map")]
    [InlineData("page.places", "p.csv", "name,lon,lat\nA,-30.1,47.05\n,-30.1,47\n", "p.csv:3: the row has no name")]
    [InlineData("page.places", "p.csv", "lon,lat\n-30.1,47.05\n", "no column for 'name'")]
    [InlineData("page.language_files", "it.json", """{"titel": "x"}""", "Did you mean 'title'?")]
    [InlineData("page.language_files", "it.json", """{"years": "{anni} anni"}""", "{years} years")]
    [InlineData("page.language_files", "it.json", """{"load": 1}""", "a value that is no text")]
    [InlineData("page.language_files", "it.json", "{\n\"load\" \"x\"}", "it.json:2: is not valid JSON")]
    [InlineData("page.language_files", "Italian.json", "{}", "Name it like it.json")]
    public void AWrongFileIsExplained(string key, string name, string content, string message) =>
        Assert.Contains(message, Map($"{key}={_scratch.Write(name, content)}").Expect(2).Error);

    [Fact]
    public void MissingTranslationsAreNamedAndAnUnknownLanguageIsRefused()
    {
        Assert.Contains("which will be in English: decimal_mark", File.ReadAllText(Path.Combine(Metric, "run.json")));
        string[] sheet = ["site", Metric, "--lon", Lon, "--lat", Lat, "--pdf", _scratch["s.pdf"]];
        Assert.Contains("Choose from en, de, fr, it", Outcome.Refusal([.. sheet, "--language", "es"]));
        Assert.Contains("page.language", Map("page.language=es").Expect(2).Error);
    }

    // Unless the other unit follows in brackets.
    [GeneratedRegex(@"(kN/m.|\d k?m\b|\(k?m²?\))(?! \(\d)")]
    private static partial Regex MetricQuantity();

    private Outcome Map(params string[] settings)
    {
        string[] quick = [.. Country.FromMaxima, .. Country.Set("model.kind=linear", "grid.resolution=4000")];
        return Outcome.Of(["map", Country.ConfigPath, "--out", _scratch["run"], .. quick, .. Country.Set(settings)]);
    }
}
