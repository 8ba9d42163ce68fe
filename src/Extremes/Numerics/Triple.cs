using System.Runtime.CompilerServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>A vector with one entry for each of the three parameters of a distribution.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public double this[int index] => index switch
    {
        0 => A,
        1 => B,
        _ => C,
    };

    public static Triple Unit(int index) => new(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(Triple x, Triple y) => new(x.A + y.A, x.B + y.B, x.C + y.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(Triple x, Triple y) => new(x.A - y.A, x.B - y.B, x.C - y.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(double factor, Triple x) => new(factor * x.A, factor * x.B, factor * x.C);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Triple other) => A * other.A + B * other.B + C * other.C;
}

/// <summary>A symmetric 3 × 3 matrix.</summary>
internal readonly record struct Symmetric3(double AA, double AB, double AC, double BB, double BC, double CC)
{
    public Triple Diagonal => new(AA, BB, CC);

    /// <summary>The symmetric part of x yᵀ.</summary>
    public static Symmetric3 Outer(Triple x, Triple y) => new(
        x.A * y.A, (x.A * y.B + x.B * y.A) / 2, (x.A * y.C + x.C * y.A) / 2, x.B * y.B, (x.B * y.C + x.C * y.B) / 2, x.C * y.C);

    public static Symmetric3 operator +(in Symmetric3 x, in Symmetric3 y) =>
        new(x.AA + y.AA, x.AB + y.AB, x.AC + y.AC, x.BB + y.BB, x.BC + y.BC, x.CC + y.CC);

    public static Symmetric3 operator *(double f, in Symmetric3 x) =>
        new(f * x.AA, f * x.AB, f * x.AC, f * x.BB, f * x.BC, f * x.CC);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(in Symmetric3 m, Triple x) => new(m.Row(0).Dot(x), m.Row(1).Dot(x), m.Row(2).Dot(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Row(int index) => index switch
    {
        0 => new(AA, AB, AC),
        1 => new(AB, BB, BC),
        _ => new(AC, BC, CC),
    };

    public Symmetric3 Inverse()
    {
        var cofactors = new Symmetric3(
            BB * CC - BC * BC, AC * BC - AB * CC, AB * BC - AC * BB, AA * CC - AC * AC, AB * AC - AA * BC, AA * BB - AB * AB);
        return 1 / Row(0).Dot(cofactors.Row(0)) * cofactors;
    }
}
