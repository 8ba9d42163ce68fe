using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Mapping;

/// <summary>One station beside the finished model.</summary>
/// <param name="MappedS50">The map's load at its site; null without a site.</param>
/// <param name="Flags">Those of that load.</param>
/// <param name="Comparison">With what the other stations predict; null if it has no fit, or the network is too small.</param>
/// <param name="Findings">What seems wrong with it.</param>
/// <param name="InfluenceRank">1 for the station that matters most to the map; null without a comparison.</param>
internal sealed record ReviewedStation(
    ReturnLevel? MappedS50,
    Cautions Flags,
    StationComparison? Comparison,
    IReadOnlyList<WrongMaxima> Findings,
    int? InfluenceRank);

/// <summary>Compares each station with the others and with the map, and reports those that seem wrong.</summary>
internal sealed class StationReview
{
    private readonly Dictionary<string, ReviewedStation> _stations = [];

    private StationReview(Screening screening) => Screening = screening;

    public Screening Screening { get; }

    public ReviewedStation this[PlacedStation station] => _stations[station.Station.Id];

    /// <summary>Also warns of each finding, and adds its row to quality.csv.</summary>
    public static StationReview Run(MapInputs inputs, LoadModel model, RunContext context)
    {
        var review = new StationReview(model.Spatial.Screening ?? ScreenApart(model.Network!, context));
        Dictionary<string, StationComparison> comparisons = review.Screening.Stations.ToDictionary(one => one.Station);
        Dictionary<string, int> ranks = review.Screening.Stations.OrderByDescending(Importance)
            .Index().ToDictionary(entry => entry.Item.Station, entry => entry.Index + 1);
        int? RankOf(string id) => ranks.TryGetValue(id, out int rank) ? rank : null;

        WrongMaxima[] findings =
        [
            .. review.Screening.Findings.Select(finding => new WrongMaxima(finding, model.Spatial.Screening is not null)),
        ];
        inputs.Maxima.Records.AddRange(findings.Select(finding => finding.ToRecord()));
        context.Warn(findings.Where(one => !one.Finding.Overruled).OrderByDescending(one => Math.Abs(one.Finding.Score)));

        ILookup<string, WrongMaxima> byStation = findings.ToLookup(one => one.Finding.Station);
        ReviewedStation[] reviewed = context.Map(inputs.Stations.Count, i =>
        {
            string id = inputs.Stations[i].Station.Id;
            Loads? mapped = inputs.Stations[i].Site is { } site ? model.Evaluate([site]) : null;
            Cautions flags = mapped?.Flags[0] ?? Cautions.None;
            return new ReviewedStation(mapped?.S50(0), flags, comparisons.GetValueOrDefault(id), [.. byStation[id]], RankOf(id));
        });
        foreach ((PlacedStation station, ReviewedStation result) in inputs.Stations.Zip(reviewed))
        {
            review._stations[station.Station.Id] = result;
        }

        return review;
    }

    /// <summary>By how much the station moves the load around it, in kN/m², times the area that it stands for.</summary>
    private static double Importance(StationComparison station) =>
        Math.Abs(Math.Exp(station.Influence) - 1) * station.ExpectedLevel * station.AreaKm2;

    /// <summary>For a kind that takes the records as they stand. Its map does not rest on this, and is made without it.</summary>
    private static Screening ScreenApart(Network network, RunContext context)
    {
        try
        {
            return Screening.Run(network, context.Threads);
        }
        catch (SpatialFitException)
        {
            context.Warn(new StationsNotCompared());
            return new Screening([], []);
        }
    }
}

internal sealed record StationsNotCompared() : Notice("stations_not_compared", Severity.Caution)
{
    public override string Message =>
        "The stations could not be compared with each other, so one in the wrong unit or place would go unnoticed.";
}
