using System.Text.Json;
using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Library.Tests;

public sealed class JobTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void CodeAndFileGiveTheSameConfiguration()
    {
        string file = _scratch.Write(
            "a.toml", "name = 'A'\n[quality]\nchecks = false\n[output]\nreturn_periods = [10, 200]\nconfidence = 0.95\n");

        MapConfiguration built = new MapConfigurationBuilder { Name = "A" }
            .Set("quality.checks", false).Set("output.return_periods", 10, 200).Set("output.confidence", 0.95).Build();

        Assert.Equal(MapConfiguration.Load(file).ToJson(), built.ToJson());
        Assert.Equal([10, 50, 200], built.ReturnPeriods);
        Assert.Equal(("false", "30", null), (built["quality.checks"], built["stations.min_winters"], built["grid.crs"]));
    }

    [Fact]
    public void AWrongConfigurationInCodeIsRefused()
    {
        static string Refusal(MapConfigurationBuilder builder) => Assert.Throws<InputException>(builder.Build).Message;

        Assert.Contains("Did you mean 'model.kind'?", Refusal(new MapConfigurationBuilder().Set("model.knd", "linear")));
        Assert.Contains("no such file", Refusal(new MapConfigurationBuilder { Elevation = _scratch["none.tif"] }));
        Assert.Contains("name is set twice", Refusal(new MapConfigurationBuilder { Name = "A" }.Set("name", "B")));
    }

    [Fact]
    public void AJobNeedsAThread() => Assert.Throws<ArgumentOutOfRangeException>(() => new RunContext { Threads = 0 });

    [Theory]
    [InlineData("Reading")]
    [InlineData("Grid")]
    [InlineData("Writing")]
    public void ACancelledMapLeavesNothing(string stage)
    {
        using var source = new CancellationTokenSource();
        void CancelAtTheStage(string current, double done)
        {
            if (current == stage)
            {
                source.Cancel();
            }
        }

        var context = new RunContext { Cancellation = source.Token, OnProgress = CancelAtTheStage };

        Assert.ThrowsAny<OperationCanceledException>(() => MapPipeline.Run(Linear().Build(), _scratch["run"], context));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Theory]
    [InlineData("stations.csv")]
    [InlineData("run.json")]
    [InlineData("../beside.txt")]
    public void AnExtraFileTakesNoOtherFilesPlace(string name)
    {
        Assert.Throws<ArgumentException>(() => MapPipeline.Make(Linear().Build(), _scratch["run"], _ => [new(name, () => [1])]));
        Assert.Empty(Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void AViewAgreesWithTheRunAfterTheJobHasClosedItsFiles()
    {
        MapView whole = Island.Map.View;
        MapView part = whole.Crop(column: 20, row: 11, width: 12, height: 9, step: 3);
        (double lon, double lat) = part.ToDegrees(
            part.Grid.WestKm + (2.5 * part.Grid.CellWidthKm), part.Grid.NorthKm - (1.5 * part.Grid.CellHeightKm));
        using MapRun run = MapRun.Open(Island.Run);

        SiteLoads site = run.At(lon, lat);

        Assert.Equal((4, 3, true, false), (part.Grid.Width, part.Grid.Height, whole.HasEveryCell, part.HasEveryCell));
        Assert.Equal(site.Levels[50].Level, part["s50"].Values[4 + 2], 1e-4);
        Assert.Equal(part["s50"].Values[4 + 2], Assert.Single(run.Around(site, 0)["s50"].Values));
    }

    [Fact]
    public void WarningsAreDataInTheResultAndInRunJson()
    {
        // Of all but 15 stations only three winters are left.
        string[] rows = File.ReadAllLines(Path.Combine(Island.Run, "maxima.csv"));
        IEnumerable<string> cut = rows.Skip(1).GroupBy(row => row.Split(',')[0])
            .SelectMany((station, index) => index < 15 ? station : station.Take(3));
        File.WriteAllLines(_scratch["maxima.csv"], cut.Prepend(rows[0]));
        var context = new RunContext();

        MapResult map = MapPipeline.Make(
            Linear().Set("stations.maxima", _scratch["maxima.csv"]).Build(), _scratch["run"], context: context);

        Notice few = Assert.Single(map.Notices, notice => notice.Code == "few_stations");
        Assert.Equal((Severity.Serious, 15), (few.Severity, few.Values["stations"]));
        Assert.Contains(few.Message, context.Warnings);
        using var manifest = JsonDocument.Parse(File.ReadAllText(_scratch["run/run.json"]));
        JsonElement[] stored = [.. manifest.RootElement.GetProperty("notices").EnumerateArray()];
        Assert.Equal(map.Notices.Select(notice => notice.Code), stored.Select(notice => notice.GetProperty("code").GetString()));
        JsonElement storedFew = stored.Single(notice => notice.GetProperty("code").ValueEquals("few_stations"));
        Assert.Equal("serious", storedFew.GetProperty("severity").GetString());
        Assert.Equal(15, storedFew.GetProperty("values").GetProperty("stations").GetInt32());
        Assert.Contains(manifest.RootElement.GetProperty("warnings").EnumerateArray(), text => text.ValueEquals(few.Message));
    }

    [Fact]
    public void OnePerKindPutsTheMostSevereFirstAndCountsTheRest()
    {
        Notice[] notices =
        [
            new Made("note", Severity.Note, null),
            .. Enumerable.Range(1, 1000).Select(i => new Made("many", Severity.Caution, $"s{i}")),
            new Made("grave", Severity.Serious, null),
        ];

        IReadOnlyList<Notice> lines = Notice.OnePerKind(notices);

        Assert.Equal(["grave", "many", "note"], lines.Select(line => line.Code));
        Assert.Equal("many s1 (999 more of this kind, at s2, s3, s4, s5, s6, s7, s8, s9 and 991 more)", lines[1].Message);
    }

    private static MapConfigurationBuilder Linear() => Island.Quick().Set("model.kind", "linear");

    private sealed record Made(string Kind, Severity Level, string? Id) : Notice(Kind, Level, Id)
    {
        public override string Message => $"{Kind} {Id}";
    }
}
