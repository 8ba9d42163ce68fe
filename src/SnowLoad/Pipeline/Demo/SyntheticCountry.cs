using SnowLoad.Extremes;

namespace SnowLoad.Pipeline.Demo;

/// <summary>
/// An invented island with a mountain range, whose true loads are known everywhere. Positions are km from its centre.
/// </summary>
internal sealed class SyntheticCountry
{
    private readonly Waves _relief, _snowiness, _local;
    private readonly double[] _coast;

    public SyntheticCountry(int seed, int widthKm, int heightKm)
    {
        (Seed, WidthKm, HeightKm) = (seed, widthKm, heightKm);
        var random = new Random(seed);
        (_relief, _snowiness, _local) = (new Waves(random, 8, 90), new Waves(random, 60, 200), new Waves(random, 3, 8));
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
        double range = Math.Pow(Math.Cos((y + 12 - (14 * Math.Sin(x / 45))) / 60), 4);
        return Math.Round(Math.Max(20, 150 + (1150 * range) + ((70 + (380 * range)) * _relief.At(x, y))));
    }

    /// <summary>
    /// The load grows with height, is greater on the windward side, and differs by some 6 % from place to place.
    /// </summary>
    public Gev Truth(double x, double y)
    {
        double km = ElevationM(x, y) / 1000,
            location =
                0.3 * Math.Exp((1.15 * km) + (0.2 * _snowiness.At(x, y)) + (0.06 * _local.At(x, y)) - (0.3 * x / WidthKm));
        return new Gev(location, location * (0.3 + (0.22 * Math.Exp(-km))), 0.12 * Math.Exp(-km));
    }

    private double Radius(double angle) =>
        0.84 + _coast.Select((phase, k) => 0.09 / (k + 2) * Math.Sin(((k + 2) * angle) + phase)).Sum();

    /// <summary>A smooth random field of unit variance, as a sum of plane waves.</summary>
    private sealed class Waves(Random random, double shortestKm, double longestKm)
    {
        private readonly (double X, double Y, double Phase)[] _waves =
        [
            .. Enumerable.Range(0, 24)
                .Select(_ =>
                {
                    double number = Math.Tau / (shortestKm * Math.Pow(longestKm / shortestKm, Math.Sqrt(random.NextDouble()))),
                        direction = random.NextDouble() * Math.Tau;
                    return (number * Math.Cos(direction), number * Math.Sin(direction), random.NextDouble() * Math.Tau);
                }),
        ];

        public double At(double x, double y)
        {
            double sum = 0;
            foreach ((double kx, double ky, double phase) in _waves)
            {
                sum += Math.Cos((kx * x) + (ky * y) + phase);
            }

            return sum * Math.Sqrt(2.0 / _waves.Length);
        }
    }
}
