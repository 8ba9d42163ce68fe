using System.Diagnostics;

namespace SnowLoad.Benchmarks;

/// <summary>A finished process.</summary>
internal sealed record Timed(double Seconds, long PeakBytes, string Out, string Error)
{
    /// <summary>The seconds of each stage, as --verbose printed them.</summary>
    public Dictionary<string, double> Stages =>
        Error.Split('\n')
            .Select(line => line.Split(": "))
            .Where(parts => parts is ["stage", _, _])
            .ToDictionary(
                parts => parts[1], parts => double.Parse(parts[2][..^2], System.Globalization.CultureInfo.InvariantCulture));
}

/// <summary>Times things and prints the table. It runs in the repository's root.</summary>
internal sealed class Bench : IDisposable
{
    public const string Shared = "../shared", AustriaConfiguration = "configs/austria.toml";

    private readonly string _folder = Directory.CreateTempSubdirectory("snowload-benchmark-").FullName;

    public string this[string name] => Path.Combine(_folder, name);

    /// <summary>The quickest of some runs: whatever else the machine does can only add time.</summary>
    public static double Seconds(int runs, Action work) =>
        Enumerable.Range(0, runs)
            .Min(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            });

    public static Timed Run(int runs, string program, params string[] arguments) =>
        Enumerable.Range(0, runs).Select(_ => Run(program, arguments)).MinBy(run => run.Seconds)!;

    public static Timed SnowLoad(int runs, params string[] arguments) => Run(runs, "./snowload", arguments);

    public static void Row(string what, double seconds, string yardstick, double yardstickSeconds, long bytes = 0) =>
        Console.WriteLine(
            $"| {what} | {seconds:G3} s | {yardstick}: {yardstickSeconds:G3} s | "
                + (
                    seconds >= yardstickSeconds
                        ? $"{seconds / yardstickSeconds:0.0} times as long"
                        : $"{yardstickSeconds / seconds:0.0} times as fast")
                + $" | {(bytes > 0 ? $"{bytes >> 20} MB" : "")} |");

    public static void Note(string what, string text) => Console.WriteLine($"| {what} | {text} | | | |");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private static Timed Run(string program, string[] arguments)
    {
        long start = Stopwatch.GetTimestamp(), peak = 0;
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        (Task<string> output, Task<string> error) = (
            process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (!process.WaitForExit(40))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended meanwhile.
            }
        }

        var timed = new Timed(Stopwatch.GetElapsedTime(start).TotalSeconds, peak, output.Result, error.Result);
        return process.ExitCode == 0
            ? timed
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {timed.Error}");
    }
}
