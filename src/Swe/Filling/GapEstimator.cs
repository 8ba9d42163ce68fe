namespace SnowLoad.Swe.Filling;

/// <summary>One way to estimate the depths in a gap that has an observed day on each side.</summary>
internal abstract class GapEstimator
{
    public abstract FillMethod Method { get; }

    public abstract int LongestGap { get; }

    /// <summary>Null where it lacks its inputs. It never looks at <paramref name="depthCm"/> inside the gap.</summary>
    public double[]? Estimate(ReadOnlySpan<double> depthCm, Gap gap)
    {
        if (Course(depthCm, gap) is not { } course)
        {
            return null;
        }

        // The course is bent to meet the observations at both ends.
        double before = depthCm[gap.From - 1] - course[0], after = depthCm[gap.To] - course[^1];
        double[] filled = new double[gap.Length];
        for (int i = 0; i < filled.Length; i++)
        {
            filled[i] = Math.Max(0, Math.Round(course[i + 1] + double.Lerp(before, after, (i + 1.0) / (gap.Length + 1)), 2));
        }

        return filled;
    }

    /// <summary>The course of the depth from the day before the gap to the day after it, up to a straight line.</summary>
    protected abstract double[]? Course(ReadOnlySpan<double> depthCm, Gap gap);
}

internal sealed class Interpolation : GapEstimator
{
    public override FillMethod Method => FillMethod.Interpolation;

    public override int LongestGap => 15;

    protected override double[] Course(ReadOnlySpan<double> depthCm, Gap gap) => new double[gap.Length + 2];
}
