using SnowLoad.Extremes;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>
/// How the 50-year load becomes the value that a code publishes: chosen, multiplied, raised to a floor, rounded up.
/// </summary>
/// <param name="Upper">The upper limit in place of the estimate.</param>
/// <param name="Factor">The product of the factors that are numbers.</param>
/// <param name="HasFactorRaster">Whether a raster of further factors goes with it.</param>
/// <param name="Floor">In kN/m².</param>
/// <param name="Step">In kN/m²; 0 for no rounding.</param>
internal sealed record Publication(bool Upper, double Factor, bool HasFactorRaster, double Floor, double Step)
{
    public const string Name = "sk";

    // In binary, 2.1 / 0.3 is a little over 7, and must not be rounded up to 8 steps.
    private const double ArithmeticErrorInSteps = 1e-9;

    // Likewise 3 × 0.1 is a little over 0.3.
    private const int Decimals = 9;

    /// <summary>The published value in kN/m². It is NaN where the load or the raster's factor is.</summary>
    /// <param name="s50">The 50-year load with its limits.</param>
    /// <param name="rasterFactor">The product of the factors that are rasters, at this place; 1 if there are none.</param>
    public double Apply(ReturnLevel s50, double rasterFactor)
    {
        double chosen = Upper ? s50.Upper : s50.Level;
        double multiplied = chosen * Factor * rasterFactor;
        double floored = Math.Max(multiplied, Floor);
        return RoundUp(floored);
    }

    /// <summary>The steps in words: in kN/m² and metres, or in psf and feet.</summary>
    public string Describe(LoadModel model, bool inPsf = false)
    {
        string Load(double load) =>
            inPsf ? Invariant($"{new GroundLoad(load).PoundsPerSquareFoot:0.##} psf") : Invariant($"{load} kN/m²");
        string Height(double metres) =>
            inPsf ? Invariant($"{metres / TypedElevation.MetresPerFoot:0} ft") : Invariant($"{metres:0} m");

        double oneSidedPercent = (1 + model.Output.Confidence) * 50;
        List<string> steps =
            [Upper ? Invariant($"the upper {oneSidedPercent:0.#} % limit of the 50-year load") : "the 50-year load"];
        if (Factor != 1)
        {
            steps.Add(Invariant($"times {Factor:0.###}"));
        }

        if (HasFactorRaster)
        {
            steps.Add("times a raster of factors");
        }

        if (Floor > 0)
        {
            steps.Add($"at least {Load(Floor)}");
        }

        if (Step > 0)
        {
            steps.Add($"rounded up to steps of {Load(Step)}");
        }

        if (double.IsFinite(model.MaxElevationM))
        {
            steps.Add($"valid up to {Height(model.MaxElevationM)}");
        }

        return string.Join(", ", steps);
    }

    /// <summary>To the next multiple of the step. A load that is a multiple already stays as it is.</summary>
    private double RoundUp(double load)
    {
        if (Step == 0)
        {
            return load;
        }

        double wholeSteps = Math.Ceiling((load / Step) - ArithmeticErrorInSteps);
        return Math.Round(wholeSteps * Step, Decimals);
    }
}
