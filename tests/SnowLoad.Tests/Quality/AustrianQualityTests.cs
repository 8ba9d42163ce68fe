using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Extremes;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Quality;

/// <summary>The checks and the filling on all of Austria, with known faults and with planted ones.</summary>
public class AustrianQualityTests
{
    private const string Source = "527 eHYD stations";

    private static readonly Lazy<IReadOnlyList<ArchivedStation>> Read = new(() =>
        StationNetwork
            .Open(MapConfiguration.Load(Path.Combine(SharedData.RepositoryRoot, "configs/austria.toml")).Network, new())
            .Stations);

    private static readonly Lazy<List<Winter>[]> Baseline = new(() => WintersOf(Read.Value));

    private static IReadOnlyList<ArchivedStation> Austria => Read.Value;

    [SharedTheory]
    [InlineData("111542", "2001-02-03", true)]
    [InlineData("112946", "1999-12-31", true)]
    [InlineData("105940", "2001-04-21", true)]
    [InlineData("106369", "1999-03-07", true)]
    [InlineData("106567", "1999-12-31", true)]
    [InlineData("103663", "2009-02-24", true)]
    [InlineData("107136", "2017-04-20", false)]
    [InlineData("113670", "1975-03-31", false)]
    public void WrongDaysAreCaughtAndTrueOnesKeptWithOrWithoutNeighbours(string id, string date, bool wrong)
    {
        ArchivedStation station = Austria.Single(s => s.Station.Id == id);
        Assert.All([Austria, [station]], network =>
            Assert.Equal(
                wrong,
                CleanerOf(network).Check(station).Records.Exists(record => record.Date == DateOnly.ParseExact(date, "O"))));
    }

    [SharedFact]
    public void SnowlessWintersAmongSnowyNeighboursDoNotCountAndOthersDo()
    {
        List<Winter> winters = Baseline.Value[Austria.ToList().FindIndex(s => s.Station.Id == "107540")];
        Assert.All([1971, 1972, 1973], year => Assert.IsType<IncompleteWinter>(winters.Single(w => w.EndYear == year)));
        Assert.InRange(Baseline.Value.Sum(station => station.Count(w => w is SnowFreeWinter)), 25, 60);
    }

    [SharedFact]
    public void TheChecksChangeLittle()
    {
        Cleaner cleaner = CleanerOf(Austria);
        (int Changed, int Snowy)[] days = new RunContext().Map(Austria.Count, i =>
        {
            CleanSeries series = cleaner.Clean(Austria[i]);
            double[] raw = series.AsRead();
            return (
                Enumerable.Range(0, raw.Length)
                    .Count(d => (series.Flags[d] & DayFlags.Rejected) != 0 && raw[d] + series.DepthCm[d] > 0.05),
                raw.Count(depth => depth >= 0.05));
        });
        Verify.Ourselves.Between(
            "Checks: snowy days changed (%)",
            Source,
            "required: under 0.05",
            0.001,
            0.05,
            100.0 * days.Sum(d => d.Changed) / days.Sum(d => d.Snowy));
        (double Before, double? After)[] maxima =
        [
            .. Pairs(WintersOf(Austria, Defaults with { Checks = false }), Baseline.Value),
        ];
        Verify.Ourselves.Between(
            "Checks: maxima moved by more than 1 % (%)",
            Source,
            "required: under 0.5",
            0.01,
            0.5,
            100 * maxima.Average(m => Math.Abs(m.After - m.Before ?? 1e9) > 0.01 * m.Before ? 1 : 0));
    }

    [SharedTheory]
    [InlineData("a depth of 20 cm or more times ten", 20, 10, 0)]
    [InlineData("a zero on a day of 30 cm or more between days with snow", 30, 0, 1)]
    [InlineData("a zero between days of 30 cm or more", 30, 0, 30)]
    public void PlantedErrorsAreCaught(string what, double leastCm, double factor, double besideCm)
    {
        var planted = new List<DateOnly>[Austria.Count];
        ArchivedStation[] spoilt = EachWinter(
            (i, series, days, random) =>
            {
                double[] depth = series.DepthCm;
                int[] candidates =
                [
                    .. days.Skip(1)
                        .SkipLast(1)
                        .Where(d => depth[d] >= leastCm && Math.Min(depth[d - 1], depth[d + 1]) >= besideCm),
                ];
                if (candidates.Length > 0 && random.Next(4) == 0)
                {
                    int day = candidates[random.Next(candidates.Length)];
                    depth[day] *= factor;
                    (planted[i] ??= []).Add(series.DateOf(day));
                }
            });
        Cleaner cleaner = CleanerOf(spoilt);
        int caught = new RunContext()
            .Map(spoilt.Length, i =>
                cleaner.Check(spoilt[i])
                    .Records.Count(r => r.Action == QualityAction.Rejected && planted[i]?.Contains(r.Date!.Value) == true))
            .Sum();
        Verify.Ourselves.Between(
            $"Checks: planted errors caught, {what} (%)",
            Source,
            "required: 97 or more",
            97,
            100,
            100.0 * caught / planted.Sum(dates => dates?.Count ?? 0));
    }

