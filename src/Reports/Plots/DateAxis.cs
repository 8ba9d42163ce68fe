using System.Globalization;
using ScottPlot;

namespace SnowLoad.Reports.Plots;

internal static class DateAxis
{
    private static readonly int[] MonthSteps = [1, 3, 12, 24, 60, 120, 600];

    /// <summary>Labels an axis that counts days from <paramref name="start"/> with months or years.</summary>
    public static void DateTicks(this Plot plot, DateOnly start, System.Range days)
    {
        (int from, int to) = (days.Start.Value, days.End.Value);
        int step = MonthSteps.FirstOrDefault(months => (to - from) / 30.0 / months <= 13, MonthSteps[^1]);
        plot.Axes.Bottom.Ticks(Enumerable.Range(from, to - from).Select(day => (Day: day, Date: start.AddDays(day)))
            .Where(d => d.Date.Day == 1 && ((d.Date.Year * 12) + d.Date.Month - 1) % step == 0)
            .Select(d => ((double)d.Day, d.Date.ToString(step < 12 ? "MMM yyyy" : "yyyy", CultureInfo.InvariantCulture))));
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsX(from - 0.5, to - 0.5);
    }
}
