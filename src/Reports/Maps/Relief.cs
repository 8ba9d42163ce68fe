using ScottPlot;
using SkiaSharp;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Maps;

/// <summary>Paints a raster's classes over shaded terrain, a pixel per cell.</summary>
internal static class Relief
{
    // The steepest slope is this much lighter or darker than level ground. Outside the map, it is half that.
    private const double Contrast = 0.22;
    private const float ContrastOutside = 0.5f;

    // A rise of this many metres across cells of 1 km counts as steep. Coarse cells flatten slopes, so the rise grows more
    // slowly than the cells do.
    private const double SteepRiseM = 1100, RiseExponent = 0.75;

    /// <summary>A cell of the map that has no value.</summary>
    public static Color NoValue { get; } = new(190, 190, 190);

    public static Color Outside { get; } = new(243, 243, 241);

    /// <summary>Brightness per cell, 1 on level ground, under light from the north-west.</summary>
    public static float[] Shade(float[] elevation, int width, double cellKm)
    {
        float[] shade = new float[elevation.Length];
        double steepRise = SteepRiseM * Math.Pow(cellKm, RiseExponent);
        for (int i = 0; i < shade.Length; i++)
        {
            float Beside(int j) =>
                j >= 0 && j < elevation.Length && Math.Abs((j % width) - (i % width)) <= 1 && !float.IsNaN(elevation[j])
                    ? elevation[j]
                    : elevation[i];

            double facing = (Beside(i + 1) - Beside(i - 1) + Beside(i + width) - Beside(i - width)) / steepRise;
            shade[i] = (float)(1 + (Contrast * facing / Math.Sqrt(1 + (facing * facing))));
        }

        return shade;
    }

    /// <summary><paramref name="colourOf"/> gives null for a cell outside the map, which shows the terrain alone.</summary>
    public static SKBitmap Paint(float[] shade, MapGrid size, Func<int, Color?> colourOf)
    {
        var bitmap = new SKBitmap(size.Width, size.Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        Span<byte> pixels = bitmap.GetPixelSpan();
        for (int i = 0; i < shade.Length; i++)
        {
            Color? inside = colourOf(i);
            Color colour = inside ?? Outside;
            float light = float.IsNaN(shade[i]) ? 1 : shade[i];
            if (inside is null)
            {
                light = 1 + (ContrastOutside * (light - 1));
            }

            byte Lit(byte channel) => (byte)(light <= 1 ? channel * light : channel + ((255 - channel) * (light - 1)));
            (pixels[4 * i], pixels[(4 * i) + 1], pixels[(4 * i) + 2], pixels[(4 * i) + 3]) = (
                Lit(colour.R), Lit(colour.G), Lit(colour.B), 255);
        }

        return bitmap;
    }
}
