using SnowLoad.Extremes;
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

    /// <summary>
    /// The published value of each cell of the map as if it were valid at any elevation, or else its 50-year load.
    /// </summary>
    public double[] Basis(MappedTile tile)
    {
        float[]? factors = Factors?.Read(tile.Window);
        double[] values = new double[tile.Cells.Length];
        for (int i = 0; i < values.Length; i++)
        {
            ReturnLevel s50 = tile.Loads.S50(i);
            double factor = factors is null ? 1 : factors[tile.Cells[i]];
            values[i] = Rules.Publication is { } rule ? rule.Apply(s50, factor) : s50.Level;
        }

        return values;
    }

    /// <summary><see cref="Basis"/>, with no value above the highest valid elevation.</summary>
    public double[] Published(MappedTile tile)
    {
        double[] values = Basis(tile);
        for (int i = 0; i < values.Length; i++)
        {
            if (tile.Loads.Flags[i].HasFlag(Cautions.AboveValidElevation))
            {
                values[i] = double.NaN;
            }
        }

        return values;
    }

    /// <summary>The product of the factor rasters at a site, without a jump at the cells' edges; 1 if there are none.</summary>
    public PointReading FactorAt(double x, double y) =>
        Factors is null ? new PointReading(1, IsBorrowed: false) : PointReading.Of(Factors, x, y);

    public GroundLoad[]? Reliability(in Site site, Loads loads, int index) =>
        !double.IsNaN(loads.S50(index).Level) && Model.Distribution(site) is { } annual ? ReliabilityLoads.Of(annual) : null;

    /// <summary>Every value that the run has for one site, by name; NaN where it has none there.</summary>
    /// <param name="site">The site.</param>
    /// <param name="rasterFactor">What <see cref="Factors"/> has there; 1 if there is no such raster.</param>
    /// <param name="loads">Its return levels; null outside the map.</param>
    public Dictionary<string, double> At(in Site site, double rasterFactor, Loads? loads)
    {
        Dictionary<string, double> values = [];
        if (Rules.Publication is { } rule)
        {
            bool isValid = loads is not null && !loads.Flags[0].HasFlag(Cautions.AboveValidElevation);
            values[Publication.Name] = isValid ? rule.Apply(loads!.S50(0), rasterFactor) : double.NaN;
        }

        if (Rules.Reliability)
        {
            GroundLoad[]? targeted = loads is null ? null : Reliability(site, loads, 0);
            foreach ((int category, string name) in ReliabilityNames.Index())
            {
                values[name] = targeted?[category].KilonewtonsPerSquareMetre ?? double.NaN;
            }
        }

        return values;
    }
}
