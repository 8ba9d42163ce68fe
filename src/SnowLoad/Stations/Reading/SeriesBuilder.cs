using System.Runtime.CompilerServices;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Gathers one station's readings from one text, in any order, and makes daily series of them.</summary>
internal sealed class SeriesBuilder(Station station, Document document)
{
    /// <summary>Of several readings in a day, the one nearest to this stands for it: most stakes are read at 06 UTC.</summary>
    private const int MorningMinute = 6 * 60;

    /// <summary>Beside a column that may tell series apart, so many days with two values show that it does.</summary>
    private const int FewConflictingDays = 2;

    private const double DaysPerYear = 365.25;

    private const string SeveralReadingsNote =
        "has several readings a day: the depth nearest to 06:00 (UTC, where the zone is known) stands for the day";

    private readonly Readings?[] _readings = new Readings?[(int)Quantity.AccumulatedPrecipitation + 1];
    private Readings? _bareGround;
    private int _first = int.MaxValue, _last = int.MinValue;

    public Station Station { get; set; } = station;

    public List<QualityRecord> Records { get; } = [];

    public List<string> Notes { get; } = [];

    public DepthCells Cells { get; } = new();

    /// <summary>
    /// Whether a missing reading at the morning's hour makes the day a gap. It does where the format has a fixed time step
    /// and a code for a failed sensor. In a table a blank says less: its row may be there for another quantity.
    /// </summary>
    public bool MissingMorningIsGap { get; set; }

    /// <summary>After <see cref="Build"/>: whether any depth is written out, and not just a blank for bare ground.</summary>
    public bool HasWrittenDepth { get; private set; }

    private int Days => _last - _first + 1;

    public static void CheckSpan(string where, string station, int firstDay, int lastDay)
    {
        if (lastDay - firstDay > Limits.SpanYears * DaysPerYear)
        {
            throw new InputException(
                $"{where}: station {station} runs from {DateOnly.FromDayNumber(firstDay):O} to "
                    + $"{DateOnly.FromDayNumber(lastDay):O}, past the limit of {Limits.SpanYears} years. "
                    + "Correct the stray date.");
        }
    }

    /// <summary>Adds a reading, and the same on so many next days. A missing one extends the series too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Quantity quantity, int day, double value, int minute = DateColumns.NoTime, int repeats = 0)
    {
        if (!double.IsNaN(value) || (minute != DateColumns.NoTime && NeedsMissingHours(quantity)))
        {
            (_readings[(int)quantity] ??= new Readings()).Add(new TimedValue(value, day, minute), repeats);
        }

        _first = Math.Min(_first, day);
        _last = Math.Max(_last, day + repeats);
    }

    /// <summary>Adds a blank that means no snow. Any depth that is written for the same day comes first.</summary>
    public void AddBareGround(int day, int repeats) =>
        (_bareGround ??= new Readings()).Add(new TimedValue(0, day, DateColumns.NoTime), repeats);

    /// <summary>Records a value that the service itself marks as failed.</summary>
    public void Reject(Quantity quantity, int day, double value, string flag)
    {
        if (quantity is Quantity.Depth or Quantity.Swe)
        {
            string reason = $"the file marks it with the quality flag {flag}";
            Records.Add(
                new QualityRecord(Station.Id, "source_flag", QualityAction.Rejected, reason)
                {
                    Date = DateOnly.FromDayNumber(day),
                    Quantity = quantity,
                    OldValue = value,
                });
        }
    }

    /// <param name="changingColumns">The titles of unused columns that might tell several series apart.</param>
    public StationSeries Build(IReadOnlyList<string> changingColumns)
    {
        if (_first > _last)
        {
            return StationSeries.Empty;
        }

        CheckSpan(document.Name, Station.Id, _first, _last);
        double[] depth = Daily(Quantity.Depth);
        double[] swe = Daily(Quantity.Swe);
        HasWrittenDepth = depth.Length > 0;
        RefuseMixedSeries(Quantity.Depth, depth, changingColumns);
        RefuseMixedSeries(Quantity.Swe, swe, changingColumns);
        return new StationSeries(DateOnly.FromDayNumber(_first), WithBareGround(depth), swe, Temperature(), Precipitation());
    }

    /// <summary>Whether any day has values for several times, so that each is only a part of the day's.</summary>
    private static bool HasPartsOfDays(ReadOnlySpan<TimedValue> readings)
    {
        TimedValue? previous = null;
        foreach (TimedValue reading in readings)
        {
            if (double.IsNaN(reading.Value))
            {
                continue;
            }

            if (reading.Day == previous?.Day && reading.Minute != previous?.Minute)
            {
                return true;
            }

            previous = reading;
        }

        return false;
    }

    /// <summary>A sum over the day must know of its missing hours.</summary>
    private bool NeedsMissingHours(Quantity quantity) => quantity == Quantity.Precipitation || MissingMorningIsGap;

