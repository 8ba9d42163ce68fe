namespace SnowLoad.Extremes.Numerics;

/// <summary>A function to maximise. It adds to the zeroed gradient and to the information, its negative Hessian.</summary>
/// <returns>The value; negative infinity or NaN outside the domain.</returns>
internal delegate double Objective(double[] point, double[] gradient, double[] information);

/// <summary>A proper local maximum: the gradient vanishes and the information is positive definite.</summary>
internal sealed record Optimum(double[] Point, double Value, Cholesky Information);

/// <summary>Newton's method, damped in the manner of Levenberg and Marquardt.</summary>
internal static class Newton
{
    private const int MostSteps = 400;

    // Damping grows after a failed step and shrinks after a good one. Below the least it is dropped; at the greatest the
    // search has failed.
    private const double DampingGrowth = 6, DampingDecay = 10, LeastDamping = 1e-6, GreatestDamping = 1e12;

    // The relative rounding error of an objective's value.
    private const double Rounding = 1e-13;

    // The undamped step confirms a maximum if it promises less than this floor plus this many tolerances.
    private const double ConfirmingFloor = 1e-6, ConfirmingTolerances = 100;

    /// <summary>Climbs from a start inside the domain; null unless it ends at a proper maximum.</summary>
    /// <param name="objective">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="tolerance">The climb ends when a step promises to gain less than half of this.</param>
    /// <param name="firstDamping">After a failed step. A costly objective wants a large one, to fail less often.</param>
    public static Optimum? Maximise(Objective objective, double[] start, double tolerance = 1e-11, double firstDamping = 1e-4)
    {
        State current = State.At(objective, start);
        double damping = 0;
        for (int step = 0; step < MostSteps && double.IsFinite(current.Value) && damping < GreatestDamping; step++)
        {
            Cholesky? factor = current.Factor(damping);
            if (factor is not null)
            {
                double[] move = factor.Solve(current.Gradient);

                // Twice the gain that the step promises: a measure of the gradient that has no unit.
                // Damping alone can make it small, so the undamped step has to confirm it.
                if (Dense.Dot(move, current.Gradient) < tolerance + Rounding * Math.Abs(current.Value))
                {
                    Cholesky? undamped = damping == 0 ? factor : current.Factor(0);
                    double confirming = ConfirmingFloor + ConfirmingTolerances * tolerance;
                    if (undamped is not null && Dense.Dot(undamped.Solve(current.Gradient), current.Gradient) < confirming)
                    {
                        return new(current.Point, current.Value, undamped);
                    }
                }

                Dense.AddScaled(move, 1, current.Point);
                State trial = State.At(objective, move);
                if (trial.Value >= current.Value && double.IsFinite(trial.Value))
                {
                    current = trial;
                    damping = damping < LeastDamping ? 0 : damping / DampingDecay;
                    continue;
                }
            }

            damping = Math.Max(firstDamping, damping * DampingGrowth);
        }

        return null;
    }

    /// <summary>Maximises a function of three variables.</summary>
    public static (Triple Point, Jet Peak)? Maximise(Func<Triple, Jet> function, Triple start, double tolerance = 1e-11)
    {
        Optimum? optimum = Maximise(
            (point, gradient, information) =>
            {
                Jet jet = function(new(point[0], point[1], point[2]));
                for (int i = 0; i < 3; i++)
                {
                    Triple row = jet.Hessian.Row(i);
                    gradient[i] = jet.Gradient[i];
                    (information[3 * i], information[3 * i + 1], information[3 * i + 2]) = (-row.A, -row.B, -row.C);
                }

                return jet.Value;
            },
            [start.A, start.B, start.C],
            tolerance);
        if (optimum is null)
        {
            return null;
        }

        var best = new Triple(optimum.Point[0], optimum.Point[1], optimum.Point[2]);
        return (best, function(best));
    }

    private readonly record struct State(double[] Point, double Value, double[] Gradient, double[] Information)
    {
        public static State At(Objective objective, double[] point)
        {
            double[] gradient = new double[point.Length], information = new double[point.Length * point.Length];
            return new(point, objective(point, gradient, information), gradient, information);
        }

        public Cholesky? Factor(double damping)
        {
            double[] matrix = (double[])Information.Clone();
            for (int i = 0; i < matrix.Length; i += Point.Length + 1)
            {
                matrix[i] += damping * (Math.Abs(matrix[i]) + 1e-6);
            }

            return Cholesky.Factor(matrix, Point.Length);
        }
    }
}
