using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The Finnish Meteorological Institute's downloads, in English or Finnish. A depth of -1 means no snow.</summary>
internal static class Fmi
{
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
        int depth = header.IndexOf("Snow depth", "Lumensyvyys"), station = header.IndexOf("Observation station", "Havaintoasema");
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
        new SeriesTable(intake, table, dates) { StationColumn = station, Station = station < 0 ? intake.Unnamed : null }.Read(
            new ValueColumn(depth, Quantity.Depth, Unit.OfDepth(header.At(depth).Unit) ?? Unit.Centimetres) { ZeroCode = -1 },
            ValueColumn.Precipitation(header.IndexOf("Precipitation amount", "Sademäärä")) with
            {
                ZeroCode = -1,
            },
            new(
                header.IndexOf("Average temperature", "Air temperature", "Ilman keskilämpötila", "Ilman lämpötila"),
                Quantity.Temperature,
                Unit.Celsius));
    }
}
