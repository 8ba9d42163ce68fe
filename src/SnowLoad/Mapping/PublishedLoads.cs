namespace SnowLoad.Mapping;

/// <summary>
/// The three loads that a map publishes for a site, and the one that governs. They rest on <c>sk</c> where the map has it, and
/// else on <c>s50</c>. All are in kN/m², and null where there is none.
/// </summary>
public sealed class PublishedLoads
{
    internal PublishedLoads()
    {
    }

    /// <summary>Which of the three governs.</summary>
    public GoverningKind Governs { get; internal init; }

    /// <summary>The load to design for. Where it is missing, neither of the other two takes its place.</summary>
    public double? Governing { get; internal init; }

    /// <summary>At the site's own position and elevation.</summary>
    public double? Site { get; internal init; }

    /// <summary>In the raster's cell that holds the site.</summary>
    public double? Cell { get; internal init; }

    /// <summary>By the formula of the site's zone, at the site's elevation.</summary>
    public double? Zone { get; internal init; }

    /// <summary>The number of the site's zone, from 1, as in zones.gpkg.</summary>
    public int? ZoneNumber { get; internal init; }

    /// <summary>That zone's value, whose meaning <c>MapMethod.ZoneMeaning</c> gives.</summary>
    public double? ZoneValue { get; internal init; }
}
