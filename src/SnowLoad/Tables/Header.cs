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
    private const string Accented = "àáâãäåāăąçćčďđðèéêëēėęěğģìíîïīįıİķĺļľłñńņňòóôõöøőŕřśşšșţťțùúûüūůűųýźżž²ё";
    private const string Plain = "aaaaaaaaacccdddeeeeeeeeggiiiiiiiikllllnnnnooooooorrsssstttuuuuuuuuyzzz2е";

    private readonly Parts[] _parts;
    private readonly TableOptions _options;
    private readonly bool _byNumber;

    /// <param name="titles">As written.</param>
    /// <param name="options">May name columns outright.</param>
    /// <param name="byNumber">Whether a number among those names is a column's place, and not its title.</param>
    public Header(IReadOnlyList<string> titles, TableOptions options, bool byNumber = false)
    {
        Titles = titles;
        _options = options;
        _byNumber = byNumber;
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
            int accent = char.IsAscii(lower) ? -1 : Accented.IndexOf(lower, StringComparison.Ordinal);
            if (accent >= 0)
            {
                folded.Append(Plain[accent]);
            }
            else if (char.IsLetterOrDigit(lower))
            {
                folded.Append(lower);
            }
        }

        return folded.ToString();
    }

    /// <summary>The folded words of a text. One ends at anything but a letter, and where a capital follows a small one.</summary>
    public static List<string> Words(string text)
    {
        List<string> words = [];
        int start = 0;
        for (int i = 0; i <= text.Length; i++)
        {
            bool isLetter = i < text.Length && char.IsLetter(text[i]);
            bool beginsWord = isLetter && i > start && char.IsUpper(text[i]) && char.IsLower(text[i - 1]);
            if (isLetter && !beginsWord)
            {
                continue;
            }

            if (i > start)
            {
                words.Add(Fold(text[start..i]));
            }

            start = beginsWord ? i : i + 1;
        }

        return words;
    }

    public static (string Name, string Bracket) SplitBracket(string title)
    {
        int open = title.AsSpan().LastIndexOfAny('(', '[', '（');
        int close = title.AsSpan().LastIndexOfAny(')', ']', '）');
        if (open <= 0 || close < open)
        {
            return (title, "");
        }

        return (title[..open].TrimEnd() + title[(close + 1)..], title[(open + 1)..close].Trim());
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
    public bool IsStated(Role role) => StatedIndex(role) >= 0;

    /// <summary>The column that the configuration names; else all whose title fits, the most telling first.</summary>
    public List<Column> FindAll(Role role)
    {
        int stated = StatedIndex(role);
        if (stated >= 0)
        {
            return [At(stated)];
        }

        List<(int Rank, Column Column)> found = [];
        for (int i = 0; i < _parts.Length; i++)
        {
            if (role.Match(_parts[i].Key) is (int rank, string unit) && !IsStatedAsOtherQuantity(role, i))
            {
                found.Add((rank, new Column(i, Titles[i], unit.Length > 0 ? unit : _parts[i].Bracket)));
            }
        }

        return found.Count == 0 ? [] : [.. found.OrderBy(match => match.Rank).Select(match => match.Column)];
    }

    /// <summary>Any column, with the unit in its brackets or after its last underscore or space.</summary>
    public Column At(int index)
    {
        string title = Titles[index];
        if (_parts[index].Bracket.Length > 0)
        {
            return new Column(index, title, _parts[index].Bracket);
        }

        string[] words = title.Split('_', ' ');
        string last = words is [_, .., var numerator, "m2" or "M2"] ? $"{numerator}/m2" : words[^1];
        return new Column(index, title, last != title && Unit.IsKnown(last) ? last : "");
    }

    private bool IsStatedAsOtherQuantity(Role role, int index)
    {
        if (role == Role.Depth || role == Role.Value)
        {
            return StatedIndex(Role.Swe) == index;
        }

        return role == Role.Swe && StatedIndex(Role.Depth) == index;
    }

    private int StatedIndex(Role role)
    {
        if (!_options.Columns.TryGetValue(role.Name, out string? title))
        {
            return -1;
        }

        if (_byNumber && NumberedColumns.NumberOf(role, _options) is { } number)
        {
            return number <= Titles.Count ? number - 1 : -1;
        }

        string key = Fold(title);
        int withBrackets = Titles.ToList().FindIndex(candidate => Fold(candidate) == key);
        return withBrackets >= 0 ? withBrackets : IndexOf(title);
    }

    /// <param name="Key">The folded title without its brackets.</param>
    /// <param name="Bracket">What stands in them.</param>
    private sealed record Parts(string Key, string Bracket)
    {
        public static Parts Of(string title)
        {
            // "Snow depth (m of water equivalent)" is SWE, whatever it is called.
            if (WaterTitles.UnitIfSwe(title) is { } unit)
            {
                return new Parts(Role.Swe.Titles[0], unit);
            }

            (string name, string bracket) = SplitBracket(title);
            return new Parts(Fold(name), bracket);
        }
    }
}
