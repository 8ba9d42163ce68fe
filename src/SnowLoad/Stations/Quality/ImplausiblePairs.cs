using SnowLoad.Swe;
using SnowLoad.Swe.Screening;

namespace SnowLoad.Stations.Quality;

/// <summary>
/// Depth and measured SWE that do not go together. Hill's screen alone also catches record winters, which lie far out
/// along the usual line; so a pair goes only if its density is one that snow does not have, too.
/// </summary>
internal static class ImplausiblePairs
{
    public const string Name = "pairs";

    // In mm of water per cm of snow. The allowances cover the steps in which sensors report.
    private const double Lightest = 0.3, Densest = 8, AllowanceCm = 15, AllowanceMm = 50;

    public static void Run(Suspect suspect)
    {
        CleanSeries series = suspect.Series;
        (double[] depth, double[] swe) = (series.DepthCm, series.Series.SweMm);
        if (swe.Length == 0)
        {
            return;
        }

        foreach (WinterSpan winter in series.Winters.Where(winter => IsBlankWrittenAsZero(depth, swe, winter)))
        {
            series.RejectZeros(Quantity.Swe, winter, Name, "SWE is zero on most days with 10 cm of snow or more");
        }

        var screen = new Lazy<PairScreen?>(() => PairScreen.Fit(depth, swe));
        (double Depth, double Swe) accepted = (0, 0);
        bool sweLeapt = false;
        for (int day = 0; day < depth.Length; day++)
        {
            if (!(swe[day] < Lightest * (depth[day] - AllowanceCm) || swe[day] > (Densest * depth[day]) + AllowanceMm)
                || screen.Value?.IsOutlier(depth[day], swe[day]) == false)
            {
                accepted = (
                    double.IsNaN(depth[day]) ? accepted.Depth : depth[day], double.IsNaN(swe[day]) ? accepted.Swe : swe[day]);
                sweLeapt &= double.IsNaN(depth[day] + swe[day]);
                continue;
            }

            // SWE is to blame if it has leapt itself, and then until it is back; a pillow fails less often than a depth sensor.
            sweLeapt |= Math.Abs(swe[day] - accepted.Swe) > Math.Max(AllowanceMm, 0.5 * accepted.Swe)
                && Math.Abs(depth[day] - accepted.Depth) < Math.Max(AllowanceCm, 0.3 * accepted.Depth);
            accepted.Swe = sweLeapt ? accepted.Swe : swe[day];
            series.Reject(
                sweLeapt ? Quantity.Swe : Quantity.Depth,
                day,
                Name,
                Invariant($"{depth[day]:0.#} cm of snow cannot hold {swe[day]:0.#} mm of water"));
        }
    }

    private static bool IsBlankWrittenAsZero(double[] depth, double[] swe, WinterSpan winter)
    {
        int snowy = 0, dry = 0;
        for (int day = winter.From; day < winter.To; day++)
        {
            snowy += depth[day] >= 10 && swe[day] >= 0 ? 1 : 0;
            dry += depth[day] >= 10 && swe[day] == 0 ? 1 : 0;
        }

        return 2 * dry > snowy;
    }
}
