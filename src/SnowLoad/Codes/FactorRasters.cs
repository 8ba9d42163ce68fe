using SnowLoad.Files;
using SnowLoad.Geography;

namespace SnowLoad.Codes;

/// <summary>The climate and conversion factors that are given as rasters.</summary>
internal static class FactorRasters
{
    // Resampling in single precision can leave a factor of 1 this far below it.
    private const double ResamplingError = 1e-6;

    /// <summary>Their product in each cell; null if no factor is a raster.</summary>
    public static Layer? Read(CodeSettings settings, Landscape landscape)
    {
        if (settings.FactorRasters.Count == 0)
        {
            return null;
        }

        Layer[] layers = [.. settings.FactorRasters.Select(raster => landscape.Files.OnGrid(raster.Path, landscape.Grid))];
        return new Layer(landscape.Grid, window =>
        {
            float[] product = new float[window.Cells];
            product.AsSpan().Fill(1);
            foreach ((Layer layer, (string path, double least)) in layers.Zip(settings.FactorRasters))
            {
                Multiply(product, layer.Read(window), least, path);
            }

            return product;
        });
    }

    private static void Multiply(float[] product, float[] factors, double least, string path)
    {
        for (int i = 0; i < product.Length; i++)
        {
            if (factors[i] < least - ResamplingError || factors[i] > CodeSettings.MostFactor)
            {
                throw new InputException(
                    Invariant($"{Paths.Show(path)}: holds a factor of {factors[i]}. ")
                        + Invariant($"Give factors from {least} to {CodeSettings.MostFactor}."));
            }

            product[i] *= factors[i];
        }
    }
}
