using System.Text.Json;
using System.Text.RegularExpressions;
using SnowLoad.Files;

namespace SnowLoad.Runs;

/// <summary>Reads our language files and the user's: one JSON object of texts, in a file named after the language.</summary>
internal static partial class LanguageFiles
{
    public const string English = "en", AuthorityKey = "authority", NoticeKey = "notice";

    private const string DecimalMarkKey = "decimal_mark", NameKey = "language";

    /// <summary>A new language is complete without these.</summary>
    private static readonly string[] OptionalKeys = [AuthorityKey, NoticeKey, "translation_note"];

    public static IReadOnlyList<string> BuiltInCodes { get; } = [English, "de", "fr"];

    public static string CodeOf(string path) => Path.GetFileNameWithoutExtension(path);

    /// <summary>Our texts in a language. A language that we do not have starts from English.</summary>
    public static Dictionary<string, string> BuiltIn(string code)
    {
        bool isOurs = BuiltInCodes.Contains(code);
        using Stream stream = typeof(LanguageFiles).Assembly.GetManifestResourceStream($"{(isOurs ? code : English)}.json")!;
        using var document = JsonDocument.Parse(stream);
        Dictionary<string, string> texts = TextsIn(document.RootElement);
        if (!isOurs)
        {
            texts[NameKey] = code;
        }

        return texts;
    }

    /// <summary>A user's file, checked against the English one.</summary>
    public static Dictionary<string, string> Read(string path, RunContext context)
    {
        string name = Paths.Show(path);
        if (!LanguageCode().IsMatch(CodeOf(path)))
        {
            throw new InputException($"{name}: a language file is named after its language. Name it like it.json or pt-BR.json.");
        }

        Dictionary<string, string> english = BuiltIn(English), texts = Parse(path);
        foreach ((string key, string text) in texts)
        {
            if (Fault(key, text, english) is { } fault)
            {
                throw new InputException($"{name}: {fault}");
            }
        }

        string[] missing = [.. english.Keys.Except(texts.Keys).Except(OptionalKeys)];
        if (missing.Length > 0 && !BuiltInCodes.Contains(CodeOf(path)))
        {
            context.Warn(new UntranslatedTexts(name, missing));
        }

        return texts;
    }

    /// <summary>What is wrong with a text, and what to do about it; null if nothing is.</summary>
    public static string? Fault(string key, string text, Dictionary<string, string> english)
    {
        if (!english.TryGetValue(key, out string? original))
        {
            return $"there is no text {Wording.Quote(key)}. Did you mean '{Wording.Nearest(key, english.Keys)}'?";
        }

        if (key == DecimalMarkKey && text is not ("." or ","))
        {
            return $"{key} is {Wording.Quote(text)}. Give a point or a comma.";
        }

        if (OptionalKeys.Contains(key))
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            return $"{key} is empty. Translate it, or remove the line.";
        }

        static HashSet<string> Values(string text) => [.. Placeholder().Matches(text).Select(match => match.Value)];
        return Values(text).SetEquals(Values(original))
            ? null
            : $"{key} must have the same words in braces as the English text, untranslated: \"{original}\"";
    }

    private static Dictionary<string, string> TextsIn(JsonElement json) =>
        json.EnumerateObject().ToDictionary(text => text.Name, text => text.Value.GetString() ?? "");

    private static Dictionary<string, string> Parse(string path)
    {
        const string Remedy = """A language file is one JSON object of texts, such as { "load": "Carico" }.""";
        string name = Paths.Show(path);
        using TextReader reader = new Document(name, CodeOf(path), () => InputFile.OpenRead(path)).OpenText();
        try
        {
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using var document = JsonDocument.Parse(reader.ReadToEnd(), lenient);
            return TextsIn(document.RootElement);
        }
        catch (JsonException error)
        {
            throw new InputException($"{name}:{error.LineNumber + 1}: is not valid JSON. {Remedy}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{name}: has a value that is no text, or a key twice. {Remedy}", error);
        }
    }

    [GeneratedRegex("^[a-z]{2,3}(-[A-Za-z0-9]{2,8})*$")]
    private static partial Regex LanguageCode();

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}

internal sealed record UntranslatedTexts(string File, IReadOnlyList<string> Keys) : Notice("untranslated_texts", Severity.Caution)
{
    public override string Message =>
        $"{File} lacks {Wording.Count(Keys.Count, "text")}, which will be in English: {Wording.Some(Keys)}.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("keys", Keys)];
}
