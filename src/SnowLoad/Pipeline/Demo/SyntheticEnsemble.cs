using MathNet.Numerics.Distributions;
using SnowLoad.Extremes;

namespace SnowLoad.Pipeline.Demo;

/// <summary>
/// Invented climate models over a synthetic country, whose true factors are known. With warming, the snow falls in the west and
/// on low ground, and rises in the eastern mountains. The members differ in their snow, their warming and their response to it.
/// </summary>
internal sealed class SyntheticEnsemble
{
    public const int LastWinter = 2100;
    public const double ReferenceC = 1;

    private const double Shape = 0.03, ScalePerLocation = 0.36;

    // A cell's change per °C, as a share, differs between members with this standard deviation.
    private const double ResponseSpread = 0.012;

    // The model's terrain is the mean of the real one over this distance to each side.
    private const int TerrainKm = 16;

    // The highest cells are a glacier, held at 10 m of water.
    private const int GlacierCells = 3;
    private const float GlacierSweMm = 10_000;

    private readonly double[] _locationMm, _changePerC;
    private readonly int[] _glacier;

    public SyntheticEnsemble(SyntheticCountry country, int cellKm, int members)
    {
        (CellKm, Columns, Rows) = (cellKm, country.WidthKm / cellKm, country.HeightKm / cellKm);
        (double X, double Y)[] centres =
        [
            .. Enumerable.Range(0, Columns * Rows)
            .Select(cell => (CentreKm(cell % Columns, Columns), CentreKm(cell / Columns, Rows))),
        ];
        double[] heightKm =
            [.. centres.Select(at => country.Contains(at.X, at.Y) ? ModelHeightKm(country, at.X, at.Y) : double.NaN)];
        _locationMm = [.. heightKm.Select(km => 40 * Math.Exp(1.1 * km))];
        _changePerC = [.. centres.Select((at, cell) => (0.05 * (heightKm[cell] - 1.2)) + (0.14 * at.X / country.WidthKm))];
        _glacier = [.. Enumerable.Range(0, centres.Length).OrderByDescending(cell => heightKm[cell]).Take(GlacierCells)];

        var random = new Random(country.Seed + 2);
        Members =
        [
            .. Enumerable.Range(0, members).Select(i => new Member(
                Invariant($"model-{i + 1:00}"),
                FirstWinter: i % 3 == 2 ? 1971 : 1951,
                FinalWarmingC: 3.6 + (1.6 * random.NextDouble()),
                Snowiness: Math.Exp(Normal.Sample(random, 0, 0.2)),
                Response: Normal.Sample(random, 0, ResponseSpread),
                random.Next())),
        ];
    }

    public int CellKm { get; }

    public int Columns { get; }

    /// <summary>From south to north.</summary>
    public int Rows { get; }

    public Member[] Members { get; }

    /// <summary>The share of a winter's chance that a cell shares with the cells around it. The rest is its own.</summary>
    public double SharedNoise { get; init; } = 0.3;

    /// <summary>How far to each side that share extends.</summary>
    public int SharedCells { get; init; } = 1;

    public double CentreKm(int index, int count) => (index + 0.5 - (count / 2.0)) * CellKm;

    /// <summary>The median of the members' true factors; NaN at sea and on the glacier.</summary>
    public double TrueFactor(int cell, double warmingC)
    {
        double Load(Member member, double at) => Truth(member, cell, at).Quantile(0.98);
        double[] factors = [.. Members.Select(member => Load(member, warmingC) / Load(member, ReferenceC)).Order()];
        return _glacier.Contains(cell) ? double.NaN : (factors[(factors.Length - 1) / 2] + factors[factors.Length / 2]) / 2;
    }

    /// <summary>Each winter's maxima in mm, with NaN at sea.</summary>
    public IEnumerable<float[]> Winters(Member member)
    {
        var random = new Random(member.Seed);
        int side = (2 * SharedCells) + 1, wide = Columns + side - 1;
        double[] white = new double[wide * (Rows + side - 1)];
        for (int winter = member.FirstWinter; winter <= LastWinter; winter++)
        {
            Normal.Samples(random, white, 0, 1);
            float[] maxima = new float[Columns * Rows];
            for (int cell = 0; cell < maxima.Length; cell++)
            {
                double shared = 0;
                for (int k = 0; k < side * side; k++)
                {
                    shared += white[(((cell / Columns) + (k / side)) * wide) + (cell % Columns) + (k % side)] / side;
                }

                double chance = (Math.Sqrt(SharedNoise) * shared) + (Math.Sqrt(1 - SharedNoise) * Normal.Sample(random, 0, 1));
                maxima[cell] =
                    (float)Math.Max(0, Truth(member, cell, member.WarmingC(winter)).Quantile(Normal.CDF(0, 1, chance)));
            }

            Array.ForEach(_glacier, cell => maxima[cell] = GlacierSweMm);
            yield return maxima;
        }
    }

    private static double ModelHeightKm(SyntheticCountry country, double x, double y)
    {
        int[] offsets = [.. Enumerable.Range(-4, 9).Select(step => step * TerrainKm / 4)];
        return offsets.Average(east => offsets.Average(north => country.ElevationM(x + east, y + north))) / 1000;
    }

    private Gev Truth(Member member, int cell, double warmingC)
    {
        double location =
            member.Snowiness * _locationMm[cell], change = (_changePerC[cell] + member.Response) * (warmingC - ReferenceC);
        return new Gev(location * (1 + change), ScalePerLocation * location * Math.Exp(change), Shape);
    }

    internal sealed record Member(string Name, int FirstWinter, double FinalWarmingC, double Snowiness, double Response, int Seed)
    {
        public double WarmingC(int winter) => Math.Round(0.2 + ((FinalWarmingC - 0.2) * Math.Pow((winter - 1950) / 150.0, 2)), 4);
    }
}
