namespace SnowLoad.Extremes;

/// <summary>The level exceeded once in a given number of years on average, with two-sided confidence limits.</summary>
/// <param name="Level">The estimate; NaN where the model has none.</param>
/// <param name="Lower">The lower limit.</param>
/// <param name="Upper">The upper limit.</param>
public readonly record struct ReturnLevel(double Level, double Lower, double Upper);
