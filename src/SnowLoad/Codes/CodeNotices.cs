namespace SnowLoad.Codes;

internal sealed record CellsWithoutFactor(long Cells, IReadOnlyList<string> Files) : Notice("no_factor", Severity.Caution)
{
    public override string Message =>
        $"No published value and no zone for {Wording.Count(Cells, "cell")} with a load, since {Wording.Some(Files)} gives no "
        + "factor there. Extend it over the whole map.";

    protected override IEnumerable<(string, object?)> Data => [("cells", Cells), ("files", Files)];
}

/// <summary>A raster or zones are compared at the stations, and points at their own places.</summary>
internal sealed record NothingToCompare(string File, bool AtStations) : Notice("nothing_to_compare", Severity.Caution)
{
    public override string Message =>
        $"{File}: the code in force has no value at any {(AtStations ? "station" : "place on the map")}. "
        + "Check its place and CRS.";

    protected override IEnumerable<(string, object?)> Data => [("file", File)];
}
