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
    private const int Steps = 700;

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

    /// <summary>The rate of each step, with Adam's correction for starting its averages at zero.</summary>
    private static readonly float[] Rates =
    [
        .. Enumerable.Range(1, Steps).Select(step =>
        {
            double startCorrection = Math.Sqrt(1 - Math.Pow(SquareDecay, step)) / (1 - Math.Pow(MeanDecay, step));
            return (float)(FirstRate * (1 - ((double)step / Steps)) * startCorrection);
        }),
    ];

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

    /// <summary>The samples must be in random order: each step takes the next of them, and then they begin again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Perceptron Train((float[] Inputs, float Target)[] samples, Random random)
    {
        var network = new Perceptron(samples[0].Inputs.Length, random);
        Units[] weights = network._weights;
        var gradient = new Units[weights.Length];
        var mean = new Units[weights.Length];
        var square = new Units[weights.Length];
        var batch = new Batch(samples);
        foreach (float rate in Rates)
        {
            batch.MoveOn();
            network.FindGradient(batch, gradient);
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

    /// <summary>Each loop passes over the whole batch, so that the processor never waits for one sample's result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGradient(Batch batch, Units[] gradient)
    {
        Span<Units> sums = batch.Sums, flatness = batch.Flatness, backwards = batch.Backwards;
        ReadOnlySpan<Units> inputWeights = _weights.AsSpan(0, batch.InputCount);
        ReadOnlySpan<float> inputs = batch.Inputs, targets = batch.Targets;
        Units biases = _weights[^2], outputWeights = _weights[^1], isHidden = IsHidden;
        for (int s = 0; s < sums.Length; s += 2)
        {
            ReadOnlySpan<float> first = inputs.Slice(s * inputWeights.Length, inputWeights.Length);
            ReadOnlySpan<float> second = inputs.Slice((s + 1) * inputWeights.Length, inputWeights.Length);
            Units firstSums = biases, secondSums = biases;
            for (int i = 0; i < inputWeights.Length; i++)
            {
                firstSums += inputWeights[i] * first[i];
                secondSums += inputWeights[i] * second[i];
            }

            sums[s] = firstSums;
            sums[s + 1] = secondSums;
        }

        for (int s = 0; s < sums.Length; s++)
        {
            flatness[s] = Flatness(sums[s]);
        }

        Units ofOutputWeights = default, ofBiases = default;
        for (int s = 0; s < sums.Length; s++)
        {
            Units flat = flatness[s], activations = sums[s] * flat;
            float error = float.ClampNative((activations * outputWeights).Sum() - targets[s], -HuberLimit, HuberLimit);
            Units back = outputWeights * flat * flat * flat * error;
            backwards[s] = back;
            ofOutputWeights += isHidden * activations * error;
            ofBiases += back;
        }

        gradient[^1] = ofOutputWeights;
        gradient[^2] = ofBiases;
        for (int i = 0; i < inputWeights.Length; i += 2)
        {
            int next = Math.Min(i + 1, inputWeights.Length - 1);
            Units ofInput = default, ofNext = default;
            for (int s = 0, at = 0; s < backwards.Length; s++, at += inputWeights.Length)
            {
                ofInput += backwards[s] * inputs[at + i];
                ofNext += backwards[s] * inputs[at + next];
            }

            gradient[i] = ofInput;
            gradient[next] = ofNext;
        }
    }

    /// <summary>The samples of one step, and room for what the network makes of each.</summary>
    private sealed class Batch
    {
        // The first samples stand at the end once more, so that every batch is in one piece.
        private readonly float[] _inputs, _targets;
        private readonly int _samples;
        private int _first = -BatchSize;

        public Batch((float[] Inputs, float Target)[] samples)
        {
            (_samples, InputCount) = (samples.Length, samples[0].Inputs.Length);
            _targets = new float[_samples + BatchSize];
            _inputs = new float[_targets.Length * InputCount];
            for (int s = 0; s < _targets.Length; s++)
            {
                samples[s % _samples].Inputs.CopyTo(_inputs, s * InputCount);
                _targets[s] = samples[s % _samples].Target;
            }
        }

        public int InputCount { get; }

        /// <summary>Those of the first sample, then those of the second.</summary>
        public ReadOnlySpan<float> Inputs => _inputs.AsSpan(_first * InputCount, BatchSize * InputCount);

        public ReadOnlySpan<float> Targets => _targets.AsSpan(_first, BatchSize);

        public Units[] Sums { get; } = new Units[BatchSize];

        public Units[] Flatness { get; } = new Units[BatchSize];

        /// <summary>The slope of the loss by each unit's sum.</summary>
        public Units[] Backwards { get; } = new Units[BatchSize];

        public void MoveOn() => _first = (_first + BatchSize) % _samples;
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
