using System.Text.Json.Serialization;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>page.json: what the section <c>[page]</c> gave, so that the service and the sheet need none of its files.</summary>
/// <param name="Authority">The publisher's name, or empty.</param>
/// <param name="Notice">The publisher's own words, or empty.</param>
/// <param name="Language">The code of the first language.</param>
/// <param name="OwnTexts">The content of the user's language files, by language. Our own texts are not stored.</param>
/// <param name="Places">Null if the user gave none.</param>
internal sealed record PageFile(
    string Authority,
    string Notice,
    string Language,
    Dictionary<string, Dictionary<string, string>> OwnTexts,
    PlacesFile? Places)
{
    public const string Name = "page.json";

    private const int FormatVersion = 2;

    /// <summary>Decimals of a degree; the last is about a metre.</summary>
    private const int DegreeDecimals = 5;

    /// <summary>For a run of format 1, which has no such file.</summary>
    public static PageFile Default => new("", "", LanguageFiles.English, [], null);

    public static PageFile From(PageSettings settings, Landscape landscape, RunContext context)
    {
        Dictionary<string, Dictionary<string, string>> own = [];
        foreach (string file in settings.LanguageFiles)
        {
            if (!own.TryAdd(LanguageFiles.CodeOf(file), LanguageFiles.Read(file, context)))
            {
                throw new InputException($"{Paths.Show(file)}: page.language_files has another file of that name. Keep one.");
            }
        }

        PlacesFile? places = settings.Places is { } path ? PlacesFile.Read(path, landscape, context) : null;
        return new PageFile(settings.Authority, settings.Notice, settings.Language, own, places);
    }

    public static PageFile Open(string folder)
    {
        const string Remedy = "Copy the folder whole, or run 'snowload map' again.";
        string path = Path.Combine(folder, Name);
        return File.Exists(path)
            ? VersionedJson.Read(path, FormatVersion, Remedy, json => Of(json.As(PageJson.Default.PageEntry)))
            : throw new InputException($"{Paths.Show(path)}: is missing from the run folder. {Remedy}");
    }

    public void Write(Stream stream)
    {
        PlaceEntry[] places =
            [.. (Places?.Places ?? []).Select(p => new PlaceEntry(p.Name, p.Longitude, p.Latitude, p.ElevationM))];
        var entry = new PageEntry(FormatVersion, Authority, Notice, Language, OwnTexts, Places?.IsFromGeoNames == true, places);
        JsonOutput.Write(stream, entry, PageJson.Default.PageEntry, indented: false);
    }

    public PageContent Content(LoadModel model, Landscape landscape)
    {
        IEnumerable<string> codes = LanguageFiles.BuiltInCodes.Prepend(Language).Union(OwnTexts.Keys);
        return new PageContent(
            [.. codes.Select(code => new PageLanguage(code, TextsIn(code)))],
            Places?.Places ?? StationsAsPlaces(model, landscape),
            Places?.IsFromGeoNames == true);
    }

    private static PageFile Of(PageEntry entry)
    {
        NamedPlace[] places =
            [.. entry.Places.Select(place => new NamedPlace(place.Name, place.Lon, place.Lat, place.Elevation))];
        PlacesFile? file = places.Length == 0 ? null : new PlacesFile(places, entry.Geonames);
        return new PageFile(entry.Authority, entry.Notice, entry.Language, entry.Texts, file);
    }

    private static NamedPlace[] StationsAsPlaces(LoadModel model, Landscape landscape)
    {
        NamedPlace PlaceOf(MapStation station)
        {
            double kmPerUnit = landscape.Grid.KmPerUnit;
            (double longitude, double latitude) =
                landscape.ToDegrees.Apply(station.EastKm / kmPerUnit, station.NorthKm / kmPerUnit);
            return new NamedPlace(
                station.Name.Length > 0 ? station.Name : station.Id,
                Math.Round(longitude, DegreeDecimals),
                Math.Round(latitude, DegreeDecimals),
                Math.Round(station.ElevationM));
        }

        IEnumerable<MapStation> longestFirst = model.Stations.OrderByDescending(station => station.Winters);
        return [.. longestFirst.Select(PlaceOf).Where(place => PlacesFile.IsOnMap(place, landscape))];
    }

    private Dictionary<string, string> TextsIn(string code)
    {
        Dictionary<string, string> texts = LanguageFiles.BuiltIn(code);
        texts[LanguageFiles.AuthorityKey] = Authority;
        texts[LanguageFiles.NoticeKey] = Notice;
        foreach ((string key, string text) in OwnTexts.GetValueOrDefault(code) ?? [])
        {
            // A copy of our file has an empty authority and notice, which must not hide those of the configuration.
            bool hidesPublisher = text.Length == 0 && key is LanguageFiles.AuthorityKey or LanguageFiles.NoticeKey;
            if (!hidesPublisher)
            {
                texts[key] = text;
            }
        }

        return texts;
    }
}

internal sealed record PageEntry(
    int FormatVersion,
    string Authority,
    string Notice,
    string Language,
    Dictionary<string, Dictionary<string, string>> Texts,
    bool Geonames,
    PlaceEntry[] Places);

internal sealed record PlaceEntry(string Name, double Lon, double Lat, double? Elevation);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(PageEntry))]
internal sealed partial class PageJson : JsonSerializerContext;
