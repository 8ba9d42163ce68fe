using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// The Czech Hydrometeorological Institute's daily data: the older files of one element in blocks, and the open data with a
/// row per element. SCE is the depth in cm, and SVH the water in mm.
/// </summary>
internal static partial class Chmi
{
    private const string NotMeasurable = "U";
    private const string ArtificialSnow = "A";

    /// <summary>Suspect, poor and missing. Good (0), estimated (3) and unknown (5) are kept.</summary>
    private static readonly string[] FailedQualities = ["1", "1.0", "2", "2.0", "4", "4.0"];

    public static SeriesFormat Blocks { get; } =
        new("chmi", document => document.Mentions("Stanice ID") && SeriesFormat.HasTitles(document, "Rok", "Den"), ReadBlocks);

    public static SeriesFormat Rows { get; } =
        new("chmi-open", document => SeriesFormat.HasTitles(document, "QUALITY", "STATION", "ELEMENT", "DT"), ReadRows);

    // As in "Celková výška sněhové pokrývky [SCE.07:00, cm]".
    [GeneratedRegex(@"\[(?<element>[A-Za-z0-9]+)\.[^,\]]*,\s*(?<unit>[^\]]+)\]")]
    private static partial Regex ElementLine();

    private static void ReadBlocks(Intake intake)
    {
        Document document = intake.Document;
        document.AssumeCodePage(CodePages.CentralEuropean);
        using Table table = intake.OpenTable("Rok", "Měsíc", "Den");
        Header header = table.Header;
        Match? named = document.Head.Take(table.Layout.HeaderLine)
            .Select(line => ElementLine().Match(line))
            .FirstOrDefault(match => match.Success);
        string element = named?.Groups["element"].Value ?? "";
        ValueColumn values = ColumnOf(element, header.IndexOf("Hodnota")) ?? throw OtherElement(document, element);
        if (named!.Groups["unit"].Value.Trim() != values.Unit.Name)
        {
            throw document.Error(1, $"{element} is not in {values.Unit.Name}, as CHMI gives it. Download the file again.");
        }

        int flag = header.IndexOf("Příznak");
        var dates = DateColumns.Split(table, header.IndexOf("Rok"), header.IndexOf("Měsíc"), header.IndexOf("Den"));
        var preamble = new Preamble(document, table.Layout.HeaderLine, table.Layout.Separator);
        var rows = new SeriesTable(intake, table, dates) { Station = StationOf(intake, preamble) };
        rows.Read(values.RejectedBy(flag, NotMeasurable));
        ReportArtificialSnow(intake, table, flag);
    }

    private static void ReadRows(Intake intake)
    {
        using Table table = intake.OpenTable("QUALITY", "STATION", "ELEMENT", "DT");
        Header header = table.Header;
        int element = header.IndexOf("ELEMENT");
        int value = header.IndexOf("VALUE", "VAL");
        List<string> elements = table.DistinctCells(element);
        if (!elements.Exists(name => ColumnOf(name, value) is not null))
        {
            throw OtherElement(intake.Document, Wording.Some(elements));
        }

        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("DT")))
        {
            StationColumn = header.IndexOf("STATION"),
        };
        int quality = header.IndexOf("QUALITY");
        rows.ReadByRow([element], () =>
            ColumnOf(table.Text(element), value) is { } column ? [column.RejectedBy(quality, FailedQualities)] : []);
        ReportArtificialSnow(intake, table, header.IndexOf("FLAG"));
    }

    private static ValueColumn? ColumnOf(string element, int index) =>
        element switch
        {
            "SCE" => ValueColumn.Depth(index),
            "SVH" => new ValueColumn(index, Quantity.Swe, Unit.Millimetres),
            _ => null,
        };

    private static NotDailyDepthException OtherElement(Document document, string element) =>
        element == "SNO"
            ? NotDailyDepthException.Snowfall(document, element)
            : new NotDailyDepthException(document, $"is a CHMI series of {Wording.Quote(element)}, not of snow depth (SCE).");

    /// <summary>The rows under "Stanice ID" have id, name, first and last day, longitude, latitude and elevation.</summary>
    private static SeriesBuilder StationOf(Intake intake, Preamble preamble)
    {
        Station? station = null;
        foreach (List<string> row in preamble.Rows.Skip(preamble.IndexOf("Stanice ID") + 1))
        {
            if (row is not [var id, var name, var from, _, var x, var y, var z, ..]
                || !DateFormat.TryParse(from, "d.M.yyyy", out DateOnly since))
            {
                break;
            }

            Position? position = StationColumns.PositionOf(x, y);
            var place = new Location(since, position, NumberParser.Plain(z));
            station = new Station(id, name, position, place.ElevationM) { History = [.. station?.History ?? [], place] };
        }

        return station is null ? intake.Unnamed : intake.Station(station);
    }

    private static void ReportArtificialSnow(Intake intake, Table table, int flag)
    {
        if (flag >= 0 && table.DistinctCells(flag).Contains(ArtificialSnow))
        {
            intake.Notices.Add(new ArtificialSnowKept(intake.Document.Name));
        }
    }
}

/// <summary>The service marks depths as affected by snow guns.</summary>
internal sealed record ArtificialSnowKept(string File) : FileNotice("artificial_snow", Severity.Caution, File)
{
    public override string Finding =>
        "the flag A marks days with artificial snow. Their depths are used; drop them or the station in quality.decisions.";
}
