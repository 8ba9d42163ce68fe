namespace SnowLoad.Geography.Gdal;

/// <summary>A horizontal coordinate reference system, always with east or longitude first.</summary>
/// <param name="Wkt">Its definition.</param>
/// <param name="Name">For people.</param>
/// <param name="MetresPerUnit">Null where its coordinates are degrees.</param>
internal sealed record Crs(string Wkt, string Name, double? MetresPerUnit)
{
    private const int TraditionalGisOrder = 0;

    public static Crs Wgs84 { get; } = new("EPSG:4326", "WGS 84", null);

    /// <summary>Reads an EPSG code, WKT or PROJ string. Null if GDAL does not know it.</summary>
    public static Crs? Parse(string definition)
    {
        using ReferenceHandle? reference = TryOpen(definition);
        return reference is null ? null : From(reference.DangerousGetHandle());
    }

    /// <summary>Lambert's azimuthal equal-area projection about a point, in which distances hold across a continent.</summary>
    public static Crs CentredOn(double longitude, double latitude) =>
        Parse(Invariant($"+proj=laea +lat_0={latitude} +lon_0={longitude} +datum=WGS84 +units=m"))!;

    /// <summary>
    /// Without any vertical part. In a raster of loads, that would make a GIS take them for heights, and convert them.
    /// </summary>
    public static Crs? From(nint reference)
    {
        if (reference == 0 || Native.OSRGetAxesCount(reference) <= 2)
        {
            return FromHorizontal(reference);
        }

        using ReferenceHandle horizontal = Native.OSRClone(reference);
        return Native.OSRDemoteTo2D(horizontal, 0) == 0 ? FromHorizontal(horizontal.DangerousGetHandle()) : null;
    }

    public bool IsSameAs(Crs other)
    {
        if (Wkt == other.Wkt)
        {
            return true;
        }

        using ReferenceHandle first = Open(), second = other.Open();
        return Native.OSRIsSame(first, second) != 0;
    }

    public ReferenceHandle Open() =>
        TryOpen(Wkt) ?? throw new InputException($"GDAL does not know the coordinate system {Wording.Quote(Wkt)}. Correct it.");

    private static Crs? FromHorizontal(nint reference)
    {
        bool projected = reference != 0 && Native.OSRIsProjected(reference) != 0;
        if (reference == 0
            || !(projected || Native.OSRIsGeographic(reference) != 0)
            || Native.OSRExportToWktEx(reference, out nint wkt, GdalLibrary.List("FORMAT=WKT2_2019")) != 0)
        {
            return null;
        }

        string name = GdalLibrary.Text(Native.OSRGetName(reference));
        var crs = new Crs(
            GdalLibrary.Text(wkt),
            name is "" or "unknown" or "unnamed" ? "Local projection" : name,
            projected ? Native.OSRGetLinearUnits(reference, 0) : null);
        Native.VSIFree(wkt);
        return crs;
    }

    private static ReferenceHandle? TryOpen(string definition)
    {
        GdalLibrary.Load();
        ReferenceHandle reference = Native.OSRNewSpatialReference(0);
        if (Native.OSRSetFromUserInput(reference, definition) != 0)
        {
            reference.Dispose();
            return null;
        }

        Native.OSRSetAxisMappingStrategy(reference, TraditionalGisOrder);
        return reference;
    }
}
