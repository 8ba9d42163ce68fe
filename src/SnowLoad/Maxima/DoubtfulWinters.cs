using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>Records the winters that do not count, and warns where a station's sample may give too low a load.</summary>
internal static class DoubtfulWinters
{
    private const int LeastLost = 3, LeastOthers = 10;
    private const double LeastLostShare = 0.2, HeavierBy = 1.15, AlwaysMm = 100;

    public static List<QualityRecord> Of(StationMaxima station, QualitySettings quality)
    {
        string id = station.Station.Id;
        Winter[] counted = [.. station.Winters.Where(winter => winter.Maximum is not null)];
        IncompleteWinter[] lost =
        [
            .. station.Winters.OfType<IncompleteWinter>().Where(w => w.Reason != Decisions.Reason && w.ObservedPeak is not null),
        ];
        List<QualityRecord> records =
        [
            .. lost.Select(winter => Row(winter, "incomplete", QualityAction.LeftOut, winter.Reason)),
        ];
        if (counted.Length == 0)
        {
            return records;
        }

        // A record that breaks off early has its depth before it has its weight.
        (double heaviest, double? deepest) = (counted.Max(Mm), counted.Max(winter => winter.DepthCm));
        foreach (IncompleteWinter winter in lost.Where(winter => Mm(winter) > heaviest || winter.DepthCm > deepest))
        {
            (double seen, double? record, string unit) =
                Mm(winter) > heaviest ? (Mm(winter), heaviest, "mm") : (winter.DepthCm!.Value, deepest, "cm of depth");
            string reason =
                Invariant($"winter {winter.EndYear} does not count, yet its observed {seen:0} {unit} already exceed ")
                + Invariant($"the record of its other winters, {record:0}; to count it, keep it in the table of decisions");
            records.Add(Row(winter, "lost_record", QualityAction.Warned, reason));
        }

        if (lost.Length >= Math.Max(LeastLost, LeastLostShare * (lost.Length + counted.Length))
            && lost.Average(Mm) > HeavierBy * counted.Average(Mm))
        {
            string reason =
                Invariant($"its {lost.Length} winters that do not count had at least {lost.Average(Mm):0} mm on ")
                + Invariant(
                    $"average, and the {counted.Length} that count only {counted.Average(Mm):0}, so its load is too low; ")
                + "keep those winters or drop the station in the table of decisions";
            records.Add(new QualityRecord(id, "lost_winters", QualityAction.Warned, reason));
        }

        Winter[] snowy = Array.FindAll(counted, winter => winter is SnowyWinter);
        if (quality.Runs(SnowlessWinters.Name) && snowy.Length >= LeastOthers && snowy.Min(Mm) >= AlwaysMm)
        {
            records.AddRange(
                counted.Except(snowy)
                    .Select(winter =>
                        Row(
                            winter,
                            SnowlessWinters.Name,
                            QualityAction.Warned,
                            Invariant(
                                $"winter {winter.EndYear} counts as snow-free, though no snowy one had under {snowy.Min(Mm):0} mm"
                            ))));
        }

        return records;

        QualityRecord Row(Winter winter, string check, QualityAction action, string reason) =>
            new(id, check, action, reason)
            {
                Winter = winter.EndYear,
                Quantity = Quantity.Swe,
                OldValue = Math.Round(Mm(winter), 3),
            };
    }

    private static double Mm(Winter winter) => winter.Observed!.Value.SweMillimetres;
}
