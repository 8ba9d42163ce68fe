using System.Globalization;

namespace SnowLoad.Testing;

/// <summary>
/// Assertions that docs/verification.md shows. Where SNOWLOAD_VERIFICATION names a folder, each also leaves its row there, so
/// the page shows what the tests really compare. "Expected" is only ever what a source or a requirement says. The range that a
/// test allows may have been set after seeing the result, and has a column of its own.
/// </summary>
internal sealed class Verify
{
    /// <summary>For a figure on which no source and no requirement says anything.</summary>
    public const string NothingExpected = "–";

    private readonly string _table;

    private Verify(string table) => _table = table;

    /// <summary>Against another program, a publication, or observations that took no part in the result.</summary>
    public static Verify Outside { get; } = new("outside");

    /// <summary>Against another result of ours, faults that the test has planted, or data that the model was fitted to.</summary>
    public static Verify Ourselves { get; } = new("ourselves");

    /// <summary><paramref name="expected"/> is the source's own figure.</summary>
    public void Near(string check, string source, double expected, double ours, double tolerance) =>
        Record(check, source, Show(expected), ours, $"± {Show(tolerance)}", Math.Abs(ours - expected) <= tolerance);

    /// <summary>For many values at once: the greatest difference, which should be none.</summary>
    public void Agrees(string check, string source, IEnumerable<double> differences, double tolerance)
    {
        double greatest = differences.Max(one => double.IsNaN(one) ? double.PositiveInfinity : Math.Abs(one));
        Near($"{check}: greatest difference", source, 0, greatest, tolerance);
    }

    /// <summary><paramref name="expected"/> is in words, such as "5.8 in the paper" or "required: 97 or more".</summary>
    public void Between(string check, string source, string expected, double least, double most, double ours) =>
        Record(check, source, expected, ours, $"{Show(least)} to {Show(most)}", ours >= least && ours <= most);

    private static string Show(double value)
    {
        string format = Math.Abs(value) switch
        {
            >= 1000 => "0.###",
            > 0 and < 1e-4 => "0.#e-0",
            _ => "G4",
        };
        return value.ToString(format, CultureInfo.InvariantCulture);
    }

    private void Record(string check, string source, string expected, double ours, string allowed, bool holds)
    {
        string row = $"| {check} | {source} | {expected} | {Show(ours)} | {allowed} |";
        if (Environment.GetEnvironmentVariable("SNOWLOAD_VERIFICATION") is { Length: > 0 } folder)
        {
            File.WriteAllText(Path.Combine(folder, $"{Guid.NewGuid():N}.{_table}"), row + "\n");
        }

        Assert.True(holds, row);
    }
}
