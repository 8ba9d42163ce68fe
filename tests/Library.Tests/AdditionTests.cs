using System.Globalization;
using System.Text.Json;
using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Library.Tests;

/// <summary>What a program adds from outside. A snow model is among the <see cref="LibraryExamples"/>.</summary>
public sealed class AdditionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AFileFormatIsRead()
    {
        string file = _scratch.Write("one.txt", "ACME 7\n2020-01-03 120\n2020-01-01 80\n");
        var builder = new MapConfigurationBuilder { DepthFiles = { file }, StationFormats = { new Acme() } };

        StationInspection station = Assert.Single(InspectionPipeline.Run(builder.Build()).Stations);

        Assert.Equal(("7", "acme", 2, 12), (station.Id, station.Format, station.DaysWithDepth, station.MaxDepthCm));
        builder.StationFormats.Clear();
        Assert.Empty(InspectionPipeline.Run(builder.Build()).Stations);
    }

    [Fact]
    public void ASpatialKindIsValidatedMappedReportedAndOpenedAgain()
    {
        MapConfigurationBuilder builder = Island.Quick();
        builder.SpatialModel = new SameEverywhere();
        MapConfiguration configuration = builder.Build();

        ValidationResult validation = ValidationPipeline.Run(configuration);
        MapResult map = MapPipeline.Make(configuration, _scratch["run"], MapReport.Files);

        // The 50-year level of a Gumbel distribution with location 2 and scale 1.
        double s50 = 2 - Math.Log(-Math.Log(0.98));
        Assert.All(validation.Kinds[0].Predictions, station => Assert.Equal(s50, station.Predicted.Level, 1e-9));
        Assert.Equal(s50, map.Summary.Greatest.KilonewtonsPerSquareMetre, 1e-9);
        Assert.Contains("All sites are alike.", File.ReadAllText(_scratch["run/report.html"]));
        using MapRun run = MapRun.Open(_scratch["run"], [new SameEverywhere()]);
        Assert.Equal(s50, run.At(-30.1, 47.05).Levels[50].Level, 1e-9);
        Assert.Contains("same-everywhere", Assert.Throws<InputException>(() => MapRun.Open(_scratch["run"])).Message);
    }

    [Fact]
    public void AnotherModelCannotPassForOneOfOurs()
    {
        var builder = new MapConfigurationBuilder { SnowModel = SweModels.Find("constant")! with { Name = "delta-snow" } };

        Assert.Contains("'delta-snow' belongs to", Assert.Throws<InputException>(builder.Build).Message);
    }

    private sealed class Acme : StationFormat
    {
        public override string Name => "acme";

        public override bool Recognises(StationFile file) =>
            file.FirstLines is [var first, ..] && first.StartsWith("ACME ", StringComparison.Ordinal);

        public override IEnumerable<ObservedStation> Read(StationFile file) =>
            [new ObservedStation(file.FirstLines[0][5..], file.ReadLines().Skip(1).Select(Day))];

        private static ObservedDay Day(string line) => new(
            DateOnly.Parse(line[..10], CultureInfo.InvariantCulture),
            double.Parse(line[11..], CultureInfo.InvariantCulture) / 10);
    }

    private sealed class SameEverywhere : CustomSpatialKind
    {
        public override string Name => "same-everywhere";

        public override string Description => "one distribution everywhere";

        public override int MinimumStations => 3;

        public override bool UsesTerrain => false;

        protected override ICustomSpatialModel FitCustom(Network network, int threads) => new Gumbel(2);

        protected override ICustomSpatialModel ReadCustom(JsonElement parameters) =>
            new Gumbel(parameters.GetProperty("location").GetDouble());
    }

    private sealed class Gumbel(double location) : ICustomSpatialModel
    {
        public AnnualMaximum? Distribution(in Site site) => new(new Gev(location, 1, 0), 0);

        public double LogStandardError(in Site site, double years) => 0.2;

        public IReadOnlyList<string> Describe() => ["All sites are alike."];

        public void Write(Utf8JsonWriter writer) => writer.WriteNumber("location", location);
    }
}
