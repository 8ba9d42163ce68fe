using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>Records the winters that do not count, and warns where those that do may give too low a load.</summary>
internal static class LostWinters
{
    public const string RecordCheck = "lost_record";
    public const string HeavyWintersCheck = "lost_winters";

    private const string Remedy = "field and spline use such winters as lower bounds, and linear only if a decision keeps them";

    // A station's sample is too light if it has lost this many and this share of its winters, and they were so much heavier.
    private const int LeastLost = 3;
    private const double LeastLostShare = 0.2;
    private const double HeavierBy = 1.15;

    // A snow-free winter is unlikely at a station that has had this much in every one of so many snowy winters.
    private const double AlwaysMm = 100;
    private const int LeastSnowyWinters = 10;

    public static List<QualityRecord> Of(StationMaxima station, QualitySettings quality)
    {
        string id = station.Station.Id;
        Winter[] counted = [.. station.Winters.Where(winter => winter.Maximum is not null)];
        IncompleteWinter[] lost =
        [
            .. station.Winters.OfType<IncompleteWinter>()
                .Where(winter => winter.ObservedPeak is not null && !station.Decisions.Drops(winter.EndYear)),
        ];
        List<QualityRecord> records =
            [.. lost.Select(winter => Row(id, winter, "incomplete", QualityAction.LeftOut, winter.Reason))];
        if (counted.Length == 0)
        {
            return records;
        }

        records.AddRange(LostRecords(id, lost, counted));
        records.AddRange(LostHeavyWinters(id, lost, counted));
        if (quality.Runs(SnowlessWinters.Name))
        {
            records.AddRange(UnlikelySnowFree(id, counted));
        }

        return records;
    }

    private static IEnumerable<QualityRecord> LostRecords(string id, IncompleteWinter[] lost, Winter[] counted)
    {
        double heaviestMm = counted.Max(winter => winter.AtLeastMm);
        double? deepestCm = counted.Max(winter => winter.DepthCm);
        foreach (IncompleteWinter winter in lost)
        {
            if (winter.AtLeastMm > heaviestMm)
            {
                yield return Record(winter, winter.AtLeastMm, heaviestMm, "mm");
            }
            else if (winter.DepthCm > deepestCm)
            {
                // A record that breaks off early has its depth before it has its weight.
                yield return Record(winter, winter.DepthCm.Value, deepestCm.Value, "cm of depth");
            }
        }

        QualityRecord Record(Winter winter, double seen, double record, string unit)
        {
            string reason = Invariant($"winter {winter.EndYear} does not count, yet its observed {seen:0} {unit} already exceed ")
                + Invariant($"the record of its other winters, {record:0}; {Remedy}");
            return Row(id, winter, RecordCheck, QualityAction.Warned, reason);
        }
    }

    private static IEnumerable<QualityRecord> LostHeavyWinters(string id, IncompleteWinter[] lost, Winter[] counted)
    {
        bool lostMany = lost.Length >= LeastLost && lost.Length >= LeastLostShare * (lost.Length + counted.Length);
        if (!lostMany)
        {
            yield break;
        }

        double lostMm = lost.Average(winter => winter.AtLeastMm);
        double countedMm = counted.Average(winter => winter.AtLeastMm);
        if (lostMm > HeavierBy * countedMm)
        {
            string reason = Invariant($"its {lost.Length} winters that do not count had at least {lostMm:0} mm on average, ")
                + Invariant($"and the {counted.Length} that count only {countedMm:0}, so its own fit is too low; {Remedy}");
            yield return new QualityRecord(id, HeavyWintersCheck, QualityAction.Warned, reason);
        }
    }

    private static IEnumerable<QualityRecord> UnlikelySnowFree(string id, Winter[] counted)
    {
        double[] snowyMm = [.. counted.OfType<SnowyWinter>().Select(winter => winter.AtLeastMm)];
        if (snowyMm.Length < LeastSnowyWinters || snowyMm.Min() < AlwaysMm)
        {
            yield break;
        }

        foreach (SnowFreeWinter winter in counted.OfType<SnowFreeWinter>())
        {
            string reason =
                Invariant($"winter {winter.EndYear} counts as snow-free, though no snowy one had under {snowyMm.Min():0} mm");
            yield return Row(id, winter, SnowlessWinters.Name, QualityAction.Warned, reason);
        }
    }

    private static QualityRecord Row(string id, Winter winter, string check, QualityAction action, string reason) =>
        new(id, check, action, reason)
        {
            Winter = winter.EndYear,
            Quantity = Quantity.Swe,
            OldValue = Math.Round(winter.AtLeastMm, 3),
        };
}
