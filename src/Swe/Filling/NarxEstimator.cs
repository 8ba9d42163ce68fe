namespace SnowLoad.Swe.Filling;

/// <summary>
/// The NARX network of Fontrodona-Bach et al. (2023), appendix A: a day's depth from the four days before it, temperature
/// and precipitation, fed its own output through a gap. Ours predicts the change, so an untrained network is persistence.
/// </summary>
internal sealed class NarxEstimator : GapEstimator
{
    private const int Lag = 4, Inputs = Lag + 6, LeastSamples = 300, MostSamples = 4000;
    private const double ChangeCm = 10;

    private readonly SnowSeries _series;
    private readonly Perceptron _network;

    private NarxEstimator(SnowSeries series, Perceptron network) => (_series, _network) = (series, network);

    public override FillMethod Method => FillMethod.Narx;

    public override int LongestGap => 50;

    /// <summary>
    /// Trains on the days that <paramref name="heldOut"/> leaves. Null without weather, or with too few snowy days.
    /// </summary>
    public static NarxEstimator? Train(SnowSeries series, Func<int, bool> heldOut, int seed)
    {
        if (series.TemperatureC.IsEmpty || series.PrecipitationMm.IsEmpty)
        {
            return null;
        }

        ReadOnlySpan<double> depth = series.DepthCm.Span;
        List<(double[] Inputs, double Target)> samples = [];
        for (int day = Lag; day < depth.Length; day++)
        {
            bool telling = depth[day] + depth[day - 1] > 0 || (day % 8 == 0 && depth[day] == 0);
            if (telling && !heldOut(day) && InputsOf(series, depth.Slice(day - Lag, Lag), day) is { } inputs)
            {
                samples.Add((inputs, (depth[day] - depth[day - 1]) / ChangeCm));
            }
        }

        var random = new Random(seed);
        (double[] Inputs, double Target)[] shuffled = [.. samples];
        random.Shuffle(shuffled);
        return shuffled.Length < LeastSamples
            ? null
            : new NarxEstimator(series, Perceptron.Train([.. shuffled.Take(MostSamples)], random));
    }

    protected override double[]? Course(ReadOnlySpan<double> depthCm, Gap gap)
    {
        double[] path = new double[Lag + gap.Length + 1];
        for (int i = Lag - 1; i >= 0; i--)
        {
            int day = gap.From - Lag + i;
            path[i] = day >= 0 && !double.IsNaN(depthCm[day]) ? depthCm[day] : path[i + 1];
        }

        for (int i = 0; i <= gap.Length; i++)
        {
            if (InputsOf(_series, path.AsSpan(i, Lag), gap.From + i) is not { } inputs)
            {
                return null;
            }

            // A network never says exactly zero, and bare ground must not grow a film of snow.
            double next = path[i + Lag - 1] + (ChangeCm * _network.Predict(inputs));
            path[i + Lag] = next < 1 ? 0 : next;
        }

        return path[(Lag - 1)..];
    }

    /// <summary>Services date a night's precipitation differently, so the day's and the day before's both enter.</summary>
    private static double[]? InputsOf(SnowSeries series, ReadOnlySpan<double> before, int day)
    {
        double[] inputs = new double[Inputs];
        inputs[0] = Math.Sqrt(before[^1] / 100);
        for (int lag = 1; lag < Lag; lag++)
        {
            inputs[lag] = Math.Clamp((before[^lag] - before[^(lag + 1)]) / ChangeCm, -6, 6);
        }

        for (int lag = 0; lag < 2; lag++)
        {
            double temperature = series.TemperatureC.Span[day - lag],
                water = Math.Clamp(series.PrecipitationMm.Span[day - lag], 0, 200) / 10;
            inputs[Lag + (3 * lag)] = Math.Clamp(temperature, -40, 30) / 5;
            inputs[Lag + (3 * lag) + 1] = water;
            inputs[Lag + (3 * lag) + 2] = water * Math.Clamp((3 - temperature) / 4, 0, 1);
        }

        return double.IsNaN(inputs.Sum()) ? null : inputs;
    }
}
