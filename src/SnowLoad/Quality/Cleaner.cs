using System.Numerics.Tensors;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;
using SnowLoad.Swe.Screening;

namespace SnowLoad.Quality;

/// <summary>Takes a station from its values as read to checked and filled ones. Threads may share it.</summary>
internal sealed class Cleaner(
    IReadOnlyList<ArchivedStation> stations,
    QualitySettings settings,
    WinterCalendar calendar,
    Dictionary<string, StationDecisions> decisions)
{
    // A neighbour's day is a gross error if it stands this far above both sides, or is a zero in a pack this deep.
    private const double GrossSpikeCm = 80;
    private const double GrossHoleCm = 20;

    private static readonly Dictionary<FillMethod, (DayFlags Flag, string Check, string Reason)> Fills = new()
    {
        [FillMethod.OffSeason] = (DayFlags.OffSeason, "off_season", "no snow season"),
        [FillMethod.Interpolation] = (DayFlags.Interpolated, "interpolation", "a gap"),
        [FillMethod.Neighbours] = (DayFlags.Neighbours, "neighbours", "a gap"),
        [FillMethod.Narx] = (DayFlags.Narx, "narx", "a gap"),
    };

    private readonly Lazy<NeighbourIndex> _neighbours = new(() =>
        new NeighbourIndex(stations.Where(s => decisions.GetValueOrDefault(s.Station.Id)?.IsDropped != true)));

    /// <summary>Checks a station. <paramref name="asRead"/> sees it before anything is changed.</summary>
    public CleanSeries Check(ArchivedStation station, Action<CleanSeries>? asRead = null)
    {
        var series = new CleanSeries(station, calendar, decisions.GetValueOrDefault(station.Station.Id, StationDecisions.None));
        asRead?.Invoke(series);
        DropDecidedDays(series);
        ImpossibleValues.RejectNegative(series);
        var days = new StationDays(series, new(() => _neighbours.Value.Of(station)));
        foreach (Check check in Checks.OnDays.Where(check => settings.Runs(check.Name)))
        {
            check.Run(days);
        }

        if (settings.SensorFilter)
        {
            Filter(series);
        }

        return series;
    }

    public CleanSeries Clean(ArchivedStation station, Action<CleanSeries>? asRead = null)
    {
        CleanSeries series = Check(station, asRead);
        if (settings.FillGaps)
        {
            Fill(series);
        }

        return series;
    }

    private static void DropDecidedDays(CleanSeries series)
    {
        foreach (DateOnly date in series.Decisions.DroppedDays.Concat(series.Decisions.KeptDays).Order())
        {
            int day = date.DayNumber - series.Series.Start.DayNumber;
            if (day < 0 || day >= series.DepthCm.Length)
            {
                series.Records.Add(
                    new QualityRecord(
                        series.Station.Id,
                        Decisions.Check,
                        QualityAction.Warned,
                        $"the decision on {date:O} lies outside the record"));
            }
            else if (series.Decisions.DroppedDays.Contains(date))
            {
                series.Reject(Quantity.Depth, day, Decisions.Check, Decisions.Reason);
                if (series.Series.SweMm.Length > 0)
                {
                    series.Reject(Quantity.Swe, day, Decisions.Check, Decisions.Reason);
                }
            }
        }
    }

    private static void Filter(CleanSeries series)
    {
        double[] filtered = SensorFilter.Apply(series.DepthCm);
        for (int day = 0; day < filtered.Length; day++)
        {
            if (!filtered[day].Equals(series.DepthCm[day]) && !series.Decisions.KeptDays.Contains(series.Series.DateOf(day)))
            {
                series.Change(day, filtered[day], DayFlags.Filtered, "sensor_filter", "jitter of the sensor");
            }
        }
    }

    private void Fill(CleanSeries series)
    {
        if (!TensorPrimitives.IsNaNAny<double>(series.DepthCm))
        {
            return;
        }

        (double[] depth, FillMethod[] methods) =
            new GapFiller(series.Series.ForModel(calendar), () => Donors(series), settings.FillMethods).Fill();
        for (int day = 0; day < depth.Length; day++)
        {
            if (methods[day] != FillMethod.None)
            {
                int first = day;
                while (day + 1 < depth.Length && methods[day + 1] == methods[first])
                {
                    day++;
                }

                (DayFlags flag, string check, string reason) = Fills[methods[first]];
                series.Fill(first, depth.AsSpan(first..(day + 1)), flag, check, reason);
            }
        }
    }

    private List<double[]> Donors(CleanSeries series) =>
    [
        .. _neighbours.Value.Of(series.Source)
            .Select(neighbour => WithoutGrossErrors(neighbour.DepthCm(series.Series.Start, series.DepthCm.Length))),
    ];

    /// <summary>A neighbour's errors would else be copied into the gap.</summary>
    private static double[] WithoutGrossErrors(double[] depth)
    {
        // An error is itself outside these depths, or follows a day that is.
        double thinCm = Math.BitDecrement(GrossHoleCm);
        int Next(int from) => DailyValues.NextOutside(depth, from, 0, thinCm);
        for (int day = Next(1); day < depth.Length - 1; day = Next(day + 1))
        {
            double value = depth[day];
            bool isImpossible = value is < 0 or > ImpossibleValues.DeepestCm;
            bool isSpike = value - depth[day - 1] >= GrossSpikeCm && value - depth[day + 1] >= GrossSpikeCm;
            bool holeFollows = depth[day + 1] == 0 && day + 2 < depth.Length && depth[day + 2] >= GrossHoleCm;
            if (isImpossible || isSpike)
            {
                depth[day] = double.NaN;
            }
            else if (holeFollows)
            {
                depth[day + 1] = double.NaN;
            }
        }

        return depth;
    }
}
