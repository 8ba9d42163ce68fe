using SnowLoad.Configuration;

namespace SnowLoad.Mapping;

/// <summary>The section <c>[output]</c>.</summary>
/// <param name="ReturnPeriods">In years, ascending, and always with 50 among them.</param>
/// <param name="Confidence">The level of the two-sided limits.</param>
internal sealed record OutputSettings(IReadOnlyList<double> ReturnPeriods, double Confidence)
{
    /// <summary>Whether loads are given in psf as well. The rasters with the plain names are always in kN/m².</summary>
    public bool Psf { get; init; }

    public bool NetCdf { get; init; }

    /// <summary>Whether the run cross-validates its model.</summary>
    public bool Validate { get; init; }

    public static OutputSettings Read(Settings settings)
    {
        IReadOnlyList<double> periods = settings.Numbers("output.return_periods", [25, 50, 100], 2, 10_000);
        return periods.Count > 20 || !periods.All(double.IsInteger)
            ? throw settings.Error("output.return_periods", "must be at most 20 whole numbers of years.")
            : new([.. periods.Append(50).Distinct().Order()], settings.Number("output.confidence", 0.9, 0.1, 0.999))
            {
                Psf = settings.Choice("output.unit", "kN/m2", ["kN/m2", "psf"]) == "psf",
                NetCdf = settings.Flag("output.netcdf", false),
                Validate = settings.Flag("output.validate", false),
            };
    }
}
