using CsCheck;

namespace SnowLoad.Swe.Tests.Models;

internal static class Examples
{
    public static DateOnly September { get; } = new(2000, 9, 1);

    /// <summary>A model with settings written as "a=1 b=2".</summary>
    public static SweModel Model(string name, string settings = "") => SweModels.Find(name)!.Create(new SweSettings(
        settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
            .ToDictionary(p => p[0], p => p[1])));

    /// <summary>Checks a property. CsCheck's seed fixes only its first draw, so all cases are drawn as one.</summary>
    public static void Cases<T>(this Gen<T> cases, int count, Action<T> check) =>
        cases.Array[count].Sample(all => Assert.All(all, check), seed: "0000000000b1", iter: 1);

    /// <summary>A year of depths in cm from September: storms that settle, thaws, and the melt.</summary>
    public static double[] Winter(int seed, double stormCm = 25)
    {
        var random = new Random(seed);
        double[] depth = new double[365];
        double loose = 0;
        for (int day = 65; day < 330; day++)
        {
            double fall = day < 205 && random.NextDouble() < 0.25 ? stormCm * random.NextDouble() * (0.5 + (seed % 3 * 0.5)) : 0;
            double melt = day >= 205 ? 6 * random.NextDouble() : random.NextDouble() < 0.04 ? 8 : 0;
            depth[day] = Math.Max(0, (0.996 * depth[day - 1]) - (0.25 * loose) + fall - melt);
            loose = (0.75 * loose) + (0.5 * fall);
        }

        return depth;
    }
}
