using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Smooth;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>
/// Makes the records of a real archive fit for smoothing: wrong periods → partly observed years → station fits → short
/// records → wrong stations.
/// </summary>
internal sealed class Preparation
{
    // Fewer stations cannot tell which of them is wrong.
    private const int FewestStations = 20;

    // The least factor of a wrong period, round by round. Gross faults go first, since they distort their neighbours' index.
    private static readonly double[] PeriodFactors =
        [WrongPeriods.GrossFactor, WrongPeriods.GrossFactor, WrongPeriods.LeastFactor, WrongPeriods.LeastFactor];

    // The smaller part of a record is the wrong one, unless it agrees with the other stations this much better, in logs.
    private const double LeastGainOfSmallerPart = 0.3;

    // A station stands for a third of the circle that reaches its third nearest neighbour.
    private const int AreaNeighbours = 3;

    private readonly Network _network;
    private readonly int _threads;
    private readonly int[][] _neighbours;
    private readonly Dictionary<int, int> _columns;
    private readonly List<WrongPeriod>[] _periods;
    private YearIndex _index;

    private Preparation(Network network, int threads)
    {
        (_network, _threads) = (network, threads);
        _neighbours = Neighbours.Of([.. network.Stations.Select(station => station.Site)], threads);
        _columns = TrainingSet.YearColumns(network, withBounds: true);
        _periods = [.. network.Stations.Select(_ => new List<WrongPeriod>())];
        _index = new(network.Stations, _neighbours, _columns, threads);
    }

    public static TrainingSet Run(Network network, int threads)
    {
        var preparation = new Preparation(network, threads);
        if (network.Stations.Count >= FewestStations && !network.SkippedFindings.Contains(FindingKind.Period))
        {
            preparation.FindWrongPeriods();
        }

        TrainingStation?[] stations = preparation.FitStations();
        (LevelCheck?[] checks, Covariance? covariance) = preparation.CheckLevels(stations);
        if (preparation.BlameLargerParts(checks))
        {
            stations = preparation.FitStations();
            (checks, covariance) = preparation.CheckLevels(stations, covariance);
        }

        return preparation.Result(stations, checks) with { LevelCovariance = covariance };
    }

    private StationRecord[] Records(bool keepConfirmed) =>
        [.. _network.Stations.Select((station, i) => WrongPeriod.Without(station, _periods[i], keepConfirmed))];

    private void FindWrongPeriods()
    {
        double lastWithoutResult = double.NaN;
        foreach (double factor in PeriodFactors.Where(factor => factor != lastWithoutResult))
        {
            StationRecord[] records = Records(keepConfirmed: false);
            WrongPeriod?[] found =
                Workers.Map(records.Length, _threads, i => WrongPeriods.Find(records[i], year => _index.At(i, year), factor));
            if (Array.TrueForAll(found, period => period is null))
            {
                lastWithoutResult = factor;
                continue;
            }

            for (int i = 0; i < found.Length; i++)
            {
                if (found[i] is { } period)
                {
                    _periods[i].Add(period);
                }
            }

            _index = new(Records(keepConfirmed: false), _neighbours, _columns, _threads);
        }
    }

    private TrainingStation?[] FitStations()
    {
        StationRecord[] records = Records(keepConfirmed: true);
        TrainingStation?[] stations = TrainingSet.FitStations(records.Length, _threads, i =>
            TrainingStation.From(records[i], _columns, PartialYears.Complete(records[i], year => _index.At(i, year))));
        return ShortRecords.Adjust(stations, _neighbours, _index, _threads);
    }

    private (LevelCheck?[] Checks, Covariance? Covariance) CheckLevels(TrainingStation?[] stations, Covariance? known = null)
    {
        var checks = new LevelCheck?[stations.Length];
        int[] fitted = [.. Enumerable.Range(0, stations.Length).Where(i => stations[i] is not null)];
        if (fitted.Length < FewestStations)
        {
            return (checks, null);
        }

        TrainingStation[] used = [.. stations.OfType<TrainingStation>()];
        Dictionary<int, int> position = fitted.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        int[][] neighbours =
            [.. fitted.Select(i => _neighbours[i].Where(position.ContainsKey).Select(j => position[j]).ToArray())];
        bool skipped = _network.SkippedFindings.Contains(FindingKind.Station);
        (LevelCheck[] found, Covariance covariance) = WrongStations.Find(
            new SmoothingProblems(used, _network.Covariates, SharedYears.TypicalShare).Level,
            known,
            neighbours,
            [.. fitted.Select(i => skipped || _network.Stations[i].Confirmed)],
            _threads);
        foreach ((int at, int i) in fitted.Index())
        {
            checks[i] = skipped ? found[at] with { IsWrong = false, ExtraVariance = 0 } : found[at];
        }

        return (checks, covariance);
    }

    /// <summary>Where the years that were set aside agree with the other stations, and the rest do not, swaps the two.</summary>
    private bool BlameLargerParts(LevelCheck?[] checks)
    {
        bool changed = false;
        for (int i = 0; i < checks.Length; i++)
        {
            StationRecord station = _network.Stations[i];
            if (checks[i] is not { } check || _periods[i].Count == 0 || station.Confirmed)
            {
                continue;
            }

            WrongPeriod period = _periods[i][0];
            double gain = Math.Abs(check.Difference) - Math.Abs(check.Difference + period.LogFactor);
            int events = station.Years.Where((year, t) => period.Holds(year) && station.Maxima[t] > 0).Count();
            if (gain > LeastGainOfSmallerPart && events >= TrainingStation.FewestEvents)
            {
                int[] before = [.. station.AllYears.Where(year => year < period.FirstYear)];
                int[] after = [.. station.AllYears.Where(year => year > period.LastYear)];
                _periods[i] =
                [
                    .. new[] { before, after }.Where(years => years.Length > 0)
                        .Select(years => new WrongPeriod(years.Min(), years.Max(), -period.LogFactor, -period.Score)),
                ];
                changed = true;
            }
        }

        return changed;
    }

    private TrainingSet Result(TrainingStation?[] stations, LevelCheck?[] checks)
    {
        StationRecord[] records = Records(keepConfirmed: true);
        List<Finding> findings = [];
        List<StationComparison> comparisons = [];
        List<int> kept = [];
        for (int i = 0; i < records.Length; i++)
        {
            findings.AddRange(Findings.At(_network.Stations[i], _periods[i], checks[i], year => _index.At(i, year)));
            if (checks[i] is { } check)
            {
                double own = Math.Exp(stations[i]!.Parameters.A);
                double expected = own / Math.Exp(check.Difference);
                stations[i] = stations[i]! with { ExtraVariance = records[i].Confirmed ? 0 : check.ExtraVariance };
                comparisons.Add(new(records[i].Id, own, expected, check.Score, check.Influence, AreaKm2(i)));
            }

            if (checks[i] is not { IsWrong: true, IsMarginal: false } || records[i].Confirmed)
            {
                kept.Add(i);
            }
        }

        Network network = _network with { Stations = records.Pick([.. kept]) };
        return new(network, [.. stations.Pick([.. kept]).OfType<TrainingStation>()], _columns.Count)
        {
            Screening = new(findings, comparisons),
        };
    }

    private double AreaKm2(int i)
    {
        Site third = _network.Stations[_neighbours[i][AreaNeighbours - 1]].Site;
        return Math.PI * Neighbours.SquaredDistance(_network.Stations[i].Site, third) / AreaNeighbours;
    }
}
