using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>The lines above a file's data, as keys with values.</summary>
internal sealed class Preamble(Document document, int lineCount, char separator)
{
    public IReadOnlyList<List<string>> Rows { get; } =
    [.. document.Head.Take(lineCount).Select(line => Cells.Split(line, separator))];

    /// <summary>The cell after the key, or null.</summary>
    public string? this[string key]
    {
        get
        {
            int row = IndexOf(key);
            return row >= 0 && Rows[row] is [_, { Length: > 0 } value, ..] ? value : null;
        }
    }

    public int IndexOf(string key) =>
        Rows.ToList().FindIndex(row => Header.Fold(Header.SplitBracket(row[0]).Name) == Header.Fold(key));

    public double? Number(string key)
    {
        if (this[key] is not { } text)
        {
            return null;
        }

        double number = NumberParser.Plain(text)
            ?? throw Error(key, $"{key} is {Wording.Quote(text)}, which is not a number. Correct it.");
        return NumberParser.IsMissingCode(number) ? null : number;
    }

    public Position? Position(string x, string y, int epsg = SnowLoad.Position.Wgs84) =>
        Number(x) is { } east && Number(y) is { } north ? new Position(east, north, epsg) : null;

    public InputException Error(string key, string message) => document.Error(Math.Max(IndexOf(key), 0) + 1, message);
}
