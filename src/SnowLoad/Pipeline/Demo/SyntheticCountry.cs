using SnowLoad.Extremes;

namespace SnowLoad.Pipeline.Demo;

/// <summary>
/// An invented island with a mountain range, whose true loads are known everywhere. Positions are km from its centre.
/// </summary>
internal sealed class SyntheticCountry
{
    // The land: a plain, and a range that winds from west to east. The relief is rougher in the range.
    private const double LowestM = 20, PlainM = 150, RangeM = 1150, PlainReliefM = 70, RangeReliefM = 380;
    private const double RangeSouthKm = 12, RangeSwingKm = 14, RangeBendKm = 45, RangeWidthKm = 60;

    // The GEV's location in kN/m² at sea level, and the terms of its logarithm.
    private const double SeaLevelLoad = 0.3, RisePerKm = 1.15, RegionalSpread = 0.2, LocalSpread = 0.06, FallEastward = 0.3;

    // Scale over location, and shape. Lowland winters vary more and have a heavier tail.
    private const double HighlandDispersion = 0.3, LowlandExtraDispersion = 0.22, LowlandShape = 0.12;

    // Of half the country's width and height.
    private const double MeanRadius = 0.84, CoastRoughness = 0.09;

    private readonly Waves _relief, _snowiness, _local;
    private readonly double[] _coast;

    public SyntheticCountry(int seed, int widthKm, int heightKm)
    {
        (Seed, WidthKm, HeightKm) = (seed, widthKm, heightKm);
        var random = new Random(seed);
        _relief = new Waves(random, shortestKm: 8, longestKm: 90);
        _snowiness = new Waves(random, shortestKm: 60, longestKm: 200);
        _local = new Waves(random, shortestKm: 3, longestKm: 8);
        _coast = [.. Enumerable.Range(0, 12).Select(_ => random.NextDouble() * Math.Tau)];
    }

    public int Seed { get; }

    public int WidthKm { get; }

    public int HeightKm { get; }

    public (double X, double Y) Border(double angle) =>
        (Radius(angle) * Math.Cos(angle) * WidthKm / 2, Radius(angle) * Math.Sin(angle) * HeightKm / 2);

    public bool Contains(double x, double y) =>
        double.Hypot(2 * x / WidthKm, 2 * y / HeightKm) < Radius(Math.Atan2(2 * y / HeightKm, 2 * x / WidthKm));

    public double ElevationM(double x, double y)
    {
        double fromCrestKm = y + RangeSouthKm - (RangeSwingKm * Math.Sin(x / RangeBendKm));
        double inRange = Math.Pow(Math.Cos(fromCrestKm / RangeWidthKm), 4);
        double relief = (PlainReliefM + (RangeReliefM * inRange)) * _relief.At(x, y);
        return Math.Round(Math.Max(LowestM, PlainM + (RangeM * inRange) + relief));
    }

    /// <summary>
    /// The load grows with height, is greater on the windward side, and differs by some 6 % from place to place.
    /// </summary>
    public Gev Truth(double x, double y)
    {
        double km = ElevationM(x, y) / 1000, lowland = Math.Exp(-km);
        double regional = RegionalSpread * _snowiness.At(x, y), local = LocalSpread * _local.At(x, y);
        double location = SeaLevelLoad * Math.Exp((RisePerKm * km) + regional + local - (FallEastward * x / WidthKm));
        return new Gev(location, location * (HighlandDispersion + (LowlandExtraDispersion * lowland)), LowlandShape * lowland);
    }

    private double Radius(double angle) =>
        MeanRadius + _coast.Select((phase, k) => CoastRoughness / (k + 2) * Math.Sin(((k + 2) * angle) + phase)).Sum();

    /// <summary>A smooth random field of unit variance, as a sum of plane waves.</summary>
    private sealed class Waves(Random random, double shortestKm, double longestKm)
    {
        private const int Count = 24;

        private readonly (double X, double Y, double Phase)[] _waves =
            [.. Enumerable.Range(0, Count).Select(_ => Draw(random, shortestKm, longestKm))];

        public double At(double x, double y)
        {
            double sum = 0;
            foreach ((double kx, double ky, double phase) in _waves)
            {
                sum += Math.Cos((kx * x) + (ky * y) + phase);
            }

            return sum * Math.Sqrt(2.0 / _waves.Length);
        }

        /// <summary>Long waves are drawn more often than short ones.</summary>
        private static (double X, double Y, double Phase) Draw(Random random, double shortestKm, double longestKm)
        {
            double lengthKm = shortestKm * Math.Pow(longestKm / shortestKm, Math.Sqrt(random.NextDouble()));
            double waveNumber = Math.Tau / lengthKm;
            double direction = random.NextDouble() * Math.Tau;
            return (waveNumber * Math.Cos(direction), waveNumber * Math.Sin(direction), random.NextDouble() * Math.Tau);
        }
    }
}
