using System.Text.RegularExpressions;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// European Climate Assessment &amp; Dataset: one element per file, so depth, temperature and precipitation merge.
/// </summary>
internal static partial class Ecad
{
    private static readonly (string Title, Quantity Quantity, Unit Unit)[] Elements =
    [
        ("SD", Quantity.Depth, Unit.Centimetres),
        ("TG", Quantity.Temperature, new Unit("0.1 °C", 0.1)),
        ("RR", Quantity.Precipitation, new Unit("0.1 mm", 0.1)),
    ];

    public static SeriesFormat Format { get; } = new("ecad", document => SeriesFormat.HasTitles(document, "SOUID", "DATE"), Read);

    // SOUID is the source of a value, not the station.
    [GeneratedRegex(@"station (?<name>.*?)\s*\(STAID:\s*(?<id>[0-9]+)\)")]
    private static partial Regex StationLine();

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("SOUID", "DATE");
        Header header = table.Header;
        (string title, Quantity quantity, Unit unit) = Array.Find(Elements, element => header.IndexOf(element.Title) >= 0);
        if (title is null)
        {
            throw new NotDailyDepthException(intake.Document, "is an ECA&D series of another element than snow depth (SD).");
        }

        Match? named = intake.Document.Head.Take(table.Layout.HeaderLine)
            .Select(line => StationLine().Match(line))
            .FirstOrDefault(m => m.Success);
        int idColumn = named is null ? header.IndexOf("STAID") : -1;
        SeriesBuilder? station = null;
        if (named is not null)
        {
            station = intake.Station(new Station(named.Groups["id"].Value, named.Groups["name"].Value));
        }
        else if (idColumn < 0)
        {
            station = intake.Unnamed;
        }

        int quality = header.IndexOf($"Q_{title}");
        string? FailedFlag(Table row) => row[quality] is "0" or "" ? null : row.Text(quality);
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("DATE")))
        {
            Station = station,
            StationColumn = idColumn,
        };
        rows.Read(new ValueColumn(header.IndexOf(title), quantity, unit) { FailedFlag = FailedFlag });
    }
}
