using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Reports.Plots;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

/// <summary>A command that scores snow models against measured SWE, and writes a folder.</summary>
internal abstract class ScoringCommand : DepthFilesCommand
{
    private readonly Option<string?> _out;
    private readonly Option<bool> _complete;

    protected ScoringCommand(string name, string description)
        : base(name, description)
    {
        AddQualityFlags();
        _complete = Switch(
            "--complete-winters",
            "Only winters with depth and SWE on every day from November to April, a peak of 50 mm and no jump above 1.5 m.");
        _out = Flag<string?>("--out", "DIR", $"Receives the tables and plots; runs/{name} by default.");
    }

    protected static void WriteScores(RunStaging staging, IReadOnlyList<Scorecard> cards)
    {
        staging.Write("scores.csv", stream => Scorecard.WriteScores(stream, cards));
        staging.Write("load_ratios.csv", stream => Scorecard.WriteLoadRatios(stream, cards));
        staging.Write("peaks.csv", stream => Scorecard.WritePeaks(stream, cards));
        staging.Write("peaks.png", ComparisonPlots.Peaks(cards));
        staging.Write("extremes.png", ComparisonPlots.Extremes(cards));
    }

    protected static void PrintScores(Call call, IReadOnlyList<Scorecard> cards, Scorecard yardstick)
    {
        static string Cell(double value, string format) =>
            (double.IsFinite(value) ? value.ToString(format, System.Globalization.CultureInfo.InvariantCulture) : "-").PadLeft(6);
        static string Cells(Swe.Calibration.Residuals of) =>
            Cell(of.Rmse, "0.0") + Cell(of.Bias, "+0;-0;0") + Cell(of.Nse, "0.00");
        int width = cards.Max(card => card.Model.Length);
        const string Three = "  RMSE  bias   NSE";
        call.Say($"{"".PadRight(width + 12)}{"daily SWE (mm)",19}{"peak SWE (mm)",19}{"its date (days)",19}");
        call.Say($"{"".PadRight(width)} sites peaks {Three} {Three} {Three} record s50 %  rel.");
        foreach ((Scorecard card, Score all) in cards.Select(card => (card, card.Pooled)))
        {
            string skill =
                $"{Cells(all.Skill.Daily)} {Cells(all.Skill.Peak)} {Cells(all.Skill.PeakDay)} {Cell(all.RecordRatio, "0.000")}"
                + Cell(100 * (all.LoadRatio - 1), "+0.0;-0.0;0.0") + Cell(card.RelativeTo(yardstick), "0.00");
            call.Say($"{card.Model.PadRight(width)}{card.Stations.Count,6}{all.Skill.Peak.Count,6} {skill}");
        }

        call.Say($"\nrecord: modelled over measured, at the median site. Below 1, and a bias below 0, is the unsafe side.");
        int loads = yardstick.Stations.Count(score => double.IsFinite(score.LoadRatio));
        string basis = $"{Wording.Count(loads, "site")} with {Scorecard.WintersForALoad} peaks or more";
        call.Say($"s50 %: the error of the 50-year load, as the median of the {basis}.");
        call.Say($"rel.: the RMSE of the peaks over that of {yardstick.Model} on the same winters.");
        PrintLoadRatios(call, cards);
    }

    private static void PrintLoadRatios(Call call, IReadOnlyList<Scorecard> cards)
    {
        Scorecard[] scored =
        [
            .. cards.Where(card => card.LoadRatios.Count > 0)
                .OrderBy(card => card.LoadRatios.Average(station => Math.Abs(Math.Log(station.Ratio)))),
        ];
        if (scored.Length == 0)
        {
            call.Say($"\nNo station has the {LoadRatios.LeastWinters} scored winters that a load ratio needs.");
            return;
        }

        call.Say($"\nThe load ratio: the 50-year load, modelled over measured, both from the days on which SWE was measured.");
        call.Say($"Choose a model by this. Each cell has the median station, and the share of the stations within 15 %.");
        int width = scored.Max(card => card.Model.Length);
        IReadOnlyList<LoadRatioGroup> groups = scored.MaxBy(card => card.LoadRatios.Count)!.LoadRatioGroups;
        foreach (string by in (string[])["elevation", "depth"])
        {
            LoadRatioGroup[] columns = [.. groups.Where(group => group.By == "all" || group.By == by)];
            void Row(string title, Func<LoadRatioGroup, string> cell) =>
                call.Say($"{title.PadRight(Math.Max(width, 12))}{string.Concat(columns.Select(c => cell(c).PadLeft(16)))}");
            call.Say($"");
            Row($"by {by}", column => column.Range);
            Row("stations", column => Invariant($"{column.Stations}"));
            foreach (Scorecard card in scored)
            {
                Row(card.Model, column => Cell(card.LoadRatioGroups.FirstOrDefault(group => group.Range == column.Range)));
            }
        }

        static string Cell(LoadRatioGroup? group) =>
            group is null ? "-" : Invariant($"{group.Median:0.00} {100 * group.ShareWithin15Percent,3:0} %");
    }

    /// <summary>Reads the sites, lets <paramref name="work"/> fill the folder, and puts it in place.</summary>
    protected T Score<T>(
        Call call, MapConfiguration configuration, IEnumerable<string> moreInputs,
        Func<StationNetwork, MeasuredSite[], RunStaging, RunContext, T> work)
    {
        T result = call.Work(context =>
        {
            using var staging = RunFolder.Begin(Folder(call), configuration.AllInputs.Concat(moreInputs), context, Name);
            using var network = StationNetwork.Open(configuration.Network, context);
            MeasuredSite[] sites = MeasuredSite.In(network, call.Get(_complete), context);
            T outcome = work(network, sites, staging, context);
            Stations.QualityRecord[] records =
                [.. network.SkippedFiles, .. sites.SelectMany(site => site.Series.Records.Distinct())];
            staging.Write("quality.csv", stream => QualityTable.Write(stream, records));
            staging.Commit();
            return outcome;
        });
        call.WarnIfFontIsMissing();
        return result;
    }

    protected string Folder(Call call) => call.Get(_out) is { } folder ? folder : Paths.Show(Path.Combine("runs", Name));
}
