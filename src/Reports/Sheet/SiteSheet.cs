using SkiaSharp;
using SnowLoad.Codes;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>One page of A4 on one site, for an engineer's file.</summary>
internal static class SiteSheet
{
    private const float Width = 595, Height = 842, Margin = 48, MapSize = 205;

    public static byte[] Pdf(MapRun run, SiteLoads loads, RoofLoads? roof)
    {
        Provenance provenance = RunManifest.ReadProvenance(run.Folder);
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(
                bytes,
                new SKDocumentPdfMetadata
                {
                    Title = $"Ground snow load: {run.Name}",
                    Creator = "SnowLoad",
                    RasterDpi = 300,
                    EncodingQuality = 101,
                }))
        {
            SKCanvas canvas = document.BeginPage(Width, Height);
            var page = new SheetCanvas(canvas, Margin, Width - (2 * Margin), 30);
            page.Paragraph($"Ground snow load: {run.Name}", 16, bold: true, mostLines: 1);
            page.Paragraph(
                Invariant($"Longitude {loads.Longitude}, latitude {loads.Latitude} (WGS 84), elevation {loads.ElevationM:0} m")
                    + (
                        !loads.HasOwnElevation
                            ? ", which is that of the grid cell and not the site's own."
                            : Invariant($" (grid cell: {loads.CellElevationM:0} m).")),
                10);
            page.Y += 2;
            foreach (string caution in loads.Cautions.Sentences())
            {
                page.Paragraph($"Caution: {caution}", bold: true, colour: SheetCanvas.Alarm);
            }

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
            page.Heading("Nearest stations");
            page.Table(
                0.4f,
                ["Station", "Distance", "Elevation", "Winters", "Own 50-year"],
                run.Model.Nearest(loads.Site, 5)
                    .Select(near =>
                        new FormattableString[]
                        {
                            $"{near.Station.Label}",
                            $"{near.Km:0.0} km",
                            $"{near.Station.ElevationM:0} m",
                            $"{near.Station.Winters}",
                            $"{(double.IsNaN(near.Station.OwnS50) ? "–" : Invariant($"{near.Station.OwnS50:0.00} kN/m²"))}",
                        }));
            WriteRoof(page, roof);
            page.Y = Math.Max(page.Y, Height - 72);
            page.Paragraph(
                Invariant($"Run {provenance.Id} of {provenance.Created:yyyy-MM-dd}, SnowLoad {provenance.Version}, ")
                    + Invariant($"model {run.Model.Spatial.Kind}, {run.Model.Stations.Count} stations. ")
                    + "A statistical estimate: it does not replace the code in force.",
                8,
                colour: SheetCanvas.Quiet);
            document.EndPage();
        }

        return bytes.ToArray();
    }

    private static void WriteLoads(SheetCanvas column, MapRun run, SiteLoads loads)
    {
        column.Heading("Ground loads in kN/m²");

        // One page holds no more; the 50-year load is always among them.
        column.Table(
            0.3f,
            [
                "Return period",
                "Load",
                Invariant($"{run.Confidence * 100:0.#} % limits"),
                .. run.Model.Output.Psf ? ["psf"] : Array.Empty<string>(),
            ],
            loads.Levels.OrderBy(level => Math.Abs(Math.Log(level.Key / 50)))
                .Take(8)
                .OrderBy(level => level.Key)
                .Select(level =>
                    (FormattableString[])
                        [
                            $"{level.Key} years",
                            $"{level.Value.Level:0.00}",
                            $"{level.Value.Lower:0.00} – {level.Value.Upper:0.00}",
                            .. run.Model.Output.Psf
                                ? [$"{new GroundLoad(level.Value.Level).PoundsPerSquareFoot:0.0}"]
                                : Array.Empty<FormattableString>(),
                        ]));
        column.Paragraph(run.Model.ConversionNote, 8, colour: SheetCanvas.Quiet);
        foreach (string line in SiteStatements.CodeLoads(run, loads))
        {
            column.Y += 6;
            column.Paragraph(line);
        }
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
