using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Corrected;

/// <summary>What a station's whole series of depths says about its snow.</summary>
/// <param name="Sinking">
/// The share of its depth that old snow loses in a day of midwinter: 0.015 in a cold range, 0.15 in a mild lowland.
/// </param>
/// <param name="Rises">
/// A winter's summed rises in depth over its greatest depth. Drifting snow and a sensor's jitter make it large.
/// </param>
internal readonly record struct SnowClimate(double Sinking, double Rises)
{
    /// <summary>December to February, in days from 1 September.</summary>
    private const int FirstMidwinterDay = 91, LastMidwinterDay = 180;

    /// <summary>Snow is old on the third day in a row without a rise.</summary>
    private const int DaysUntilOld = 3;

    /// <summary>A short series says little, so ten typical days are added to it. Old snow sinks by 1.6 cm on one.</summary>
    private const double AddedDays = 10, TypicalSinkingCm = 1.6;

    /// <summary>For the same reason, a typical winter with this greatest depth is added.</summary>
    private const double AddedPeakCm = 30;

    /// <summary>The ranges of the stations that the model was fitted to. It is not carried beyond them.</summary>
    private const double LeastSinking = 0.008, MostSinking = 0.25, LeastRises = 1.7, MostRises = 4;

    /// <summary>The middle of the stations that the model was fitted to.</summary>
    public static SnowClimate Typical { get; } = new(Sinking: 0.05, Rises: 2.7);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SnowClimate Of(SnowSeries series)
    {
        ReadOnlySpan<double> depthCm = series.DepthCm.Span;
        var sums = new Sums();
        foreach (WinterSpan winter in series.Calendar.Winters(series.Start, depthCm.Length))
        {
            int firstSeasonDay = winter.From - series.Calendar.IndexOfAutumn(series.Start, winter.Winter);
            sums.AddWinter(depthCm.Slice(winter.From, winter.Length), firstSeasonDay);
        }

        if (sums.SnowDays == 0)
        {
            return Typical;
        }

        double meanDepthCm = sums.DepthCm / sums.SnowDays;
        double sinking = (sums.OldSnowFallCm + (AddedDays * TypicalSinkingCm)) / (sums.OldSnowCm + (AddedDays * meanDepthCm));
        double rises = (sums.RiseCm + (AddedPeakCm * Typical.Rises)) / (sums.PeakCm + AddedPeakCm);
        return new SnowClimate(Math.Clamp(sinking, LeastSinking, MostSinking), Math.Clamp(rises, LeastRises, MostRises));
    }

    private struct Sums
    {
        public int SnowDays;
        public double DepthCm, PeakCm, RiseCm, OldSnowCm, OldSnowFallCm;

        /// <summary>Only a pair of days that both have a depth counts, so that a gap is neither a rise nor a fall.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddWinter(ReadOnlySpan<double> depthCm, int firstSeasonDay)
        {
            double peakCm = 0;
            double firstCm = double.NaN;
            int daysWithoutRise = 0;
            for (int day = 1; day < depthCm.Length; day++)
            {
                double before = depthCm[day - 1];
                double today = depthCm[day];
                if (!(before + today >= SnowSeries.TraceCm))
                {
                    daysWithoutRise = 0;
                    continue;
                }

                SnowDays++;
                DepthCm += (before + today) / 2;
                firstCm = double.IsNaN(firstCm) ? before : firstCm;
                peakCm = double.MaxNative(peakCm, today);
                RiseCm += double.MaxNative(today - before, 0);
                daysWithoutRise = today > before ? 0 : daysWithoutRise + 1;
                if (firstSeasonDay + day is >= FirstMidwinterDay and <= LastMidwinterDay && daysWithoutRise >= DaysUntilOld)
                {
                    OldSnowCm += before;
                    OldSnowFallCm += before - today;
                }
            }

            // Where the readings begin on lying snow, its rises were not seen, and its depth must not count either.
            if (peakCm > firstCm)
            {
                PeakCm += peakCm - firstCm;
            }
        }
    }
}
