using ScottPlot;
using SnowLoad.Quality;
using SnowLoad.Swe;

namespace SnowLoad.Reports.Plots;

/// <summary>A station before and after cleaning: the whole record, and the winters that changed most.</summary>
internal static class FillPlot
{
    private const int Winters = 3;

    public static byte[] Png(CleanSeries series)
    {
        double[] raw = series.AsRead();
        double Change(WinterSpan winter) =>
            Enumerable.Range(winter.From, winter.Length).Sum(day => Math.Abs(OrZero(raw[day]) - OrZero(series.DepthCm[day])));
        WinterSpan[] changed =
        [
            .. series.Winters.Where(winter => Change(winter) > 0)
                .OrderByDescending(Change)
                .Take(Winters)
                .OrderBy(winter => winter.From),
        ];
        Plot whole = Panel(
            series, raw, series.RecordedDays, $"Station {series.Station.Label}: snow depth before and after cleaning");
        whole.ShowLegend(Edge.Right);
        List<Plot> panels = [whole];
        foreach (WinterSpan winter in changed)
        {
            int[] snowy =
            [
                .. Enumerable.Range(winter.From, winter.Length)
                    .Where(day => raw[day] > 0 || series.DepthCm[day] > 0)
                    .DefaultIfEmpty(winter.From),
            ];
            panels.Add(
                Panel(
                    series,
                    raw,
                    Math.Max(winter.From, snowy[0] - 7)..Math.Min(winter.To, snowy[^1] + 8),
                    Invariant($"Winter {winter.Winter}")));
            panels[^1].HideLegend();
        }

        return Figure.Png(panels, 1, 1000, 250);
    }

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    private static Plot Panel(CleanSeries series, double[] raw, System.Range range, string title)
    {
        Plot plot = Figure.New(title, "", "Depth (cm)");
        int[] days = [.. Enumerable.Range(range.Start.Value, range.End.Value - range.Start.Value)];
        IEnumerable<(double, double)> Of(double[] values, DayFlags flags) =>
            days.Where(day => flags == DayFlags.None || (series.Flags[day] & flags) != 0)
                .Select(day => ((double)day, values[day]));
        plot.BrokenLine(Of(series.DepthCm, DayFlags.None), Figure.Blue, "After", 1.5f);
        plot.Points(Of(series.DepthCm, DayFlags.Estimated), Figure.Green, "Filled", 5);
        plot.Points(Of(raw, DayFlags.Rejected | DayFlags.Filtered), Figure.Red, "Before", 8, MarkerShape.Eks);
        plot.DateTicks(series.Series.Start, range);
        return plot;
    }
}
