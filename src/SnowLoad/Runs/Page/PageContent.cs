namespace SnowLoad.Runs;

/// <summary>The words and places of a run's look-up page and sheet, from the section <c>[page]</c>.</summary>
public sealed class PageContent
{
    internal PageContent(IReadOnlyList<PageLanguage> languages, IReadOnlyList<NamedPlace> places, bool placesAreFromGeoNames) =>
        (Languages, Places, PlacesAreFromGeoNames) = (languages, places, placesAreFromGeoNames);

    /// <summary>The first is used where the reader chooses none.</summary>
    public IReadOnlyList<PageLanguage> Languages { get; }

    /// <summary>The places on the map, the largest first. Where the publisher gave none, they are the stations.</summary>
    public IReadOnlyList<NamedPlace> Places { get; }

    /// <summary>Whether the places come from GeoNames, whose licence asks for a credit.</summary>
    public bool PlacesAreFromGeoNames { get; }
}

/// <summary>The texts of the look-up page and the sheet in one language.</summary>
public sealed class PageLanguage
{
    internal PageLanguage(string code, IReadOnlyDictionary<string, string> texts) => (Code, Texts) = (code, texts);

    /// <summary>Such as <c>de</c> or <c>pt-BR</c>.</summary>
    public string Code { get; }

    /// <summary>By the keys of en.json, <c>authority</c> and <c>notice</c> among them. A word in braces is a value.</summary>
    public IReadOnlyDictionary<string, string> Texts { get; }
}

/// <summary>A place that the look-up page finds by its name.</summary>
public sealed class NamedPlace
{
    internal NamedPlace(string name, double longitude, double latitude, double? elevationM) =>
        (Name, Longitude, Latitude, ElevationM) = (name, longitude, latitude, elevationM);

    /// <summary>As its file has it.</summary>
    public string Name { get; }

    /// <summary>WGS 84 degrees east.</summary>
    public double Longitude { get; }

    /// <summary>WGS 84 degrees north.</summary>
    public double Latitude { get; }

    /// <summary>Null where its file gives none.</summary>
    public double? ElevationM { get; }
}
