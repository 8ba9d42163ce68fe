namespace SnowLoad.Extremes.Numerics;

/// <summary>A function of three variables at one point: its value, gradient and Hessian.</summary>
internal readonly record struct Jet(double Value, Triple Gradient, Symmetric3 Hessian)
{
    /// <summary>The log-likelihood of parameters under which the data cannot occur.</summary>
    public static Jet Impossible => Constant(double.NegativeInfinity);

    public static Jet Constant(double value) => new(value, default, default);

    public static Jet Variable(int index, double value) => new(value, Triple.Unit(index), default);

    public static Jet operator +(in Jet a, in Jet b) => new(a.Value + b.Value, a.Gradient + b.Gradient, a.Hessian + b.Hessian);

    public static Jet operator +(double a, in Jet b) => b with { Value = a + b.Value };

    public static Jet operator -(double a, in Jet b) => a + -1 * b;

    public static Jet operator *(double a, in Jet b) => new(a * b.Value, a * b.Gradient, a * b.Hessian);

    public static Jet operator *(in Jet a, in Jet b) => new(
        a.Value * b.Value,
        a.Value * b.Gradient + b.Value * a.Gradient,
        a.Value * b.Hessian + b.Value * a.Hessian + 2 * Symmetric3.Outer(a.Gradient, b.Gradient));

    /// <summary>f(this), given f and its first two derivatives at <see cref="Value"/>.</summary>
    public Jet Apply(double value, double slope, double curvature) =>
        new(value, slope * Gradient, slope * Hessian + curvature * Symmetric3.Outer(Gradient, Gradient));

    public Jet Exp()
    {
        double value = Math.Exp(Value);
        return Apply(value, value, value);
    }

    public Jet Log() => Apply(Math.Log(Value), 1 / Value, -1 / (Value * Value));

    public Jet Reciprocal() => Apply(1 / Value, -1 / (Value * Value), 2 / (Value * Value * Value));

    /// <summary>The chain rule: this function, with its three variables replaced by functions of three others.</summary>
    public Jet Compose(in Jet a, in Jet b, in Jet c)
    {
        Triple Mix(Triple weights, in Jet x, in Jet y, in Jet z) =>
            weights.A * x.Gradient + weights.B * y.Gradient + weights.C * z.Gradient;

        Symmetric3 hessian = Gradient.A * a.Hessian + Gradient.B * b.Hessian + Gradient.C * c.Hessian
            + Symmetric3.Outer(a.Gradient, Mix(Hessian.Row(0), a, b, c))
            + Symmetric3.Outer(b.Gradient, Mix(Hessian.Row(1), a, b, c))
            + Symmetric3.Outer(c.Gradient, Mix(Hessian.Row(2), a, b, c));
        return new(Value, Mix(Gradient, a, b, c), hessian);
    }
}
