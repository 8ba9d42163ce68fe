using System.Runtime.CompilerServices;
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

    /// <summary>The current row's quality flag if it says that the value failed; else null.</summary>
    public Func<Table, string?>? FailedFlag { get; init; }

    public static ValueColumn Depth(int index) => new(index, Quantity.Depth, Unit.Centimetres);

    public static ValueColumn Precipitation(int index) => new(index, Quantity.Precipitation, Unit.Millimetres);

    /// <summary>The day's mean, minimum and maximum, by their titles.</summary>
    public static ValueColumn[] Temperatures(Header header, string mean, string least, string most, Unit? unit = null) =>
        [
            new(header.IndexOf(mean), Quantity.Temperature, unit ?? Unit.Celsius),
            new(header.IndexOf(least), Quantity.MinimumTemperature, unit ?? Unit.Celsius),
            new(header.IndexOf(most), Quantity.MaximumTemperature, unit ?? Unit.Celsius),
        ];
}

/// <summary>The row loop that all tabular formats share. A format only says which columns mean what.</summary>
internal sealed class SeriesTable(Intake intake, Table table, DateColumns dates)
{
    // So many rows of one station in a row show a table that is sorted by station.
    private const int RowsOfAWholeStation = 1000;

    // By the id as written.
    private readonly Dictionary<string, SeriesBuilder> _open = [];

    /// <summary>The station of every row, where no column tells.</summary>
    public SeriesBuilder? Station { get; init; }

    public int StationColumn { get; init; } = -1;

    /// <summary>Describes a station from its id and the first of its rows.</summary>
    public Func<string, Station> Describe { get; init; } = id => new Station(id);

    /// <summary>Describes stations by those of the usual columns for name, position and elevation that the table has.</summary>
    public static Func<string, Station> FromRow(Table table) => new StationColumns(table).Describe;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(params IEnumerable<ValueColumn> columns)
    {
        ValueColumn[] present = [.. columns.Where(column => column.Index >= 0)];
        intake.DepthUnit = Array.Find(present, column => column.Quantity == Quantity.Depth)?.Unit ?? intake.DepthUnit;
        SeriesBuilder? station = Station;
        string currentId = "";
        int run = 0, months = 0, previousDay = 0;
        bool monthly = true;
        List<int> linesOfWords = [];
        while (table.MoveNext())
        {
            if (!dates.TryRead(out int day, out int minute, out int repeats))
            {
                linesOfWords.Add(table.Line);
                continue;
            }

            if (StationColumn >= 0 && (station is null || !table[StationColumn].SequenceEqual(currentId)))
            {
                if (run >= RowsOfAWholeStation)
                {
                    intake.Close(station!);
                    _open.Clear(); // Two spellings of an id may lead to the station that was closed.
                }

                currentId = table.Text(StationColumn);
                (station, run) = (StationOf(currentId), 0);
            }

            if (monthly && day != previousDay)
            {
                (monthly, months, previousDay) = (repeats == 0 && BeginsOrEndsMonth(day), months + 1, day);
            }

            run += 1 + repeats;
            foreach (ValueColumn column in present)
            {
                // A short row under a very wide header costs no more than its own cells.
                if (column.Station is not null && column.Index >= table.CellCount)
                {
                    break;
                }

                SeriesBuilder builder = column.Station ?? station!;
                double value = ValueOf(column);
                if (column.FailedFlag is not null && !double.IsNaN(value) && column.FailedFlag(table) is { } flag)
                {
                    for (int next = 0; next <= repeats; next++)
                    {
                        builder.Reject(column.Quantity, day + next, value, flag);
                    }

                    value = double.NaN;
                }

                builder.Add(column.Quantity, day, value, minute, repeats);
            }

            table.SkipRepeats(repeats);
        }

        Finish(monthly && months >= 6, linesOfWords);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueOf(ValueColumn column)
    {
        ReadOnlySpan<char> cell = table[column.Index];
        cell = cell.IsEmpty ? table[column.FallbackIndex] : cell;
        if (cell is [>= 'A', ..] && column.Quantity != Quantity.Temperature && IsTrace(cell))
        {
            return 0;
        }

        double value = table.Number(cell, column.Index);
        return value == 0 || value == column.ZeroCode || value == column.OtherZeroCode ? 0
            : NumberParser.IsMissingObservation(value) ? double.NaN
            : column.Unit.Convert(value);
    }

    private static bool IsTrace(ReadOnlySpan<char> cell) =>
        Header.Fold(cell.ToString()) is "t" or "tr" or "trace" or "spur" or "spuren" or "tracce";

    private SeriesBuilder StationOf(string id)
    {
        if (id.Length == 0)
        {
            throw table.Error(
                $"the row names no station in the column {Wording.Quote(table.Header.Titles[StationColumn])}. Fill it in.");
        }

        return _open.TryGetValue(id, out SeriesBuilder? known) ? known : _open[id] = intake.Station(Describe(id));
    }

    private static bool BeginsOrEndsMonth(int day) =>
        DateOnly.FromDayNumber(day).Day == 1 || DateOnly.FromDayNumber(day + 1).Day == 1;

    private void Finish(bool monthly, List<int> linesOfWords)
    {
        // A snow course may be walked on the first of each month, and only its user can tell.
        if (monthly && !table.Header.IsStated(Role.Depth))
        {
            throw new NotDailyDepthException(
                table.Document,
                "has one date a month, as a monthly summary has, and the snow models need daily depths. "
                    + "If these are single measurements, say so by naming their column in stations.columns.depth.");
        }

        if (linesOfWords.Count > 0)
        {
            intake.Warnings.Add(
                $"{table.Document.Name}: skipped {Wording.Count(linesOfWords.Count, "row")} with words in place of a date, "
                    + $"at line {Wording.Some(linesOfWords.Select(line => Invariant($"{line}")))}.");
        }
    }
}
