using System.Buffers;
using System.Globalization;
using System.Text;

namespace SnowLoad.Tables;

/// <summary>Writes the project's CSV: UTF-8, comma, decimal point, ISO dates, and an empty cell for no value.</summary>
internal sealed class CsvWriter : IDisposable
{
    public const string LoadFormat = "F5";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\"\r\n;\t");

    private readonly StreamWriter _writer;
    private bool _rowStarted;

    public CsvWriter(Stream stream, params IEnumerable<string> header)
    {
        _writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        foreach (string name in header)
        {
            Text(name);
        }

        if (_rowStarted)
        {
            EndRow();
        }
    }

    /// <summary>Whether a spreadsheet would evaluate this text.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    /// <summary>Writes text, with a leading apostrophe where a spreadsheet would take it for a formula.</summary>
    public CsvWriter Text(string? text)
    {
        text ??= "";
        return Verbatim(LooksLikeFormula(text) ? "'" + text : text);
    }

    /// <summary>Passes on a user's cell, which may be a negative number or text.</summary>
    public CsvWriter TextOrNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? Verbatim(text)
            : Text(text);

    /// <summary>Writes a number in a .NET format; by default with as many digits as it takes to read it back.</summary>
    public CsvWriter Number(double? value, string? format = null)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Verbatim("");
        }

        // Whole numbers are written far faster as such. Adding zero turns -0 into 0.
        return format is null && number == (int)number ? Formatted((int)number, null) : Formatted(number + 0.0, format);
    }

    /// <summary>Writes three cells: a load and its limits.</summary>
    public CsvWriter Load(Extremes.ReturnLevel? load) =>
        Number(load?.Level, LoadFormat).Number(load?.Lower, LoadFormat).Number(load?.Upper, LoadFormat);

    public CsvWriter Date(DateOnly? date) => date is { } day ? Formatted(day, "O") : Verbatim("");

    public void EndRow()
    {
        _writer.Write('\n');
        _rowStarted = false;
    }

    public void Dispose() => _writer.Dispose();

    private CsvWriter Formatted<T>(T value, string? format)
        where T : ISpanFormattable
    {
        Span<char> buffer = stackalloc char[48];
        return value.TryFormat(buffer, out int length, format, CultureInfo.InvariantCulture)
            ? Verbatim(buffer[..length])
            : Verbatim(value.ToString(format, CultureInfo.InvariantCulture));
    }

    private CsvWriter Verbatim(ReadOnlySpan<char> text)
    {
        if (_rowStarted)
        {
            _writer.Write(',');
        }

        _rowStarted = true;
        if (text.ContainsAny(NeedQuotes))
        {
            _writer.Write($"\"{text.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)}\"");
        }
        else
        {
            _writer.Write(text);
        }

        return this;
    }
}
