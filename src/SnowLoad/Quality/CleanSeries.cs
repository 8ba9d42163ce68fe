using System.Numerics.Tensors;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>
/// A station's whole winters while they are checked and filled. Every change goes through here, and leaves its record.
/// </summary>
internal sealed class CleanSeries
{
    public CleanSeries(ArchivedStation source, WinterCalendar calendar, StationDecisions decisions)
    {
        Source = source;
        Calendar = calendar;
        Decisions = decisions;
        PackedSeries packed = source.Series;
        DateOnly start = calendar.FirstDay(calendar.WinterOf(packed.Start));
        int days = 0;
        if (packed.Days > 0)
        {
            int lastWinter = calendar.WinterOf(packed.Start.AddDays(packed.Days - 1));
            days = calendar.FirstDay(lastWinter + 1).DayNumber - start.DayNumber;
        }

        Series = StationSeries.Of(start, quantity =>
            quantity == Quantity.Depth || packed.Has(quantity) ? packed.Unpack(quantity, start.DayNumber, days) : []);
        Winters = [.. calendar.Winters(start, days)];
        Flags = new DayFlags[days];
        Records = [.. source.Records];
        foreach (QualityRecord record in Records.Where(record => record.Quantity == Quantity.Depth))
        {
            int day = record.Date!.Value.DayNumber - start.DayNumber;
            if (day >= 0 && day < days)
            {
                Flags[day] |= record.Action == QualityAction.Rejected ? DayFlags.Rejected : DayFlags.Conflict;
            }
        }
    }

    public ArchivedStation Source { get; }

    public Station Station => Source.Station;

    public WinterCalendar Calendar { get; }

    public StationSeries Series { get; }

    public double[] DepthCm => Series.DepthCm;

    public WinterSpan[] Winters { get; }

    public DayFlags[] Flags { get; }

    public List<QualityRecord> Records { get; }

    public StationDecisions Decisions { get; }

    /// <summary>The days from the first row read to the last.</summary>
    public Range RecordedDays =>
        new(
            Source.Series.Start.DayNumber - Series.Start.DayNumber,
            Source.Series.Start.DayNumber - Series.Start.DayNumber + Source.Series.Days);

    /// <summary>A day's month, or south of the equator the northern month of the same season.</summary>
    public int NorthernMonth(int day) => Calendar.AsNorthern(Series.DateOf(day)).Month;

    /// <summary>The depths before any change of ours.</summary>
    public double[] AsRead() => Source.Series.Unpack(Quantity.Depth, Series.Start.DayNumber, Series.Days);

    /// <summary>Makes a value missing, unless the user has decided to keep it and a model could take it.</summary>
    public void Reject(Quantity quantity, int day, string check, string reason)
    {
        double[] values = Series[quantity];
        if (double.IsNaN(values[day]))
        {
            return;
        }

        if (values[day] >= 0 && Decisions.KeptDays.Contains(Series.DateOf(day)))
        {
            Record(quantity, day, check, QualityAction.Kept, reason, values[day]);
            Flags[day] |= DayFlags.Kept;
            return;
        }

        Record(quantity, day, check, QualityAction.Rejected, reason);
        Flags[day] |= quantity == Quantity.Depth ? DayFlags.Rejected : DayFlags.SweRejected;
        values[day] = double.NaN;
    }

    /// <summary>Rejects a run of zeros with one row for all of them.</summary>
    public void RejectZeros(Quantity quantity, WinterSpan winter, string check, string reason)
    {
        bool kept = Decisions.KeptWinters.Contains(winter.Winter);
        Records.Add(
            new QualityRecord(Station.Id, check, kept ? QualityAction.Kept : QualityAction.Rejected, reason)
            {
                Date = Series.DateOf(winter.From),
                LastDate = Series.DateOf(winter.To - 1),
                Winter = winter.Winter,
                Quantity = quantity,
                OldValue = 0,
            });
        for (int day = winter.From; day < winter.To && !kept; day++)
        {
            if (Series[quantity][day] < SnowSeries.TraceCm)
            {
                Series[quantity][day] = double.NaN;
                Flags[day] |= quantity == Quantity.Depth ? DayFlags.Rejected : DayFlags.SweRejected;
            }
        }
    }

    /// <summary>Fills a run of days, with one row for all of them. Its new value is the greatest that was filled in.</summary>
    public void Fill(int first, ReadOnlySpan<double> depthsCm, DayFlags flag, string check, string reason)
    {
        Records.Add(
            new QualityRecord(Station.Id, check, QualityAction.Filled, reason)
            {
                Date = Series.DateOf(first),
                LastDate = depthsCm.Length > 1 ? Series.DateOf(first + depthsCm.Length - 1) : null,
                Winter = Calendar.WinterOf(Series.DateOf(first)),
                Quantity = Quantity.Depth,
                NewValue = Math.Round(TensorPrimitives.Max(depthsCm), 2),
            });
        depthsCm.CopyTo(DepthCm.AsSpan(first));
        foreach (ref DayFlags flags in Flags.AsSpan(first, depthsCm.Length))
        {
            flags |= flag;
        }
    }

    public void Change(int day, double depthCm, DayFlags flag, string check, string reason)
    {
        Record(Quantity.Depth, day, check, QualityAction.Changed, reason, depthCm);
        DepthCm[day] = depthCm;
        Flags[day] |= flag;
    }

    public void Record(
        Quantity quantity, int day, string check, QualityAction action, string reason, double newValue = double.NaN) =>
        Records.Add(
            new QualityRecord(Station.Id, check, action, reason)
            {
                Date = Series.DateOf(day),
                Winter = Calendar.WinterOf(Series.DateOf(day)),
                Quantity = quantity,
                OldValue = Series[quantity][day],
                NewValue = newValue,
            });
}
