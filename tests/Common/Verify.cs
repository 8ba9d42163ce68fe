using System.Globalization;

namespace SnowLoad.Testing;

/// <summary>
/// Assertions against the outside world. Where SNOWLOAD_VERIFICATION names a folder, each also leaves its row of
/// docs/verification.md there, so the page shows what the tests really compare.
/// </summary>
internal static class Verify
{
    public static void Near(string check, string source, double expected, double ours, double tolerance) =>
        Record(check, source, Show(expected), ours, $"± {Show(tolerance)}", Math.Abs(ours - expected) <= tolerance);

    /// <summary>For many values at once: the greatest difference, which should be none.</summary>
    public static void Agrees(string check, string source, IEnumerable<double> differences, double tolerance) =>
        Near(
            $"{check}: greatest difference",
            source,
            0,
            differences.Select(d => double.IsNaN(d) ? double.PositiveInfinity : Math.Abs(d)).Max(),
            tolerance);

    public static void Between(string check, string source, double least, double most, double ours) =>
        Record(check, source, $"{Show(least)} to {Show(most)}", ours, "", ours >= least && ours <= most);

    private static string Show(double value) =>
        value.ToString(
            Math.Abs(value) >= 1000 ? "0.###"
                : Math.Abs(value) is > 0 and < 1e-4 ? "0.#e-0"
                : "G4",
            CultureInfo.InvariantCulture);

    private static void Record(string check, string source, string expected, double ours, string tolerance, bool holds)
    {
        string row = $"| {check} | {source} | {expected} | {Show(ours)} | {tolerance} |";
        if (Environment.GetEnvironmentVariable("SNOWLOAD_VERIFICATION") is { Length: > 0 } folder)
        {
            File.WriteAllText(Path.Combine(folder, $"{Guid.NewGuid():N}.row"), row + "\n");
        }

        Assert.True(holds, row);
    }
}
