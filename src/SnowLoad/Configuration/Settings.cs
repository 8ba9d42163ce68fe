using System.Globalization;
using System.Text.Json.Nodes;

namespace SnowLoad.Configuration;

/// <summary>
/// Hands out a configuration's values by key and type. The keys that the program asks for are the known keys, and
/// what it is handed is the configuration as resolved, so a new key needs no list but the line that reads it.
/// </summary>
internal sealed class Settings
{
    private readonly OrderedDictionary<string, Entry> _entries;
    private readonly HashSet<string> _known = [], _ofPaths = [];
    private InputException? _missingFile;

    private Settings(OrderedDictionary<string, Entry> entries, string? file, string? folder = null)
    {
        _entries = entries;
        File = file is null ? null : System.IO.Path.GetFullPath(file);
        Folder = folder ?? System.IO.Path.GetDirectoryName(File) ?? Environment.CurrentDirectory;
    }

    public string? File { get; }

    public string Folder { get; }

    /// <summary>Every value handed out, defaults included, with paths from <see cref="Folder"/>.</summary>
    public JsonObject Resolved { get; } = [];

    public IEnumerable<string> KnownKeys => _known;

    public List<string> PathsHandedOut { get; } = [];

    /// <summary>Changes each path as it is written, before it is looked for.</summary>
    private Func<string, string> Redirect { get; init; } = path => path;

    /// <summary>The settings that a run recorded.</summary>
    /// <param name="resolved">What <see cref="Resolved"/> was in that run.</param>
    /// <param name="origin">For messages.</param>
    /// <param name="folder">The full path from which its paths start.</param>
    /// <param name="redirect">Gives the place of a file that may have moved.</param>
    public static Settings Recorded(JsonObject resolved, string origin, string folder, Func<string, string> redirect)
    {
        OrderedDictionary<string, Entry> entries = [];
        foreach ((string key, string[] values) in ResolvedKeys.Of(resolved))
        {
            entries[key] = new Entry(values, origin, folder);
        }

        return new Settings(entries, null, folder) { Redirect = redirect };
    }

    public static Settings Load(string? file, IEnumerable<string> overrides)
    {
        OrderedDictionary<string, Entry> entries = file is null ? [] : TomlFile.Read(file);
        foreach (string assignment in overrides)
        {
            string origin = $"--set {assignment}";
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var text])
            {
                throw new InputException($"{origin}: expected section.key=value, for example model.kind=linear.");
            }

