using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using SnowLoad.Extremes;

namespace SnowLoad.Codes;

/// <summary>
/// The reliability-targeted ground loads of ASCE 7-22, as papers describe them: the design load at which a steel member
/// fails within 50 years with the probability that its risk category allows.
/// </summary>
public static class ReliabilityLoads
{
    private const double DeadPsf = 15;
    private const int Years = 50, Nodes = 240, Designs = 200, RoofSteps = 24;

    private static readonly double[] Indices = [2.5, 3.0, 3.25, 3.5];

    // The chance of failure under a given ground load depends on no site, so it is tabulated once.
    private static readonly double[] GroundPsf =
    [
        .. Enumerable.Range(0, Nodes + 1).Select(i => 0.05 * Math.Pow(2e6, (double)i / Nodes)),
    ];
    private static readonly double[] DesignPsf =
    [
        .. Enumerable.Range(0, Designs).Select(i => 10 * (Math.Pow(1e4, (double)i / (Designs - 1)) - 1)),
    ];
    private static readonly Lazy<double[]>[] Failure = Array.ConvertAll(DesignPsf, design => new Lazy<double[]>(() =>
        FailureByGround(design)));

    /// <summary>The names of the four risk categories.</summary>
    public static IReadOnlyList<string> Categories { get; } = ["I", "II", "III", "IV"];

    /// <summary>The load for each category. NaN where the tail is so heavy that no load is enough.</summary>
    /// <param name="annual">The annual maximum ground load, in kN/m².</param>
    public static GroundLoad[] Of(AnnualMaximum annual)
    {
        // The chance that the greatest load of 50 years falls below the first node, between two, or above the last.
        Span<double> weights = stackalloc double[Nodes + 2];
        double below = 0;
        for (int i = 0; i <= Nodes && below < 1; i++)
        {
            double year = annual.Cdf(GroundLoad.FromPoundsPerSquareFoot(GroundPsf[i]).KilonewtonsPerSquareMetre);
            double all =
                year < 0.5 ? 0
                : year > 1 - 1e-11 ? 1
                : Math.Pow(year, Years);
            (weights[i], below) = (all - below, all);
        }

        weights[^1] = 1 - below;
        var loads = new GroundLoad[Indices.Length];
        for (int category = 0; category < loads.Length; category++)
        {
            loads[category] = GroundLoad.FromPoundsPerSquareFoot(Solve(weights, Normal.CDF(0, 1, -Indices[category])));
        }

        return loads;
    }

    private static double Solve(ReadOnlySpan<double> weights, double target)
    {
        (int low, int high) = (0, Designs - 1);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = TensorPrimitives.Dot<double>(weights, Failure[middle].Value) > target ? (middle, high) : (low, middle);
        }

        double before = Math.Log(TensorPrimitives.Dot<double>(weights, Failure[low].Value) / target);
        double after = Math.Log(TensorPrimitives.Dot<double>(weights, Failure[high].Value) / target);
        return after > 0 ? double.NaN : double.Lerp(DesignPsf[low], DesignPsf[high], before / (before - after));
    }

    private static double[] FailureByGround(double designPsf)
    {
        double nominal = ((1.2 * DeadPsf) + (0.7 * designPsf)) / 0.9, resistance = 1.049 * nominal, dead = 1.05 * DeadPsf;
        double margin = resistance - dead, spread = double.Hypot(0.09 * resistance, 0.10 * dead);
        return
        [
            .. Enumerable.Range(0, Nodes + 1).Select(i => Chance(i == 0 ? 0 : Math.Sqrt(GroundPsf[i - 1] * GroundPsf[i]))),
            1,
        ];

        // The roof carries G·g, where √G is normal, held within 0 and 1. Simpson's rule, and the mass held at each end.
        double Chance(double ground)
        {
            const double Deviation = 0.1864502;
            double Fails(double root) => Normal.CDF(margin, spread, root * root * ground);
            if (ground == 0 || Math.Abs(ground - margin) > 9 * spread && ground < margin)
            {
                return Fails(0);
            }

            double mean = 0.9865038 - (0.1192133 * Math.Log(Math.Min(ground, 50))), inner = 0;
            for (int step = 0; step <= 2 * RoofSteps; step++)
            {
                double root = step / (2.0 * RoofSteps);
                inner +=
                    (step is 0 or 2 * RoofSteps ? 1 : 2 + (2 * (step % 2))) * Normal.PDF(mean, Deviation, root) * Fails(root);
            }

            return (inner / (6 * RoofSteps))
                + (Normal.CDF(mean, Deviation, 0) * Fails(0))
                + ((1 - Normal.CDF(mean, Deviation, 1)) * Fails(1));
        }
    }
}
