using System.Runtime.CompilerServices;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Spline;

/// <summary>
/// Fits a <see cref="SplineSurface"/>. Each penalty is read as a prior variance, and those variances and the nugget climb
/// the marginal likelihood by fixed-point steps: a term's variance becomes its roughness per degree of freedom used.
/// </summary>
internal sealed class PenalisedRegression
{
    private const int SurfaceKnots = 100, PlainSurfaceKnots = 25, CurveKnots = 4, MostSteps = 500;

    // Each variance is drawn towards its starting value, with this many degrees of freedom. That keeps it off zero.
    private const double PriorFreedom = 0.3, FirstNugget = 0.02;

    // Starting variances of the coefficients. The constant and the place's slopes are nearly free; a covariate's slope is
    // shrunk unless the stations support it.
    private const double PlaceSlopeVariance = 1, CovariateSlopeVariance = 0.01, CurvatureVariance = 0.002;

    // The search ends when no variance changes by more than this share.
    private const double Tolerance = 0.01;

    private readonly SplineTerm[] terms;
    private readonly List<Penalty> penalties = [];
    private readonly double[][] columns;
    private readonly double[] values, noise, covariance, residuals, leverages;
    private readonly int size;
    private double[] coefficients = [];
    private double nugget = FirstNugget;

    private PenalisedRegression(SurfaceData data, double centre, double unit)
    {
        double[][] points = Axis.Place(data.Axes, data.Sites);
        int n = points.Length, axes = data.Axes.Length;
        terms =
        [
            SplineTerm.Over(points, Axis.East, 2, Math.Min(n / 3, data.Detailed ? SurfaceKnots : PlainSurfaceKnots)),
            .. Enumerable.Range(axes - data.Supplied, data.Supplied).Prepend(Axis.Elevation)
                .Select(axis => SplineTerm.Over(points, axis, 1, CurveKnots)),
        ];
        size = SplineSurface.SizeOf(data.Axes, terms);
        columns = [.. Enumerable.Range(0, size).Select(_ => new double[n])];
        double[] row = new double[size];
        for (int i = 0; i < n; i++)
        {
            SplineSurface.Design(data.Axes, terms, data.Sites[i], row);
            for (int j = 0; j < size; j++)
            {
                columns[j][i] = row[j];
            }
        }

        penalties.AddRange(Enumerable.Range(0, 1 + axes)
            .Select(j => new Penalty(j, 1, [1], j <= Axis.FirstCovariate ? PlaceSlopeVariance : CovariateSlopeVariance)));
        foreach (SplineTerm term in terms)
        {
            penalties.Add(new(penalties[^1].First + penalties[^1].Size, term.Size, term.Penalty(), CurvatureVariance));
        }

        values = Array.ConvertAll(data.Values, value => (value - centre) / unit);
        noise = Array.ConvertAll(data.Noise, variance => variance / (unit * unit));
        (covariance, residuals, leverages) = (new double[size * size], new double[n], new double[n]);
    }

    public static SurfaceFit Fit(SurfaceData data)
    {
        (double centre, double unit) = data.Scale();
        var fit = new PenalisedRegression(data, centre, unit);
        for (int step = 0; step < MostSteps; step++)
        {
            fit.Solve();
            if (fit.UpdateVariances() < Tolerance)
            {
                double[] coefficients = Array.ConvertAll(fit.coefficients, value => unit * value);
                coefficients[0] += centre;

                // Tuning the variances to these stations makes the errors at them look smaller than they are.
                double square = unit * unit * (1 + (double)fit.penalties.Count / data.Sites.Length);
                double[] covariance = Array.ConvertAll(fit.covariance, value => square * value);
                return new(
                    new SplineSurface(data.Axes, fit.terms, coefficients, covariance, square * fit.nugget),
                    [.. data.Values.Select((value, i) => new Estimate(
                        value - unit * fit.residuals[i] / (1 - fit.leverages[i]),
                        unit * unit * ((fit.nugget + fit.noise[i]) / (1 - fit.leverages[i]) - fit.noise[i])))]);
            }
        }

        throw SurfaceData.NotConverged();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve()
    {
        double[] normal = new double[size * size], right = new double[size], work = new double[values.Length];
        for (int j = 0; j < size; j++)
        {
            for (int i = 0; i < work.Length; i++)
            {
                work[i] = columns[j][i] / (nugget + noise[i]);
            }

            right[j] = Dense.Dot(work, values);
            for (int k = 0; k <= j; k++)
            {
                normal[j * size + k] = Dense.Dot(work, columns[k]);
            }
        }

        foreach (Penalty penalty in penalties)
        {
            for (int j = 0; j < penalty.Size; j++)
            {
                Dense.AddScaled(normal.AsSpan((penalty.First + j) * size + penalty.First), 1 / penalty.Variance, penalty.Row(j));
            }
        }

        Cholesky factor = Cholesky.Factor(normal, size) ?? throw SurfaceData.NotConverged();
        coefficients = factor.Solve(right);
        factor.Invert(covariance);
        double[] row = new double[size];
        for (int i = 0; i < values.Length; i++)
        {
            for (int j = 0; j < size; j++)
            {
                row[j] = columns[j][i];
            }

            residuals[i] = values[i] - Dense.Dot(row, coefficients);
            factor.Whiten(row);
            leverages[i] = Dense.Dot(row, row) / (nugget + noise[i]);
        }
    }

    /// <returns>The greatest change in the logarithm of a variance.</returns>
    private double UpdateVariances()
    {
        double change = 0;
        double Next(double variance, double prior, double squares, double freedom)
        {
            double next = (squares + PriorFreedom * prior) / (Math.Max(0, freedom) + PriorFreedom);
            change = Math.Max(change, Math.Abs(Math.Log(next / variance)));
            return next;
        }

        foreach (Penalty penalty in penalties)
        {
            double trace = Enumerable.Range(0, penalty.Size)
                .Sum(j => Dense.Dot(penalty.Row(j), covariance.AsSpan((penalty.First + j) * size + penalty.First)));
            double roughness = Dense.QuadraticForm(penalty.Matrix, coefficients.AsSpan(penalty.First, penalty.Size));
            penalty.Variance = Next(penalty.Variance, penalty.Prior, roughness, penalty.Size - trace / penalty.Variance);
        }

        double[] shares = Array.ConvertAll(noise, variance => nugget / (nugget + variance));
        nugget = Next(
            nugget,
            FirstNugget,
            shares.Select((share, i) => Math.Pow(share * residuals[i], 2)).Sum(),
            shares.Select((share, i) => share * (1 - leverages[i])).Sum());
        return change;
    }

    private sealed record Penalty(int First, int Size, double[] Matrix, double Prior)
    {
        public double Variance { get; set; } = Prior;

        public ReadOnlySpan<double> Row(int j) => Matrix.AsSpan(j * Size, Size);
    }
}
