namespace SnowLoad.Geography;

internal sealed record FirstBandUsed(string File, int Bands) : Notice("first_band_used", Severity.Caution)
{
    public override string Message => $"{File}: has {Bands} bands, and the first is used. For another, use gdal_translate -b.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("bands", Bands)];
}

internal sealed record ElevationVariableChosen(string File, string Variable) : Notice("elevation_variable", Severity.Note)
{
    public override string Message =>
        $"{File}: holds several variables, and {Wording.Quote(Variable)} is taken for the elevation. "
        + $"For another, write {Path.GetFileName(File)}:NAME.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("variable", Variable)];
}

/// <summary>The numbers are as the file stores them.</summary>
internal sealed record UndeclaredNoData(string File, float Least, float Greatest) : Notice("undeclared_no_data", Severity.Caution)
{
    public override string Message
    {
        get
        {
            string cells = Least == Greatest
                ? Invariant($"cells of {Least}")
                : Invariant($"cells of {Least}, of {Greatest}, and of any other code or impossible value");
            return $"{File}: {cells} are taken as no data, though the file does not declare them so. "
                + "If they are values, check the raster's unit.";
        }
    }

    protected override IEnumerable<(string, object?)> Data =>
        [("file", File), ("least", (double)Least), ("greatest", (double)Greatest)];
}

internal sealed record GridFinerThanElevation(string File, double GridM, double ElevationModelM)
    : Notice("grid_finer_than_dem", Severity.Note)
{
    public override string Message =>
        Invariant($"The grid ({GridM:0} m) is finer than its elevation model {File} ({ElevationModelM:0} m). ")
        + "The elevations between are interpolated, so the map shows no real detail below that size.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("grid_m", GridM), ("dem_m", ElevationModelM)];
}

internal sealed record BoundaryBeyondElevation(string File, double Share) : Notice("boundary_beyond_dem", Severity.Caution)
{
    public override string Message =>
        Invariant($"{100 * Share:0.#} % of the area within the boundary lies beyond the elevation model {File}, ")
        + "and is not mapped.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("share", Share)];
}

internal sealed record MirroredGrid(string Crs) : Notice("mirrored_grid", Severity.Note)
{
    public override string Message =>
        $"The axes of {Crs} mirror the ground, and so do the pictures. The rasters are right in a GIS. "
        + "For pictures with north up, set grid.crs to a CRS whose axes point east and north.";

    protected override IEnumerable<(string, object?)> Data => [("crs", Crs)];
}
