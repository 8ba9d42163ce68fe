using System.Numerics;
using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Layered;

internal static class VectorMath
{
    /// <summary>exp(−x) for x ≥ 0. The argument is capped where the result no longer matters, since
    /// <see cref="Vector.Exp(Vector{double})"/> falls back to scalar code near underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpOfNegative(Vector<double> x) => Vector.Exp(-Vector.MinNative(x, new Vector<double>(200)));
}
