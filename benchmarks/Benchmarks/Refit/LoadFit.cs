using MathNet.Numerics.LinearAlgebra;
using SnowLoad.Conversion;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>
/// Fits a model's numbers by Gauss-Newton steps on three kinds of log(modelled / measured): a station's load, its winters'
/// peaks and its days. A fit to days alone would shrink the peaks. Large errors count linearly, as by Huber.
/// </summary>
/// <param name="convert">Writes a station's daily SWE for a vector of numbers, each scaled so that 1 is a large change.</param>
/// <param name="prior">Where the search starts, and what it is drawn to where the data say nothing.</param>
/// <param name="peaksWeight">The weight of all of a station's peaks together, where its load has 1.</param>
internal sealed class LoadFit(Action<MeasuredStation, double[], double[]> convert, double[] prior, double peaksWeight)
{
    /// <summary>The weight of all of a station's days together, where its load has 1.</summary>
    private const double DaysWeight = 0.15;

    /// <summary>The logarithmic errors beyond which the loss grows linearly.</summary>
    private const double LargeLoadError = 0.2, LargePeakError = 0.25, LargeDayError = 0.3;

    /// <summary>A pillow's days repeat each other, so at most about this many of a station's days are used.</summary>
    private const int MostDays = 300;

    /// <summary>The search ends when a step gains less than this. The whole loss is about 0.2.</summary>
    private const double ConvergedGain = 1e-5;

    private const double PriorWeight = 2e-4, DerivativeStep = 0.01, LongestStep = 0.5;
    private const int MostSteps = 25;

    public double[] Fit(IReadOnlyList<MeasuredStation> stations, double[] start)
    {
        Dictionary<StationGroup, int> sizes = stations.CountBy(station => station.Group).ToDictionary();
        var numbers = Vector<double>.Build.DenseOfArray(start);
        var lastStep = Vector<double>.Build.Dense(start.Length);
        double damping = 1;
        for (int count = 0; count < MostSteps; count++)
        {
            double[] current = [.. numbers];
            var equations = new (Matrix<double> Curvature, Vector<double> Gradient)[stations.Count];
            Parallel.For(0, stations.Count, i => equations[i] = NormalEquations(stations[i], current));

            Matrix<double> curvature = PriorWeight * Matrix<double>.Build.DenseIdentity(start.Length);
            Vector<double> gradient = PriorWeight * (numbers - Vector<double>.Build.DenseOfArray(prior));
            for (int i = 0; i < stations.Count; i++)
            {
                double weight = stations[i].Group.Weight / sizes[stations[i].Group];
                curvature += weight * equations[i].Curvature;
                gradient += weight * equations[i].Gradient;
            }

            // A peak can jump from one day to another, which makes full steps swing. Each turn halves them.
            Vector<double> step = curvature.Solve(gradient);
            if (step * (curvature * lastStep) < 0)
            {
                damping /= 2;
            }

            lastStep = step * Math.Min(damping, LongestStep / step.InfinityNorm());
            numbers -= lastStep;
            if (lastStep * gradient < ConvergedGain)
            {
                break;
            }
        }

        return [.. numbers];
    }

    private (Matrix<double> Curvature, Vector<double> Gradient) NormalEquations(MeasuredStation station, double[] numbers)
    {
        int[] allDays = [.. station.Winters.SelectMany(days => days)];
        int[] days = [.. allDays.Where((_, i) => i % (1 + (allDays.Length / MostDays)) == 0)];
        double[] sweMm = new double[station.MeasuredMm.Length];
        Vector<double> Errors(double[] tried)
        {
            convert(station, tried, sweMm);
            ScoredPeaks[] peaks = station.Peaks(sweMm);
            return Vector<double>.Build.DenseOfArray(
            [
                Math.Log(LoadRatios.Of(peaks)!.Value),
                .. peaks.Select(peak => Math.Log(peak.ModelledMm / peak.MeasuredMm)),
                .. days.Select(day => Math.Log(Math.Max(sweMm[day], 0.01) / station.MeasuredMm[day])),
            ]);
        }

        Vector<double> errors = Errors(numbers);
        var slopes = Matrix<double>.Build.Dense(errors.Count, numbers.Length);
        for (int column = 0; column < numbers.Length; column++)
        {
            double[] moved = [.. numbers];
            moved[column] += DerivativeStep;
            slopes.SetColumn(column, (Errors(moved) - errors) / DerivativeStep);
        }

        // Heavy winters decide the load, so a peak counts by its size. A day counts by the root of its size.
        double[] peaksMm = [.. station.Peaks(sweMm).Select(peak => peak.MeasuredMm)];
        double[] roots = [.. days.Select(day => Math.Sqrt(station.MeasuredMm[day]))];
        (double Weight, double Large)[] rows =
        [
            (1, LargeLoadError),
            .. Shares(peaksMm).Select(share => (peaksWeight * share, LargePeakError)),
            .. Shares(roots).Select(share => (DaysWeight * share, LargeDayError)),
        ];
        Matrix<double> weighted = slopes.MapIndexed(
            (row, _, slope) => slope * rows[row].Weight / Math.Max(1, Math.Abs(errors[row]) / rows[row].Large));
        return (weighted.TransposeThisAndMultiply(slopes), weighted.TransposeThisAndMultiply(errors));
    }

    private static IEnumerable<double> Shares(double[] values)
    {
        double sum = values.Sum();
        return values.Select(value => value / sum);
    }
}
