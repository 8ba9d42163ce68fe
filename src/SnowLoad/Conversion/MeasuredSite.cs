using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Conversion;

/// <summary>A station with its winters that have both depth and measured SWE.</summary>
internal sealed record MeasuredSite(CleanSeries Series, WinterSpan[] Winters)
{
    // A complete winter has a measured peak of this size, and no daily change of depth beyond that one.
    private const double LeastPeakMm = 50;
    private const double GreatestJumpCm = 150;

    public string Id => Series.Station.Id;

    /// <summary>Cleans the stations that measure SWE, and keeps those with a winter to score.</summary>
    /// <param name="network">The stations.</param>
    /// <param name="completeOnly">Whether a winter must pass <see cref="IsComplete"/>.</param>
    /// <param name="context">Hears of the stations that are passed over.</param>
    public static MeasuredSite[] In(StationNetwork network, bool completeOnly, RunContext context)
    {
        network.RequireDepth(context);
        ArchivedStation[] measuring =
            [.. network.Stations.Where(station => station.HasDepth && station.Series.Has(Quantity.Swe))];
        MeasuredSite[] sites = context.Stage("Checking", () => context.Map(measuring.Length, i =>
        {
            CleanSeries series = network.CleanerOf(measuring[i]).Clean(measuring[i]);
            return new MeasuredSite(
                series, [.. series.Winters.Where(w => IsPaired(series, w) && (!completeOnly || IsComplete(series, w)))]);
        }));
        sites = [.. sites.Where(site => site.Winters.Length > 0)];
        string lack = completeOnly
            ? "winter with depth and SWE on every day from November to April" : "day with both snow depth and SWE";
        if (sites.Length == 0)
        {
            throw new InputException(
                $"{Wording.Some(network.Files.Select(file => Files.Paths.Show(file.Path)), 3)}: found no {lack}. "
                + (completeOnly ? "Leave out --complete-winters." : "Give measured SWE in a column swe_mm beside the depths."));
        }

        if (network.Stations.Select(s => s.Station.Id).Except(sites.Select(site => site.Id)).ToList() is { Count: > 0 } others)
        {
            context.Warn(new NothingToScore(others, lack));
        }

        return sites;
    }

    public PairedWinter Paired(WinterSpan winter, Swe.Layered.RegionalClimate? climate = null) =>
        new(Series.DepthCm.AsSpan(winter.From, winter.Length), Series.Series.SweMm.AsSpan(winter.From, winter.Length))
        {
            Climate = climate,
            Calendar = Series.Calendar,
        };

    /// <summary>A model's SWE, with NaN wherever it cannot be trusted.</summary>
    public double[] Modelled(SweModel model) => Trusted(model, model.Convert(Series.Series.ForModel(Series.Calendar)));

    /// <summary>Scores a model on each of the winters.</summary>
    public ScoredWinter[] Score(SweModel model)
    {
        double[] swe = model.Convert(Series.Series.ForModel(Series.Calendar));
        double[] trusted = Trusted(model, swe);
        return Array.ConvertAll(Winters, winter => Score(
            winter, Paired(winter).Compare(trusted.AsSpan(winter.From, winter.Length)), swe.AsSpan(winter.From, winter.Length)));
    }

    /// <summary>Adds to a winter's errors its peaks for the load ratio, for which filled depths do not count.</summary>
    public ScoredWinter Score(WinterSpan winter, WinterError error, ReadOnlySpan<double> modelledMm)
    {
        double[] observed = Series.DepthCm[winter.From..winter.To];
        double deepestCm = 0;
        for (int day = 0; day < observed.Length; day++)
        {
            if ((Series.Flags[winter.From + day] & DayFlags.Estimated) != 0)
            {
                observed[day] = double.NaN;
            }

            deepestCm = double.MaxNumber(deepestCm, observed[day]);
        }

        var depths = new SnowSeries(Series.Series.DateOf(winter.From), observed) { Calendar = Series.Calendar };
        return new ScoredWinter(Id, winter.Winter, error)
        {
            Peaks = ScoredPeaks.Of(depths, Series.Series.SweMm.AsSpan(winter.From, winter.Length), modelledMm),
            ElevationM = Series.Station.ElevationM,
            DepthCm = deepestCm,
        };
    }

    /// <summary>Leaves out the days after a start on lying snow, if the model needs the pack's history.</summary>
    private static double[] Trusted(SweModel model, double[] sweMm)
    {
        double[] trusted = [.. sweMm];
        for (int day = 0; day < trusted.Length && model.NeedsHistory; day++)
        {
            bool followsAGap = day == 0 || double.IsNaN(trusted[day - 1]);
            if (trusted[day] > 0 && followsAGap)
            {
                trusted[day] = double.NaN;
            }
        }

        return trusted;
    }

    private static bool IsPaired(CleanSeries series, WinterSpan winter) =>
        !series.Decisions.Drops(winter.Winter)
        && Enumerable.Range(winter.From, winter.Length).Any(day => series.DepthCm[day] > 0 && series.Series.SweMm[day] > 0);

    /// <summary>
    /// Depth and SWE were read on every day from November to April, with a peak of 50 mm and no jump above 1.5 m.
    /// </summary>
    private static bool IsComplete(CleanSeries series, WinterSpan winter)
    {
        (double[] depth, double[] swe) = (series.DepthCm, series.Series.SweMm);
        int[] days = [.. Enumerable.Range(winter.From, winter.Length)];
        return days.Max(day => swe[day]) >= LeastPeakMm
            && !days.Skip(1).Any(day => Math.Abs(depth[day] - depth[day - 1]) > GreatestJumpCm)
            && days.Where(day => series.NorthernMonth(day) is >= 11 or <= 4)
                .All(day => depth[day] + swe[day] >= 0 && (series.Flags[day] & (DayFlags.Estimated | DayFlags.OffSeason)) == 0);
    }

    private sealed record NothingToScore(IReadOnlyList<string> Stations, string Lack) : Notice("nothing_to_score", Severity.Note)
    {
        public override string Message => $"Left out, with no {Lack}: {Wording.Some(Stations)}.";

        protected override IEnumerable<(string, object?)> Data => [("stations", Stations)];
    }
}
