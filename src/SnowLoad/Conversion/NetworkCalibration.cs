using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;
using SnowLoad.Swe.Layered;
using SnowLoad.Tables;

namespace SnowLoad.Conversion;

/// <summary>What <c>calibrate</c> is asked for.</summary>
/// <param name="Options">The search.</param>
/// <param name="PerStation">Whether each station gets parameters of its own.</param>
/// <param name="LeaveOutSites">Whether a fold holds stations, and not winters; null to decide by the data.</param>
/// <param name="Folds">The most folds.</param>
internal sealed record CalibrationSettings(CalibrationOptions Options, bool PerStation, bool? LeaveOutSites, int Folds);

/// <summary>Δsnow fitted to a network, with its skill on what each fit did not see.</summary>
internal sealed record NetworkCalibration(
    ParameterFile File, IReadOnlyList<Scorecard> Scores, Sensitivity[] Sensitivities, bool SitesLeftOut)
{
    // What a fit needs: measurements, winters for all stations together or for one alone, and stations for regional equations.
    private const int FewestDays = 10;
    private const int FewestWinters = 2;
    private const int FewestOfAStation = 3;
    private const int FewestRegionalSites = 8;

    public static NetworkCalibration Run(
        StationNetwork network, MeasuredSite[] sites, CalibrationSettings plan, RunContext context)
    {
        CalibrationOptions options = plan.Options with { Threads = context.Threads, Cancellation = context.Cancellation };
        bool regional = options.Method == CalibrationMethod.Regional;
        Case[][] stations =
            [.. context.Map(sites.Length, i => Cases(network, sites[i], regional)).Where(cases => cases.Length > 0)];
        Case[] all = [.. stations.SelectMany(cases => cases)];
        bool bySites = !plan.PerStation && (plan.LeaveOutSites ?? stations.Length > 1);
        Require(all, stations.Length, plan, bySites);
        if (sites.Sum(site => site.Winters.Length) - all.Length is > 0 and var lost)
        {
            context.Warn(new WintersOnUnknownSnow(lost));
        }

        int[] folds = bySites ? FoldsBySite(stations, plan.Folds) : FoldsByWinter(all, plan.Folds);
        CalibrationResult pooled = context.Stage("Calibrating", () => Fit(all, plan.PerStation ? null : folds, options));
        (Case[] Cases, CalibrationResult Result)[] fits = plan.PerStation
            ? PerStation(stations, plan.Folds, options, context) : [(all, pooled)];
        Case[] scored = [.. fits.SelectMany(fit => fit.Cases)];
        DeltaSnowParameters[] fitted = [.. fits.SelectMany(fit => fit.Result.Fitted)];
        DeltaSnowParameters[] leftOut = [.. fits.SelectMany(fit => fit.Result.LeftOut)];
        Scorecard Score(string name, Func<int, DeltaSnowParameters> parameters) => new(name, context.Map(
            scored.Length, i => scored[i].Score(parameters(i))));
        Scorecard[] scores =
        [
            Score($"calibrated, {(bySites ? "sites" : "winters")} left out", i => leftOut[i]),
            Score("calibrated, as fitted", i => fitted[i]),
            Score("delta-snow", _ => DeltaSnowParameters.Original),
            Score("delta-snow-dynamic", _ => DeltaSnowParameters.Dynamic),
        ];
        if (scores[2..].FirstOrDefault(published => scores[0].RelativeTo(published) > 1) is { } better)
        {
            context.Warn(new FitIsWorse(better.Model));
        }

        var own = plan.PerStation ? fits.ToDictionary(fit => fit.Cases[0].Station, fit => fit.Result.Settings) : null;
        Sensitivity[] sensitivities =
            context.Stage("Sensitivity", () => Sensitivity.Of([.. scored.Select(c => c.Pair)], fitted, options));
        return new(new ParameterFile(pooled.Kind, pooled.Settings, own), scores, sensitivities, bySites);
    }

    public void WriteSensitivity(Stream stream)
    {
        using var csv = new CsvWriter(
            stream, "parameter", "value", "lower_quartile_percent", "median_percent", "upper_quartile_percent");
        foreach (Sensitivity one in Sensitivities)
        {
            csv.Text(one.Parameter).Number(one.Value, "G6")
                .Number(100 * one.Lower, "F2").Number(100 * one.Median, "F2").Number(100 * one.Upper, "F2").EndRow();
        }
    }

    private static int[] FoldsBySite(Case[][] stations, int folds) =>
        [.. stations.SelectMany((cases, station) => cases.Select(_ => station % folds))];

    /// <summary>The folds take their turns along the years, so that none holds one period alone.</summary>
    private static int[] FoldsByWinter(Case[] all, int folds)
    {
        int[] years = [.. all.Select(one => one.Winter).Distinct().Order()];
        return [.. all.Select(one => Array.IndexOf(years, one.Winter) % folds)];
    }

    private static Case[] Cases(StationNetwork network, MeasuredSite site, bool regional)
    {
        ModelChoice choice = network.Swe.Choice with { Kind = SweModels.Find("delta-snow-regional")!, File = null };
        RegionalClimate? climate = regional ? network.Sites.Read(choice, site.Series, RegionalClimate.Read) : null;
        return
        [
            .. site.Winters.Select(winter => new Case(site, winter, site.Paired(winter, climate)))
                .Where(one => one.Days > 0),
        ];
    }

    private static void Require(Case[] all, int stations, CalibrationSettings plan, bool bySites)
    {
        bool regional = plan.Options.Method == CalibrationMethod.Regional;
        if (plan.PerStation && (regional || plan.LeaveOutSites == true))
        {
            throw new InputException(
                "--per-station leaves out winters, and fits no regional equations. Drop it, or the other flag.");
        }

        int winters = all.DistinctBy(one => one.Winter).Count();
        int days = all.Sum(one => one.Days);
        if (days < FewestDays || (!bySites && winters < FewestWinters))
        {
            throw new InputException(
                $"Found {Wording.Count(days, "measurement")} of SWE under daily depths, in {Wording.Count(winters, "winter")}. "
                + $"A fit needs {FewestDays} in {FewestWinters} winters, with depths from the last bare day on. Add data.");
        }

        if (regional && stations < FewestRegionalSites)
        {
            throw new InputException(
                $"The regional equations need {FewestRegionalSites} stations, and there are {stations}. Use --method full.");
        }

        if (bySites && stations < 2)
        {
            throw new InputException("There is only one station, and none to leave out. Give --leave-out winters.");
        }
    }

    private static CalibrationResult Fit(Case[] cases, int[]? folds, CalibrationOptions options) =>
        new Calibrator(options).Fit([.. cases.Select(one => one.Pair)], folds);

    private static (Case[], CalibrationResult)[] PerStation(
        Case[][] stations, int folds, CalibrationOptions options, RunContext context)
    {
        const string Stage = "Calibrating each station";
        Case[][] enough = [.. stations.Where(cases => cases.Length >= FewestOfAStation && cases.Sum(c => c.Days) >= FewestDays)];
        string need = $"{FewestDays} measurements in {FewestOfAStation} winters";
        if (enough.Length == 0)
        {
            throw new InputException($"No station has the {need} that a fit of its own needs. Leave out --per-station.");
        }

        if (stations.Except(enough).Select(cases => cases[0].Station).ToList() is { Count: > 0 } few)
        {
            context.Warn(new TooLittleForOwnFit(few, need));
        }

        CalibrationOptions share = options with { Threads = Math.Max(1, options.Threads / enough.Length) };
        return context.Stage(Stage, () => context.Map(
            enough.Length, s => (enough[s], Fit(enough[s], [.. enough[s].Select((_, w) => w % folds)], share)), Stage));
    }

    private sealed record Case(MeasuredSite Site, WinterSpan Span, PairedWinter Pair)
    {
        public string Station => Site.Id;

        public int Winter => Span.Winter;

        /// <summary>The number of measurements that Δsnow can be scored on.</summary>
        public int Days { get; } = Pair.Compare(DeltaSnowParameters.Original).Daily.Count;

        public ScoredWinter Score(DeltaSnowParameters parameters)
        {
            var depths = new SnowSeries(default, Site.Series.DepthCm.AsMemory(Span.From, Span.Length));
            return Site.Score(Span, Pair.Compare(parameters), new DeltaSnow(parameters).Convert(depths));
        }
    }

    private sealed record WintersOnUnknownSnow(int Winters) : Notice("winters_on_unknown_snow", Severity.Note)
    {
        public override string Message =>
            $"{Wording.Count(Winters, "winter")} left out: SWE was measured only after a start on lying snow.";

        protected override IEnumerable<(string, object?)> Data => [("winters", Winters)];
    }

    private sealed record FitIsWorse(string Published) : Notice("calibration_is_worse", Severity.Serious)
    {
        public override string Message =>
            $"On what it did not see, the fit has worse peaks than {Published} as published. Prefer that, or add data.";

        protected override IEnumerable<(string, object?)> Data => [("model", Published)];
    }

    private sealed record TooLittleForOwnFit(IReadOnlyList<string> Stations, string Need)
        : Notice("no_own_parameters", Severity.Note)
    {
        public override string Message => $"No parameters of their own, for want of {Need}: {Wording.Some(Stations)}.";

        protected override IEnumerable<(string, object?)> Data => [("stations", Stations)];
    }
}
