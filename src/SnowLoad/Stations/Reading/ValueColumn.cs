using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>A column of observations. One that the table lacks has the index -1, and is ignored.</summary>
internal sealed record ValueColumn(int Index, Quantity Quantity, Unit Unit)
{
    /// <summary>Where each station has its own column.</summary>
    public SeriesBuilder? Station { get; init; }

    /// <summary>A service's code for "none", such as -1.</summary>
    public double ZeroCode { get; init; } = double.NaN;

    public double OtherZeroCode { get; init; } = double.NaN;

    /// <summary>The column that stands in where this one is empty.</summary>
    public int FallbackIndex { get; init; } = -1;

    /// <summary>Reads the current row's value in <see cref="Unit"/>, where that takes more than its cell's number.</summary>
    public Func<Table, double>? ReadValue { get; init; }

    /// <summary>The current row's quality flag if it says that the value failed; else null.</summary>
    public Func<Table, string?>? FailedFlag { get; init; }

    public bool IsSnow => Quantity is Quantity.Depth or Quantity.Swe;

    public static ValueColumn Depth(int index) => new(index, Quantity.Depth, Unit.Centimetres);

    public static ValueColumn Precipitation(int index) => new(index, Quantity.Precipitation, Unit.Millimetres);

    public static ValueColumn Temperature(int index) => new(index, Quantity.Temperature, Unit.Celsius);

    /// <summary>The day's mean, minimum and maximum, by their titles.</summary>
    public static ValueColumn[] Temperatures(Header header, string mean, string least, string most, Unit? unit = null) =>
        [
            new(header.IndexOf(mean), Quantity.Temperature, unit ?? Unit.Celsius),
            new(header.IndexOf(least), Quantity.MinimumTemperature, unit ?? Unit.Celsius),
            new(header.IndexOf(most), Quantity.MaximumTemperature, unit ?? Unit.Celsius),
        ];

    /// <summary>This column, without the values beside which another column has one of these flags.</summary>
    public ValueColumn RejectedBy(int flagColumn, params string[] flags) =>
        flagColumn < 0 ? this : this with { FailedFlag = row => FlagAmong(row[flagColumn], flags) };

    private static string? FlagAmong(ReadOnlySpan<char> cell, string[] flags)
    {
        foreach (string flag in flags)
        {
            if (cell.SequenceEqual(flag))
            {
                return flag;
            }
        }

        return null;
    }
}
