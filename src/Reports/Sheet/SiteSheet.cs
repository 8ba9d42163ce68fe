using SkiaSharp;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>One page of A4 on one site, for an engineer's file.</summary>
internal static class SiteSheet
{
    // In points.
    private const float Width = 595, Height = 842, Margin = 48, MapSize = 205, FooterHeight = 72;

    // One page holds no more.
    private const int MostStations = 5, MostReturnPeriods = 8;

    public static byte[] Pdf(MapRun run, SiteLoads loads, RoofLoads? roof)
    {
        var metadata = new SKDocumentPdfMetadata
        {
            Title = $"Ground snow load: {run.Name}",
            Creator = "SnowLoad",
            RasterDpi = 300,

            // Above 100, pictures are stored without loss.
            EncodingQuality = 101,
        };
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes, metadata))
        {
            SKCanvas canvas = document.BeginPage(Width, Height);
            var page = new SheetCanvas(canvas, Margin, Width - (2 * Margin), 30);
            WriteHead(page, run, loads);

            var frame = SKRect.Create(Width - Margin - MapSize, page.Y + 16, MapSize, MapSize);
            double km = MapExcerpt.Draw(canvas, frame, run, loads);
            var caption = new SheetCanvas(canvas, frame.Left, MapSize, frame.Bottom + 22);
            caption.Paragraph(
                Invariant($"50-year load in kN/m², {km:0} km across. The ring is the site, and dots are stations."),
                7,
                colour: SheetCanvas.Quiet);
            var beside = new SheetCanvas(canvas, Margin, frame.Left - Margin - 18, page.Y);
            WriteLoads(beside, run, loads);

            page.Y = Math.Max(beside.Y, caption.Y);
            WriteStations(page, run, loads);
            WriteRoof(page, roof);
            WriteFooter(page, run);
            document.EndPage();
        }

        return bytes.ToArray();
    }

    private static void WriteHead(SheetCanvas page, MapRun run, SiteLoads loads)
    {
        page.Paragraph($"Ground snow load: {run.Name}", 16, bold: true, mostLines: 1);
        string place =
            Invariant($"Longitude {loads.Longitude}, latitude {loads.Latitude} (WGS 84), elevation {loads.ElevationM:0} m");
        string source = loads.HasOwnElevation
            ? Invariant($" (grid cell: {loads.CellElevationM:0} m).")
            : ", which is that of the grid cell and not the site's own.";
        page.Paragraph(place + source, 10);
        page.Y += 2;
        foreach (CautionMeaning caution in CautionMeaning.Of(loads.Cautions))
        {
            page.Paragraph($"Caution: {caution.OfSite}", bold: true, colour: SheetCanvas.Alarm);
        }
    }

    private static void WriteLoads(SheetCanvas column, MapRun run, SiteLoads loads)
    {
        string[] titles = ["Return period", "Load", Invariant($"{run.Confidence * 100:0.#} % limits"), "psf"];
        int columns = run.Method.ShowsPsf ? titles.Length : titles.Length - 1;
        List<FormattableString[]> rows = [];
        IEnumerable<double> nearestTo50 = loads.Levels.Keys.OrderBy(years => Math.Abs(Math.Log(years / 50)));
        foreach (double years in nearestTo50.Take(MostReturnPeriods).Order())
        {
            ReturnLevel load = loads.Levels[years];
            double psf = new GroundLoad(load.Level).PoundsPerSquareFoot;
            FormattableString[] cells =
                [$"{years} years", $"{load.Level:0.00}", $"{load.Lower:0.00} – {load.Upper:0.00}", $"{psf:0.0}"];
            rows.Add(cells[..columns]);
        }

        column.Heading("Ground loads in kN/m²");
        column.Table(0.3f, titles[..columns], rows);
        column.Paragraph(run.Method.LimitsNote, 8, colour: SheetCanvas.Quiet);
        foreach (string statement in SiteReport.CodeStatements(run, loads))
        {
            column.Y += 6;
            column.Paragraph(statement);
        }
    }

    private static void WriteStations(SheetCanvas page, MapRun run, SiteLoads loads)
    {
        List<FormattableString[]> rows = [];
        foreach (NearbyStation near in run.NearestStations(loads, MostStations))
        {
            string own = near.OwnS50 is { } load ? Invariant($"{load:0.00} kN/m²") : "–";
            rows.Add([$"{near.Label}", $"{near.DistanceKm:0.0} km", $"{near.ElevationM:0} m", $"{near.Winters}", $"{own}"]);
        }

        page.Heading("Nearest stations");
        page.Table(0.4f, ["Station", "Distance", "Elevation", "Winters", "Own 50-year"], rows);
    }

    private static void WriteFooter(SheetCanvas page, MapRun run)
    {
        Provenance provenance = run.Provenance;
        page.Y = Math.Max(page.Y, Height - FooterHeight);
        page.Paragraph(
            Invariant($"Run {provenance.Id} of {provenance.Created:yyyy-MM-dd}, SnowLoad {provenance.Version}, ")
                + Invariant($"model {run.Method.Spatial.Kind}, {run.Method.StationCount} stations. ")
                + "A statistical estimate: it does not replace the code in force.",
            8,
            colour: SheetCanvas.Quiet);
    }

    private static void WriteRoof(SheetCanvas page, RoofLoads? roof)
    {
        if (roof is null)
        {
            return;
        }

        page.Heading("Roof load in kN/m² of plan area");
        page.Paragraph(roof.Description);
        page.Table(
            0.5f,
            ["Case", .. roof.Situations.Select(title => char.ToUpperInvariant(title[0]) + title[1..])],
            roof.Rows.Select(row => row.Loads.Prepend(row.Name).Select(cell => (FormattableString)$"{cell}").ToArray()));
        if (roof.OutOfScope is { } caution)
        {
            page.Paragraph($"Caution: {caution}");
        }

        page.Paragraph(Roof.Caveat, 8, colour: SheetCanvas.Quiet);
    }
}
