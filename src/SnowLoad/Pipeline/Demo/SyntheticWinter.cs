using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Pipeline.Demo;

/// <summary>
/// The weather that all of a synthetic country shares in one winter, and the depths that it leaves at a station.
/// </summary>
internal sealed class SyntheticWinter
{
    private const int FirstDay = 55, LastDay = 235, MeltedBy = 320;

    private static readonly DeltaSnow Model = new(DeltaSnowParameters.Original);

    private readonly double[] _snowfall = new double[366], _warmth = new double[366];

    public SyntheticWinter(Random random)
    {
        Severity = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        for (int day = FirstDay; day < MeltedBy; day++)
        {
            _snowfall[day] = day < LastDay && random.NextDouble() < 0.2 ? 0.2 - Math.Log(1 - random.NextDouble()) : 0;
            _warmth[day] = (0.8 * _warmth[day - 1]) + (0.6 * (random.NextDouble() - 0.5));
        }
    }

    /// <summary>Standard normal.</summary>
    public double Severity { get; }

    /// <summary>Whole centimetres, scaled until Δsnow makes the given peak of them.</summary>
    public double[] Depths(Random random, double elevationM, int days, double peakSweMm)
    {
        double[] shape = new double[days];
        double fresh = 0, settled = 0;
        for (int day = FirstDay; day < MeltedBy; day++)
        {
            double warmth = _warmth[day] + Math.Pow((day - 145) / 75.0, 2) - 0.25 - (elevationM / 2200);
            double snow =
                warmth < 0.1 || day == 145
                    ? Math.Max(_snowfall[day], day == 145 ? 0.3 : 0) * (0.7 + (0.6 * random.NextDouble()))
                    : 0;
            (fresh, settled) = ((0.78 * fresh) + snow, (0.997 * settled) + (0.085 * fresh));
            double kept = snow > 0 ? 1 : Math.Max(0, 1 - (Math.Max(0, warmth) * 0.4 / (fresh + settled + 1e-9)));
            (fresh, settled) = (fresh * kept, settled * kept);
            shape[day] = fresh + settled;
        }

        double scale = peakSweMm / 2 / shape.Max();
        double[] depths = new double[days];
        for (int pass = 0; pass < 4; pass++)
        {
            for (int day = FirstDay; day < MeltedBy; day++)
            {
                depths[day] = Math.Round(scale * shape[day]);
            }

            scale *=
                pass < 3
                    ? peakSweMm
                        / Math.Max(
                            0.5, Model.Convert(new SnowSeries(default, depths.AsMemory(FirstDay, MeltedBy - FirstDay))).Max())
                    : 1;
        }

        return depths;
    }
}
