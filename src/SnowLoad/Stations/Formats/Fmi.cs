using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The Finnish Meteorological Institute's downloads, in English or Finnish. A depth of -1 means no snow.</summary>
internal static class Fmi
{
    private const double None = -1;

    private static readonly string[][] Headers =
    [
        ["Observation station", "Year", "Month", "Day"],
        ["Havaintoasema", "Vuosi", "Kuukausi", "Päivä"],
        ["Vuosi", "Kk", "Pv"],
        ["Time zone", "Year", "m", "d"],
    ];

    public static SeriesFormat Format { get; } = new("fmi", document => TitlesOf(document) is not null, Read);

    private static string[]? TitlesOf(Document document) =>
        Array.Find(Headers, titles => SeriesFormat.HasTitles(document, titles));

    private static void Read(Intake intake)
    {
        string[] titles = TitlesOf(intake.Document)!;
        using Table table = intake.OpenTable(titles);
        Header header = table.Header;
        int depth = header.IndexOf("Snow depth", "Lumensyvyys");
        int station = header.IndexOf("Observation station", "Havaintoasema");
        if (depth < 0)
        {
            throw new NotDailyDepthException(intake.Document, "is an FMI file without snow depth. Download it with that column.");
        }

        var dates = DateColumns.Split(
            table,
            header.IndexOf(titles[^3]),
            header.IndexOf(titles[^2]),
            header.IndexOf(titles[^1]),
            header.IndexOf("Time", "Aika", "Klo"));

        // The older downloads name no station, but whoever has joined several may have.
        station = station >= 0 ? station : header.Find(Role.Station)?.Index ?? -1;
        int temperature = header.IndexOf("Average temperature", "Air temperature", "Ilman keskilämpötila", "Ilman lämpötila");
        Unit unit = Unit.OfDepth(header.At(depth).Unit) ?? Unit.Centimetres;
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = station,
            Station = station < 0 ? intake.Unnamed : null,
        };
        rows.Read(
            new ValueColumn(depth, Quantity.Depth, unit) { ZeroCode = None },
            ValueColumn.Precipitation(header.IndexOf("Precipitation amount", "Sademäärä")) with { ZeroCode = None },
            ValueColumn.Temperature(temperature));
    }
}