    private void RefuseMixedSeries(Quantity quantity, double[] kept, IReadOnlyList<string> changingColumns)
    {
        int days = Conflicts.DaysIfMost(Records, quantity, kept);
        if (days < (changingColumns.Count > 0 ? FewConflictingDays : Conflicts.ManyDays))
        {
            return;
        }

        string values = quantity == Quantity.Depth ? "depths" : "values of SWE";
        string candidates = changingColumns.Count == 0 ? "" : $"These columns change too: {Wording.Some(changingColumns)}. ";
        throw new InputException(
            $"{document.Name}: station {Station.Id} has different {values} for the same date on {days} days. {candidates}"
                + "If the rows are of several stations, name their column in stations.columns.station; if of several "
                + "quantities, in stations.columns.element; else keep one row a day.");
    }

    private double[] WithBareGround(double[] depth)
    {
        depth = depth.Length > 0 ? depth : StationSeries.Missing(Days);
        if (_bareGround is not null)
        {
            foreach (TimedValue blank in _bareGround.InOrder())
            {
                depth[blank.Day - _first] = double.IsNaN(depth[blank.Day - _first]) ? 0 : depth[blank.Day - _first];
            }

            _bareGround.Release();
        }

        return depth;
    }

    /// <summary>The mean; on days without one, the middle between minimum and maximum.</summary>
    private double[] Temperature()
    {
        double[] mean = Daily(Quantity.Temperature);
        double[] low = Daily(Quantity.MinimumTemperature);
        double[] high = Daily(Quantity.MaximumTemperature);
        return low.Length > 0 && high.Length > 0 ? Completed(mean, day => (low[day] + high[day]) / 2) : mean;
    }

    /// <summary>The day's sum; on days without one, the rise of the running total up to the next morning.</summary>
    private double[] Precipitation()
    {
        double[] sums = Daily(Quantity.Precipitation);
        double[] total = Daily(Quantity.AccumulatedPrecipitation);
        double Rise(int day) => day + 1 < total.Length && total[day + 1] >= total[day] ? total[day + 1] - total[day] : double.NaN;
        return total.Length > 0 ? Completed(sums, Rise) : sums;
    }

    private double[] Completed(double[] values, Func<int, double> derive)
    {
        values = values.Length > 0 ? values : StationSeries.Missing(Days);
        for (int day = 0; day < values.Length; day++)
        {
            if (double.IsNaN(values[day]))
            {
                values[day] = Math.Round(derive(day), Unit.Decimals);
            }
        }

        return values;
    }

    /// <summary>One value for each day of the series; empty if the quantity has no value at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Daily(Quantity quantity)
    {
        if (_readings[(int)quantity] is not { } gathered)
        {
            return [];
        }

        Span<TimedValue> readings = gathered.InOrder();
        bool needsEveryPart = quantity == Quantity.Precipitation && HasPartsOfDays(readings);
        double[] values = GC.AllocateUninitializedArray<double>(Days);
        int written = 0;
        bool any = false;
        for (int from = 0, to; from < readings.Length; from = to)
        {
            to = from + 1;
            while (to < readings.Length && readings[to].Day == readings[from].Day)
            {
                to++;
            }

            double value = to == from + 1 ? readings[from].Value : OfDay(quantity, readings[from..to], needsEveryPart);
            while (written < readings[from].Day - _first)
            {
                values[written++] = double.NaN;
            }

            values[written++] = value;
            any |= !double.IsNaN(value);
        }

        values.AsSpan(written).Fill(double.NaN);
        gathered.Release();
        return any ? values : [];
    }

    /// <summary>The mean temperature, the sum of precipitation, and of all else the value nearest to the morning.</summary>
    private double OfDay(Quantity quantity, ReadOnlySpan<TimedValue> readings, bool needsEveryPart)
    {
        TimedValue? nearest = null;
        double sum = 0;
        int count = 0;
        bool lacksAPart = false;
        for (int i = 0; i < readings.Length; i++)
        {
            TimedValue reading = readings[i];

            // Of several for one time, the last is the largest.
            if (i + 1 < readings.Length && readings[i + 1].Minute == reading.Minute)
            {
                RecordIfDifferent(quantity, reading, readings[i + 1]);
                continue;
            }

            if (nearest is null || Math.Abs(reading.Minute - MorningMinute) < Math.Abs(nearest.Value.Minute - MorningMinute))
            {
                nearest = reading;
            }

            if (double.IsNaN(reading.Value))
            {
                lacksAPart = true;
                continue;
            }

            sum += reading.Value;
            count++;
        }

        if (count == 0 || (lacksAPart && needsEveryPart))
        {
            return double.NaN;
        }

        if (count > 1 && quantity == Quantity.Depth && !Notes.Contains(SeveralReadingsNote))
        {
            Notes.Add(SeveralReadingsNote);
        }

        return quantity switch
        {
            Quantity.Temperature => sum / count,
            Quantity.Precipitation => sum,
            _ => nearest!.Value.Value,
        };
    }

    private void RecordIfDifferent(Quantity quantity, TimedValue smaller, TimedValue larger)
    {
        if (smaller.Value < larger.Value)
        {
            string file = Path.GetFileName(document.Name);
            Records.Add(Conflicts.Record(Station.Id, quantity, smaller.Day, smaller.Value, larger.Value, file));
        }
    }
}
