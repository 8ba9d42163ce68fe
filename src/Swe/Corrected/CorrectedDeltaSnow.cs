using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Corrected;

/// <summary>Δsnow's method on a pack of one density, adapted to the station's climate and fitted to measured loads.</summary>
internal sealed class CorrectedDeltaSnow(PackParameters pack, WeatherParameters weather) : SweModel
{
    /// <summary>The pack is carried over a gap of up to this many days. After a longer one its history is unknown.</summary>
    private const int LongestBridgedGap = 10;

    public static SweModelKind Kind { get; } = new(
        "delta-snow-corrected",
        "Δsnow's method, fitted to the loads measured in lowlands and mountains",
        [],
        _ => new CorrectedDeltaSnow(FittedNumbers.Pack, FittedNumbers.Weather))
    {
        Error = FittedNumbers.Error,
    };

    public override bool NeedsHistory => true;

    public override double[] Convert(SnowSeries series)
    {
        double[] sweMm = GC.AllocateUninitializedArray<double>(series.DepthCm.Length);
        var bare = new BulkPack(pack, SnowClimate.Of(series));
        Run(series, bare, correction: null, sweMm);
        if (WeatherCorrection.GaugeFactor(series, sweMm) is { } gaugeFactor)
        {
            Run(series, bare, new WeatherCorrection(series, weather, gaugeFactor), sweMm);
        }

        return sweMm;
    }

    /// <summary>Takes a pack through a series, and writes each day's SWE.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(SnowSeries series, BulkPack pack, WeatherCorrection? correction, Span<double> sweMm)
    {
        ReadOnlySpan<double> depthsCm = series.DepthCm.Span;
        int gapDays = LongestBridgedGap + 1;
        foreach (WinterSpan winter in series.Calendar.Winters(series.Start, depthsCm.Length))
        {
            int autumn = series.Calendar.IndexOfAutumn(series.Start, winter.Winter);
            for (int day = winter.From; day < winter.To; day++)
            {
                double depthCm = depthsCm[day];
                if (double.IsNaN(depthCm))
                {
                    gapDays++;
                    sweMm[day] = double.NaN;
                    continue;
                }

                if (double.IsInfinity(depthCm))
                {
                    throw new ArgumentOutOfRangeException(nameof(series), depthCm, "A snow depth is a finite number.");
                }

                if (SnowSeries.IsBare(depthCm))
                {
                    pack.Clear();
                }
                else if (gapDays > LongestBridgedGap)
                {
                    pack.StartOnLyingSnow(depthCm);
                }
                else
                {
                    PackChange change = pack.ChangeTo(depthCm, day - autumn);

                    // One day's precipitation cannot stand for all that fell in a gap.
                    if (correction is not null && gapDays == 0)
                    {
                        change = correction.Correct(change, day);
                    }

                    pack.Apply(depthCm, change);
                }

                gapDays = 0;
                sweMm[day] = pack.SweMm;
            }
        }
    }
}
