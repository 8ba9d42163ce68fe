using SkiaSharp;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Sheet;

/// <summary>Sets text down a column of a page, in points.</summary>
internal sealed class SheetColumn(SheetPages pages, float left, float width, float top)
{
    private const float LineSpacing = 1.35f, RowHeight = 13, SmallPrint = 8, SpaceToWriteIn = 30;

    public static SKColor Ink { get; } = new(34, 34, 34);

    public static SKColor Quiet { get; } = new(95, 95, 95);

    public static SKColor Alarm { get; } = new(178, 60, 0);

    public float Y { get; set; } = top;

    /// <summary>Whether the column goes on at the top of a new page when it reaches the footer.</summary>
    public bool TurnsPages { get; init; }

    public void Heading(string text)
    {
        KeepTogether(4 * RowHeight);
        Y += 7;
        Paragraph(text, 10.5f, bold: true);
    }

    public void Note(string text) => Paragraph(text, SmallPrint, colour: Quiet);

    /// <summary>Wraps the text, and keeps its line breaks.</summary>
    public void Paragraph(string text, float size = 9, bool bold = false, SKColor? colour = null)
    {
        foreach (string line in text.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string rest = Wording.Printable(line);
            using SKFont font = FontFor(rest, size, bold);
            while (rest.Length > 0)
            {
                int end = LineEnd(rest, font);
                KeepTogether(LineSpacing * size);
                Y += LineSpacing * size;
                Draw(rest[..end], left, font, SKTextAlign.Left, colour ?? Ink);
                rest = rest[end..].TrimStart();
            }
        }
    }

    /// <summary>The first column, of the given share of the width, is text; the others are set flush right.</summary>
    public void Table(float firstShare, string[] titles, IEnumerable<string[]> rows)
    {
        Row(firstShare, titles, isTitle: true);
        foreach (string[] cells in rows)
        {
            Row(firstShare, cells, isTitle: false);
        }

        Y += 5;
    }

    /// <summary>Lines side by side to write on, each with its label below.</summary>
    public void Blanks(params string[] labels)
    {
        const float Gap = 20;
        KeepTogether(SpaceToWriteIn + RowHeight);
        Y += SpaceToWriteIn;
        float each = (width + Gap) / labels.Length;
        using var rule = new SKPaint { Color = Ink, StrokeWidth = 0.5f };
        foreach ((int index, string label) in labels.Index())
        {
            float start = left + (index * each);
            pages.Canvas.DrawLine(start, Y, start + each - Gap, Y, rule);
            new SheetColumn(pages, start, each - Gap, Y).Note(label);
        }

        Y += RowHeight;
    }

    private static string Fitted(string text, SKFont font, float room) =>
        font.MeasureText(text) <= room ? text : text[..font.BreakText(text, room - font.Size)] + "…";

    private void Row(float firstShare, string[] cells, bool isTitle)
    {
        float first = width * firstShare, other = (width - first) / (cells.Length - 1);
        KeepTogether(RowHeight);
        Y += RowHeight;
        foreach ((int column, string cell) in cells.Index())
        {
            string text = Wording.Printable(cell).ReplaceLineEndings(" ");
            using SKFont font = FontFor(text, isTitle ? SmallPrint : 9, bold: isTitle);
            if (column == 0)
            {
                Draw(Fitted(text, font, first), left, font, SKTextAlign.Left, Ink);
            }
            else
            {
                Draw(text, left + first + (column * other), font, SKTextAlign.Right, Ink);
            }
        }

        using var rule = new SKPaint { Color = isTitle ? Quiet : new SKColor(220, 220, 220), StrokeWidth = 0.5f };
        pages.Canvas.DrawLine(left, Y + 3.5f, left + width, Y + 3.5f, rule);
    }

    /// <summary>The length of the first line: up to the last space that fits, or else as many letters as fit.</summary>
    private int LineEnd(string text, SKFont font)
    {
        int fits = Math.Max(1, font.BreakText(text, width));
        if (fits >= text.Length)
        {
            return text.Length;
        }

        int space = text.LastIndexOf(' ', fits);
        return space > 0 ? space : fits;
    }

    private void KeepTogether(float height)
    {
        if (TurnsPages && Y + height > SheetPages.Bottom)
        {
            pages.Turn();
            Y = SheetPages.Top;
        }
    }

    private SKFont FontFor(string text, float size, bool bold)
    {
        SKTypeface? typeface = Typeface.For(text, bold);
        if (typeface is null || Typeface.NeedsShaping(text))
        {
            pages.Unprintable.Add(text);
        }

        return new SKFont(typeface ?? Typeface.Get(bold), size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };
    }

    private void Draw(string text, float x, SKFont font, SKTextAlign align, SKColor colour)
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        pages.Canvas.DrawText(text, x, Y, align, font, paint);
    }
}
