using System.Runtime.CompilerServices;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Gathers one station's readings from one text, in any order, and makes daily series of them.</summary>
internal sealed class SeriesBuilder(Station station, Document document)
{
    // Of several readings in a day, the one nearest to this stands for it: most services read the stake at 06 UTC.
    private const int MorningMinute = 6 * 60;
    private const int ManyConflicts = 30;

    private readonly Channel?[] _channels = new Channel?[(int)Quantity.AccumulatedPrecipitation + 1];
    private int _first = int.MaxValue, _last = int.MinValue;

    public Station Station { get; set; } = station;

    public List<QualityRecord> Records { get; } = [];

    public List<string> Notes { get; } = [];

    public static void CheckSpan(string where, string station, int firstDay, int lastDay)
    {
        if (lastDay - firstDay > Limits.SpanYears * 365.25)
        {
            throw new InputException(
                $"{where}: station {station} runs from {DateOnly.FromDayNumber(firstDay):O} to "
                    + $"{DateOnly.FromDayNumber(lastDay):O}, past the limit of {Limits.SpanYears} years. Correct the stray date."
            );
        }
    }

    /// <summary>
    /// Of two values for one day the larger is kept, which is the safe side and does not depend on their order.
    /// </summary>
    public static QualityRecord Conflict(string station, Quantity quantity, int day, double a, double b, string where) =>
        new(station, "conflict", QualityAction.Changed, $"two values for the day in {where}; the larger is kept")
        {
            Date = DateOnly.FromDayNumber(day),
            Quantity = quantity,
            OldValue = Math.Min(a, b),
            NewValue = Math.Max(a, b),
        };

    /// <summary>
    /// Adds a reading, and the same on so many next days. A missing one counts too: it extends the series, and is not replaced
    /// by another hour's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Quantity quantity, int day, double value, int minute = DateColumns.NoTime, int repeats = 0)
    {
        if (!double.IsNaN(value) || minute != DateColumns.NoTime)
        {
            (_channels[(int)quantity] ??= new Channel()).Add(new Entry(value, day, minute), repeats);
        }

        _first = Math.Min(_first, day);
        _last = Math.Max(_last, day + repeats);
    }

    /// <summary>Records a value that the service itself marks as failed.</summary>
    public void Reject(Quantity quantity, int day, double value, string flag)
    {
        if (quantity is Quantity.Depth or Quantity.Swe)
        {
            Records.Add(
                new QualityRecord(
                    Station.Id, "source_flag", QualityAction.Rejected, $"the file marks it with the quality flag {flag}")
                {
                    Date = DateOnly.FromDayNumber(day),
                    Quantity = quantity,
                    OldValue = value,
                });
        }
    }

    public StationSeries Build()
    {
        if (_first > _last)
        {
            return StationSeries.Empty;
        }

        CheckSpan(document.Name, Station.Id, _first, _last);
        double[] depth = Daily(Quantity.Depth),
            low = Daily(Quantity.MinimumTemperature),
            high = Daily(Quantity.MaximumTemperature);
        double[] total = Daily(Quantity.AccumulatedPrecipitation);
        RefuseMixedSeries(depth);
        return new StationSeries(
            DateOnly.FromDayNumber(_first),
            depth.Length > 0 ? depth : StationSeries.Missing(_last - _first + 1),
            Daily(Quantity.Swe),
            Completed(Daily(Quantity.Temperature), low.Length * (long)high.Length > 0, day => (low[day] + high[day]) / 2),
            Completed(Daily(Quantity.Precipitation), total.Length > 0, day =>
                day + 1 < total.Length && total[day + 1] >= total[day] ? total[day + 1] - total[day] : double.NaN));
    }

    /// <summary>
    /// A few days with two depths are slips. Most days with two are different series, of which the larger is neither.
    /// </summary>
    private void RefuseMixedSeries(double[] depth)
    {
        int days = Records.Where(record => record is { Check: "conflict", Quantity: Quantity.Depth })
            .DistinctBy(record => record.Date)
            .Count();
        if (days >= ManyConflicts && 2 * days > depth.Count(value => value > 0))
        {
            throw new InputException(
                $"{document.Name}: station {Station.Id} has different depths for the same date on {days} days. "
                    + "If the rows are of several stations, name their column in stations.columns.station; "
                    + "else keep one row a day.");
        }
    }

