namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>What the linear model may use, numbered: the intercept, position, elevation, then the covariates.</summary>
internal static class LinearTerms
{
    private static readonly string[] Fixed = ["intercept", "longitude", "latitude", "elevation"];

    public static IReadOnlyList<string> Parameters { get; } = ["location", "scale", "shape"];

    /// <summary>The terms open to selection.</summary>
    public static int[] Candidates(IReadOnlyList<Covariate> covariates) =>
    [
        .. Enumerable.Range(1, Fixed.Length - 1 + covariates.Count)
            .Where(term => term < Fixed.Length || covariates[term - Fixed.Length].Source == CovariateSource.Supplied),
    ];

    /// <summary>The name of every term. A covariate that is called like a fixed term gets a prefix.</summary>
    public static string[] Names(IReadOnlyList<Covariate> covariates) =>
        [.. Fixed, .. covariates.Select(c => Fixed.Contains(c.Name) ? $"covariate {c.Name}" : c.Name)];

    public static double Value(int term, in Site site) => term switch
    {
        0 => 1,
        1 => site.Longitude,
        2 => site.Latitude,
        3 => site.ElevationM,
        _ => site.Covariates.Span[term - Fixed.Length],
    };
}

/// <summary>One coefficient, on the raw scale of its term.</summary>
/// <param name="Parameter">0 for the location, 1 for the scale, 2 for the shape.</param>
/// <param name="Term">A number of <see cref="LinearTerms"/>.</param>
/// <param name="Value">The estimate.</param>
internal readonly record struct Coefficient(int Parameter, int Term, double Value);
