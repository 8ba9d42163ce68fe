namespace SnowLoad.Swe.Filling;

/// <summary>
/// The NARX network of Fontrodona-Bach et al. (2023), appendix A: a day's depth from the four days before it, temperature
/// and precipitation, fed its own output through a gap. Ours predicts the change, so an untrained network is persistence.
/// </summary>
internal sealed class NarxEstimator : GapEstimator
{
    private const int Lag = 4;
    private const int WeatherDays = 2;
    private const int InputsPerWeatherDay = 3;
    private const int Inputs = Lag + (WeatherDays * InputsPerWeatherDay);
    private const int LeastSamples = 300;
    private const int MostSamples = 4000;

    /// <summary>Of the days on bare ground, one in so many is trained on, so that summer does not outweigh winter.</summary>
    private const int BareDayStep = 8;

    // The inputs are divided by these, so that all are of about the same size.
    private const double DepthCm = 100;
    private const double ChangeCm = 10;
    private const double TemperatureC = 5;
    private const double PrecipitationMm = 10;

    // Beyond these, an input is a sensor's fault.
    private const double GreatestChangeCm = 60;
    private const double ColdestC = -40;
    private const double WarmestC = 30;
    private const double WettestMm = 200;

    // Precipitation is all snow below the first temperature, and all rain above the second.
    private const double AllSnowC = -1;
    private const double AllRainC = 3;

    /// <summary>A network never says exactly zero, and bare ground must not grow a film of snow.</summary>
    private const double FilmCm = 1;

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
        List<(float[] Inputs, float Target)> samples = [];
        for (int day = Lag; day < depth.Length; day++)
        {
            bool telling = depth[day] + depth[day - 1] > 0 || (day % BareDayStep == 0 && depth[day] == 0);
            if (telling && !heldOut(day) && InputsOf(series, depth.Slice(day - Lag, Lag), day) is { } inputs)
            {
                samples.Add((inputs, (float)((depth[day] - depth[day - 1]) / ChangeCm)));
            }
        }

        var random = new Random(seed);
        (float[] Inputs, float Target)[] shuffled = [.. samples];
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

            double next = path[i + Lag - 1] + (ChangeCm * _network.Predict(inputs));
            path[i + Lag] = next < FilmCm ? 0 : next;
        }

        return path[(Lag - 1)..];
    }

    /// <summary>Services date a night's precipitation differently, so the day's and the day before's both enter.</summary>
    private static float[]? InputsOf(SnowSeries series, ReadOnlySpan<double> before, int day)
    {
        Span<float> inputs = stackalloc float[Inputs];
        inputs[0] = (float)Math.Sqrt(before[^1] / DepthCm);
        for (int lag = 1; lag < Lag; lag++)
        {
            inputs[lag] = (float)(Math.Clamp(before[^lag] - before[^(lag + 1)], -GreatestChangeCm, GreatestChangeCm) / ChangeCm);
        }

        for (int lag = 0; lag < WeatherDays; lag++)
        {
            double temperatureC = series.TemperatureC.Span[day - lag];
            double water = Math.Clamp(series.PrecipitationMm.Span[day - lag], 0, WettestMm) / PrecipitationMm;
            double snowShare = Math.Clamp((AllRainC - temperatureC) / (AllRainC - AllSnowC), 0, 1);
            Span<float> weather = inputs[(Lag + (InputsPerWeatherDay * lag))..];
            weather[0] = (float)(Math.Clamp(temperatureC, ColdestC, WarmestC) / TemperatureC);
            weather[1] = (float)water;
            weather[2] = (float)(water * snowShare);
        }

        foreach (float input in inputs)
        {
            if (float.IsNaN(input))
            {
                return null;
            }
        }

        return inputs.ToArray();
    }
}
