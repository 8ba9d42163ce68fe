using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>A winter of zeros where the neighbours had plenty. Without such testimony, a snow-free winter is data.</summary>
internal static class SnowlessWinters
{
    public const string Name = "snowless";

    private const double PlentyCm = 10;
    private const int LeastDays = 150;

    public static void Run(Suspect suspect)
    {
        WinterSpan[] winters = suspect.Series.Winters;
        double[] own = Peaks(suspect.Depth, winters);
        if (!own.Any(peak => peak < SnowSeries.TraceCm))
        {
            return;
        }

        (Witness Witness, double[] Peaks)[] others =
        [
            .. suspect.Witnesses.Select(witness =>
                (witness, Peaks(witness.DepthCm(suspect.Series.Series.Start, suspect.Depth.Length), winters))),
        ];
        foreach (int w in Enumerable.Range(0, winters.Length).Where(w => own[w] < SnowSeries.TraceCm))
        {
            double[] expected =
            [
                .. others.Select(other => other.Peaks[w] * Ratio(own, other.Peaks, other.Witness))
                    .Where(double.IsFinite)
                    .Order(),
            ];

            // Three in four of the neighbours must agree.
            if (expected.Length >= 2 && expected[expected.Length / 4] >= PlentyCm)
            {
                suspect.Series.RejectZeros(
                    Quantity.Depth,
                    winters[w],
                    Name,
                    "no snow all winter, "
                        + Invariant($"where {expected.Length} neighbours let one expect {expected[expected.Length / 2]:0} cm"));
            }
        }
    }

    /// <summary>The station's share of a neighbour's peak in a poor year: the lower quartile of their snowy winters.</summary>
    private static double Ratio(double[] own, double[] other, Witness witness)
    {
        double[] ratios =
        [
            .. own.Zip(other)
                .Where(pair => pair.First >= 1 && pair.Second >= 1)
                .Select(pair => pair.First / pair.Second)
                .Order(),
        ];
        return ratios.Length >= 5 ? ratios[ratios.Length / 4]
            : witness.HigherM < 100 && witness.Km < 30 ? 0.4
            : double.NaN;
    }

    private static double[] Peaks(double[] depth, WinterSpan[] winters) => Array.ConvertAll(winters, winter =>
    {
        ReadOnlySpan<double> days = depth.AsSpan(winter.From, winter.Length);
        double peak = 0;
        int missing = 0;
        foreach (double value in days)
        {
            if (!(value <= peak))
            {
                (peak, missing) = double.IsNaN(value) ? (peak, missing + 1) : (value, missing);
            }
        }

        // A summer alone says nothing of its winter.
        return days.Length - missing >= LeastDays && days.Slice(120, 60).Count(double.NaN) < 60 ? peak : double.NaN;
    });
}
