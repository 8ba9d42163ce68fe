using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// The Alpine data set of Matiu et al. The depth is HS as observed, in cm, and not its checked or gap-filled copy.
/// The name is the station's key, here and in the list meta_all.csv.
/// </summary>
internal static class Matiu
{
    private static readonly string[] Titles = ["Provider", "Name", "Date", "HS", "HN"];

    public static SeriesFormat Format { get; } = new("matiu", Recognises, Read);

    private static bool Recognises(Document document) =>
        SeriesFormat.Layout(document, Titles)?.Header is { } header && header.At(header.IndexOf("HS")).Unit.Length == 0;

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable(Titles);
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "HS");
        if (header.IndexOf("HS_after_qc") >= 0)
        {
            intake.Notes.Add($"the depth is {header.Titles[depth.Index]}; stations.columns.depth can name another copy of it");
        }

        var dates = DateColumns.Single(table, header.IndexOf("Date"), -1, intake.Options.DateFormat);
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = header.IndexOf("Name"),
            Describe = SeriesTable.FromRow(table),
        };

        // The file states no unit, so the user's comes first.
        rows.Read(depth with { Unit = Unit.OfDepth(intake.Options.DepthUnit ?? "") ?? Unit.Centimetres });
    }
}
