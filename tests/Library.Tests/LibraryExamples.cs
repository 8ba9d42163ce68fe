using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;
using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Library.Tests;

/// <summary>The examples of docs/libraries.md, compiled and run.</summary>
public class LibraryExamples
{
    [Fact]
    public void EveryExampleOnThePageStandsInThisFile()
    {
        static string Squeezed(IEnumerable<string> lines) => string.Join('\n', lines.Select(line => line.Trim()));
        string source = Squeezed(
            File.ReadLines(Path.Combine(SharedData.RepositoryRoot, "tests/Library.Tests/LibraryExamples.cs")));
        List<string[]> examples = Manual.Blocks("docs/libraries.md", "csharp");
        Assert.Equal(5, examples.Count);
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
    public void FromAConfigurationInCodeToASheet()
    {
        using var scratch = new Scratch();
        (string data, string runFolder, string sheetFile) = (Island.Input, scratch["run"], scratch["site.pdf"]);
        CancellationToken token = CancellationToken.None;

        var configuration = new MapConfigurationBuilder
        {
            Name = "The island",
            StationTables = { Path.Combine(data, "stations.csv") },
            DepthFiles = { Path.Combine(data, "depth") },
            SnowModel = SweModels.Corrected,
            Elevation = Path.Combine(data, "dem.tif"),
            Boundary = Path.Combine(data, "border.geojson"),
        }.Set("grid.resolution", 2000).Set("code.round_up_to", 0.1).Build();
        var context = new RunContext { Cancellation = token, OnNotice = notice => Console.WriteLine(notice.Message) };

        ValidationResult validation = ValidationPipeline.Run(configuration, new() { Folds = 3 }, runFolder, context);
        MapResult map = MapPipeline.Make(configuration, runFolder, MapReport.Files, context);
        double exceeded = validation.Kinds[0].Overall.ExceedanceRate;
        int stations = map.Stations.Count(station => station.IsUsed);

        using MapRun run = MapRun.Open(runFolder);
        SiteLoads site = run.At(longitude: -30.1, latitude: 47.05, elevationM: 900);
        double published = site.Named("sk");
        File.WriteAllBytes(sheetFile, SiteReport.Pdf(run, site));

        Assert.InRange(exceeded, 0.005, 0.04);
        Assert.InRange(stations, 110, 120);
        Assert.InRange(published - site.Levels[50].Level, 0, 0.1);
        Assert.Equal(validation.Kinds[0].Overall.QuantileLoss, map.Validation!.Kinds[0].Overall.QuantileLoss);
        Assert.Contains("3 random folds", File.ReadAllText(scratch["run/report.html"]));
        Assert.Equal("%PDF"u8, File.ReadAllBytes(sheetFile).AsSpan(0, 4));
        Assert.Equal(map.Provenance.Id, run.Provenance.Id);
    }

    [Fact]
    public void ASnowModelFromOutside()
    {
        string configurationFile = Path.Combine(Island.Input, "snowload.toml");

        var heavySnow = new SweModelKind("heavy", "A fixed density of 350 kg/m³.", [], _ => new HeavySnow());
        var builder = new MapConfigurationBuilder { BaseFile = configurationFile, SnowModel = heavySnow };
        NetworkMaxima maxima = MaximaPipeline.Run(builder.Build());

        SnowyWinter[] winters = [.. maxima.Winters.Values.SelectMany(station => station).OfType<SnowyWinter>()];
        Assert.InRange(winters.Length, 4000, 6000);
        Assert.All(winters, winter => Assert.Equal(3.5 * winter.DepthCm!.Value, winter.Peak.SweMillimetres, 1e-6));
    }

    sealed class HeavySnow : SweModel
    {
        public override bool NeedsHistory => false;

        public override double[] Convert(SnowSeries series) => [.. series.DepthCm.ToArray().Select(cm => 3.5 * cm)];
    }
}
