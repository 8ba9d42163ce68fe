using System.Runtime.CompilerServices;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>The GEV's log-likelihood with its analytic derivatives by location, scale and shape.</summary>
internal static class GevLikelihood
{
    /// <summary>Impossible outside the support, and at shapes of −1 or less, where the likelihood is unbounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Jet Of(Gev gev, ReadOnlySpan<double> values)
    {
        (double location, double scale, double shape) = gev;
        if (!(scale > 0 && shape > -1))
        {
            return Jet.Impossible;
        }

        // With z = (x − location) / scale and h = log(1 + shape·z) / shape, a value adds f = −(1 + shape)·h − exp(−h).
        // The sums are of f's derivatives by z and by the shape s, times the powers of z that the chain rule needs.
        double inverse = 1 / scale, f = 0, fz = 0, zFz = 0, fs = 0, fzz = 0, zFzz = 0, zzFzz = 0, fzs = 0, zFzs = 0, fss = 0;
        foreach (double x in values)
        {
            double z = (x - location) * inverse, t = shape * z;
            if (!(t > -1))
            {
                return Jet.Impossible;
            }

            (double ratio, double slope, double curvature) = Ratios.Log(t);
            double h = z * ratio, hz = 1 / (1 + t), hs = z * z * slope;
            double tail = Math.Exp(-h), fh = tail - 1 - shape;
            double byZ = fh * hz, byZZ = -(tail + fh * shape) * hz * hz, byZS = -(tail * hs + 1 + fh * z * hz) * hz;
            f -= (1 + shape) * h + tail;
            fz += byZ;
            zFz += z * byZ;
            fs += fh * hs - h;
            fzz += byZZ;
            zFzz += z * byZZ;
            zzFzz += z * z * byZZ;
            fzs += byZS;
            zFzs += z * byZS;
            fss += fh * z * z * z * curvature - (tail * hs + 2) * hs;
        }

        int n = values.Length;
        double squared = inverse * inverse;
        return new(
            f - n * Math.Log(scale),
            new(-fz * inverse, -(n + zFz) * inverse, fs),
            new(fzz * squared, (fz + zFzz) * squared, -fzs * inverse, (n + 2 * zFz + zzFzz) * squared, -zFzs * inverse, fss));
    }

    /// <summary>The same, where the parameters are functions of three other variables.</summary>
    public static Jet Of(in Jet location, in Jet scale, in Jet shape, ReadOnlySpan<double> values) =>
        Of(new(location.Value, scale.Value, shape.Value), values).Compose(location, scale, shape);

    /// <summary>A term that holds an unused variable at zero, so that the Hessian keeps its full rank.</summary>
    public static Jet Pin(int index, double value) => Jet.Variable(index, value).Apply(-value * value / 2, -value, -1);
}
