using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Runs;
using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Cli.Tests.Docs;

/// <summary>The examples of docs/libraries.md, compiled and run.</summary>
public class LibraryExamples
{
    [Fact]
    public void EveryExampleOnThePageStandsInThisFile()
    {
        static string Squeezed(IEnumerable<string> lines) => string.Join('\n', lines.Select(line => line.Trim()));
        string source = Squeezed(
            File.ReadLines(Path.Combine(SharedData.RepositoryRoot, "tests/Cli.Tests/Docs/LibraryExamples.cs")));
        List<string[]> examples = ManualTests.Blocks("docs/libraries.md", "csharp");
        Assert.Equal(3, examples.Count);
        Assert.All(examples, example => Assert.Contains(Squeezed(example), source));
    }

    [Fact]
    public void Swe()
    {
        double[] depthCm = [0, 30, 26, 55, 48];
        var model = new DeltaSnow(DeltaSnowParameters.Original);
        double[] sweMm = model.Convert(new SnowSeries(new DateOnly(2024, 12, 1), depthCm));

        Assert.Equal(0.3 * 81.19417, sweMm[1], 1e-9);
    }

    [Fact]
    public void Extremes()
    {
        double[] maxima = [1.2, 0.8, 2.1, 0, 1.5, 3.4, 0.9, 1.1, 1.8, 2.6, 0.7, 1.3];
        ReturnLevel? s50 = SeriesFit.Fit(maxima) is Converged fit ? fit.Level(50, confidence: 0.9) : null;

        Assert.InRange(s50!.Value.Level, 3, 8);
    }

    [Fact]
    public void Pipeline()
    {
        using var scratch = new Scratch();
        (string configurationFile, string runFolder) = (Country.ConfigPath, scratch["run"]);

        MapPipeline.Run(MapConfiguration.Load(configurationFile, "output.confidence=0.95"), runFolder);
        using MapRun run = MapRun.Open(runFolder);
        SiteLoads site = run.At(longitude: -30.1, latitude: 47.05, elevationM: 900);
        double? load = site.Levels.TryGetValue(50, out ReturnLevel level) ? level.Level : null;

        Assert.InRange(load!.Value, 1.5, 4.5);
    }
}
