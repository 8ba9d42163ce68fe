namespace SnowLoad.Reports.Maps;

/// <summary>The rasters that are not shown like all others, by their names in a run folder.</summary>
internal static class LayerNames
{
    public const string Flags = "flags", Difference = "difference", Factor = "factor";

    /// <summary>What a raster of loads states as its unit.</summary>
    public const string LoadUnit = "kN/m2";
}
