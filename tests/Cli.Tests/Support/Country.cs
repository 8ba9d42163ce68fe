using SnowLoad.Pipeline.Demo;

namespace SnowLoad.Cli.Tests;

/// <summary>A small synthetic country's files, written once for all tests, and its default run.</summary>
internal static class Country
{
    public const string HostileName = "<script>alert(1)</script>", QuotedName = "A & \"B\"";

    private static readonly Scratch Folder = new();
    private static readonly Lazy<string> Written = new(Write);
    private static readonly Lazy<string> Mapped = new(() => Map(Folder["run"]));

    static Country() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Folder.Dispose();

    public static SyntheticCountry Truth { get; } = new(seed: 3, widthKm: 120, heightKm: 80);

    public static SyntheticFiles Files { get; } = new(Truth, stationCount: 40, winterCount: 32);

    public static string ConfigPath => Written.Value;

    /// <summary>The same stations as a table of maxima, which makes a run quicker.</summary>
    public static string[] FromMaxima => ["--set", $"stations.maxima={Path.Combine(Run, "maxima.csv")}"];

    public static string Run => Mapped.Value;

    public static string Input(string name) => Path.Combine(Path.GetDirectoryName(ConfigPath)!, name);

    public static string[] Set(params string[] settings) => [.. settings.SelectMany(setting => new[] { "--set", setting })];

    public static string Map(string folder, params string[] arguments)
    {
        Outcome.Ok(["map", ConfigPath, "--out", folder, .. arguments]);
        return folder;
    }

    /// <summary>Maps from the table of maxima, with further settings.</summary>
    public static string Variant(string folder, params string[] settings) => Map(folder, [.. FromMaxima, .. Set(settings)]);

    private static string Write()
    {
        string path = Files.Write(Folder["input"], new RunContext());
        string table = File.ReadAllText(Folder["input/stations.csv"]);
        File.WriteAllText(
            Folder["input/stations.csv"],
            table.Replace(",Synthetic 1,", $",{HostileName},", StringComparison.Ordinal)
                .Replace(",Synthetic 2,", ",\"A & \"\"B\"\"\",", StringComparison.Ordinal));
        return path;
    }
}
