namespace SnowLoad.Pipeline.Cover;

internal sealed record CellSizeAdjusted(double CellM) : Notice("cell_size_adjusted", Severity.Note)
{
    public override string Message => Invariant($"The cells are {CellM:0.##} m wide, to hold whole fine ones.");

    protected override IEnumerable<(string, object?)> Data => [("cell_m", CellM)];
}

internal sealed record CellSizeNotFitted(double CellM) : Notice("cell_size_not_fitted", Severity.Caution)
{
    public override string Message => "Helbig et al. fitted cells of 50 m to 3 km; this size is beyond them.";

    protected override IEnumerable<(string, object?)> Data => [("cell_m", CellM)];
}

internal sealed record EdgeStripLeftOut() : Notice("edge_strip_left_out", Severity.Note)
{
    public override string Message => "A strip on the east or south edge fills no coarse cell, and is left out.";
}

internal sealed record CellsWithoutHeights(int Cells) : Notice("cells_without_heights", Severity.Note)
{
    public override string Message =>
        $"No value for {Wording.Count(Cells, "cell")} with heights on less than nine tenths of the area.";

    protected override IEnumerable<(string, object?)> Data => [("cells", Cells)];
}

internal sealed record CellsWithoutDepth(string File, int Cells) : Notice("cells_without_depth", Severity.Caution)
{
    public override string Message => $"{File} has no depth for {Wording.Count(Cells, "cell")}, which get no value.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("cells", Cells)];
}
