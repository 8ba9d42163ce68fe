using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace SnowLoad.Swe.Calibration;

/// <summary>
/// Nelder and Mead's simplex in the unit cube. Δsnow's error jumps wherever a day changes its process, so it has no useful
/// gradient and no test of convergence holds: the search spends its steps, starting afresh whenever it has closed in.
/// </summary>
internal static class LocalSearch
{
    private const double Reach = 0.15, Tolerance = 1e-4;
    private const int StepsOfARoundPerDimension = 60;

    /// <summary>The best point tried, which is never worse than <paramref name="start"/>.</summary>
    public static double[] Minimise(Func<double[], double> loss, double[] start, int steps)
    {
        (double[] best, double least) = (start, double.PositiveInfinity);
        IObjectiveFunction objective = ObjectiveFunction.Value(trial =>
        {
            // The faces of the cube are mirrors, so that the simplex neither leaves it nor flattens against it.
            double[] point = [.. trial.Select(unit => Math.Abs(Math.IEEERemainder(unit, 2)))];
            double value = steps-- > 0 ? loss(point) : least;
            (best, least) = value < least ? (point, value) : (best, least);
            return value;
        });
        for (int round = 0; steps > 0; round++)
        {
            double reach = Reach / (1 + (round % 3));
            Vector<double> from = CreateVector.DenseOfArray(best), towards = from.Map(unit => unit < 0.5 ? reach : -reach);
            try
            {
                NelderMeadSimplex.Minimum(
                    objective, from, towards, Tolerance, Math.Min(steps, StepsOfARoundPerDimension * start.Length));
            }
            catch (MaximumIterationsException)
            {
                // The usual end of a round. Its best point has been kept.
            }
        }

        return best;
    }
}
