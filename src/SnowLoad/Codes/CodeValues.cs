using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>The values that a code adds to the return levels. Cells and sites get them here alike.</summary>
/// <param name="Model">Gives the return levels.</param>
/// <param name="Rules">What is made of them.</param>
/// <param name="Factors">The product of the factors that are rasters.</param>
internal sealed record CodeValues(LoadModel Model, CodeRules Rules, Layer? Factors)
{
    public static IReadOnlyList<string> ReliabilityNames { get; } =
    [.. ReliabilityLoads.Categories.Select(category => $"asce_{category.ToLowerInvariant()}")];

    public static Layer? ReadFactors(CodeSettings settings, Landscape landscape)
    {
        (string Path, double Least, Layer Layer)[] rasters =
        [
            .. settings.FactorRasters.Select(raster =>
                (raster.Path, raster.Least, landscape.Files.OnGrid(raster.Path, landscape.Grid))),
        ];
        return rasters.Length == 0 ? null : new Layer(landscape.Grid, window =>
            {
                float[] product = new float[window.Cells];
                product.AsSpan().Fill(1);
                foreach ((string path, double least, Layer layer) in rasters)
                {
                    foreach ((int i, float factor) in layer.Read(window).Index())
                    {
                        product[i] *=
                            factor < least - 1e-6 || factor > CodeSettings.MostFactor
                                ? throw new InputException(
                                    Invariant($"{Files.Paths.Show(path)}: holds a factor of {factor}. ")
                                        + Invariant($"Give factors from {least} to {CodeSettings.MostFactor}."))
                                : factor;
                    }
                }

                return product;
            });
    }

    /// <summary>
    /// The published value of each cell of the map as if it were valid at any elevation, or else its 50-year load.
    /// </summary>
    public double[] Basis(MappedTile tile)
    {
        float[]? factors = Factors?.Read(tile.Window);
        double[] values = new double[tile.Cells.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Rules.Publication?.Apply(tile.Loads.S50(i), factors?[tile.Cells[i]] ?? 1) ?? tile.Loads.S50(i).Level;
        }

        return values;
    }

    /// <summary><see cref="Basis"/>, with no value above the highest valid elevation.</summary>
    public double[] Published(MappedTile tile)
    {
        double[] values = Basis(tile);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (tile.Loads.Flags[i] & Cautions.AboveValidElevation) == 0 ? values[i] : double.NaN;
        }

        return values;
    }

    public GroundLoad[]? Reliability(in Site site, Loads loads, int index) =>
        !double.IsNaN(loads.S50(index).Level) && Model.Distribution(site) is { } annual ? ReliabilityLoads.Of(annual) : null;

    /// <summary>Every value that the run has for one site, by name; NaN where it has none there.</summary>
    public Dictionary<string, double> At(in Site site, double x, double y, Loads? loads)
    {
        Dictionary<string, double> values = [];
        if (Rules.Publication is { } rule)
        {
            values[Publication.Name] =
                loads is null || loads.Flags[0].HasFlag(Cautions.AboveValidElevation)
                    ? double.NaN
                    : rule.Apply(loads.S50(0), Factors?.At(x, y) ?? 1);
        }

        GroundLoad[]? targeted = Rules.Reliability && loads is not null ? Reliability(site, loads, 0) : null;
        for (int category = 0; Rules.Reliability && category < ReliabilityNames.Count; category++)
        {
            values[ReliabilityNames[category]] = targeted?[category].KilonewtonsPerSquareMetre ?? double.NaN;
        }

        return values;
    }
}
