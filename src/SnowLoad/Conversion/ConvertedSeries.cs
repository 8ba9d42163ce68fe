using SnowLoad.Quality;
using SnowLoad.Swe;

namespace SnowLoad.Conversion;

/// <summary>A station's clean depths with the SWE that a model makes of them.</summary>
internal sealed record ConvertedSeries(CleanSeries Clean, double[] SweMm)
{
    public SweModel? Model { get; private init; }

    /// <summary>Runs the model, and flags the days on which its result is missing or cannot be trusted.</summary>
    public static ConvertedSeries Of(CleanSeries clean, SweModel model)
    {
        double[] depth = clean.DepthCm, swe = model.Convert(clean.Series.ForModel(clean.Calendar));
        DayFlags[] flags = clean.Flags;
        DayFlags onUnknownSnow = model.NeedsHistory ? DayFlags.UnknownStart : DayFlags.None;
        bool historyKnown = false;
        for (int day = 0; day < depth.Length; day++)
        {
            if (depth[day] < SnowSeries.TraceCm)
            {
                historyKnown = true;
            }
            else if (double.IsNaN(swe[day]))
            {
                historyKnown = false;
                flags[day] |= double.IsNaN(depth[day]) ? DayFlags.Missing : DayFlags.Undefined;
            }
            else if (!historyKnown)
            {
                flags[day] |= onUnknownSnow;
            }
        }

        return new ConvertedSeries(clean, swe) { Model = model };
    }
}
