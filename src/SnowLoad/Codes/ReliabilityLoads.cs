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
    private const int Years = 50;

    // The member is sized by 0.9·Rn = 1.2·D + 0.7·p, where p is the design ground load.
    private const double DeadPsf = 15, ResistanceFactor = 0.9, DeadLoadFactor = 1.2, SnowLoadFactor = 0.7;

    // Resistance and dead load are normal: each mean over its nominal value, and each coefficient of variation.
    private const double ResistanceBias = 1.049, ResistanceVariation = 0.09, DeadBias = 1.05, DeadVariation = 0.10;

    // The roof carries G times the ground load g. √G is normal, and its mean falls with ln g up to 50 psf.
    private const double RootMeanAt1Psf = 0.9865038, RootMeanFall = 0.1192133, RootMeanFallsToPsf = 50;
    private const double RootDeviation = 0.1864502;

    // The sizes of the tables and of the quadrature.
    private const int Nodes = 240, Designs = 200, RoofSteps = 48;

    // A chance of the annual maximum below the first is 0 over 50 years, and one above the second is 1.
    private const double NegligibleBelow = 0.5, CertainAbove = 1 - 1e-11;

    // A load this many standard deviations below the member's margin adds nothing to its chance of failure.
    private const double HarmlessDeviations = 9;

    // β of the risk categories I to IV.
    private static readonly double[] ReliabilityIndices = [2.5, 3.0, 3.25, 3.5];
    private static readonly double[] AllowedChances = Array.ConvertAll(ReliabilityIndices, beta => Normal.CDF(0, 1, -beta));

    // The chance of failure under a given ground load depends on no site, so it is tabulated once: for ground loads from 0.05 to
    // 100,000 psf, and design loads from 0 to as much, both in steps that grow geometrically.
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
        int atMedian = GroundPsf.AsSpan().BinarySearch(new GroundLoad(annual.Quantile(NegligibleBelow)).PoundsPerSquareFoot);
        for (int i = Math.Max(0, ~atMedian - 1); i <= Nodes && below < 1; i++)
        {
            double year = annual.Cdf(GroundLoad.FromPoundsPerSquareFoot(GroundPsf[i]).KilonewtonsPerSquareMetre);
            double allYears = OverAllYears(year);
            weights[i] = allYears - below;
            below = allYears;
        }

        weights[^1] = 1 - below;
        var loads = new GroundLoad[AllowedChances.Length];
        for (int category = 0; category < loads.Length; category++)
        {
            loads[category] = GroundLoad.FromPoundsPerSquareFoot(DesignLoadPsf(weights, AllowedChances[category]));
        }

        return loads;
    }

    /// <summary>From the chance that a load is not exceeded in one year, to that in 50.</summary>
    private static double OverAllYears(double chance)
    {
        if (chance < NegligibleBelow)
        {
            return 0;
        }

        return chance > CertainAbove ? 1 : Math.Pow(chance, Years);
    }

    /// <summary>Bisects the table of designs, and interpolates the logarithm of the chance of failure.</summary>
    private static double DesignLoadPsf(ReadOnlySpan<double> weights, double allowedChance)
    {
        (int weak, int strong) = (0, Designs - 1);
        while (strong - weak > 1)
        {
            int middle = (weak + strong) / 2;
            if (ChanceOfFailure(weights, middle) > allowedChance)
            {
                weak = middle;
            }
            else
            {
                strong = middle;
            }
        }

        double before = Math.Log(ChanceOfFailure(weights, weak) / allowedChance);
        double after = Math.Log(ChanceOfFailure(weights, strong) / allowedChance);
        return after > 0 ? double.NaN : double.Lerp(DesignPsf[weak], DesignPsf[strong], before / (before - after));
    }

    private static double ChanceOfFailure(ReadOnlySpan<double> weights, int design) =>
        TensorPrimitives.Dot<double>(weights, Failure[design].Value);

    /// <summary>A design's chance of failure below the first ground load, between each two, and above the last.</summary>
    private static double[] FailureByGround(double designPsf)
    {
        double nominalResistance = ((DeadLoadFactor * DeadPsf) + (SnowLoadFactor * designPsf)) / ResistanceFactor;
        double resistance = ResistanceBias * nominalResistance;
        double dead = DeadBias * DeadPsf;

        // What the member has left for snow.
        double margin = resistance - dead;
        double deviation = double.Hypot(ResistanceVariation * resistance, DeadVariation * dead);

        double[] chances = new double[Nodes + 2];
        for (int i = 0; i <= Nodes; i++)
        {
            double groundPsf = i == 0 ? 0 : Math.Sqrt(GroundPsf[i - 1] * GroundPsf[i]);
            chances[i] = FailureUnder(groundPsf, margin, deviation);
        }

        chances[^1] = 1;
        return chances;
    }

    /// <summary>Integrates over √G, which is held within 0 and 1: Simpson's rule, and the mass held at each end.</summary>
    private static double FailureUnder(double groundPsf, double margin, double deviation)
    {
        double Fails(double root) => Normal.CDF(margin, deviation, root * root * groundPsf);

        if (groundPsf == 0 || margin - groundPsf > HarmlessDeviations * deviation)
        {
            return Fails(0);
        }

        double mean = RootMeanAt1Psf - (RootMeanFall * Math.Log(Math.Min(groundPsf, RootMeanFallsToPsf)));
        double sum = 0;
        for (int step = 0; step <= RoofSteps; step++)
        {
            double root = (double)step / RoofSteps;
            sum += SimpsonWeight(step) * Normal.PDF(mean, RootDeviation, root) * Fails(root);
        }

        double heldAtZero = Normal.CDF(mean, RootDeviation, 0), heldAtOne = 1 - Normal.CDF(mean, RootDeviation, 1);
        return (sum / (3 * RoofSteps)) + (heldAtZero * Fails(0)) + (heldAtOne * Fails(1));
    }

    private static int SimpsonWeight(int step)
    {
        if (step is 0 or RoofSteps)
        {
            return 1;
        }

        return int.IsOddInteger(step) ? 4 : 2;
    }
}
