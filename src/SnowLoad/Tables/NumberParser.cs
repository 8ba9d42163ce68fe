using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace SnowLoad.Tables;

/// <summary>
/// Reads a table's numbers with either decimal mark. A cell such as 1.234 is settled by the rest of the table, or refused.
/// </summary>
internal sealed partial class NumberParser(Table table)
{
    /// <summary>A double holds any number of so many digits exactly, so one division gives the nearest value.</summary>
    private const int MostExactDigits = 15;

    /// <summary>A mark and three digits, as at the end of 1.234, may set off thousands.</summary>
    private const int GroupLength = 4;

    private static readonly double[] PowersOfTen =
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
    ];

    private static readonly HashSet<string> WordsForMissing =
    [
        "", "na", "nan", "null", "none", "nil", "missing", "m", "nd", "nv", "nodata", "ka", "fehlt", "fehlend", "lucke",
        "luecke", "manquant", "manquante", "mq", "mancante", "unknown", "notavailable", "欠測",
    ];

    private readonly bool _hasStatedCodes = table.Options.Missing.Count > 0;
    private readonly bool _pointIsDecimal =
        table.Options.DecimalMark is { } mark ? mark == '.' : table.Layout.Separator is ',' or ' ';
    private string? _marksInUse;

    /// <summary>
    /// Whether a number is one of the usual codes for "no value". None of them is a possible depth or position.
    /// </summary>
    public static bool IsMissingCode(double value) =>
        value is -999 or -9999 or -99999 or -999.9 or -999.99 or -9999.9 or -32768 or 9999 or 99999 or 9999.9 or 32767;

    /// <summary>The same for a depth, a load or a temperature, where more codes cannot be values.</summary>
    public static bool IsMissingObservation(double value) => IsMissingCode(value) || value is -99 or -99.9 or -99.99;

    public static bool IsWordForMissing(string text) => WordsForMissing.Contains(Header.Fold(text));

    /// <summary>Whether a number is often a code for "no value", but could be a value too.</summary>
    public static bool MayBeCode(double value) =>
        value is 999 or 999.9 or 999.99 or 99.9 or 99.99 or 9.99 or 9.999 or 777 or 888 or 8888 or 997 or 998;

    /// <summary>Reads a number outside any table, written with a point or a comma and without grouping.</summary>
    public static double? Plain(ReadOnlySpan<char> text) =>
        double.TryParse(text.ToString().Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Parse(ReadOnlySpan<char> cell, int column)
    {
        long digits = 0;
        int point = -1;
        bool negative = cell is ['-', _, ..];
        if (cell.IsEmpty)
        {
            return double.NaN;
        }

        for (int i = negative ? 1 : 0; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (cell[i] == '.' && point < 0 && i + 1 < cell.Length && (_pointIsDecimal || cell.Length - i != GroupLength))
            {
                point = i;
            }
            else
            {
                return ParseUnusual(cell, column);
            }
        }

        if (cell.Length > MostExactDigits || _hasStatedCodes)
        {
            return ParseUnusual(cell, column);
        }

        double value = point < 0 ? digits : digits / PowersOfTen[cell.Length - point - 1];
        return negative ? 0 - value : value;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex DecimalOrThousands();

    [GeneratedRegex(
        @"^[+-]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u202F])" + @"[0-9]{3}(\k<group>[0-9]{3})*((?!\k<group>)[.,][0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?[0-9]*[.,][0-9]+$")]
    private static partial Regex WithOneMark();

    private double ParseUnusual(ReadOnlySpan<char> cell, int column)
    {
        string text = WithoutOwnUnit(cell, column).ToString().Replace('−', '-');
        if (table.Options.Missing.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            return double.NaN;
        }

        if (Plain(WithoutGrouping(text, column)) is { } number)
        {
            bool isStatedCode = _hasStatedCodes && table.Options.Missing.Any(code => Plain(code) == number);
            return isStatedCode ? double.NaN : number;
        }

        if (IsWordForMissing(text))
        {
            return double.NaN;
        }

        throw table.Damaged(
            $"{Wording.Quote(cell)} in the column {Wording.Quote(table.Header.Titles[column])} is not a number",
            "Correct it, or, if it stands for no value, add it to stations.missing"
                + (table.HoldsDailySnow ? "; if for bare ground, to stations.no_snow." : "."));
    }

    private string WithoutGrouping(string text, int column)
    {
        if (DecimalOrThousands().IsMatch(text) && MarkIsDecimal(text, column))
        {
            return text;
        }

        Match grouped = Grouped().Match(text);
        return grouped.Success ? text.Replace(grouped.Groups["group"].Value, "", StringComparison.Ordinal) : text;
    }

    /// <summary>A cell may repeat its column's unit, as in "12 cm". Any other unit leaves it no number.</summary>
    private ReadOnlySpan<char> WithoutOwnUnit(ReadOnlySpan<char> cell, int column)
    {
        int lastDigit = cell.LastIndexOfAnyInRange('0', '9');
        if (!char.IsLetter(cell[^1]) || lastDigit < 0)
        {
            return cell;
        }

        string unit = Header.Fold(table.Layout.WithUnit(table.Header.At(column)).Unit);
        bool endsInUnit = Unit.IsKnown(unit) && cell[(lastDigit + 1)..].Trim().Equals(unit, StringComparison.OrdinalIgnoreCase);
        return endsInUnit ? cell[..(lastDigit + 1)] : cell;
    }

    private bool MarkIsDecimal(string text, int column)
    {
        char mark = text[^GroupLength];
        if (table.Options.DecimalMark is { } stated)
        {
            return mark == stated;
        }

        if (mark == '.' && _pointIsDecimal)
        {
            return true;
        }

        _marksInUse ??= FindDecimalMarks();
        return _marksInUse.Length == 1
            ? _marksInUse[0] == mark
            : throw table.Error(
                $"{Wording.Quote(text)} in the column {Wording.Quote(table.Header.Titles[column])} could have decimals "
                    + "or thousands, and the other cells do not settle it. Set stations.decimal to \".\" or \",\".");
    }

    private string FindDecimalMarks()
    {
        HashSet<char> marks = [];
        Column? longitude = table.Header.Find(Role.Longitude);
        Column? latitude = table.Header.Find(Role.Latitude);
        using Table scan = table.Reopen();
        while (scan.MoveNextSound())
        {
            for (int i = 0; i < table.Header.Titles.Count; i++)
            {
                // Degrees never run to thousands.
                ReadOnlySpan<char> cell = scan[i];
                bool isDegrees = i == longitude?.Index || i == latitude?.Index;
                if (WithOneMark().IsMatch(cell) && (isDegrees || !DecimalOrThousands().IsMatch(cell)))
                {
                    marks.Add(cell[cell.IndexOfAny('.', ',')]);
                }
            }
        }

        return string.Concat(marks);
    }
}
