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

    /// <summary>Asked only for letters that the usual font lacks.</summary>
    private static readonly Lazy<SKTypeface[]> Installed =
        new(() => [.. SKFontManager.Default.FontFamilies.Order().Select(SKTypeface.FromFamilyName)]);

    /// <summary>Scripts that run from right to left, or whose letters join or change places, such as Arabic.</summary>
    private static readonly (char First, char Last)[] ShapedScripts =
        [('\u0590', '\u109F'), ('\u1780', '\u18AF'), ('\uFB1D', '\uFDFF'), ('\uFE70', '\uFEFC')];

    private readonly SKTypeface _regular, _bold;

    private Typeface()
    {
        (string? regular, string? bold) = Array.Find(UsualFiles, files => File.Exists(files.Regular));
        _regular = regular is null ? SKTypeface.Default : SKTypeface.FromFile(regular);
        _bold = (regular is null ? null : SKTypeface.FromFile(Path.Combine(Path.GetDirectoryName(regular)!, bold!))) ?? _regular;
    }

    public static bool IsMissing => Get(false).GlyphCount == 0;

    public static SKTypeface Get(bool bold) => bold ? Loaded.Value._bold : Loaded.Value._regular;

    /// <summary>The usual font, or else an installed one that has every letter of the text; null if none has.</summary>
    public static SKTypeface? For(string text, bool bold) =>
        HasLetters(Get(bold), text) ? Get(bold) : Array.Find(Installed.Value, typeface => HasLetters(typeface, text));

    public static bool HasLetters(SKTypeface typeface, string text)
    {
        using var font = new SKFont(typeface);
        return font.ContainsGlyphs(text);
    }

    /// <summary>We set letters one after another, from left to right, which is wrong for such a text.</summary>
    public static bool NeedsShaping(string text) =>
        Array.Exists(ShapedScripts, script => text.AsSpan().ContainsAnyInRange(script.First, script.Last));

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        weight >= FontWeight.SemiBold ? _bold : _regular;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => bold ? _bold : _regular;
}
