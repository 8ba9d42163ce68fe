using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Tests.Layered;

/// <summary>Δsnow step by step, with no thought for speed: the check on the fast version, and its yardstick.</summary>
internal static class PlainDeltaSnow
{
    public static double[] Convert(DeltaSnowParameters p, IReadOnlyList<double> depthCm)
    {
        double[] swe = new double[depthCm.Count];
        List<Layer> layers = [];
        for (int day = 0; day < swe.Length; day++)
        {
            double depth = depthCm[day] / 100;
            if (!(depthCm[day] >= 0.05))
            {
                layers.Clear();
                swe[day] = double.IsNaN(depth) ? double.NaN : 0;
                continue;
            }

            double difference = depth - Predict(p, layers);
            if (layers.Count == 0 || difference > p.ToleranceM)
            {
                AddSnow(p, layers, depth, difference);
            }
            else if (difference >= -p.ToleranceM)
            {
                Scale(p, layers, depthCm[day] / depthCm[day - 1]);
            }
            else
            {
                Drench(p, layers, depth, -difference);
            }

            foreach (Layer layer in layers)
            {
                swe[day] += layer.Mass;
            }
        }

        return swe;
    }

    private static double Most(DeltaSnowParameters p, Layer layer) =>
        p.MaximumDensity ?? 490 + (220 / Math.PI * Math.Atan(0.03 * (layer.Age - 80)));

    private static double Predict(DeltaSnowParameters p, List<Layer> layers)
    {
        double load = 0, depth = 0;
        for (int i = layers.Count - 1; i >= 0; i--)
        {
            Layer layer = layers[i];
            load += layer.Mass;
            double strain = load * 9.81 * 86400 / p.Viscosity * Math.Exp(-p.ViscosityExponent * layer.Mass / layer.Thickness);
            layer.Predicted = Math.Max(layer.Thickness / (1 + strain), layer.Mass / Most(p, layer));
            layer.Age++;
            depth += layer.Predicted;
        }

        return depth;
    }

    private static void AddSnow(DeltaSnowParameters p, List<Layer> layers, double depth, double difference)
    {
        double fallen = depth;
        foreach (Layer layer in layers)
        {
            double density = layer.Mass / layer.Predicted, room = Most(p, layer) - density;
            double strain = room <= 1e-10
                ? 0
                : p.OverburdenFactor * difference * p.NewSnowDensity * 9.81 * Math.Exp(-p.OverburdenExponent * density / room);
            layer.Thickness = strain < 1 ? (1 - strain) * layer.Predicted : layer.Mass / Most(p, layer);
            depth -= layer.Thickness;
            fallen -= (1 - strain) * layer.Predicted;
        }

        layers.Add(new Layer { Thickness = depth, Mass = fallen * p.NewSnowDensity, Age = 1 });
    }

    private static void Scale(DeltaSnowParameters p, List<Layer> layers, double ratio)
    {
        double excess = 0;
        foreach (Layer layer in layers)
        {
            layer.Thickness *= ratio;
            if ((layer.Mass / layer.Thickness) - Most(p, layer) > 1e-10)
            {
                excess += layer.Mass - (layer.Thickness * Most(p, layer));
                layer.Mass = layer.Thickness * Most(p, layer);
            }
        }

        for (int i = layers.Count - 1; i >= 0 && excess > 0; i--)
        {
            double taken = Math.Min(excess, Math.Max(0, (layers[i].Thickness * Most(p, layers[i])) - layers[i].Mass));
            layers[i].Mass += taken;
            excess -= taken;
        }
    }

    private static void Drench(DeltaSnowParameters p, List<Layer> layers, double depth, double tooDeep)
    {
        for (int i = layers.Count - 1; i >= 0; i--)
        {
            Layer layer = layers[i];
            double given = Math.Min(tooDeep, layer.Predicted - (layer.Mass / Most(p, layer)));
            layer.Thickness = layer.Predicted - given;
            tooDeep -= given;
        }

        foreach (Layer layer in layers)
        {
            layer.Thickness *= depth / (depth + tooDeep);
            layer.Mass *= depth / (depth + tooDeep);
        }
    }

    private sealed class Layer
    {
        public double Thickness { get; set; }

        public double Predicted { get; set; }

        public double Mass { get; set; }

        public int Age { get; set; }
    }
}
