using SnowLoad.Configuration;

namespace SnowLoad.Pipeline.Drafting;

/// <summary>The lines of a configuration as they are written. A key that the user has stated replaces the chosen one.</summary>
internal sealed class DraftText
{
    private readonly string _folder;
    private readonly OrderedDictionary<string, string> _stated = [];
    private readonly List<string> _lines = [];
    private string _section = "";

    /// <param name="folder">Of the configuration, from which its paths start.</param>
    /// <param name="overrides">The user's assignments, such as stations.depth_unit=mm.</param>
    /// <param name="resolved">A configuration with these, which knows which of them are paths.</param>
    public DraftText(string folder, IEnumerable<string> overrides, MapConfiguration resolved)
    {
        _folder = folder;
        foreach (string assignment in overrides)
        {
            string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
            (string key, string value) = (parts[0], parts[1]);
            if (value.Length == 0)
            {
                _stated.Remove(key);
            }
            else if (resolved.PathsOf(key) is { Count: > 0 } paths)
            {
                _stated[key] = PathsText(paths);
            }
            else
            {
                _stated[key] = value is ['[' or '"' or '\'', ..] ? value : TomlFile.Quote(value);
            }
        }
    }

    /// <summary>One path or a list, from the configuration's folder.</summary>
    public string PathsText(params IReadOnlyList<string> paths)
    {
        string Quoted(string path) => TomlFile.Quote(Path.GetRelativePath(_folder, path).Replace('\\', '/'));
        return paths.Count == 1 ? Quoted(paths[0]) : $"[{string.Join(", ", paths.Select(Quoted))}]";
    }

    public void Comment(string text) => _lines.Add(text.Length == 0 ? "" : $"# {text}");

    public void Key(string key, string value, string comment = "")
    {
        string fullKey = _section.Length == 0 ? key : $"{_section}.{key}";
        if (_stated.Remove(fullKey, out string? stated))
        {
            _lines.Add($"{key} = {stated}");
        }
        else
        {
            _lines.Add(comment.Length == 0 ? $"{key} = {value}" : $"{key} = {value}  # {comment}");
        }
    }

    public void Section(string name)
    {
        EndSection();
        _section = name;
        _lines.AddRange("", $"[{name}]");
    }

    /// <summary>The whole text, with sections for the stated keys that have none yet.</summary>
    public string Finish()
    {
        EndSection();
        while (_stated.Count > 0)
        {
            Section(_stated.GetAt(0).Key.Split('.')[0]);
            EndSection();
        }

        return string.Join('\n', _lines) + "\n";
    }

    /// <summary>Writes the section's stated keys that are still due. Keys without a section come before the first.</summary>
    private void EndSection()
    {
        string prefix = _section.Length == 0 ? "" : _section + ".";
        bool Belongs(string key) =>
            prefix.Length == 0 ? !key.Contains('.', StringComparison.Ordinal) : key.StartsWith(prefix, StringComparison.Ordinal);
        foreach (string key in _stated.Keys.Where(Belongs).ToList())
        {
            Key(key[prefix.Length..], "");
        }
    }
}
