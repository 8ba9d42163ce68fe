using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>Finds winters whose modelled maximum is less than their deepest snow can have weighed.</summary>
internal static class LightPacks
{
    public const string Check = "impossible_density";

    public static IEnumerable<QualityRecord> Of(ConvertedSeries series)
    {
        CleanSeries clean = series.Clean;
        foreach (WinterSpan winter in series.HasImpossibleDensity ? clean.Winters : [])
        {
            if (Peak.Of(clean.DepthCm.AsSpan(winter.From, winter.Length)) is not { } deepest
                || (clean.Flags[winter.From + deepest.Day] & DayFlags.ImpossibleDensity) == 0)
            {
                continue;
            }

            double peakMm = Peak.Of(series.SweMm.AsSpan(winter.From, winter.Length))!.Value.Value;
            if (peakMm < ScoredPeaks.LightestMmPerCm * deepest.Value)
            {
                string reason =
                    Invariant($"the snow model gives the {deepest.Value:0} cm of winter {winter.Winter} only {peakMm:0.#} mm, ")
                    + "which is lighter than snow can be, so its load is too low; a depth that rises in small steps needs "
                    + $"swe.model = \"{SweModels.Corrected.Name}\"";
                yield return new QualityRecord(clean.Station.Id, Check, QualityAction.Warned, reason)
                {
                    Winter = winter.Winter,
                    Quantity = Quantity.Swe,
                    OldValue = Math.Round(peakMm, 3),
                };
            }
        }
    }
}
