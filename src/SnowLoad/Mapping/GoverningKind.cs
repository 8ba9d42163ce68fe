namespace SnowLoad.Mapping;

/// <summary>Which of a site's three published loads is the one to design for. <c>code.governs</c> chooses it.</summary>
public enum GoverningKind
{
    /// <summary>The model at the site's own position and elevation.</summary>
    Site,

    /// <summary>The raster's cell that holds the site, whatever the site's elevation.</summary>
    Cell,

    /// <summary>The zone that holds the site, by its formula at the site's elevation.</summary>
    Zone,
}