    private double[] Completed(double[] values, bool possible, Func<int, double> derive)
    {
        if (possible)
        {
            values = values.Length > 0 ? values : StationSeries.Missing(_last - _first + 1);
            for (int day = 0; day < values.Length; day++)
            {
                values[day] = double.IsNaN(values[day]) ? Math.Round(derive(day), 9) : values[day];
            }
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Daily(Quantity quantity)
    {
        if (_channels[(int)quantity] is not { } channel)
        {
            return [];
        }

        Span<Entry> entries = channel.InOrder();
        double[] values = GC.AllocateUninitializedArray<double>(_last - _first + 1);
        int written = 0;
        bool any = false;
        for (int from = 0, to; from < entries.Length; from = to)
        {
            to = from + 1;
            while (to < entries.Length && entries[to].Day == entries[from].Day)
            {
                to++;
            }

            double value = to == from + 1 ? entries[from].Value : OfDay(quantity, entries[from..to]);
            while (written < entries[from].Day - _first)
            {
                values[written++] = double.NaN;
            }

            values[written++] = value;
            any |= !double.IsNaN(value);
        }

        values.AsSpan(written).Fill(double.NaN);
        channel.Release();
        return any ? values : [];
    }

    /// <summary>The entries are sorted by time and then by value, with missing values first.</summary>
    private double OfDay(Quantity quantity, ReadOnlySpan<Entry> entries)
    {
        Entry nearest = default;
        double sum = 0;
        int times = 0, valid = 0;
        for (int i = 0; i < entries.Length; i++)
        {
            Entry entry = entries[i];
            if (i + 1 < entries.Length && entries[i + 1].Minute == entry.Minute)
            {
                if (entry.Value < entries[i + 1].Value)
                {
                    Records.Add(
                        Conflict(
                            Station.Id, quantity, entry.Day, entry.Value, entries[i + 1].Value, Path.GetFileName(document.Name)));
                }

                continue;
            }

            nearest =
                times++ == 0 || Math.Abs(entry.Minute - MorningMinute) < Math.Abs(nearest.Minute - MorningMinute)
                    ? entry
                    : nearest;
            (sum, valid) = double.IsNaN(entry.Value) ? (sum, valid) : (sum + entry.Value, valid + 1);
        }

        const string Note =
            "has several readings a day: the depth nearest to 06:00 (UTC, where the zone is known) stands for the day";
        if (times > 1 && quantity == Quantity.Depth && !Notes.Contains(Note))
        {
            Notes.Add(Note);
        }

        return quantity switch
        {
            Quantity.Temperature => sum / valid,
            Quantity.Precipitation => valid == times ? sum : double.NaN,
            _ => nearest.Value,
        };
    }

    private readonly record struct Entry(double Value, int Day, int Minute) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            Day != other.Day ? Day - other.Day
            : Minute != other.Minute ? Minute - other.Minute
            : Value.CompareTo(other.Value);
    }

    private sealed class Channel
    {
        private Entry[] _entries = [];
        private int _count;
        private long _lastOrder;
        private bool _unordered;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Entry entry, int repeats)
        {
            while (_count + repeats >= _entries.Length)
            {
                Grow();
            }

            long order = ((long)entry.Day << 20) + entry.Minute;
            _unordered |= order <= _lastOrder;
            _lastOrder = order + ((long)repeats << 20);
            Span<Entry> added = _entries.AsSpan(_count, 1 + repeats);
            for (int i = 0; i < added.Length; i++)
            {
                added[i] = new(entry.Value, entry.Day + i, entry.Minute);
            }

            _count += added.Length;
        }

        public Span<Entry> InOrder()
        {
            Span<Entry> entries = _entries.AsSpan(0, _count);
            if (_unordered)
            {
                entries.Sort();
            }

            return entries;
        }

        public void Release()
        {
            System.Buffers.ArrayPool<Entry>.Shared.Return(_entries);
            (_entries, _count) = ([], 0);
        }

        private void Grow()
        {
            (Entry[] larger, int count) = (
                System.Buffers.ArrayPool<Entry>.Shared.Rent(Math.Max(16, 2 * _entries.Length)), _count);
            _entries.CopyTo(larger, 0);
            Release();
            (_entries, _count) = (larger, count);
        }
    }
}
