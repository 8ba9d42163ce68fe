using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>
/// A station's whole winters while they are checked and filled. Every change goes through here, and leaves its record.
/// </summary>
internal sealed class CleanSeries
{
    private readonly StationDecisions _decisions;

    public CleanSeries(ArchivedStation source, WinterCalendar calendar, StationDecisions decisions)
    {
        (Source, Calendar, _decisions) = (source, calendar, decisions);
        PackedSeries packed = source.Series;
        DateOnly start = calendar.FirstDay(calendar.WinterOf(packed.Start));
        int days =
            packed.Days == 0
                ? 0
                : calendar.FirstDay(calendar.WinterOf(packed.Start.AddDays(packed.Days - 1)) + 1).DayNumber - start.DayNumber;
        Series = StationSeries.Of(start, q =>
            q == Quantity.Depth || packed.Has(q) ? packed.Unpack(q, start.DayNumber, days) : []);
        Winters = [.. calendar.Winters(start, days)];
        Flags = new DayFlags[days];
        Records = [.. source.Records];
        foreach (QualityRecord record in Records.Where(record => record.Quantity == Quantity.Depth))
        {
            if (record.Date!.Value.DayNumber - start.DayNumber is >= 0 and var day && day < days)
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

    public StationDecisions Decisions => _decisions;

    /// <summary>The days from the first row read to the last.</summary>
    public Range RecordedDays =>
        new(
            Source.Series.Start.DayNumber - Series.Start.DayNumber,
            Source.Series.Start.DayNumber - Series.Start.DayNumber + Source.Series.Days);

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

        bool kept = values[day] >= 0 && _decisions.KeptDays.Contains(Series.DateOf(day));
        Record(
            quantity, day, check, kept ? QualityAction.Kept : QualityAction.Rejected, reason, kept ? values[day] : double.NaN);
        Flags[day] |=
            kept ? DayFlags.Kept
            : quantity == Quantity.Depth ? DayFlags.Rejected
            : DayFlags.SweRejected;
        values[day] = kept ? values[day] : double.NaN;
    }

    /// <summary>Rejects a run of zeros with one row for all of them.</summary>
    public void RejectZeros(Quantity quantity, WinterSpan winter, string check, string reason)
    {
        bool kept = _decisions.KeptWinters.Contains(winter.Winter);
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

    public void Change(int day, double depthCm, DayFlags flag, string check, string reason)
    {
        Record(
            Quantity.Depth, day, check, double.IsNaN(DepthCm[day]) ? QualityAction.Filled : QualityAction.Changed, reason,
            depthCm);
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
