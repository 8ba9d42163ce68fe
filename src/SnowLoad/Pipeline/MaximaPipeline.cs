using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>The first half of the main job: from station files to winter maxima.</summary>
public static class MaximaPipeline
{
    /// <summary>Reads, checks, fills and converts every station, or reads the table of maxima that stands in for that.</summary>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static NetworkMaxima Run(MapConfiguration configuration, RunContext? context = null)
    {
        context ??= new RunContext();
        NetworkMaxima maxima = configuration.Stations.Maxima is { } table
            ? context.Stage("Reading", () => FromTable(table, configuration, context))
            : FromDepths(configuration, context);
        if (!maxima.Stations.Any(station => station.Winters.Count > 0))
        {
            IEnumerable<string> files = configuration.Stations.Maxima is { } path ? [path] : configuration.Stations.Depth;
            throw new InputException(
                $"{Wording.Some(files.Select(Paths.Show), 3)}: no station has a value. "
                    + "'snowload inspect' shows what a file holds.");
        }

        if (configuration.Quality.Runs(Checks.Moved))
        {
            maxima.Records.AddRange(LevelShifts.Find(maxima.Stations, context));
        }

        Warn(maxima, context);
        return maxima;
    }

    private static void Warn(NetworkMaxima maxima, RunContext context)
    {
        // Doubts about units have been voiced by the readers.
        IEnumerable<QualityRecord> doubts = maxima.Records.Where(record =>
            record.Check == Checks.LowSwe || (record.Action == QualityAction.Warned && record.Check != "unit"));
        foreach (IGrouping<string, QualityRecord> kind in doubts.GroupBy(record => record.Check))
        {
            context.WarnOf(
                [.. kind.Select(r => $"station {r.Station}: {r.Reason}{(r.Date is { } day ? $", on {day:O}" : "")}.")],
                "a run's quality.csv lists them all.");
        }
    }

    private static NetworkMaxima FromTable(string path, MapConfiguration configuration, RunContext context)
    {
        if (configuration.Stations.Depth.Count > 0)
        {
            context.Warn("stations.maxima is set, so stations.depth is not read.");
        }

        List<QualityRecord> records = [];
        List<StationMaxima> stations = MaximaTable.Read(
            path, StationNetwork.Listed(configuration.Network), configuration.Stations.Tables, records);
        Dictionary<string, StationDecisions> decisions = Decisions.Read(
            configuration.Quality.Decisions, stations.Select(station => station.Station), configuration.Stations.Tables);
        for (int i = 0; i < stations.Count; i++)
        {
            StationDecisions decided = decisions.GetValueOrDefault(stations[i].Station.Id, StationDecisions.None);
            stations[i] = Decided(stations[i], decided, records);
        }

        return new NetworkMaxima(stations, records, []);
    }

    private static NetworkMaxima FromDepths(MapConfiguration configuration, RunContext context)
    {
        using var network = StationNetwork.Open(configuration.Network, context);
        const string Stage = "Checking and converting";
        var results = context.Stage(Stage, () =>
            context.Map(network.Stations.Count, i => Process(network, network.Stations[i], configuration), Stage));
        List<QualityRecord> records = [.. network.SkippedFiles, .. results.SelectMany(result => result.Records)];
        records.AddRange(StationChecks.Duplicates(results.Select(result => (result.Maxima.Station.Id, result.Prints))));
        return new NetworkMaxima([.. results.Select(result => result.Maxima)], records, network.Inputs);
    }

    private static (StationMaxima Maxima, List<QualityRecord> Records, List<(int, ulong)> Prints) Process(
        StationNetwork network, ArchivedStation station, MapConfiguration configuration)
    {
        QualitySettings quality = configuration.Quality;
        List<(int, ulong)> prints = [];
        CleanSeries clean = network.Cleaner.Clean(station, asRead =>
            prints = quality.Runs(Checks.Duplicate) ? StationChecks.Fingerprints(asRead) : []);
        List<Winter> winters = new WinterJudge(network.Convert(clean), quality.FillGaps, configuration.Swe.UseMeasured)
        {
            DoubtsLowSwe = quality.Runs(Checks.LowSwe),
        }.Winters();
        if (quality.Runs(Checks.Moved) && StationChecks.Moved(station.Station) is { } moved)
        {
            clean.Records.Add(moved);
        }

        StationMaxima maxima = Decided(new StationMaxima(station.Station, winters), clean.Decisions, clean.Records);
        clean.Records.AddRange(DoubtfulWinters.Of(maxima, quality));
        return (maxima, clean.Records, prints);
    }

    private static StationMaxima Decided(StationMaxima station, StationDecisions decisions, List<QualityRecord> records)
    {
        string id = station.Station.Id;
        records.AddRange(
            decisions.DroppedWinters.Concat(decisions.KeptWinters)
                .Except(station.Winters.Select(winter => winter.EndYear))
                .Order()
                .Select(year => new QualityRecord(
                    id, Decisions.Check, QualityAction.Warned, $"the decision on winter {year} lies outside the record")));
        return station with
        {
            Winters = [.. station.Winters.Select(Decide)],
            Excluded = decisions.IsDropped ? Decisions.Reason : null,
        };

        Winter Decide(Winter winter)
        {
            if (!decisions.IsDropped && !decisions.DroppedWinters.Contains(winter.EndYear))
            {
                return winter;
            }

            records.Add(
                new QualityRecord(id, Decisions.Check, QualityAction.LeftOut, Decisions.Reason)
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
            };
        }
    }
}
