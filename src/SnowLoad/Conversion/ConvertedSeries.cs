using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Conversion;

/// <summary>A station's clean depths with the SWE that a model makes of them.</summary>
internal sealed record ConvertedSeries(CleanSeries Clean, double[] SweMm)
{
    /// <summary>A layer model may take this much of a depth for noise without harm to a load.</summary>
    private const double WeightlessCm = 5;

    public SweModel? Model { get; private init; }

    /// <summary>Whether any day is flagged <see cref="DayFlags.ImpossibleDensity"/>.</summary>
    public bool HasImpossibleDensity { get; private init; }

    /// <summary>Runs the model, and flags the days on which its result is missing or cannot be trusted.</summary>
    public static ConvertedSeries Of(CleanSeries clean, SweModel model)
    {
        double[] depthCm = clean.DepthCm;
        double[] sweMm = model.Convert(clean.Series.ForModel(clean.Calendar));
        DayFlags[] flags = clean.Flags;
        bool needsHistory = model.NeedsHistory;
        bool historyKnown = false;
        bool hasImpossibleDensity = false;
        for (int day = 0; day < depthCm.Length; day++)
        {
            if (depthCm[day] < SnowSeries.TraceCm)
            {
                historyKnown = true;
                day = SameValues.EndOfRun(depthCm, day) - 1;
            }
            else if (double.IsNaN(sweMm[day]))
            {
                historyKnown = false;
                flags[day] |= double.IsNaN(depthCm[day]) ? DayFlags.Missing : DayFlags.Undefined;
            }
            else if (needsHistory && !historyKnown)
            {
                flags[day] |= DayFlags.UnknownStart;
            }
            else if (sweMm[day] < ScoredPeaks.LightestMmPerCm * (depthCm[day] - WeightlessCm))
            {
                flags[day] |= DayFlags.ImpossibleDensity;
                hasImpossibleDensity = true;
            }
        }

        return new ConvertedSeries(clean, sweMm) { Model = model, HasImpossibleDensity = hasImpossibleDensity };
    }
}
