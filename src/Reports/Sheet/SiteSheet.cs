using SkiaSharp;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>A page of A4 on one site, for an engineer's file. It leads with the load that governs.</summary>
internal sealed class SiteSheet(MapRun run, SiteLoads site, Phrases text)
{
    private const float MapPoints = 190, MapGapPoints = 18;
    private const int MostStations = 5;

    private readonly Units _units = text.Units;

    public byte[] Pdf(RoofLoads? roof, Action<Notice>? onNotice)
    {
        var metadata = new SKDocumentPdfMetadata
        {
            Title = text["title", ("name", run.Name)],
            Author = text["authority"],
            Subject = text.Origin(run.Provenance),
            Creator = "SnowLoad",
            RasterDpi = 300,

            // Above 100, pictures are stored without loss.
            EncodingQuality = 101,
        };
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes, metadata))
        {
            var pages = new SheetPages(document, $"{text.Origin(run.Provenance)} {text["estimate"]} {text["translation_note"]}");
            Write(pages, roof);
            pages.Finish();
            if (pages.Unprintable.Count > 0)
            {
                onNotice?.Invoke(new UnprintableText("the sheet", [.. pages.Unprintable]));
            }
        }

        return bytes.ToArray();
    }

    private void Write(SheetPages pages, RoofLoads? roof)
    {
        const float Left = SheetPages.Margin, Right = SheetPages.Width - SheetPages.Margin;
        var page = new SheetColumn(pages, Left, Right - Left, SheetPages.Top) { TurnsPages = true };
        WriteHead(page);

        var frame = SKRect.Create(Right - MapPoints, page.Y + 14, MapPoints, MapPoints);
        string width = _units.Distance(MapExcerpt.Draw(pages.Canvas, frame, run, site, _units), "0");
        var caption = new SheetColumn(pages, frame.Left, MapPoints, frame.Bottom + 22);
        caption.Paragraph(text["excerpt", ("unit", _units.LoadUnit), ("width", width)], 7, colour: SheetColumn.Quiet);
        var beside = new SheetColumn(pages, Left, frame.Left - Left - MapGapPoints, page.Y);
        WriteGoverningLoad(beside);
        WriteReturnLevels(beside);

        page.Y = Math.Max(beside.Y, caption.Y);
        WriteReliabilityLoads(page);
        if (roof is not null)
        {
            new RoofSection(roof, text).Write(page);
        }

        WriteStations(page);
        page.Y += 4;
        page.Paragraph(text["notice"]);
        if (pages.Unprintable.Count > 0)
        {
            page.Note(text["unprintable"]);
        }

        page.Blanks(text["project"], text["signature"]);
    }

    private void WriteHead(SheetColumn page)
    {
        page.Paragraph(text["authority"], 10, bold: true, colour: SheetColumn.Quiet);
        page.Paragraph(text["title", ("name", run.Name)], 15, bold: true);
        page.Paragraph(
            text[
                "position",
                ("lon", _units.Number(site.Longitude)),
                ("lat", _units.Number(site.Latitude)),
                ("elevation", _units.Elevation(site.ElevationM ?? double.NaN))],
            10);
        if (!site.HasOwnElevation)
        {
            page.Paragraph(text["elevation_of_cell"]);
        }

        foreach (CautionMeaning caution in CautionMeaning.Of(site.Cautions))
        {
            page.Paragraph(text["caution", ("text", text.Caution(caution))], bold: true, colour: SheetColumn.Alarm);
        }
    }

    private void WriteGoverningLoad(SheetColumn column)
    {
        PublishedLoads loads = site.Published;
        string zone = loads.ZoneNumber is { } number
            ? text["value_zone", ("zone", _units.Number(number))]
            : text["value_no_zone"];
        string cell = text["value_cell", ("elevation", _units.Elevation(site.CellElevationM ?? double.NaN))];
        List<(GoverningKind Kind, string Name, double? Load)> values =
        [
            (GoverningKind.Site, text["value_site"], loads.Site),
            (GoverningKind.Cell, cell, loads.Cell),
        ];
        if (run.Method.ZoneMeaning is not null)
        {
            values.Add((GoverningKind.Zone, zone, loads.Zone));
        }

        column.Heading(text["governing", ("symbol", run.Method.BasisName)]);
        column.Paragraph(LoadOrNone(loads.Governing), 20, bold: true);
        column.Y += 3;
        column.Paragraph(values.Find(value => value.Kind == loads.Governs).Name);
        column.Note(text.Rule(run.Confidence));
        column.Y += 2;
        column.Table(
            0.72f,
            [text["not_governing"], ""],
            values.Where(value => value.Kind != loads.Governs).Select(value => new[] { value.Name, LoadOrNone(value.Load) }));
    }

    private void WriteReturnLevels(SheetColumn column)
    {
        string[] Row(double years, ReturnLevel load) =>
        [
            text["years", ("years", _units.Number(years))],
            _units.BareLoad(load.Level),
            $"{_units.BareLoad(load.Lower)} – {_units.BareLoad(load.Upper)}",
        ];

        column.Heading(text["ground_loads", ("unit", _units.LoadUnit)]);
        column.Table(
            0.36f,
            [text["return_period"], text["load"], text["limits", ("percent", _units.Number(100 * run.Confidence, "0.#"))]],
            site.Levels.OrderBy(period => period.Key).Select(period => Row(period.Key, period.Value)));
        column.Note(text.LimitsNote);
    }

    private void WriteReliabilityLoads(SheetColumn page)
    {
        if (!run.Method.ShowsPsf && run.Method.ReliabilityNames.Count == 0)
        {
            return;
        }

        IEnumerable<string> loads = run.ReliabilityLoadsAt(site).Select(load => _units.BareLoad(load.KilonewtonsPerSquareMetre));
        page.Heading(text["asce", ("unit", _units.LoadUnit)]);
        page.Table(0.4f, [text["risk_category"], .. ReliabilityLoads.Categories], [[text["load"], .. loads]]);
        page.Note(text["asce_note"]);
    }

    private void WriteStations(SheetColumn page)
    {
        string[] Row(NearbyStation near) =>
        [
            near.Label,
            _units.Distance(near.DistanceKm),
            _units.Elevation(near.ElevationM),
            _units.Number(near.Winters),
            near.OwnS50 is { } load ? _units.Load(load) : "–",
        ];

        page.Heading(text["stations"]);
        page.Table(
            0.4f,
            [text["station"], text["distance"], text["elevation"], text["winters"], text["own_load"]],
            run.NearestStations(site, MostStations).Select(Row));
    }

    private string LoadOrNone(double? load) => load is { } value ? _units.Load(value) : text["none"];
}
