using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Swe;

namespace SnowLoad.Maxima;

/// <summary>A station's mean SWE on each day of the winter: when its snow usually lies, and so what a gap has missed.</summary>
internal sealed class SnowCalendar(ConvertedSeries series)
{
    private const int LongestWinterDays = 366;

    /// <summary>As in maxima.csv, so that a map from that table is the same map.</summary>
    private const int ShareDecimals = 3;

    private readonly CleanSeries _clean = series.Clean;

    private double[] MeanMm => field ??= Means();

    /// <summary>The share of the station's usual snow that lies on the days for which this winter has a value.</summary>
    public double ObservedShare(Winter winter, WinterSpan span)
    {
        if (winter.MissingDays == 0 && winter is not IncompleteWinter)
        {
            return 1;
        }

        if (winter.Observed is null)
        {
            return 0;
        }

        double[] meanMm = MeanMm;
        double observed = 0;
        double total = 0;
        for (int day = 0; day < span.Length; day++)
        {
            total += meanMm[day];
            if (meanMm[day] != 0 && IsObserved(span.From + day, winter))
            {
                observed += meanMm[day];
            }
        }

        return Math.Round(observed / total, ShareDecimals);
    }

    private bool IsObserved(int day, Winter winter)
    {
        if (winter.Source == SweSource.Measured)
        {
            return !double.IsNaN(_clean.Series.SweMm[day]);
        }

        // A winter that was not trusted for its filled days has not been observed on them.
        DayFlags untrusted = DayFlags.UnknownStart | (winter is IncompleteWinter ? DayFlags.Estimated : DayFlags.None);
        return !double.IsNaN(series.SweMm[day]) && (_clean.Flags[day] & untrusted) == 0;
    }

    private double[] Means()
    {
        double[] measuredMm = _clean.Series.SweMm;
        double[] sums = new double[LongestWinterDays];
        int[] counts = new int[LongestWinterDays];
        foreach (WinterSpan winter in _clean.Winters)
        {
            ReadOnlySpan<double> modelledMm = series.SweMm.AsSpan(winter.From, winter.Length);
            for (int day = 0; day < modelledMm.Length; day++)
            {
                double sweMm = modelledMm[day];
                if (double.IsNaN(sweMm) && measuredMm.Length > 0)
                {
                    sweMm = measuredMm[winter.From + day];
                }

                if (!double.IsNaN(sweMm))
                {
                    sums[day] += sweMm;
                    counts[day]++;
                }
            }
        }

        double[] means = [.. sums.Select((sum, day) => sum / Math.Max(1, counts[day]))];

        // Where the record shows nothing, a day from December to March is taken to be as snowy as any.
        double greatestMm = means.Max();
        for (int day = 0; day < means.Length; day++)
        {
            bool showsNothing = counts[day] == 0 || greatestMm == 0;
            if (showsNothing && _clean.NorthernMonth(day) is 12 or 1 or 2 or 3)
            {
                means[day] = greatestMm > 0 ? greatestMm : 1;
            }
        }

        return means;
    }
}
