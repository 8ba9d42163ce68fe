namespace SnowLoad.Pipeline.Demo;

/// <summary>
/// The weather that all of a synthetic country shares in one winter, and the depths that it leaves at a station. Snowfall and
/// warmth have no unit: they give the winter's course alone, which is then scaled to the true peak.
/// </summary>
internal sealed class SyntheticWinter
{
    // Days from 1 September.
    private const int FirstSnowDay = 55, ColdestDay = 145, LastSnowDay = 235, MeltedBy = 320;

    private const double ChanceOfSnowfall = 0.2, LeastSnowfall = 0.2;

    // Every station gets at least this on the coldest day, so that no winter is bare.
    private const double MidwinterSnowfall = 0.3;

    // A station's snowfall is 0.7 to 1.3 times the country's.
    private const double LeastLocalShare = 0.7, LocalShareRange = 0.6;

    // Warmth is the weather, which lasts some days, plus the season, less what elevation takes. Snow falls below 0.1.
    private const double WeatherPersistence = 0.8, WeatherRange = 0.6;
    private const double SeasonDays = 75, MidwinterCold = 0.25, MetresPerWarmth = 2200, RainFrom = 0.1, MeltPerWarmth = 0.4;

    // Each day, fresh snow keeps a share of its depth and adds a share to the settled snow, which sinks slowly.
    private const double FreshKept = 0.78, FreshSettled = 0.085, SettledKept = 0.997;

    private readonly double[] _snowfall = new double[MeltedBy], _weather = new double[MeltedBy];

    public SyntheticWinter(Random random)
    {
        Severity = MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        for (int day = FirstSnowDay; day < MeltedBy; day++)
        {
            if (day < LastSnowDay && random.NextDouble() < ChanceOfSnowfall)
            {
                _snowfall[day] = LeastSnowfall - Math.Log(1 - random.NextDouble());
            }

            _weather[day] = (WeatherPersistence * _weather[day - 1]) + (WeatherRange * (random.NextDouble() - 0.5));
        }
    }

    /// <summary>Standard normal.</summary>
    public double Severity { get; }

    /// <summary>A station's depth on each day from 1 September, without a unit.</summary>
    public double[] Course(Random random, double elevationM, int days)
    {
        double[] depths = new double[days];
        double fresh = 0, settled = 0;
        for (int day = FirstSnowDay; day < MeltedBy; day++)
        {
            double season = Math.Pow((day - ColdestDay) / SeasonDays, 2);
            double warmth = _weather[day] + season - MidwinterCold - (elevationM / MetresPerWarmth);
            double snowfall = Snowfall(random, day, warmth);
            settled = (SettledKept * settled) + (FreshSettled * fresh);
            fresh = (FreshKept * fresh) + snowfall;
            if (snowfall == 0 && warmth > 0 && fresh + settled > 0)
            {
                double unmelted = Math.Max(0, 1 - (warmth * MeltPerWarmth / (fresh + settled)));
                fresh *= unmelted;
                settled *= unmelted;
            }

            depths[day] = fresh + settled;
        }

        return depths;
    }

    private double Snowfall(Random random, int day, double warmth)
    {
        if (warmth >= RainFrom && day != ColdestDay)
        {
            return 0;
        }

        double countrywide = day == ColdestDay ? Math.Max(_snowfall[day], MidwinterSnowfall) : _snowfall[day];
        return countrywide * (LeastLocalShare + (LocalShareRange * random.NextDouble()));
    }
}
