using MathNet.Numerics.RootFinding;

namespace SnowLoad.Swe.Density;

/// <summary>
/// A model that takes SWE and temperature and gives density (Dawson, Broxton and Zeng 2017). As a <see cref="SweModel"/> it
/// is inverted, which is this library's own step: each day's SWE is the one that gives the observed depth.
/// </summary>
/// <remarks>A missing temperature is the mean of the seven days before. If they have none, the result is NaN.</remarks>
public abstract class DensityModel : SweModel
{
    /// <summary>How many days may stand in for a missing temperature, and how long a gap in SWE the pack outlasts.</summary>
    private const int DaysOfMemory = 7;

    /// <summary>Both models keep density between 0.05 and 0.5 g/cm³, so the inversion's answer lies between these.</summary>
    private const double LeastSearchedDensity = 0.04, MostSearchedDensity = 0.6;

    private const double AccuracyMm = 1e-9;
    private const int MostIterations = 100;

    private protected DensityModel()
    {
    }

    /// <inheritdoc/>
    public sealed override bool NeedsHistory => true;

    /// <summary>The number of values that describe the pack. All are zero on bare ground.</summary>
    private protected abstract int StateSize { get; }

    /// <summary>Runs the model in its published direction. Over a gap in SWE of up to a week the pack waits.</summary>
    /// <param name="sweMm">Consecutive days.</param>
    /// <param name="temperatureC">The same days' mean air temperatures.</param>
    /// <returns>Bulk density in kg/m³; NaN without snow, without an input, and after a start on lying snow.</returns>
    public double[] Densities(ReadOnlySpan<double> sweMm, ReadOnlySpan<double> temperatureC)
    {
        double[] density = new double[sweMm.Length];
        double[] state = new double[StateSize];
        int lastKnown = int.MinValue;
        for (int day = 0; day < sweMm.Length; day++)
        {
            density[day] = double.NaN;
            if (sweMm[day] == 0)
            {
                Array.Clear(state);
                lastKnown = day;
            }
            else if (sweMm[day] > 0 && lastKnown >= day - 1 - DaysOfMemory && Temperature(temperatureC, day) is { } celsius)
            {
                density[day] = 1000 * Step(state, sweMm[day], celsius);
                lastKnown = day;
            }
        }

        return density;
    }

    /// <inheritdoc/>
    public sealed override double[] Convert(SnowSeries series)
    {
        ReadOnlySpan<double> depthCm = series.DepthCm.Span;
        double[] sweMm = new double[depthCm.Length];
        double[] state = new double[StateSize];
        double[] trial = new double[StateSize];
        for (int day = 0; day < sweMm.Length; day++)
        {
            if (depthCm[day] >= SnowSeries.TraceCm && Temperature(series.TemperatureC.Span, day) is { } celsius)
            {
                sweMm[day] = Invert(state, trial, 10 * depthCm[day], celsius);
                Step(state, sweMm[day], celsius);
            }
            else
            {
                Array.Clear(state);
                sweMm[day] = SnowSeries.IsBare(depthCm[day]) ? 0 : double.NaN;
            }
        }

        return sweMm;
    }

    /// <summary>In g/cm³ (equation A1).</summary>
    private protected static double NewSnowDensity(double celsius) => 0.05 + (0.0017 * Math.Pow(Math.Max(0, celsius + 15), 1.5));

    /// <summary>Advances the pack by a day, to a positive SWE, and returns its bulk density in g/cm³.</summary>
    private protected abstract double Step(Span<double> state, double sweMm, double celsius);

    private static double? Temperature(ReadOnlySpan<double> celsius, int day)
    {
        if (celsius.IsEmpty)
        {
            return null;
        }

        if (!double.IsNaN(celsius[day]))
        {
            return celsius[day];
        }

        double sum = 0;
        int count = 0;
        foreach (double before in celsius[Math.Max(0, day - DaysOfMemory)..day])
        {
            if (!double.IsNaN(before))
            {
                sum += before;
                count++;
            }
        }

        return count > 0 ? sum / count : null;
    }

    private double Invert(double[] state, double[] trial, double depthMm, double celsius)
    {
        double TooDeep(double sweMm)
        {
            state.CopyTo(trial, 0);
            return (sweMm / Step(trial, sweMm, celsius)) - depthMm;
        }

        // Where two layers merge, depth jumps and has no exact root. The search then ends at the jump, which is the nearest.
        _ = Brent.TryFindRoot(
            TooDeep, LeastSearchedDensity * depthMm, MostSearchedDensity * depthMm, AccuracyMm, MostIterations, out double root);
        return root;
    }
}
