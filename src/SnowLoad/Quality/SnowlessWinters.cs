using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>A winter of zeros where the neighbours had plenty. Without neighbours, a snow-free winter is data.</summary>
internal static class SnowlessWinters
{
    public const string Name = "snowless";

    private const double PlentyCm = 10;
    private const int LeastNeighbours = 2;

    // A winter's peak is known from so many days, if one of them lies in the two months from its 120th day on.
    private const int LeastDays = 150;
    private const int MidwinterFirstDay = 120;
    private const int MidwinterDays = 60;

    // The usual ratio of two stations' peaks is learnt from so many winters in which both had this much snow.
    private const int LeastSharedWinters = 5;
    private const double SnowyCm = 1;

    // With fewer, a station is taken to have this share of a neighbour that is near and not much higher.
    private const double AssumedRatio = 0.4;
    private const double NearKm = 30;
    private const double MuchHigherM = 100;

    public static void Run(StationDays station)
    {
        WinterSpan[] winters = station.Series.Winters;
        double[] ownPeaks = Peaks(station.Depth, winters);
        if (!ownPeaks.Any(peak => peak < SnowSeries.TraceCm))
        {
            return;
        }

        List<double[]> expectedPeaks = [];
        foreach (Neighbour neighbour in station.Neighbours)
        {
            double[] peaks = Peaks(neighbour.DepthCm(station.Series.Series.Start, station.Depth.Length), winters);
            double ratio = RatioInPoorWinters(ownPeaks, peaks, neighbour);
            expectedPeaks.Add(Array.ConvertAll(peaks, peak => peak * ratio));
        }

        foreach (int w in Enumerable.Range(0, winters.Length).Where(w => ownPeaks[w] < SnowSeries.TraceCm))
        {
            // Three in four of the neighbours must agree.
            double[] expected = [.. expectedPeaks.Select(peaks => peaks[w]).Where(double.IsFinite).Order()];
            if (expected.Length >= LeastNeighbours && LowerQuartile(expected) >= PlentyCm)
            {
                double medianCm = expected[expected.Length / 2];
                string reason =
                    Invariant($"no snow all winter, where {expected.Length} neighbours let one expect {medianCm:0} cm");
                station.Series.RejectZeros(Quantity.Depth, winters[w], Name, reason);
            }
        }
    }

    private static double LowerQuartile(double[] sorted) => sorted[sorted.Length / 4];

    /// <summary>The station's peak over a neighbour's: the lower quartile of their snowy winters. NaN if it is unknown.</summary>
    private static double RatioInPoorWinters(double[] ownPeaks, double[] otherPeaks, Neighbour neighbour)
    {
        double[] ratios =
        [
            .. ownPeaks.Zip(otherPeaks)
                .Where(pair => pair.First >= SnowyCm && pair.Second >= SnowyCm)
                .Select(pair => pair.First / pair.Second)
                .Order(),
        ];
        if (ratios.Length >= LeastSharedWinters)
        {
            return LowerQuartile(ratios);
        }

        return neighbour.HigherM < MuchHigherM && neighbour.Km < NearKm ? AssumedRatio : double.NaN;
    }

    private static double[] Peaks(double[] depth, WinterSpan[] winters) =>
        Array.ConvertAll(winters, winter => PeakOf(depth.AsSpan(winter.From, winter.Length)));

    /// <summary>NaN if too little was observed: a summer alone says nothing of its winter.</summary>
    private static double PeakOf(ReadOnlySpan<double> days)
    {
        (double peak, int observed) = DailyValues.Summarise(days);
        bool isKnown = observed >= LeastDays && days.Slice(MidwinterFirstDay, MidwinterDays).ContainsAnyExcept(double.NaN);
        return isKnown ? Math.Max(0, peak) : double.NaN;
    }
}
