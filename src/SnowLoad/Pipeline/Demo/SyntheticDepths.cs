using SnowLoad.Swe;

namespace SnowLoad.Pipeline.Demo;

/// <summary>Makes a station's depths such that a snow model finds its true peaks, whatever the model's numbers are.</summary>
internal static class SyntheticDepths
{
    // The scaling starts from this density, and is then corrected by the model.
    private const double FirstMmPerCm = 2;
    private const int Corrections = 3;

    // A winter whose depths were all rounded to zero is corrected as if it had this peak.
    private const double LeastPeakMm = 0.5;

    /// <summary>Whole centimetres. The series is converted whole, since a model may adapt to the station's climate.</summary>
    /// <param name="model">The one that will convert them.</param>
    /// <param name="start">The first day of the first winter.</param>
    /// <param name="winters">Consecutive winters: each one's daily course without a unit, and its true peak of SWE.</param>
    public static double[] Scale(SweModel model, DateOnly start, IReadOnlyList<(double[] Course, double PeakMm)> winters)
    {
        double[] scales = [.. winters.Select(winter => winter.PeakMm / FirstMmPerCm / winter.Course.Max())];
        double[] depthCm = new double[winters.Sum(winter => winter.Course.Length)];
        ApplyScales();
        for (int correction = 0; correction < Corrections; correction++)
        {
            double[] sweMm = model.Convert(new SnowSeries(start, depthCm));
            int firstDay = 0;
            foreach ((int index, (double[] course, double peakMm)) in winters.Index())
            {
                double modelledMm = sweMm[firstDay..(firstDay + course.Length)].Max();
                scales[index] *= peakMm / Math.Max(LeastPeakMm, modelledMm);
                firstDay += course.Length;
            }

            ApplyScales();
        }

        return depthCm;

        void ApplyScales()
        {
            int day = 0;
            for (int index = 0; index < winters.Count; index++)
            {
                foreach (double depth in winters[index].Course)
                {
                    depthCm[day++] = Math.Round(scales[index] * depth);
                }
            }
        }
    }
}
