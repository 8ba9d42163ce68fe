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

    /// <summary>Climbs from a start inside the domain; null unless it ends at a proper maximum.</summary>
    /// <param name="objective">The function.</param>
    /// <param name="start">The first point.</param>
    /// <param name="tolerance">The climb ends when a step promises to gain less than half of this.</param>
    /// <param name="firstDamping">After a failed step. A costly objective wants a large one, to fail less often.</param>
    public static Optimum? Maximise(Objective objective, double[] start, double tolerance = 1e-11, double firstDamping = 1e-4)
    {
        State current = State.At(objective, start);
        double damping = 0;
        for (int step = 0; step < MostSteps && double.IsFinite(current.Value) && damping < 1e12; step++)
        {
            Cholesky? factor = current.Factor(damping);
            if (factor is not null)
            {
                double[] move = factor.Solve(current.Gradient);

                // Twice the gain that the step promises: a measure of the gradient that has no unit.
                // Damping alone can make it small, so the undamped step has to confirm it.
                if (Dense.Dot(move, current.Gradient) < tolerance + 1e-13 * Math.Abs(current.Value)
                    && (damping == 0 ? factor : current.Factor(0)) is { } undamped
                    && Dense.Dot(undamped.Solve(current.Gradient), current.Gradient) < 1e-6 + 100 * tolerance)
                {
                    return new(current.Point, current.Value, undamped);
                }

                Dense.AddScaled(move, 1, current.Point);
                State trial = State.At(objective, move);
                if (trial.Value >= current.Value && double.IsFinite(trial.Value))
                {
                    current = trial;
                    damping = damping < 1e-6 ? 0 : damping / 10;
                    continue;
                }
            }

            damping = Math.Max(firstDamping, damping * 6);
        }

        return null;
    }

    /// <summary>Maximises a function of three variables.</summary>
    public static (Triple Point, Jet Peak)? Maximise(Func<Triple, Jet> function, Triple start)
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
            [start.A, start.B, start.C]);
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
