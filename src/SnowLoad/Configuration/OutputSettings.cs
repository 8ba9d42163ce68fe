namespace SnowLoad.Configuration;

/// <summary>The section <c>[output]</c>.</summary>
/// <param name="ReturnPeriods">In years, ascending, and always with 50 among them.</param>
/// <param name="Confidence">The level of the two-sided limits.</param>
internal sealed record OutputSettings(IReadOnlyList<double> ReturnPeriods, double Confidence)
{
    public static OutputSettings Read(Settings settings)
    {
        IReadOnlyList<double> periods = settings.Numbers("output.return_periods", [25, 50, 100], 2, 10_000);
        return periods.Count > 20 || !periods.All(double.IsInteger)
            ? throw settings.Error("output.return_periods", "must be at most 20 whole numbers of years.")
            : new([.. periods.Append(50).Distinct().Order()], settings.Number("output.confidence", 0.9, 0.1, 0.999));
    }
}
