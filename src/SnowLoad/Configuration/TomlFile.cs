using System.Globalization;
using SnowLoad.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SnowLoad.Configuration;

/// <summary>One key's value as text, or a list of them.</summary>
/// <param name="Values">Numbers are written with a decimal point.</param>
/// <param name="Origin">The file and line, or the flag, for messages.</param>
/// <param name="Folder">What a relative path starts from.</param>
internal sealed record Entry(IReadOnlyList<string> Values, string Origin, string Folder)
{
    /// <summary>Whether it was given apart from the file, whose own value it replaces.</summary>
    public bool IsOverride { get; init; }
}

/// <summary>Flattens a TOML file to its dotted keys.</summary>
internal static class TomlFile
{
    public static OrderedDictionary<string, Entry> Read(string path)
    {
        string name = Paths.Show(path);
        using (FileStream stream = InputFile.OpenRead(path))
        {
            if (!stream.CanSeek || stream.Length > Limits.ConfigurationBytes)
            {
                throw new InputException(
                    $"{name}: is no plain file of up to 1 MB, so no configuration. 'snowload init' writes one.");
            }
        }

        string text = string.Join('\n', new Document(name, name, () => InputFile.OpenRead(path)).Lines().Select(WithPlainSpaces));
        return Parse(text + "\n", line => $"{name}:{line}", Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public static OrderedDictionary<string, Entry> Parse(string text, Func<int, string> origin, string folder)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, "", true);
        }
        catch (Tomlyn.TomlException error)
        {
            throw new InputException($"{origin(1)}: not valid TOML: {error.Message}", error);
        }

        if (document.Diagnostics.FirstOrDefault(d => d.Kind == DiagnosticMessageKind.Error) is { } fault)
        {
            throw new InputException(
                $"{origin(fault.Span.Start.Line + 1)}: not valid TOML: {fault.Message.TrimEnd('.')}. "
                    + "Text needs straight quotes, decimals a point, and paths / in place of \\.");
        }

        OrderedDictionary<string, Entry> entries = [];
        foreach (KeyValueSyntax pair in document.KeyValues)
        {
            Add("", pair);
        }

        foreach (TableSyntaxBase table in document.Tables)
        {
            foreach (KeyValueSyntax pair in table.Items)
            {
                Add(NameOf(table.Name!) + ".", pair);
            }
        }

        return entries;

        void Add(string prefix, KeyValueSyntax pair)
        {
            string key = prefix + NameOf(pair.Key!), where = origin(pair.Span.Start.Line + 1);
            if (pair.Value is InlineTableSyntax inline)
            {
                foreach (InlineTableItemSyntax item in inline.Items)
                {
                    Add(key + ".", item.KeyValue!);
                }
            }
            else if (!entries.TryAdd(key, new Entry([.. ValuesOf(pair.Value!)], where, folder)))
            {
                throw new InputException($"{where}: {key} is set twice. Remove one.");
            }
        }
    }

    /// <summary>Text as a TOML string.</summary>
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char character)
    {
        if (character is '"' or '\\')
        {
            return $"\\{character}";
        }

        return char.IsControl(character) ? $"\\u{(int)character:X4}" : $"{character}";
    }

    /// <summary>
    /// Text copied from a web page has no-break spaces. Those after a line's first quotation mark may be meant.
    /// </summary>
    private static string WithPlainSpaces(string line)
    {
        int quote = line.AsSpan().IndexOfAny('"', '\'') is >= 0 and var first ? first : line.Length;
        return line[..quote].Replace('\u00A0', ' ') + line[quote..];
    }

    private static IEnumerable<string> ValuesOf(ValueSyntax value) =>
        value switch
        {
            ArraySyntax array => array.Items.SelectMany(item => ValuesOf(item.Value!)),
            StringValueSyntax text => [text.Value ?? ""],
            IntegerValueSyntax number => [number.Value.ToString(CultureInfo.InvariantCulture)],
            FloatValueSyntax number => [number.Value.ToString(CultureInfo.InvariantCulture)],
            BooleanValueSyntax truth => [truth.Value ? "true" : "false"],
            _ => [value.ToString().Trim()],
        };

    private static string NameOf(KeySyntax key) =>
        string.Join(
            '.',
            key.DotKeys.Select(part => part.Key)
                .Prepend(key.Key)
                .Select(part => part is StringValueSyntax quoted ? quoted.Value : ((BareKeySyntax)part!).Key!.Text));
}
