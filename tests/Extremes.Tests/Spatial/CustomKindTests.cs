using System.Text.Json;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;
using SnowLoad.Extremes.Validation;

namespace SnowLoad.Extremes.Tests.Spatial;

/// <summary>A kind of model that is added with public members only.</summary>
public class CustomKindTests
{
    [Fact]
    public void AnAddedKindIsFittedStoredAndValidated()
    {
        Network network = new Country(1).Network(12);
        var kind = new PooledKind();
        SpatialModel model = kind.Fit(network, threads: 1);
        Site site = network.Stations[0].Site;
        double mean = network.Stations.SelectMany(station => station.Maxima).Average();

        ReturnLevel level = model.Level(site);
        Assert.Equal(mean * (1 + 0.5 * -Math.Log(-Math.Log(0.98))), level.Level, 1e-9);
        Assert.Equal(Math.Exp(1.644854 * 0.2), level.Upper / level.Level, 1e-6);

        JsonElement stored = JsonElement.Parse(model.ToJson());
        Assert.Equal(level, SpatialModels.Read(stored, [kind]).Level(site));
        Assert.Contains("unknown kind 'pooled'", Assert.Throws<InvalidDataException>(() => SpatialModels.Read(stored)).Message);
        Assert.Equal(0, CrossValidation.Run(kind, network, Folds.Random(network, 3, seed: 1)).Overall.Unpredicted);
    }

    private sealed class PooledKind : CustomSpatialKind
    {
        public override string Name => "pooled";

        public override string Description => "one distribution everywhere";

        public override int MinimumStations => 3;

        public override bool UsesTerrain => false;

        protected override ICustomSpatialModel FitCustom(Network network, int threads) =>
            new PooledModel(network.Stations.SelectMany(station => station.Maxima).Average());

        protected override ICustomSpatialModel ReadCustom(JsonElement parameters) =>
            new PooledModel(parameters.GetProperty("mean").GetDouble());
    }

    private sealed class PooledModel(double mean) : ICustomSpatialModel
    {
        public AnnualMaximum? Distribution(in Site site) => new(new Gev(mean, mean / 2, 0), 0);

        public double LogStandardError(in Site site, double years) => 0.2;

        public IReadOnlyList<string> Describe() => ["All sites are alike."];

        public void Write(Utf8JsonWriter writer) => writer.WriteNumber("mean", mean);
    }
}
