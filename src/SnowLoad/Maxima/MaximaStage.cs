using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Maxima;

/// <summary>From station files, or a table that stands in for them, to each station's winter maxima.</summary>
internal static class MaximaStage
{
    private const string LocalCorrectionCheck = "local_correction";

    public static NetworkMaxima Run(NetworkSettings settings, RunContext context)
    {
        NetworkMaxima maxima = settings.Stations.Maxima is { } table
            ? context.Stage("Reading", () => FromTable(table, settings, context))
            : FromDepths(settings, context);
        if (!maxima.Stations.Any(station => station.Winters.Count > 0))
        {
            IEnumerable<string> files = settings.Stations.Maxima is { } path ? [path] : settings.Stations.Depth;
            throw new InputException(
                $"{Wording.Some(files.Select(Paths.Show), 3)}: no station has a value. "
                    + "'snowload inspect' shows what a file holds.");
        }

        if (settings.Quality.Runs(Checks.Moved))
        {
            maxima.Records.AddRange(LevelShifts.Find(maxima.Stations, context));
        }

        context.Warn(maxima.Records.Where(NeedsWarning).Select(record => new StationFinding(record, SeverityOf(record))));
        return maxima;
    }

    /// <summary>The readers have warned of units themselves.</summary>
    private static bool NeedsWarning(QualityRecord record) =>
        record.Check == Checks.LowSwe || (record.Action == QualityAction.Warned && record.Check != "unit");

    private static Severity SeverityOf(QualityRecord record) =>
        record.Check is LostWinters.RecordCheck or LostWinters.HeavyWintersCheck ? Severity.Note : Severity.Caution;

    private static NetworkMaxima FromTable(string path, NetworkSettings settings, RunContext context)
    {
        if (settings.Stations.Depth.Count > 0)
        {
            context.Warn(new DepthNotRead());
        }

        List<QualityRecord> records = [];
        IReadOnlyList<Station> listed = StationNetwork.Listed(settings, context);
        List<StationMaxima> read = MaximaTable.Read(path, listed, settings.Stations.Tables, records, context);
        Dictionary<string, StationDecisions> decisions =
            Decisions.Read(settings.Quality.Decisions, read.Select(station => station.Station), settings.Stations.Tables);
        List<StationMaxima> stations = [];
        foreach (StationMaxima station in read)
        {
            StationDecisions decided = decisions.GetValueOrDefault(station.Station.Id, StationDecisions.None);
            stations.Add(DecidedWinters.Apply(station with { Decisions = decided }, records));
        }

        return new NetworkMaxima(stations, records, []);
    }

    private static NetworkMaxima FromDepths(NetworkSettings settings, RunContext context)
    {
        using var network = StationNetwork.Open(settings, context);
        const string Stage = "Checking and converting";
        StationReading[] readings = context.Stage(Stage, () =>
            context.Map(network.Stations.Count, i => StationReading.Of(network.Stations[i], network, settings.Quality), Stage));

        bool isCorrected = settings.Swe.CorrectsLocally && readings.Any(reading => reading.Compared.Count > 0);
        ConversionEvidence[] evidence = isCorrected ? EvidenceOf(readings) : [];
        var correction = new LocalCorrection(evidence, settings.Swe.Kind.Error ?? LocalCorrection.UsualError);
        LocalError[] errors = context.Map(evidence.Length, i => correction.At(evidence[i]));
        StationMaxima[] stations =
            context.Map(readings.Length, i => Choose(readings[i], isCorrected ? errors[i] : null, settings));

        List<QualityRecord> records =
        [
            .. network.SkippedFiles,
            .. readings.SelectMany(reading => reading.Records),
            .. StationChecks.Duplicates(readings.Select(reading => (reading.Station.Id, reading.Fingerprints))),
        ];
        return new NetworkMaxima(stations, records, network.Inputs)
        {
            LocalCorrections =
            [
                .. evidence.Select((own, i) => new StationCorrection(
                    readings[i].Station.Id, readings[i].Station.ElevationM, errors[i].Factor, own.Winters.Count,
                    own.MeasuredOverModelled)),
            ],
        };
    }

    private static ConversionEvidence[] EvidenceOf(StationReading[] readings)
    {
        Point3?[] places = Positions.InSpace([.. readings.Select(reading => reading.Station.Position)]);
        return [.. readings.Select((own, i) => new ConversionEvidence(places[i], own.MeanModelledPeakMm, own.Compared))];
    }

    /// <summary>Chooses each winter's source, and applies the local correction and the user's decisions.</summary>
    private static StationMaxima Choose(StationReading reading, LocalError? local, NetworkSettings settings)
    {
        double factor = local?.Factor ?? 1;
        Winter[] winters = [.. reading.Winters.Select(winter => winter.Choose(settings.Swe.UseMeasured, factor))];
        if (winters.Count(winter => winter.LocalFactor != 1) is > 0 and var corrected)
        {
            string reason =
                Invariant($"the modelled SWE of {Wording.Count(corrected, "winter")} is multiplied by {factor:0.000}, ")
                + "as SWE measured here or nearby shows";
            reading.Records.Add(new QualityRecord(reading.Station.Id, LocalCorrectionCheck, QualityAction.Changed, reason));
        }

        var station = new StationMaxima(reading.Station, winters)
        {
            Decisions = reading.Decisions,
            Compared = reading.Compared,
            ConversionLogVariance = settings.Swe.Kind.Error is { } error ? ConversionVariance(winters, error, local) : null,
        };
        station = DecidedWinters.Apply(station, reading.Records);
        reading.Records.AddRange(LostWinters.Of(station, settings.Quality));
        return station;
    }

    /// <summary>The station's part and what remains of the region's, times the modelled share of its winters.</summary>
    private static double ConversionVariance(Winter[] winters, ConversionError error, LocalError? local)
    {
        double modelledShare = winters.OfType<SnowyWinter>()
            .Average(winter => (double?)(winter.Source == SweSource.Modelled ? 1 : 0)) ?? 1;
        double regionVariance = local?.RegionLogVariance ?? (error.RegionLogSpread * error.RegionLogSpread);
        return modelledShare * ((error.StationLogSpread * error.StationLogSpread) + regionVariance);
    }

    private sealed record DepthNotRead() : Notice("depth_not_read", Severity.Note)
    {
        public override string Message => "stations.maxima is set, so stations.depth is not read.";
    }
}