    [SharedFact]
    public void BlankSummersDoNotChangeTheMaxima()
    {
        ArchivedStation[] blanked =
        [
            .. Austria.Select(station =>
                station.With(series =>
                {
                    for (int day = 0; day < series.Days; day++)
                    {
                        series.DepthCm[day] =
                            series.DepthCm[day] == 0 && series.DateOf(day).Month is >= 5 and <= 10
                                ? double.NaN
                                : series.DepthCm[day];
                    }
                })),
        ];
        Verify.Ourselves.Agrees(
            "Filling: maxima with May to October blanked where zero (mm)",
            Source,
            Pairs(Complete(), WintersOf(blanked)).Select(m => m.After - m.Before ?? double.NaN),
            1e-6);
    }

    [SharedFact]
    public void ATenDayGapInEveryWinterCostsLittle()
    {
        ArchivedStation[] cut = EachWinter(
            (_, series, days, random) =>
            {
                if (days.Where(day => series.DepthCm[day] >= 1).ToArray() is { Length: > 0 } snowy)
                {
                    Cut(series, days, snowy[random.Next(snowy.Length)]);
                }
            });
        (double Before, double? After)[] maxima = [.. Pairs(Complete(), WintersOf(cut)).Where(m => m.Before > 0)];
        (double Before, double After)[] counted =
        [
            .. maxima.Where(m => m.After is not null).Select(m => (m.Before, m.After!.Value)),
        ];
        const string What = "Filling: a 10-day gap on snow in each winter";
        Verify.Ourselves.Between(
            $"{What}, winters that count (%)",
            Source,
            "required: 95 or more",
            95,
            100,
            100.0 * counted.Length / maxima.Length);
        Verify.Ourselves.Between(
            $"{What}, median error of the peak (%)",
            Source,
            "required: under 2",
            0,
            2,
            100 * counted.Select(m => Math.Abs((m.After / m.Before) - 1)).Median());
        Verify.Ourselves.Between(
            $"{What}, bias of the peak (%)",
            Source,
            "required: within ± 1",
            -1,
            1,
            100 * ((counted.Sum(m => m.After) / counted.Sum(m => m.Before)) - 1));
    }

    [SharedFact]
    public void AGapOverEachWintersGreatestDepthBarelyBiasesTheLoad()
    {
        List<Winter>[] cut = WintersOf(
            EachWinter((_, series, days, _) => Cut(series, days, days.MaxBy(day => series.DepthCm[day]))));
        static double S50(List<Winter> winters) =>
            winters.Select(w => w.Maximum?.KilonewtonsPerSquareMetre).OfType<double>().ToArray() is { Length: >= 30 } loads
            && SeriesFit.Fit(loads) is Converged fit
                ? fit.Distribution.ReturnLevel(50)
                : double.NaN;
        double[] ratios = [.. cut.Zip(Baseline.Value, (after, before) => S50(after) / S50(before)).Where(double.IsFinite)];

        // Neighbours peak on the same days and so have the same gap. Such winters cannot be filled, and must not count.
        Verify.Ourselves.Between(
            "Filling: a 10-day gap on each winter's greatest depth, stations that keep 30 winters",
            Source,
            Verify.NothingExpected,
            320,
            426,
            ratios.Length);
        Verify.Ourselves.Between(
            "Filling: a 10-day gap on each winter's greatest depth, mean bias of the 50-year load (%)",
            Source,
            "required: within ± 3",
            -3,
            3,
            100 * (ratios.Average() - 1));
    }

    private static List<Winter>[] Complete() =>
        [.. Baseline.Value.Select(winters => winters.FindAll(w => w.MissingDays + w.FilledDays == 0))];

    private static void Cut(StationSeries series, int[] days, int centre) =>
        series.DepthCm.AsSpan(Math.Clamp(centre - 5, days[0], days[^1] - 9), 10).Fill(double.NaN);

    private static IEnumerable<(double Before, double? After)> Pairs(List<Winter>[] before, List<Winter>[] after) =>
        before.Zip(after)
            .SelectMany(station =>
                station.First.Where(w => w.Maximum is not null)
                    .Select(w =>
                        (
                            w.Maximum!.Value.SweMillimetres,
                            station.Second.Find(other => other.EndYear == w.EndYear)?.Maximum?.SweMillimetres)));

    /// <summary>Changes each winter that has no gap.</summary>
    private static ArchivedStation[] EachWinter(Action<int, StationSeries, int[], Random> change) =>
        new RunContext().Map(Austria.Count, i => Austria[i]
                .With(series =>
                {
                    var random = new Random(i);
                    foreach (WinterSpan winter in WinterCalendar.Northern.Winters(series.Start, series.Days))
                    {
                        if (winter.Length >= 365 && !series.DepthCm.AsSpan(winter.From, winter.Length).Contains(double.NaN))
                        {
                            change(i, series, [.. Enumerable.Range(winter.From, winter.Length)], random);
                        }
                    }
                }));
}
