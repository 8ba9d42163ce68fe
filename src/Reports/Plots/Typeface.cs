using ScottPlot;
using SkiaSharp;

namespace SnowLoad.Reports.Plots;

/// <summary>
/// The one font of every plot and sheet: a system font from its usual place, which spares a search through all of them.
/// </summary>
internal sealed class Typeface : IFontResolver
{
    private static readonly (string Regular, string Bold)[] UsualFiles =
    [
        ("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
        ("/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
        ("/usr/share/fonts/TTF/DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
        ("/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
        ("/System/Library/Fonts/Supplemental/Arial.ttf", "Arial Bold.ttf"),
        (Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.Windows), "Fonts", "arial.ttf"), "arialbd.ttf"),
    ];

    private static readonly Lazy<Typeface> Loaded = new(() =>
    {
        var typeface = new Typeface();
        Fonts.FontResolvers.Insert(0, typeface);
        return typeface;
    });

    private readonly SKTypeface _regular, _bold;

    private Typeface()
    {
        (string? regular, string? bold) = Array.Find(UsualFiles, files => File.Exists(files.Regular));
        _regular = regular is null ? SKTypeface.Default : SKTypeface.FromFile(regular);
        _bold = (regular is null ? null : SKTypeface.FromFile(Path.Combine(Path.GetDirectoryName(regular)!, bold!))) ?? _regular;
    }

    public static bool IsMissing => Get(false).GlyphCount == 0;

    public static SKTypeface Get(bool bold) => bold ? Loaded.Value._bold : Loaded.Value._regular;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        weight >= FontWeight.SemiBold ? _bold : _regular;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => bold ? _bold : _regular;
}
