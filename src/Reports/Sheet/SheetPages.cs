using SkiaSharp;

namespace SnowLoad.Reports.Sheet;

/// <summary>The A4 pages of a sheet. Sizes are in points. A second page begins only where the first cannot hold it all.</summary>
/// <param name="document">Receives the pages.</param>
/// <param name="footer">Stands at the foot of each.</param>
internal sealed class SheetPages(SKDocument document, string footer)
{
    public const float Width = 595, Height = 842, Margin = 48, Top = 30;

    /// <summary>Below this lies the footer.</summary>
    public const float Bottom = Height - 62;

    public SKCanvas Canvas { get; private set; } = document.BeginPage(Width, Height);

    /// <summary>The texts so far that no font here prints rightly.</summary>
    public HashSet<string> Unprintable { get; } = [];

    public void Turn()
    {
        Finish();
        Canvas = document.BeginPage(Width, Height);
    }

    public void Finish()
    {
        new SheetColumn(this, Margin, Width - (2 * Margin), Bottom + 4).Paragraph(footer, 7.5f, colour: SheetColumn.Quiet);
        document.EndPage();
    }
}
