using SnowLoad.Extremes;

namespace SnowLoad.Mapping;

/// <summary>What a map says about one site.</summary>
/// <param name="Longitude">WGS 84 degrees east.</param>
/// <param name="Latitude">WGS 84 degrees north.</param>
/// <param name="ElevationM">As asked for, or else that of the site's cell; null where neither is known.</param>
/// <param name="Levels">Loads in kN/m² with their limits, by return period in years. Empty where the map has no value.</param>
/// <param name="Cautions">Why the values deserve caution or are missing.</param>
public sealed record SiteLoads(
    double Longitude, double Latitude, double? ElevationM, IReadOnlyDictionary<double, ReturnLevel> Levels, Cautions Cautions)
{
    /// <summary>The elevation of the cell that holds the site.</summary>
    public double? CellElevationM { get; init; }

    /// <summary>
    /// The further loads that the run was configured for, in kN/m², by the names of their rasters; NaN for none.
    /// </summary>
    public IReadOnlyDictionary<string, double> CodeLoads { get; init; } = new Dictionary<string, double>();

    /// <summary>Whether <see cref="ElevationM"/> was given, and is not merely that of the cell.</summary>
    public bool HasOwnElevation { get; internal init; }

    /// <summary>The load that governs, and the other two that the map publishes for the site.</summary>
    public PublishedLoads Published { get; internal init; } = new();

    internal Extremes.Spatial.Site Site { get; init; }

    /// <summary>A load by the name of its raster, such as s50, sk or s50_psf; NaN where there is none.</summary>
    public double Named(string name) =>
        name.EndsWith(RasterProduct.PsfSuffix, StringComparison.Ordinal)
            ? new GroundLoad(Named(name[..^RasterProduct.PsfSuffix.Length])).PoundsPerSquareFoot
            : Levels.Where(period => Loads.NameOf(period.Key) == name)
                .Select(period => period.Value.Level)
                .FirstOrDefault(CodeLoads.GetValueOrDefault(name, double.NaN));
}
