namespace SnowLoad.Conversion;

internal sealed record StationsWithoutFile(IReadOnlyList<string> Stations) : Notice("stations_without_file", Severity.Caution)
{
    public override string Message =>
        $"No depth file was found for {Wording.Count(Stations.Count, "station")} of the station table: {Wording.Some(Stations)}.";

    protected override IEnumerable<(string, object?)> Data => [("stations", Stations)];
}

internal sealed record WrongHemisphere(bool StationsAreSouthern) : Notice("wrong_hemisphere", Severity.Serious)
{
    private const int September = 9;
    private const int March = 3;

    public int FirstMonth => StationsAreSouthern ? March : September;

    public override string Message =>
        $"The stations lie {(StationsAreSouthern ? "south" : "north")} of the equator, where these winters are cut in two. "
        + $"Set stations.first_month (or --first-month) to {FirstMonth}.";

    protected override IEnumerable<(string, object?)> Data => [("first_month", FirstMonth)];
}

internal sealed record NoDepth(string Id, IReadOnlyList<string> Files, bool HasSwe) : Notice("no_depth", Severity.Caution, Id)
{
    public override string Message =>
        $"{Wording.Some(Files, 2)}: station {Id} has "
        + (HasSwe ? "SWE only, and no snow depth for a model to run on." : "no snow depth: every value is missing.");

    protected override IEnumerable<(string, object?)> Data => [("files", Files), ("has_swe", HasSwe)];
}
