using ScottPlot;
using SnowLoad.Pipeline;
using SnowLoad.Swe;

namespace SnowLoad.Reports.Plots;

/// <summary>A station before and after cleaning: the whole record, and the winters that changed most.</summary>
internal static class FillPlot
{
    private const int MostWinters = 3, MarginDays = 7;

    public static byte[] Png(DailySeries series)
    {
        Plot whole = Panel(series, series.RecordedDays, $"Station {series.Label}: snow depth before and after cleaning");
        whole.ShowLegend(Edge.Right);
        List<Plot> panels = [whole];
        IEnumerable<WinterSpan> mostChanged = series.Winters.Where(winter => ChangeCm(series, winter) > 0)
            .OrderByDescending(winter => ChangeCm(series, winter))
            .Take(MostWinters);
        foreach (WinterSpan winter in mostChanged.OrderBy(winter => winter.From))
        {
            Plot panel = Panel(series, SnowyPart(series, winter), Invariant($"Winter {winter.Winter}"));
            panel.HideLegend();
            panels.Add(panel);
        }

        return Figure.Png(panels, 1, 1000, 250);
    }

    private static double ChangeCm(DailySeries series, WinterSpan winter)
    {
        static double OrZero(double value) => double.IsNaN(value) ? 0 : value;
        return Enumerable.Range(winter.From, winter.Length)
            .Sum(day => Math.Abs(OrZero(series.DepthAsReadCm[day]) - OrZero(series.DepthCm[day])));
    }

    private static System.Range SnowyPart(DailySeries series, WinterSpan winter)
    {
        bool HasSnow(int day) => series.DepthAsReadCm[day] > 0 || series.DepthCm[day] > 0;
        int[] snowy = [.. Enumerable.Range(winter.From, winter.Length).Where(HasSnow).DefaultIfEmpty(winter.From)];
        return Math.Max(winter.From, snowy[0] - MarginDays)..Math.Min(winter.To, snowy[^1] + 1 + MarginDays);
    }

    private static Plot Panel(DailySeries series, System.Range range, string title)
    {
        Plot plot = Figure.New(title, "", "Depth (cm)");
        int[] days = [.. Enumerable.Range(range.Start.Value, range.End.Value - range.Start.Value)];
        (double, double) After(int day) => (day, series.DepthCm[day]);
        (double, double) Before(int day) => (day, series.DepthAsReadCm[day]);
        plot.BrokenLine(days.Select(After), Figure.Blue, "After", 1.5f);
        plot.Points(days.Where(series.IsFilled).Select(After), Figure.Green, "Filled", 5);
        plot.Points(days.Where(series.IsOverruled).Select(Before), Figure.Red, "Before", 8, MarkerShape.Eks);
        plot.DateTicks(series.Start, range);
        return plot;
    }
}
