using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Makes a plug-in level a predictive one. A site's true level is uncertain, and the sites above the map add more
/// exceedances than those below it save. To first order, the log level has to rise by a multiple of its variance.
/// </summary>
/// <param name="Multiple">That multiple.</param>
internal readonly record struct Allowance(double Multiple)
{
    private const double Least = 0.25, Greatest = 1.5, Exceedance = 0.02;

    // In standard deviations. Far from the stations the variance is too large for the first order to hold.
    private const double Cap = 0.75;

    /// <summary>The least multiple, within bounds, at which 2 % of left-out maxima exceed their 98 % quantile.</summary>
    public static Allowance Calibrate(TrainingStation[] stations, Estimate[] level, Estimate[] dispersion, Estimate[] shape)
    {
        double[] plugIn =
            [.. level.Select((l, i) => ParameterSurfaces.ToGev(l.Mean, dispersion[i], shape[i]).Quantile(1 - Exceedance))];
        double allowed = Exceedance * stations.Sum(station => station.Values.Length), low = Least, high = Greatest;
        for (int step = 0; step < 8; step++)
        {
            var middle = new Allowance((low + high) / 2);
            int above = stations.Select((station, i) =>
            {
                double threshold = plugIn[i] * Math.Exp(middle.For(level[i].Variance));
                return station.Values.Count(value => value > threshold);
            }).Sum();
            (low, high) = above > allowed ? (middle.Multiple, high) : (low, middle.Multiple);
        }

        return new(high);
    }

    /// <summary>What is added to a log level of that variance.</summary>
    public double For(double variance) => Math.Min(Multiple * variance, Cap * Math.Sqrt(variance));
}
