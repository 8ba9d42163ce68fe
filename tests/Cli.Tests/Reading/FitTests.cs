using System.Text.Json;

namespace SnowLoad.Cli.Tests.Reading;

public sealed class FitTests : IDisposable
{
    // Evenly spaced quantiles of a Gumbel distribution with location 100 and scale 30.
    private static readonly double[] Gumbel =
    [
        .. Enumerable.Range(0, 40).Select(i => Math.Round(100 - (30 * Math.Log(-Math.Log((i + 0.5) / 40))), 1)),
    ];

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AHeavyTailHasAPositiveShapeAndTheOutputSaysSo()
    {
        using var folder = new Scratch();
        IEnumerable<double> quantiles = Enumerable.Range(1, 50).Select(i => 100 * Math.Pow(-Math.Log(i / 51.0), -0.3));
        string file = folder.Write("x.csv", "swe_mm\n" + string.Concat(quantiles.Select(mm => Invariant($"{mm:0.00}\n"))));
        Assert.InRange(Outcome.Ok("fit", file, "--json").Json.GetProperty("shape").GetDouble(), 0.2, 0.4);
        Assert.Contains("a positive shape is a heavy tail", Outcome.Ok("fit", file).Out);
    }

    [SharedFact]
    public void PortPirieMatchesColes()
    {
        JsonElement fit = Outcome.Ok("fit", SharedData.PathOf("reference/port-pirie.csv"), "--json", "--confidence", "0.95").Json;
        JsonElement century = fit.GetProperty("return_levels").GetProperty("100");
        foreach ((JsonElement part, string key, double expected) in new[]
            {
                (fit, "location", 3.87475),
                (fit, "scale", 0.19805),
                (fit, "shape", -0.05012),
                (fit, "log_likelihood", 4.33906),
                (century, "level", 4.688),
                (century, "lower", 4.490),
                (century, "upper", 5.261),
            })
        {
            Assert.Equal(expected, part.GetProperty(key).GetDouble(), 5e-4);
        }
    }

    [Fact]
    public void RecoversAKnownDistributionAndDrawsIt()
    {
        Outcome outcome = Outcome.Ok("fit", Series(Gumbel), "--json", "--out", _folder["fit.png"]);
        Assert.Equal(100, outcome.Json.GetProperty("location").GetDouble(), 1.0);
        Assert.Equal(30, outcome.Json.GetProperty("scale").GetDouble(), 1.0);
        Assert.Equal(217, outcome.Json.GetProperty("return_levels").GetProperty("50").GetProperty("level").GetDouble(), 5.0);
        Assert.Equal("PNG"u8, File.ReadAllBytes(_folder["fit.png"]).AsSpan(1, 3));
    }

    [Theory]
    [InlineData("", "{1}", "")]
    [InlineData("Maxima of the hut\n\nJahr;Wert;Bemerkung\n", "{0};{1};checked", "")]
    [InlineData("winter,hs_cm,swe_mm\n", "{0},50,{1}", "")]
    [InlineData("date,peak\n", "{0}-02-01,{1}", "")]
    [InlineData("year,a,b\n", "{0},7,{1}", "--column B")]
    [InlineData("station,winter,swe_mm\n", "A,{0},7\nB,{0},{1}", "--station B")]
    public void AnyFormGivesTheSameFit(string header, string row, string flags) =>
        Assert.Equal(
            Outcome.Ok("fit", Series(Gumbel), "--json").Out,
            Outcome.Ok(["fit", Series(Gumbel, header, row), "--json", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
                .Out);

    [Theory]
    [InlineData("year,a,b\n", "{0},7,{1}", "--column")]
    [InlineData("station,winter,swe_mm\n", "A,{0},7\nB,{0},{1}", "--station")]
    [InlineData("year,peak\n", "1990,{1}", "occurs twice")]
    [InlineData("date,hs_cm\n", "{0}-01-01,{1}\n{0}-01-02,{1}\n{0}-01-03,{1}", "no annual maxima")]
    public void ATableThatIsNotOneSeriesIsRefused(string header, string row, string message) =>
        Assert.Contains(message, Outcome.Refusal("fit", Series(Gumbel, header, row), "--json"));

    [Fact]
    public void NeedsTenValuesAndWarnsBelowTwenty()
    {
        double[] ten = [.. Gumbel.Where((_, i) => i % 4 == 2)];
        Assert.Contains("at least 10", Outcome.Refusal("fit", Series(ten[1..]), "--json"));
        Assert.Contains("Only 10 values", Outcome.Ok("fit", Series(ten), "--json").Error);
    }

    [Fact]
    public void AConstantSeriesIsRefused() =>
        Assert.Contains("No method", Outcome.Refusal("fit", Series(Enumerable.Repeat(5.0, 30)), "--json"));

    [Fact]
    public void WithoutAnOptimumAMethodThatWorksIsNamed()
    {
        string file = Series([1, 6, 8, 9, 9.5, 9.8, 9.9, 10, 10, 10, 10, 10]);
        Assert.Contains("--method l-moments would work", Outcome.Refusal("fit", file, "--json"));
        Assert.Contains("implausible", Outcome.Ok("fit", file, "--json", "--method", "l-moments").Error);
    }

    [Theory]
    [InlineData(-99, 40, "1 row without a value")]
    [InlineData(999, 41, "stations.missing")]
    public void ACodeIsLeftOutOrDoubtedAloud(double code, int values, string warning)
    {
        Outcome outcome = Outcome.Ok("fit", Series([.. Gumbel, code]), "--json");
        Assert.Equal(values, outcome.Json.GetProperty("values").GetInt32());
        Assert.Contains(warning, outcome.Error);
    }

    private string Series(IEnumerable<double> values, string header = "year,peak\n", string row = "{0},{1}") =>
        _folder.Write(
            "series.csv",
            header
                + string.Join(
                    '\n',
                    values.Select(
                        (value, i) => string.Format(System.Globalization.CultureInfo.InvariantCulture, row, 1971 + i, value))));
}
