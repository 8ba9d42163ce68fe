using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>
/// The scale on which parameters are smoothed: log location, log (scale / location), and a shape that is squeezed into
/// its bounds. Any three numbers give a valid distribution, and only the first depends on the unit.
/// </summary>
internal static class Link
{
    public const double LeastShape = -0.4, GreatestShape = 0.6;
    public const double PriorMean = 0.15, PriorSpread = 0.25;

    private const double Middle = (LeastShape + GreatestShape) / 2, HalfWidth = (GreatestShape - LeastShape) / 2;

    public static Gev ToGev(Triple linked) =>
        new(Math.Exp(linked.A), Math.Exp(linked.A + linked.B), Middle + HalfWidth * Math.Tanh((linked.C - Middle) / HalfWidth));

    public static double FromShape(double shape) => Middle + HalfWidth * Math.Atanh((shape - Middle) / HalfWidth);

    /// <summary>Turns a gradient by location, scale and shape into one by the linked parameters.</summary>
    public static Triple Pull(Gev gev, Triple gradient)
    {
        double squeezed = (gev.Shape - Middle) / HalfWidth, byScale = gev.Scale * gradient.B;
        return new(gev.Location * gradient.A + byScale, byScale, (1 - squeezed * squeezed) * gradient.C);
    }

    /// <summary>The logarithm of the level at a positive reduced variate, and its gradient.</summary>
    public static (double Value, Triple Gradient) LogLevel(Gev gev, double variate)
    {
        (double level, Triple gradient) = LogGradient(gev, variate);
        return (Math.Log(level), gradient);
    }

    /// <summary>That level itself, and the gradient of its logarithm.</summary>
    public static (double Level, Triple Gradient) LogGradient(Gev gev, double variate)
    {
        Triple gradient = gev.GradientAtVariate(variate);
        double level = gev.Location + gev.Scale * gradient.B;
        return (level, 1 / level * Pull(gev, gradient));
    }

    public static Jet Likelihood(Triple linked, ReadOnlySpan<double> values)
    {
        Gev gev = ToGev(linked);
        double squeezed = (gev.Shape - Middle) / HalfWidth, slope = 1 - squeezed * squeezed, scale = gev.Scale;
        return GevLikelihood.Of(
            new Jet(gev.Location, new(gev.Location, 0, 0), new(gev.Location, 0, 0, 0, 0, 0)),
            new Jet(scale, new(scale, scale, 0), new(scale, scale, 0, scale, 0, 0)),
            new Jet(gev.Shape, new(0, 0, slope), new(0, 0, 0, 0, 0, -2 * squeezed * slope / HalfWidth)),
            values);
    }

    /// <summary>The log-density of a weak normal prior on the linked shape, less its constant.</summary>
    public static Jet ShapePrior(Triple linked, double mean)
    {
        double z = (linked.C - mean) / PriorSpread;
        return Jet.Variable(2, linked.C).Apply(-z * z / 2, -z / PriorSpread, -1 / (PriorSpread * PriorSpread));
    }
}
