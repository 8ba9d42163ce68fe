namespace SnowLoad.Swe.Filling;

/// <summary>
/// A network with one hidden layer and a linear bypass, trained by Adam on Huber's loss, which sensor spikes do not upset.
/// </summary>
internal sealed class Perceptron
{
    private const int Hidden = 10, Batch = 32, Steps = 4000;

    private readonly int _inputs;

    // A row per hidden unit (input weights, bias, output weight), then one for the bypass.
    private readonly double[] _weights;

    private Perceptron(int inputs, Random random)
    {
        _inputs = inputs;
        _weights = new double[(Hidden + 1) * Stride];
        for (int i = 0; i < Hidden * Stride; i++)
        {
            _weights[i] = (random.NextDouble() - 0.5) * (i % Stride == Stride - 1 ? 0.1 : 0.8);
        }
    }

    private int Stride => _inputs + 2;

    public static Perceptron Train((double[] Inputs, double Target)[] samples, Random random)
    {
        var network = new Perceptron(samples[0].Inputs.Length, random);
        double[] weights = network._weights,
            gradient = new double[weights.Length],
            mean = new double[weights.Length],
            square = new double[weights.Length];
        for (int step = 1; step <= Steps; step++)
        {
            Array.Clear(gradient);
            for (int i = 0; i < Batch; i++)
            {
                (double[] inputs, double target) = samples[random.Next(samples.Length)];
                network.AddGradient(inputs, target, gradient);
            }

            double rate = 0.01 * (1 - ((double)step / Steps)) * Math.Sqrt(1 - Math.Pow(0.999, step)) / (1 - Math.Pow(0.9, step));
            for (int i = 0; i < weights.Length; i++)
            {
                double slope = (gradient[i] / Batch) + (1e-4 * weights[i]);
                mean[i] = double.Lerp(slope, mean[i], 0.9);
                square[i] = double.Lerp(slope * slope, square[i], 0.999);
                weights[i] -= rate * mean[i] / (Math.Sqrt(square[i]) + 1e-8);
            }
        }

        return network;
    }

    public double Predict(double[] inputs) => Forward(inputs, stackalloc double[Hidden]);

    private double Forward(double[] inputs, Span<double> activations)
    {
        double output = 0;
        for (int unit = 0; unit <= Hidden; unit++)
        {
            ReadOnlySpan<double> row = _weights.AsSpan(unit * Stride, Stride);
            double sum = row[_inputs];
            for (int i = 0; i < inputs.Length; i++)
            {
                sum += row[i] * inputs[i];
            }

            output += unit == Hidden ? sum : row[^1] * (activations[unit] = sum / Math.Sqrt(1 + (sum * sum)));
        }

        return output;
    }

    private void AddGradient(double[] inputs, double target, double[] gradient)
    {
        Span<double> activations = stackalloc double[Hidden];
        double error = Math.Clamp(Forward(inputs, activations) - target, -1, 1);
        for (int unit = 0; unit <= Hidden; unit++)
        {
            Span<double> row = gradient.AsSpan(unit * Stride, Stride);
            double back = error;
            if (unit < Hidden)
            {
                double flatness = 1 - (activations[unit] * activations[unit]);
                row[^1] += error * activations[unit];
                back *= _weights[((unit + 1) * Stride) - 1] * flatness * Math.Sqrt(flatness);
            }

            row[_inputs] += back;
            for (int i = 0; i < inputs.Length; i++)
            {
                row[i] += back * inputs[i];
            }
        }
    }
}
