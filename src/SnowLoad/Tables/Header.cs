using System.Text;

namespace SnowLoad.Tables;

/// <summary>A column that was found for a role.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Title">As written.</param>
/// <param name="Unit">The text in its brackets, or the unit that its title ends in; empty if there is none.</param>
internal sealed record Column(int Index, string Title, string Unit);

/// <summary>The titles of a table's columns, matched without regard to case, accents, spaces or punctuation.</summary>
internal sealed class Header
{
    private const string Accented = "àáâãäåçèéêëìíîïıİñòóôõöøùúûü²";
    private const string Plain = "aaaaaaceeeeiiiiiinoooooouuuu2";

    private readonly Parts[] _parts;
    private readonly TableOptions _options;

    public Header(IReadOnlyList<string> titles, TableOptions options)
    {
        Titles = titles;
        _options = options;
        _parts = [.. titles.Select(Parts.Of)];
    }

    public IReadOnlyList<string> Titles { get; }

    /// <summary>Lower-case letters and digits only, without accents.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            char lower = char.ToLowerInvariant(c);
            int accent = lower > 127 ? Accented.IndexOf(lower, StringComparison.Ordinal) : -1;
            if (accent >= 0 || char.IsLetterOrDigit(lower))
            {
                folded.Append(accent >= 0 ? Plain[accent] : lower);
            }
        }

        return folded.ToString();
    }

    public static (string Name, string Bracket) SplitBracket(string title)
    {
        int open = title.AsSpan().LastIndexOfAny('(', '['), close = title.AsSpan().LastIndexOfAny(')', ']');
        return open > 0 && close > open
            ? (title[..open].TrimEnd() + title[(close + 1)..], title[(open + 1)..close].Trim())
            : (title, "");
    }

    public bool Has(Role role) => FindAll(role).Count > 0;

    /// <summary>The column with the most telling title for a role.</summary>
    public Column? Find(Role role) => FindAll(role).FirstOrDefault();

    /// <summary>The first role whose column the configuration names and this table lacks.</summary>
    public Role? FirstLacking(params IEnumerable<Role> roles) =>
        roles.FirstOrDefault(role => _options.Columns.ContainsKey(role.Name) && !IsStated(role));

    /// <summary>
    /// The index of the first column with one of these titles, whatever stands in brackets; -1 if there is none.
    /// </summary>
    public int IndexOf(params ReadOnlySpan<string> titles)
    {
        foreach (string title in titles)
        {
            string key = Fold(title);
            int index = Array.FindIndex(_parts, part => part.Key == key);
            if (index >= 0)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>Whether the configuration names this role's column, and this table has it.</summary>
    public bool IsStated(Role role) => Stated(role) is not null;

    public List<Column> FindAll(Role role)
    {
        if (Stated(role) is { } stated)
        {
            return [stated];
        }

        List<Column> found = [];
        HashSet<int>? seen = null;
        foreach (string title in role.Titles)
        {
            for (int i = 0; i < _parts.Length; i++)
            {
                if (_parts[i].Key.StartsWith(title, StringComparison.Ordinal)
                    && UnitIn(_parts[i].Key[title.Length..]) is { } unit
                    && (unit.Length == 0 || title.Length > 1)
                    && (seen ??= []).Add(i))
                {
                    found.Add(new Column(i, Titles[i], unit.Length > 0 ? unit : _parts[i].Bracket));
                }
            }
        }

        return found;
    }

    /// <summary>Any column, with the unit in its brackets or after its last underscore or space.</summary>
    public Column At(int index)
    {
        string[] words = Titles[index].Split('_', ' ');
        string last = words is [_, .., var over, "m2" or "M2"] ? $"{over}/m2" : words[^1];
        string unit =
            _parts[index].Bracket.Length > 0 ? _parts[index].Bracket
            : last != Titles[index] && Unit.IsKnown(last) ? last
            : "";
        return new Column(index, Titles[index], unit);
    }

    private Column? Stated(Role role)
    {
        if (!_options.Columns.TryGetValue(role.Name, out string? title))
        {
            return null;
        }

        string key = Fold(title);
        int index = Titles.ToList().FindIndex(candidate => Fold(candidate) == key);
        index = index >= 0 ? index : IndexOf(title);
        return index < 0 ? null : At(index);
    }

    /// <summary>What is left of a title after its name: nothing, a unit, or "in" and a unit. Null for anything else.</summary>
    private static string? UnitIn(string rest) =>
        rest.Length == 0 || Unit.IsKnown(rest) ? rest
        : rest is ['i' or 'e', 'n', .. var unit] && Unit.IsKnown(unit) ? unit
        : null;

    private sealed record Parts(string Key, string Bracket)
    {
        public static Parts Of(string title)
        {
            (string name, string bracket) = SplitBracket(title);
            return new Parts(Fold(name), bracket);
        }
    }
}
