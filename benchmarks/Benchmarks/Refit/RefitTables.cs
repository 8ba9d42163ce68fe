using MathNet.Numerics.Statistics;
using SnowLoad.Conversion;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>Prints the tables of docs/choosing-a-snow-model.md.</summary>
internal static class RefitTables
{
    private const double Tolerance = 0.15;

    public static void PrintLoadRatios(IReadOnlyList<StationScore> scores)
    {
        Console.WriteLine("\n| Group | Stations | `delta-snow` | `delta-snow-corrected` | with weather |\n|---|--:|---|---|---|");
        foreach (StationGroup group in StationGroup.All)
        {
            PrintRow(group.Name, [.. scores.Where(score => score.Station.Group == group)]);
        }

        StationGroup[] both = [StationGroup.California, StationGroup.BritishColumbia];
        PrintRow("California and British Columbia", [.. scores.Where(score => both.Contains(score.Station.Group))]);
        foreach (StationScore plot in scores.Where(score => score.Station.Group == StationGroup.StudyPlots))
        {
            PrintRow(plot.Station.Station.Id, [plot]);
        }
    }

    public static void PrintPeakErrors(IReadOnlyList<StationScore> scores)
    {
        Console.WriteLine("\n| Peak RMSE (mm) | Winters | `delta-snow` | `delta-snow-corrected` | with weather |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (StationGroup group in (StationGroup[])[StationGroup.Snotel, StationGroup.Airports, StationGroup.StudyPlots])
        {
            (StationScore Score, int Index)[] winters =
            [
                .. scores.Where(score => score.Station.Group == group)
                    .SelectMany(score => Enumerable.Range(0, score.DepthOnly.Length).Select(index => (score, index))),
            ];
            PrintPeakRow($"{group.Name}, all winters", winters);
            PrintPeakRow(
                $"{group.Name}, winters with weather",
                [.. winters.Where(winter => winter.Score.Station.HasWeather(winter.Score.Station.Winters[winter.Index]))]);
        }
    }

    public static void PrintError(IReadOnlyList<StationScore> leftOut, LeftOutError error)
    {
        Console.WriteLine($"\n{error.Parts}\nThe regional part as measured: {error.RegionAsMeasured:0.000}");
        Console.WriteLine("\n| In the station part's 90 % range | About the region's median | About 1 |\n|---|--:|--:|");
        double limit = LeftOutError.NinetyPercent * error.Station;
        void Print(string name, IEnumerable<StationScore> scores) => Console.WriteLine(
            $"| {name} | {Percent(scores.Select(score => Math.Abs(error.StationPart(score)) <= limit))} "
                + $"| {Percent(scores.Select(score => Math.Abs(score.LogRatio) <= limit))} |");
        Print("All left-out stations", leftOut);
        Print("Bavaria", leftOut.Where(score => score.Station.Group.IsReadByHand));
        Print("Pillows", leftOut.Where(score => !score.Station.Group.IsReadByHand));
    }

    private static void PrintRow(string name, StationScore[] scores)
    {
        string Cell(Func<StationScore, ScoredPeaks[]> peaks)
        {
            double[] ratios = [.. scores.Select(score => LoadRatios.Of(peaks(score))!.Value)];
            return $"{ratios.Median():0.000}, {Percent(ratios.Select(ratio => Math.Abs(ratio - 1) <= Tolerance))}";
        }

        string weather = scores.Any(score => score.Station.Winters.Any(score.Station.HasWeather)) ? Cell(s => s.WithWeather) : "";
        Console.WriteLine($"| {name} | {scores.Length} | {Cell(s => s.DeltaSnow)} | {Cell(s => s.DepthOnly)} | {weather} |");
    }

    private static void PrintPeakRow(string name, (StationScore Score, int Index)[] winters)
    {
        double Rmse(Func<StationScore, ScoredPeaks[]> peaks) =>
            winters.Select(winter => peaks(winter.Score)[winter.Index]).Select(p => p.ModelledMm - p.MeasuredMm).RootMeanSquare();
        Console.WriteLine(
            $"| {name} | {winters.Length} | {Rmse(s => s.DeltaSnow):0.0} | {Rmse(s => s.DepthOnly):0.0} "
                + $"| {Rmse(s => s.WithWeather):0.0} |");
    }

    private static string Percent(IEnumerable<bool> cases) => $"{100 * cases.Average(holds => holds ? 1 : 0):0.0} %";
}
