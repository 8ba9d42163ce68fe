using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>Takes out the winters and stations that the table of decisions drops.</summary>
internal static class DecidedWinters
{
    public static StationMaxima Apply(StationMaxima station, List<QualityRecord> records)
    {
        string id = station.Station.Id;
        StationDecisions decisions = station.Decisions;
        IEnumerable<int> decided = decisions.DroppedWinters.Concat(decisions.KeptWinters);
        foreach (int year in decided.Except(station.Winters.Select(winter => winter.EndYear)).Order())
        {
            string reason = $"the decision on winter {year} lies outside the record";
            records.Add(new QualityRecord(id, Decisions.Check, QualityAction.Warned, reason));
        }

        return station with
        {
            Winters = [.. station.Winters.Select(winter => decisions.Drops(winter.EndYear) ? Drop(id, winter, records) : winter)],
            Excluded = decisions.IsDropped ? Decisions.Reason : null,
        };
    }

    private static IncompleteWinter Drop(string station, Winter winter, List<QualityRecord> records)
    {
        records.Add(
            new QualityRecord(station, Decisions.Check, QualityAction.LeftOut, Decisions.Reason)
            {
                Winter = winter.EndYear,
                Quantity = Quantity.Swe,
                OldValue = Math.Round(winter.Maximum?.SweMillimetres ?? double.NaN, 3),
            });
        return new IncompleteWinter(winter.EndYear, Decisions.Reason)
        {
            Source = winter.Source,
            DepthCm = winter.DepthCm,
            ObservedPeak = winter.Maximum,
            ObservedShare = 0,
        };
    }
}
