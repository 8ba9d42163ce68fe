using System.Globalization;
using SnowLoad.Conversion;
using SnowLoad.Pipeline;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Cli;

/// <summary>The tables that <c>compare</c> and <c>calibrate</c> print.</summary>
internal static class ScoreTables
{
    public static void Print(Call call, IReadOnlyList<ModelScore> scores, ModelScore yardstick)
    {
        PrintSkill(call, scores, yardstick);
        PrintLoadRatios(call, scores);
    }

    private static string Cell(double value, string format) =>
        (double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-").PadLeft(6);

    private static string Cells(Residuals errors) =>
        Cell(errors.Rmse, "0.0") + Cell(errors.Bias, "+0;-0;0") + Cell(errors.Nse, "0.00");

    private static string Cell(LoadRatioGroup? group) =>
        group is null ? "-" : Invariant($"{group.Median:0.00} {100 * group.ShareWithin15Percent,3:0} %");

    private static void PrintSkill(Call call, IReadOnlyList<ModelScore> scores, ModelScore yardstick)
    {
        const string Errors = "  RMSE  bias   NSE";
        int width = scores.Max(score => score.Model.Length);
        call.Print($"{"".PadRight(width + 12)}{"daily SWE (mm)",19}{"peak SWE (mm)",19}{"its date (days)",19}");
        call.Print($"{"".PadRight(width)} sites peaks {Errors} {Errors} {Errors} record s50 %  rel.");
        foreach (ModelScore score in scores)
        {
            (_, Skill skill, double recordRatio, double s50Ratio) = score.Pooled;
            call.Print(
                $"{score.Model.PadRight(width)}{score.Stations.Count,6}{skill.Peak.Count,6} ",
                $"{Cells(skill.Daily)} {Cells(skill.Peak)} {Cells(skill.PeakDay)} {Cell(recordRatio, "0.000")}",
                $"{Cell(100 * (s50Ratio - 1), "+0.0;-0.0;0.0")}{Cell(score.PeakRmseOver(yardstick), "0.00")}");
        }

        string sites = Wording.Count(yardstick.Stations.Count(station => double.IsFinite(station.S50Ratio)), "site");
        call.Print($"\nrecord: modelled over measured, at the median site. Below 1, and a bias below 0, is the unsafe side.");
        call.Print(
            $"s50 %: the error of the 50-year load, as the median of the {sites} with {ModelScore.PeaksForS50} peaks or more.");
        call.Print($"rel.: the RMSE of the peaks over that of {yardstick.Model} on the same winters.");
    }

    private static void PrintLoadRatios(Call call, IReadOnlyList<ModelScore> scores)
    {
        static double MeanLogError(ModelScore score) => score.LoadRatios.Average(station => Math.Abs(Math.Log(station.Ratio)));
        ModelScore[] ranked = [.. scores.Where(score => score.LoadRatios.Count > 0).OrderBy(MeanLogError)];
        if (ranked.Length == 0)
        {
            call.Print($"\nNo station has the {LoadRatios.LeastWinters} scored winters that a load ratio needs.");
            return;
        }

        call.Print($"\nThe load ratio: the 50-year load, modelled over measured, both from the days on which SWE was measured.");
        call.Print($"Choose a model by this. Each cell has the median station, and the share of the stations within 15 %.");
        PrintLoadRatiosBy("elevation", call, ranked);
        PrintLoadRatiosBy("depth", call, ranked);
    }

    private static void PrintLoadRatiosBy(string by, Call call, ModelScore[] scores)
    {
        int width = Math.Max("by elevation".Length, scores.Max(score => score.Model.Length));
        ModelScore fullest = scores.MaxBy(score => score.LoadRatios.Count)!;
        LoadRatioGroup[] columns = [.. fullest.LoadRatioGroups.Where(group => group.By == "all" || group.By == by)];
        void Row(string title, Func<LoadRatioGroup, string> cell) =>
            call.Print($"{title.PadRight(width)}{string.Concat(columns.Select(column => cell(column).PadLeft(16)))}");

        call.Print($"");
        Row($"by {by}", column => column.Range);
        Row("stations", column => Invariant($"{column.Stations}"));
        foreach (ModelScore score in scores)
        {
            Row(score.Model, column => Cell(score.LoadRatioGroups.FirstOrDefault(group => group.Range == column.Range)));
        }
    }
}
