using SkiaSharp;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Sheet;

/// <summary>Sets text down a column of a page, in points.</summary>
internal sealed class SheetCanvas(SKCanvas canvas, float left, float width, float top)
{
    public static SKColor Ink { get; } = new(34, 34, 34);

    public static SKColor Quiet { get; } = new(95, 95, 95);

    public static SKColor Alarm { get; } = new(178, 60, 0);

    public float Y { get; set; } = top;

    public void Heading(string text)
    {
        Y += 9;
        Paragraph(text, 11, bold: true);
    }

    /// <summary>Wraps the text, and cuts it short after so many lines.</summary>
    public void Paragraph(string text, float size = 9, bool bold = false, SKColor? colour = null, int mostLines = 6)
    {
        using var font = new SKFont(Typeface.Get(bold), size)
        {
            Subpixel = true,
            LinearMetrics = true,
            Hinting = SKFontHinting.None,
        };
        string rest = Wording.Printable(text).ReplaceLineEndings(" ");
        for (int line = 1; rest.Length > 0 && line <= mostLines; line++)
        {
            int fits = Math.Max(1, font.BreakText(rest, width)),
                end = fits >= rest.Length ? rest.Length
                : rest.LastIndexOf(' ', fits) is > 0 and var space ? space
                : fits;
            Y += 1.4f * size;
            Draw(line == mostLines ? Fitted(rest, font, width) : rest[..end], left, font, SKTextAlign.Left, colour ?? Ink);
            rest = rest[end..].TrimStart();
        }
    }

    /// <summary>The first column, of the given share of the width, is text; the others are set flush right.</summary>
    public void Table(float firstShare, string[] titles, IEnumerable<FormattableString[]> rows)
    {
        float other = width * (1 - firstShare) / (titles.Length - 1);
        foreach ((int index, string[] cells) in rows.Select(row => Array.ConvertAll(row, Invariant)).Prepend(titles).Index())
        {
            using var font = new SKFont(Typeface.Get(index == 0), index == 0 ? 8 : 9)
            {
                Subpixel = true,
                LinearMetrics = true,
                Hinting = SKFontHinting.None,
            };
            using var rule = new SKPaint { Color = index == 0 ? Quiet : new SKColor(220, 220, 220), StrokeWidth = 0.5f };
            Y += 14;
            Draw(
                Fitted(Wording.Printable(cells[0]).ReplaceLineEndings(" "), font, width * firstShare),
                left,
                font,
                SKTextAlign.Left,
                Ink);
            for (int i = 1; i < cells.Length; i++)
            {
                Draw(cells[i], left + (width * firstShare) + (i * other), font, SKTextAlign.Right, Ink);
            }

            canvas.DrawLine(left, Y + 4, left + width, Y + 4, rule);
        }

        Y += 6;
    }

    private static string Fitted(string text, SKFont font, float room) =>
        font.MeasureText(text) <= room ? text : text[..font.BreakText(text, room - font.Size)] + "…";

    private void Draw(string text, float x, SKFont font, SKTextAlign align, SKColor colour)
    {
        using var paint = new SKPaint { Color = colour, IsAntialias = true };
        canvas.DrawText(text, x, Y, align, font, paint);
    }
}
