using System.Runtime.CompilerServices;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Turns a cell into a value in the project's unit. It knows traces, and the codes for none and for missing.</summary>
internal sealed class CellValues(Table table)
{
    private readonly string[] _noSnowCodes = [.. table.Options.NoSnow.Where(code => code.Length > 0)];

    /// <summary>Whether the user has said that a blank depth means bare ground.</summary>
    public bool BlankIsBareGround { get; } = table.Options.NoSnow.Contains("");

    /// <summary>NaN where there is no value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ValueColumn column)
    {
        ReadOnlySpan<char> cell = table[column.Index];
        if (cell.IsEmpty)
        {
            cell = table[column.FallbackIndex];
        }

        if (_noSnowCodes.Length > 0 && column.IsSnow && IsNoSnowCode(cell))
        {
            return 0;
        }

        if (cell is [>= 'A', ..] && column.Quantity != Quantity.Temperature && IsTrace(cell))
        {
            return 0;
        }

        double value = column.ReadValue is null ? table.Number(cell, column.Index) : column.ReadValue(table);
        if (value == column.ZeroCode || value == column.OtherZeroCode)
        {
            return 0;
        }

        return value != 0 && NumberParser.IsMissingObservation(value) ? double.NaN : column.Unit.Convert(value);
    }

    private static bool IsTrace(ReadOnlySpan<char> cell) =>
        Header.Fold(cell.ToString()) is "t" or "tr" or "trace" or "spur" or "spuren" or "tracce";

    private bool IsNoSnowCode(ReadOnlySpan<char> cell)
    {
        double? number = NumberParser.Plain(cell);
        foreach (string code in _noSnowCodes)
        {
            bool isSameNumber = number is not null && number == NumberParser.Plain(code);
            if (isSameNumber || cell.Equals(code, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
