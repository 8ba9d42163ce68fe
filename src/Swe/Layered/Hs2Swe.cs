using System.Runtime.InteropServices;

namespace SnowLoad.Swe.Layered;

/// <summary>HS2SWE (Magnusson et al. 2025): layers whose rate of settling is adjusted each day to the observed depth.</summary>
internal sealed class Hs2Swe(double newDensity, double maximumDensity) : SweModel
{
    private const double Gravity = 9.81, SecondsPerDay = 86400;

    /// <summary>A depth that exceeds the prediction by more than this is new snow.</summary>
    private const double NewSnowM = 0.02;

    /// <summary>Settling under load: the viscosity in Pa·s, and its growth with density in m³/kg.</summary>
    private const double Viscosity = 6.051e7, ViscosityExponent = 0.018;

    /// <summary>Settling by metamorphism: its rate in new snow per second, and its fall with density in m³/kg.</summary>
    private const double MetamorphismRate = 2.8e-6, MetamorphismExponent = 0.046;

    /// <summary>Steps of a tenth. The authors name a factor of 5 as the limit, and their results take one step more.</summary>
    private const int MostAdjustments = 41;

    public static SweModelKind Kind { get; } = new(
        "hs2swe",
        "HS2SWE, the Swiss service's layer model (Magnusson et al. 2025)",
        ["rho_new", "rho_max"],
        settings => new Hs2Swe(settings.Number("rho_new", 113.7, 10, 250), settings.Number("rho_max", 571.6, 251, 917)));

    public override bool NeedsHistory => true;

    public override double[] Convert(SnowSeries series)
    {
        ReadOnlySpan<double> depthCm = series.DepthCm.Span;
        double[] sweMm = new double[depthCm.Length];
        List<Layer> layers = [];
        for (int day = 0; day < sweMm.Length; day++)
        {
            if (depthCm[day] >= SnowSeries.TraceCm)
            {
                Step(layers, depthCm[day] / 100);
                sweMm[day] = layers.Sum(layer => layer.Mass);
            }
            else
            {
                layers.Clear();
                sweMm[day] = SnowSeries.IsBare(depthCm[day]) ? 0 : double.NaN;
            }
        }

        return sweMm;
    }

    private static void Melt(List<Layer> layers, double tooDeepM)
    {
        for (int top = layers.Count - 1; top >= 0 && tooDeepM > 0; top--)
        {
            Layer layer = layers[top];
            layers.RemoveAt(top);
            tooDeepM -= layer.Mass / layer.Density;
            if (tooDeepM < 0)
            {
                layers.Add(layer with { Mass = -tooDeepM * layer.Density });
            }
        }
    }

    private void Step(List<Layer> stack, double observedM)
    {
        Span<Layer> layers = CollectionsMarshal.AsSpan(stack);
        SetRates(layers);
        double pace = 1;
        double depth = Depth(layers, pace);
        bool snowed = layers.IsEmpty || observedM - depth > NewSnowM;
        bool tooDeep = depth > observedM;

        // Without new snow, settling is sped up or slowed down until the stack reaches the observed depth.
        for (int step = 1; step <= MostAdjustments && !snowed; step++)
        {
            bool isReached = tooDeep ? depth <= observedM : depth >= observedM;
            if (isReached)
            {
                break;
            }

            double factor = 1 + (step / 10.0);
            pace = tooDeep ? factor : 1 / factor;
            depth = Depth(layers, pace);
        }

        foreach (ref Layer layer in layers)
        {
            layer.Density = Settled(layer, pace);
        }

        if (snowed)
        {
            stack.Add(new Layer((observedM - depth) * newDensity, newDensity, 0));
        }
        else if (tooDeep)
        {
            Melt(stack, depth - observedM);
        }
    }

    private void SetRates(Span<Layer> layers)
    {
        double above = 0;
        for (int i = layers.Length - 1; i >= 0; i--)
        {
            double density = layers[i].Density;
            double overburden = above * Gravity / (Viscosity * Math.Exp(ViscosityExponent * density));
            double metamorphism = MetamorphismRate * Math.Exp(-MetamorphismExponent * Math.Max(0, density - newDensity));
            layers[i].GainPerDay = density * SecondsPerDay * (overburden + metamorphism);
            above += layers[i].Mass;
        }
    }

    private double Settled(Layer layer, double pace) => Math.Min(maximumDensity, layer.Density + (pace * layer.GainPerDay));

    private double Depth(ReadOnlySpan<Layer> layers, double pace)
    {
        double depth = 0;
        foreach (Layer layer in layers)
        {
            depth += layer.Mass / Settled(layer, pace);
        }

        return depth;
    }

    private record struct Layer(double Mass, double Density, double GainPerDay);
}
