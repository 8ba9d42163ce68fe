using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Records;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Gives a site's GEV the shape that the largest maxima support. A GEV that is fitted to all maxima takes its shape from the
/// many small ones, and is mostly too heavy far out. The median and the 10-year level stay, except for one common factor.
/// </summary>
/// <param name="LogFactor">The logarithm of that factor.</param>
/// <param name="Intercept">The tail's shape where the smoothed shape is zero.</param>
/// <param name="Slope">Its rise with the smoothed shape.</param>
internal sealed record Tail(double LogFactor, double Intercept, double Slope)
{
    // The reduced variate of the median.
    private const double MedianVariate = 0.3665;

    // Maxima above this reduced variate, that of 5 years, count with their value. The others count only as lying below it.
    private const double ThresholdVariate = 1.5;

    // Added to the density of a log maximum, so that a few absurd ones, which may well be errors, cannot bend the tail.
    private const double LeastDensity = 1e-3;

    // Standard deviations of the priors, which are centred on no change.
    private const double LogFactorPrior = 0.05, ShapePrior = 0.1, SlopePrior = 0.3;

    // Each year has the same weight, however many stations saw it, unless it has under this share of the most.
    private const double LeastStationShare = 0.1;

    // For derivatives by differences, and the gain at which the search ends.
    private const double Step = 1e-3, Tolerance = 1e-3;

    /// <summary>Maximises the likelihood of the stations' largest maxima under their left-out predictions.</summary>
    /// <param name="training">The stations.</param>
    /// <param name="predicted">For each, the distribution that the others give it, with its allowance.</param>
    public static Tail Fit(TrainingSet training, Gev[] predicted)
    {
        Exceedances[] stations = Collect(training, predicted);
        double meanShape = predicted.Average(gev => gev.Shape);

        // The variables are the log factor, the change of the mean shape, and the change of the slope, each over its prior.
        Tail At(Triple p)
        {
            double slope = 1 + SlopePrior * p.C;
            return new(LogFactorPrior * p.A, meanShape + ShapePrior * p.B - slope * meanShape, slope);
        }

        double LogPosterior(Triple p)
        {
            Tail tail = At(p);
            return stations.Sum(station => station.LogLikelihood(tail)) - p.Dot(p) / 2;
        }

        return At(Climb(LogPosterior));
    }

    public Gev Apply(Gev smoothed)
    {
        double shape = Math.Clamp(Intercept + Slope * smoothed.Shape, Link.LeastShape, Link.GreatestShape);
        var unit = new Gev(0, 1, shape);
        double factor = Math.Exp(LogFactor);
        double median = factor * smoothed.AtVariate(MedianVariate);
        double level = factor * smoothed.AtVariate(ParameterSurfaces.Variate);
        double unitMedian = unit.AtVariate(MedianVariate);
        double scale = (level - median) / (unit.AtVariate(ParameterSurfaces.Variate) - unitMedian);
        return new(median - scale * unitMedian, scale, shape);
    }

    private static Exceedances[] Collect(TrainingSet training, Gev[] predicted)
    {
        const double PossibleWeight = 1.0 / PartialYears.ValuesPerYear;
        static IEnumerable<(int Year, double Value, double Weight)> Maxima(TrainingStation station) =>
            station.Years.Zip(station.Values, (year, value) => (year, value, 1.0))
                .Concat(station.PossibleYears.Zip(station.PossibleValues, (year, value) => (year, value, PossibleWeight)));

        double[] counts = new double[training.YearCount];
        foreach ((int year, _, double weight) in training.Stations.SelectMany(Maxima))
        {
            counts[year] += weight;
        }

        // Stations share their years, so n of them in one year count as √n independent ones.
        double most = counts.Max();
        double[] yearWeights = Array.ConvertAll(counts, count => Math.Sqrt(most) / Math.Max(count, LeastStationShare * most));
        return
        [
            .. training.Stations.Zip(predicted, (station, gev) =>
            {
                var exceedances = new Exceedances(gev);
                foreach ((int year, double value, double weight) in Maxima(station))
                {
                    exceedances.Add(value, weight * yearWeights[year]);
                }

                return exceedances;
            }),
        ];
    }

    /// <summary>Newton's method with derivatives by differences. Where it fails, the smoothed shape stays.</summary>
    private static Triple Climb(Func<Triple, double> function)
    {
        Jet Differences(Triple p)
        {
            double centre = function(p);
            Triple Along(double sign) => new(
                function(p + sign * Step * Triple.Unit(0)),
                function(p + sign * Step * Triple.Unit(1)),
                function(p + sign * Step * Triple.Unit(2)));
            Triple up = Along(1), down = Along(-1);
            double Second(int i, int j) => i == j
                ? (up[i] - 2 * centre + down[i]) / (Step * Step)
                : (function(p + Step * (Triple.Unit(i) + Triple.Unit(j))) - up[i] - up[j] + centre) / (Step * Step);
            return new(
                centre,
                1 / (2 * Step) * (up - down),
                new(Second(0, 0), Second(0, 1), Second(0, 2), Second(1, 1), Second(1, 2), Second(2, 2)));
        }

        return Newton.Maximise(Differences, default, Tolerance)?.Point ?? default;
    }

    /// <summary>One station's weighted maxima, as far as the tail needs them.</summary>
    private sealed class Exceedances(Gev predicted)
    {
        private readonly double _threshold = predicted.AtVariate(ThresholdVariate);
        private readonly List<(double Value, double Weight)> _above = [];
        private double _below;

        public void Add(double value, double weight)
        {
            if (value <= _threshold)
            {
                _below += weight;
            }
            else
            {
                _above.Add((value, weight));
            }
        }

        public double LogLikelihood(Tail tail)
        {
            Gev gev = tail.Apply(predicted);
            double sum = -_below * Math.Exp(-gev.Variate(_threshold));
            foreach ((double value, double weight) in _above)
            {
                sum += weight * Math.Log(gev.Density(value) * value + LeastDensity);
            }

            return sum;
        }
    }
}
