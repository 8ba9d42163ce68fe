using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SnowLoad.Swe.Filling;

/// <summary>
/// A network with one hidden layer and a linear bypass, trained by Adam on Huber's loss, which sensor spikes do not upset.
/// It is written here because each station of a continent trains its own: its few units fit into two vector registers.
/// </summary>
internal sealed class Perceptron
{
    private const int HiddenUnits = 10;
    private const int BatchSize = 32;
    private const int Steps = 1500;

    // The first weights are spread evenly over a range of this width about zero.
    private const float FirstInputWeights = 0.8f;
    private const float FirstOutputWeights = 0.1f;

    // Adam's settings (Kingma and Ba 2015). The rate falls to zero over the steps.
    private const double FirstRate = 0.02;
    private const float MeanDecay = 0.9f;
    private const float SquareDecay = 0.999f;
    private const float Epsilon = 1e-8f;
    private const float WeightDecay = 1e-4f;

    /// <summary>An error beyond this counts in proportion, and not by its square.</summary>
    private const float HuberLimit = 1;

    /// <summary>1 for each hidden unit. The next is the bypass, which is linear and has an output weight of 1.</summary>
    private static readonly Units IsHidden = Units.Of(unit => unit < HiddenUnits ? 1 : 0);

    /// <summary>The units' weights for each input, then their biases, then their output weights.</summary>
    private readonly Units[] _weights;

    private Perceptron(int inputs, Random random)
    {
        float Draw(float width) => (float)(random.NextDouble() - 0.5) * width;
        _weights = new Units[inputs + 2];
        for (int row = 0; row <= inputs; row++)
        {
            _weights[row] = IsHidden * Units.Of(_ => Draw(FirstInputWeights));
        }

        _weights[^1] = (IsHidden * Units.Of(_ => Draw(FirstOutputWeights))) + Units.Of(unit => unit == HiddenUnits ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Perceptron Train((float[] Inputs, float Target)[] samples, Random random)
    {
        var network = new Perceptron(samples[0].Inputs.Length, random);
        Units[] weights = network._weights;
        var gradient = new Units[weights.Length];
        var mean = new Units[weights.Length];
        var square = new Units[weights.Length];
        for (int step = 1; step <= Steps; step++)
        {
            Array.Clear(gradient);
            for (int i = 0; i < BatchSize; i++)
            {
                (float[] inputs, float target) = samples[random.Next(samples.Length)];
                network.AddGradient(inputs, target, gradient);
            }

            double startCorrection = Math.Sqrt(1 - Math.Pow(SquareDecay, step)) / (1 - Math.Pow(MeanDecay, step));
            float rate = (float)(FirstRate * (1 - ((double)step / Steps)) * startCorrection);
            for (int row = 0; row < weights.Length; row++)
            {
                Units decay = row == weights.Length - 1 ? IsHidden * weights[row] : weights[row];
                Units slope = (gradient[row] * (1f / BatchSize)) + (decay * WeightDecay);
                mean[row] = (mean[row] * MeanDecay) + (slope * (1 - MeanDecay));
                square[row] = (square[row] * SquareDecay) + (slope * slope * (1 - SquareDecay));
                weights[row] += mean[row] * -rate / (square[row].Sqrt() + Units.All(Epsilon));
            }
        }

        return network;
    }

    public float Predict(ReadOnlySpan<float> inputs)
    {
        Units sums = Sums(inputs);
        return (sums * Flatness(sums) * _weights[^1]).Sum();
    }

    /// <summary>A hidden unit gives x / √(1 + x²), which is x times this; its slope is the cube of this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Units Flatness(Units sums) => Units.All(1) / (Units.All(1) + (IsHidden * sums * sums)).Sqrt();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Units Sums(ReadOnlySpan<float> inputs)
    {
        Units[] weights = _weights;
        Units sums = weights[inputs.Length];
        for (int i = 0; i < inputs.Length; i++)
        {
            sums += weights[i] * inputs[i];
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGradient(float[] inputs, float target, Units[] gradient)
    {
        Units sums = Sums(inputs);
        Units flatness = Flatness(sums);
        Units activations = sums * flatness;
        float error = float.ClampNative((activations * _weights[^1]).Sum() - target, -HuberLimit, HuberLimit);
        Units back = _weights[^1] * flatness * flatness * flatness * error;
        gradient[^1] += IsHidden * activations * error;
        gradient[inputs.Length] += back;
        for (int i = 0; i < inputs.Length; i++)
        {
            gradient[i] += back * inputs[i];
        }
    }

    /// <summary>One number for each unit. Its width is fixed, so that every processor gives the same result.</summary>
    private readonly record struct Units(Vector256<float> First, Vector256<float> Second)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Units operator +(Units a, Units b) => new(a.First + b.First, a.Second + b.Second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Units operator *(Units a, Units b) => new(a.First * b.First, a.Second * b.Second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Units operator *(Units a, float b) => a * All(b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Units operator /(Units a, Units b) => new(a.First / b.First, a.Second / b.Second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Units All(float value) => new(Vector256.Create(value), Vector256.Create(value));

        public static Units Of(Func<int, float> ofUnit)
        {
            float[] values = [.. Enumerable.Range(0, 2 * Vector256<float>.Count).Select(ofUnit)];
            return new(Vector256.Create(values), Vector256.Create(values, Vector256<float>.Count));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Units Sqrt() => new(Vector256.Sqrt(First), Vector256.Sqrt(Second));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public float Sum() => Vector256.Sum(First + Second);
    }
}
