using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace SnowLoad.Cli.Tests.Docs;

/// <summary>Runs the snowload commands that the manual shows, page by page, in an empty folder.</summary>
public sealed partial class ManualTests : IDisposable
{
    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(),
    ];

    private readonly Scratch _scratch = new();

    public static TheoryData<string> StandAlone => [.. Pages.Where(page => Commands(page).Count > 0 && !NeedsSharedData(page))];

    public static TheoryData<string> OnSharedData => [.. Pages.Where(NeedsSharedData)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(StandAlone))]
    public void ItsCommandsRun(string page) => Run(page);

    [SharedTheory]
    [MemberData(nameof(OnSharedData))]
    public void ItsCommandsRunOnTheSharedData(string page) => Run(page);

    [Fact]
    public void EveryLinkLeadsToAFile() =>
        Assert.All(Pages, page =>
            Assert.All(Link().Matches(File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, page))), link =>
                Assert.True(
                    Path.Exists(Path.Combine(SharedData.RepositoryRoot, Path.GetDirectoryName(page)!, link.Groups[1].Value)),
                    $"{page}: {link}")));

    [Fact]
    public void EveryKeyOfTheConfigurationIsDocumented()
    {
        string page = File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "docs/configuration.md"));
        Assert.All(
            Configuration.MapConfiguration.ForFiles([], [])
                .KnownKeys.Where(key =>
                    !key.StartsWith("stations.columns.", StringComparison.Ordinal) && key.Split('.') is not ["swe", _, _]),
            key => Assert.Contains($"`{key}`", page));
    }

    [Fact]
    public void TheToolPackageInstallsAndRunsTheDemoElsewhere()
    {
        string configuration = typeof(ManualTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        Outcome.Tool(
            "dotnet", "pack", Path.Combine(SharedData.RepositoryRoot, "src/Cli"), "-c", configuration, "--no-build",
            "--disable-build-servers", "-o", _scratch["packages"]);
        Outcome.Tool(
            "dotnet", "tool", "install", "SnowLoad.Tool", "--source", _scratch["packages"], "--tool-path", _scratch["tools"]);
        Outcome.OfProcess(new ProcessStartInfo(_scratch["tools/snowload"], "demo") { WorkingDirectory = _scratch.Folder })
            .Expect(0);
        Assert.True(File.Exists(_scratch["runs/demo/report.html"]));
    }

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)[^)]*\)")]
    private static partial Regex Link();

    private static List<string> Commands(string page) =>
        [
            .. Manual.Blocks(page, "sh")
                .SelectMany(block => block)
                .Where(line => line.Split(' ')[0] is "snowload" or "./snowload" or "cp" or "rm"),
        ];

    private static bool NeedsSharedData(string page) =>
        Commands(page)
            .Exists(line =>
                line.Contains("../shared", StringComparison.Ordinal) || line.Contains("configs/", StringComparison.Ordinal));

    private void Run(string page)
    {
        // The folder looks like a checkout, and the command is the launcher itself.
        string checkout = Directory.CreateDirectory(_scratch["checkout"]).FullName;
        Directory.CreateSymbolicLink(_scratch["shared"], SharedData.PathOf(""));
        Directory.CreateSymbolicLink(Path.Combine(checkout, "configs"), Path.Combine(SharedData.RepositoryRoot, "configs"));
        File.CreateSymbolicLink(Path.Combine(checkout, "snowload"), Path.Combine(SharedData.RepositoryRoot, "snowload"));
        foreach (string command in Commands(page))
        {
            // A full search takes minutes. The benchmark's part 'calibration' runs them.
            string effort = command.Contains(" calibrate ", StringComparison.Ordinal) ? " --samples 4 --steps 0 --folds 2" : "";
            Outcome outcome = Outcome.OfProcess(
                new ProcessStartInfo("bash", ["-c", $"PATH=$PWD:$PATH; {command}{effort}"]) { WorkingDirectory = checkout });
            Assert.True(outcome.Status == 0, $"{command}\n{outcome.Error}");
        }
    }
}
