using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>GeoSphere Austria's daily station data. The user picks the columns; -1 means no snow or no rain.</summary>
internal static class GeoSphere
{
    private const double None = -1;

    private static readonly string[] DepthTitles = ["sh_manu", "schnee", "sh"];

    public static SeriesFormat Format { get; } = new("geosphere", Recognises, Read);

    private static bool Recognises(Document document) =>
        SeriesFormat.Layout(document, "time", "station")?.Header is { Titles: ["time", "station", ..] } header
        && !header.FindAll(Role.Depth).Exists(column => column.Unit.Length > 0)
        && header.IndexOf([.. DepthTitles, "shneu_manu", "tl_mittel"]) >= 0;

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("time", "station");
        Header header = table.Header;
        int[] depths = [.. DepthTitles.Select(title => header.IndexOf(title)).Where(index => index >= 0)];
        if (depths.Length == 0)
        {
            throw header.IndexOf("shneu_manu") >= 0
                ? NotDailyDepthException.Snowfall(intake.Document, "shneu_manu")
                : new NotDailyDepthException(
                    intake.Document, "is a GeoSphere file without snow depth. Download it with sh_manu.");
        }

        if (depths.Length > 1)
        {
            intake.Notes.Add("the manual depth is used, and the automatic one on days without it");
        }

        int automatic = depths.Length > 1 ? depths[^1] : -1;
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("time")))
        {
            StationColumn = header.IndexOf("station"),
        };
        rows.Read([
            ValueColumn.Depth(depths[0]) with { ZeroCode = None, FallbackIndex = automatic },
            ValueColumn.Precipitation(header.IndexOf("rr")) with { ZeroCode = None },
            .. ValueColumn.Temperatures(header, "tl_mittel", "tlmin", "tlmax"),
        ]);
    }
}
