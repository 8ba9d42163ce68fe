using CsCheck;

namespace SnowLoad.Extremes.Tests.Support;

internal static class Property
{
    /// <summary>Checks the same cases at every run. CsCheck's own seed fixes only the first.</summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> assert, int cases = 200)
    {
        var source = new PCG(1, 2021);
        Assert.All(Enumerable.Range(0, cases).Select(_ => generator.Generate(source, null, out Size _)), assert);
    }
}
