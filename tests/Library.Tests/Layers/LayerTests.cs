using System.Text.RegularExpressions;
using Mono.Cecil;

namespace SnowLoad.Library.Tests.Layers;

/// <summary>The structure that docs/development.md draws, held on the compiled types.</summary>
public sealed partial class LayerTests : IDisposable
{
    private static readonly string Source = Path.Combine(SharedData.RepositoryRoot, "src");

    private readonly ModuleDefinition _library = CompiledTypes.Read("SnowLoad");

    /// <summary>The folder of each type, as in "Geography/Gdal". A released type's namespace does not tell it.</summary>
    private readonly Dictionary<string, string> _folders = FoldersOfTypes();

    public void Dispose() => _library.Dispose();

    [Fact]
    public void AFolderUsesOnlyThoseBelowIt()
    {
        Dictionary<string, int> depth = DepthsInTheDiagram();
        var uses = Uses().Select(use => (use.User, use.Used, From: Top(_folders[use.User]), To: Top(_folders[use.Used])))
            .Where(use => use.From != use.To)
            .ToList();

        Assert.Contains(uses, use => use is { From: "Pipeline", To: "Mapping" });
        Assert.All(uses, use =>
            Assert.True(depth[use.From] < depth[use.To], $"{use.User} in {use.From} uses {use.Used} in {use.To}."));
    }

    [Fact]
    public void EveryFolderIsInTheDiagram() =>
        Assert.Empty(_folders.Values.Select(Top).Distinct().Except(DepthsInTheDiagram().Keys));

    [Fact]
    public void EveryCompiledTypeHasItsFolder() =>
        Assert.Empty(WrittenTypes().Select(CompiledTypes.SourceName).Except(_folders.Keys));

    [Fact]
    public void OnlyOneFolderSeesGdalsCInterface()
    {
        string[] users =
            [.. Uses().Where(use => use.Used.EndsWith(".Gdal.Native", StringComparison.Ordinal)).Select(use => use.User)];

        Assert.NotEmpty(users);
        Assert.All(users, user => Assert.Equal("Geography/Gdal", _folders[user]));
    }

    [Fact]
    public void NoProductSeesAnothersInternals()
    {
        string[] products = [.. Directory.GetFiles(Source, "*.csproj", SearchOption.AllDirectories).Select(AssemblyOf)];

        Assert.Contains("SnowLoad.Cli", products);
        foreach (string product in products)
        {
            using ModuleDefinition module = CompiledTypes.Read(product);
            IEnumerable<string> friends = module.Assembly.CustomAttributes
                .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
                .Select(attribute => (string)attribute.ConstructorArguments[0].Value);
            Assert.Empty(friends.Intersect([.. products, typeof(LayerTests).Assembly.GetName().Name]));
        }
    }

    private static string AssemblyOf(string project) => AssemblyName().Match(File.ReadAllText(project)).Groups[1].Value;

    private static string Top(string folder) => folder.Split('/')[0];

    /// <summary>The diagram has a line per layer, which begins with its folders.</summary>
    private static Dictionary<string, int> DepthsInTheDiagram()
    {
        Dictionary<string, int> depths = [];
        foreach ((int depth, string line) in Manual.Blocks("docs/development.md", "layers").Single().Index())
        {
            foreach (string folder in line.Split("  ")[0].Split('|', StringSplitOptions.TrimEntries))
            {
                depths[folder] = depth;
            }
        }

        return depths;
    }

    private static Dictionary<string, string> FoldersOfTypes()
    {
        string library = Path.Combine(Source, "SnowLoad");
        Dictionary<string, string> folders = [];
        void Add(string file, string folder)
        {
            string text = File.ReadAllText(file);
            string space = Namespace().Match(text).Groups[1].Value;
            foreach (Match declaration in Declaration().Matches(text))
            {
                folders[$"{space}.{declaration.Groups["name"].Value}"] = folder;
            }
        }

        foreach (string file in Directory.GetFiles(library, "*.cs", SearchOption.AllDirectories))
        {
            Add(file, Path.GetRelativePath(library, Path.GetDirectoryName(file)!).Replace('\\', '/'));
        }

        foreach (string file in Directory.GetFiles(Path.Combine(Source, "Shared"), "*.cs"))
        {
            Add(file, "Basics");
        }

        return folders;
    }

    [GeneratedRegex(@"<AssemblyName>(.+?)<")]
    private static partial Regex AssemblyName();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(public|internal) (\w+ )*?"
        + @"((record struct|record|class|struct|enum|interface) (?<name>\w+)|delegate .*? (?<name>\w+)[(<])",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();

    /// <summary>The compiler's own helpers lie outside our namespaces.</summary>
    private IEnumerable<TypeDefinition> WrittenTypes() =>
        _library.Types.Where(type => type.Namespace.StartsWith("SnowLoad", StringComparison.Ordinal));

    private IEnumerable<(string User, string Used)> Uses() =>
        WrittenTypes()
            .SelectMany(CompiledTypes.UsedBy, (user, used) => (CompiledTypes.SourceName(user), CompiledTypes.SourceName(used)))
            .Where(use => _folders.ContainsKey(use.Item2))
            .Distinct();
}