            bool isToml = text is ['[' or '"' or '\'', ..];
            Entry entry = isToml
                ? TomlFile.Parse($"v = {text}\n", _ => origin, Environment.CurrentDirectory)["v"]
                : new Entry([text], origin, Environment.CurrentDirectory);
            entries[key] = entry with { IsOverride = true };
        }

        return new Settings(entries, file);
    }

    /// <summary>Gives a key its value from code, before any is read. Paths start from the working directory.</summary>
    public void Override(string key, IReadOnlyList<string> values, string origin) =>
        _entries[key] = new Entry(values, origin, Environment.CurrentDirectory) { IsOverride = true };

    /// <summary>Takes a key that another has put out of force off the record.</summary>
    public void Forget(string section, string name) => (Resolved[section] as JsonObject)?.Remove(name);

    public bool IsOverridden(string key) => Find(key) is { IsOverride: true };

    public string? Text(string key, string? fallback = null) => Keep(key, One(key) ?? fallback, text => text);

    public string Choice(string key, string fallback, IEnumerable<string> choices) => Among(key, Text(key, fallback)!, choices);

    /// <summary>The choice whose name the key gives.</summary>
    public T OneOf<T>(string key, T fallback, IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        string name = Choice(key, nameOf(fallback), choices.Select(nameOf));
        return choices.First(choice => nameOf(choice) == name);
    }

    public IReadOnlyList<string> Choices(string key, IReadOnlyList<string> choices) =>
        [.. Words(key).Select(word => Among(key, word, choices))];

    public bool Flag(string key, bool fallback)
    {
        bool value = fallback;
        if (One(key) is { } text && !bool.TryParse(text, out value))
        {
            throw Error(key, $"is {Wording.Quote(text)}. Write true or false.");
        }

        return Keep(key, value, flag => flag);
    }

    public double? Number(string key, double least, double most) =>
        Keep(key, One(key) is { } text ? ToNumber(key, text, least, most) : (double?)null, number => number);

    public double Number(string key, double fallback, double least, double most) =>
        Keep(key, Number(key, least, most) ?? fallback, n => n);

    public int? Integer(string key, int least, int most)
    {
        double? number = Number(key, least, most);
        if (number is { } given && !double.IsInteger(given))
        {
            throw Error(key, Invariant($"is {given}. Give a whole number."));
        }

        return (int?)number;
    }

    public int Integer(string key, int fallback, int least, int most) =>
        Keep(key, Integer(key, least, most) ?? fallback, n => n);

    public IReadOnlyList<string> Texts(string key) => KeepAll(key, Find(key)?.Values ?? [], text => text);

    /// <summary>Like <see cref="Texts"/>, but "" is a value: the blank cell. Only <c>--set key=</c> unsets the key.</summary>
    public IReadOnlyList<string> Cells(string key)
    {
        bool isBlankCell = _entries.TryGetValue(key, out Entry? entry) && entry.Values is [""] && !entry.Origin.EndsWith('=');
        IReadOnlyList<string> texts = Texts(key);
        return isBlankCell ? KeepAll<string>(key, [""], text => text) : texts;
    }

    /// <summary>A list of names or numbers, which on the command line may also be written as a,b,c.</summary>
    public IReadOnlyList<string> Words(string key) =>
        KeepAll(key, [.. Texts(key).SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries))], text => text);

    public IReadOnlyList<double> Numbers(string key, IReadOnlyList<double> fallback, double least, double most)
    {
        IReadOnlyList<double> numbers =
            Find(key) is null ? fallback : [.. Words(key).Select(text => ToNumber(key, text, least, most))];
        return KeepAll(key, numbers, number => number);
    }

    /// <summary>The full path of a local file that exists.</summary>
    public string? Path(string key) => Keep(key, One(key) is { } text ? Existing(key, text) : null, full => Relative(full!));

    public IReadOnlyList<string> Paths(string key) =>
        KeepAll(key, [.. (Find(key)?.Values ?? []).Select(text => Existing(key, text))], path => Relative(path));

    /// <summary>The full paths of files, folders or patterns.</summary>
    public IReadOnlyList<string> Patterns(string key) =>
        KeepAll(key, [.. (Find(key)?.Values ?? []).Select(text => Resolve(key, text))], path => Relative(path));

    /// <summary>The names in a section whose keys are the user's own.</summary>
    public IReadOnlyList<string> NamesIn(string section) =>
        [
            .. _entries.Keys.Where(key => key.StartsWith(section + ".", StringComparison.Ordinal) && Find(key) is not null)
                .Select(key => key[(section.Length + 1)..]),
        ];

    /// <summary>The value without recording it, to tell a number from a path.</summary>
    public string? Peek(string key) => One(key);

    public IReadOnlyList<string> PathsOf(string key) =>
        _ofPaths.Contains(key) ? [.. _entries[key].Values.Select(text => Resolve(key, text))] : [];

    public string Relative(string path) => System.IO.Path.GetRelativePath(Folder, path).Replace('\\', '/');

    /// <summary>Call once every key has been asked for. Refuses unknown keys, and after them files that do not exist.</summary>
    public void Finish()
    {
        if (_entries.Keys.FirstOrDefault(key => !_known.Contains(key)) is { } unknown)
        {
            // A right key in the wrong section is nearer than any misspelling.
            string last = unknown[(unknown.LastIndexOf('.') + 1)..];
            string[] known = [.. _known.Order(StringComparer.Ordinal)];
            string[] namesakes = [.. known.Where(key => key == last || key.EndsWith("." + last, StringComparison.Ordinal))];
            throw new InputException(
                $"{_entries[unknown].Origin}: unknown key {Wording.Quote(unknown)}. "
                    + $"Did you mean '{Wording.Nearest(unknown, namesakes.Length > 0 ? namesakes : known)}'?");
        }

        if (_missingFile is not null)
        {
            throw _missingFile;
        }
    }

    public InputException Error(string key, string message)
    {
        string origin = _entries.GetValueOrDefault(key)?.Origin ?? (File is null ? "settings" : Files.Paths.Show(File));
        return new($"{origin}: {key} {message}");
    }

    /// <summary>An empty text unsets a key, which is how --set removes one.</summary>
    private Entry? Find(string key)
    {
        _known.Add(key);
        return _entries.TryGetValue(key, out Entry? entry) && entry.Values is not [""] ? entry : null;
    }

    private string? One(string key) =>
        Find(key)?.Values switch
        {
            null => null,
            [var only] => only,
            _ => throw Error(key, "is a list. Give one value."),
        };

    private string Among(string key, string value, IEnumerable<string> choices) =>
        choices.Contains(value)
            ? value
            : throw Error(
                key,
                $"is {Wording.Quote(value)}. "
                    + $"Did you mean '{Wording.Nearest(value, choices)}'? The choices are {string.Join(", ", choices)}.");

    private string Existing(string key, string text)
    {
        string path = Resolve(key, text), file = Files.VariablePath.FileOf(path);
        PathsHandedOut.Add(file);
        if (!System.IO.Path.Exists(file))
        {
            string start = IsOverridden(key) ? "the working directory" : "the configuration's folder";
            _missingFile ??= Error(
                key, $"names {Files.Paths.Show(file)}: no such file. Correct the path, which starts from {start}.");
        }

        return path;
    }

    private double ToNumber(string key, string text, double least, double most)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        throw Error(key, Invariant($"is {Wording.Quote(text)}. Give a number from {least} to {most}."));
    }

    private string Resolve(string key, string text)
    {
        _ofPaths.Add(key);
        bool remote = text.Contains("://", StringComparison.Ordinal) || text.StartsWith("/vsi", StringComparison.Ordinal);
        return remote || text.Any(char.IsControl)
            ? throw Error(
                key, $"is {Wording.Quote(text)}. Give the path of a local file, with / between folders; nothing is fetched.")
            : System.IO.Path.GetFullPath(Redirect(Files.VariablePath.Plain(text).Replace('\\', '/')), _entries[key].Folder);
    }

    private IReadOnlyList<T> KeepAll<T>(string key, IReadOnlyList<T> values, Func<T, JsonNode?> toJson) =>
        values.Count == 0 ? values : Keep(key, values, all => new JsonArray([.. all.Select(toJson)]));

    private T Keep<T>(string key, T value, Func<T, JsonNode?> toJson)
    {
        if (value is not null)
        {
            string[] parts = key.Split('.', 3);
            JsonObject section = parts[..^1]
                .Aggregate(Resolved, (parent, name) => (JsonObject)(parent[name] ??= new JsonObject()));
            section[parts[^1]] = toJson(value);
        }

        return value;
    }
}
