using System.Numerics;

namespace SnowLoad.Climate.Reading;

/// <summary>Values among which NaN marks a gap.</summary>
internal static class Gappy
{
    /// <summary>The greatest that is no gap; NaN if all are gaps. TensorPrimitives.MaxNumber gives NaN for any gap.</summary>
    public static T Greatest<T>(ReadOnlySpan<T> values)
        where T : IFloatingPointIeee754<T>
    {
        T greatest = T.NegativeInfinity;
        foreach (T value in values)
        {
            greatest = value > greatest ? value : greatest;
        }

        return T.IsNegativeInfinity(greatest) ? T.NaN : greatest;
    }
}
