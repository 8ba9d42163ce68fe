using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>The sum of all stations' log-likelihoods, where each of three parameters is linear in its own coefficients.</summary>
/// <param name="training">The stations.</param>
/// <param name="designs">By parameter and station, the row that the parameter's coefficients multiply.</param>
internal sealed class JointLikelihood(TrainingSet training, double[][][] designs)
{
    private readonly int[] offsets = [0, designs[0][0].Length, designs[0][0].Length + designs[1][0].Length];

    /// <summary>The number of coefficients: those of the first parameter, then the second's, then the third's.</summary>
    public int Size { get; } = designs.Sum(design => design[0].Length);

    public int Offset(int parameter) => offsets[parameter];

    public Triple Parameters(int station, double[] coefficients) => new(
        Dense.Dot(designs[0][station], coefficients),
        Dense.Dot(designs[1][station], coefficients.AsSpan(offsets[1])),
        Dense.Dot(designs[2][station], coefficients.AsSpan(offsets[2])));

    /// <summary>An <see cref="Objective"/> that fills the lower triangle of the information.</summary>
    public double Evaluate(double[] coefficients, double[] gradient, double[] information)
    {
        double sum = 0;
        for (int s = 0; s < training.Stations.Length && double.IsFinite(sum); s++)
        {
            Jet jet = Of(Parameters(s, coefficients), training.Stations[s].Values);
            sum += jet.Value;
            AddGradient(gradient, s, jet.Gradient);
            for (int a = 0; a < 3; a++)
            {
                double[] row = designs[a][s];
                Triple curvature = jet.Hessian.Row(a);
                for (int i = 0; i < row.Length; i++)
                {
                    for (int b = 0; b <= a; b++)
                    {
                        Span<double> target = information.AsSpan((offsets[a] + i) * Size + offsets[b]);
                        Dense.AddScaled(target, -curvature[b] * row[i], a == b ? row.AsSpan(0, i + 1) : designs[b][s]);
                    }
                }
            }
        }

        return sum;
    }

    /// <summary>How far each year moves the coefficients. Their outer products sum to the sandwich covariance by year.</summary>
    public double[][] Influence(Optimum optimum)
    {
        double[][] scores = [.. Enumerable.Range(0, training.YearCount).Select(_ => new double[Size])];
        for (int s = 0; s < training.Stations.Length; s++)
        {
            TrainingStation station = training.Stations[s];
            Triple parameters = Parameters(s, optimum.Point);
            for (int i = 0; i < station.Values.Length; i++)
            {
                AddGradient(scores[station.Years[i]], s, Of(parameters, station.Values.AsSpan(i, 1)).Gradient);
            }
        }

        return Array.ConvertAll(scores, score => optimum.Information.Solve(score));
    }

    private static Jet Of(Triple p, ReadOnlySpan<double> values) => GevLikelihood.Of(new(p.A, p.B, p.C), values);

    private void AddGradient(Span<double> target, int station, Triple gradient)
    {
        for (int a = 0; a < 3; a++)
        {
            Dense.AddScaled(target[offsets[a]..], gradient[a], designs[a][station]);
        }
    }
}
