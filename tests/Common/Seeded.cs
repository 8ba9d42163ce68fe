using CsCheck;

namespace SnowLoad.Testing;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's seed fixes only its first draw, so all are drawn as one.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> assert) =>
        cases.Array[count].Sample(all => Array.ForEach(all, assert), seed: "0000000000a1", iter: 1);
}
