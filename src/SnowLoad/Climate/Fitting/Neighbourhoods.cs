using System.Numerics.Tensors;
using SnowLoad.Climate.Planning;

namespace SnowLoad.Climate.Fitting;

/// <summary>
/// How much each neighbour counts when a cell's factor is smoothed. A neighbour counts less the further away it is and the more
/// its amount of snow differs, and not at all where its snow clearly changes at another rate. So a valley is not averaged with a
/// summit, nor a falling region with a rising one. The weights are the same for all members.
/// </summary>
internal sealed class Neighbourhoods
{
    // The standard deviation of the weights by distance, as a share of the radius.
    private const double DistanceWidth = 0.75;

    // The same for the logarithm of the ratio of two mean maxima: twice the snow counts a third.
    private const double AmountWidth = 0.47;

    // Trends that differ by fewer standard errors are alike, and by more than the second number they are different.
    private const double AlikeTrends = 2, DifferentTrends = 4;

    private readonly int _rows, _columns, _radius;
    private readonly (int Down, int Across)[] _offsets;
    private readonly double[] _meanSum, _members;
    private readonly float[] _trendDifference, _trendVariance;

    /// <summary>For a band of whole rows.</summary>
    public Neighbourhoods(int rows, int columns, int radius)
    {
        (_rows, _columns, _radius) = (rows, columns, radius);
        int[] range = [.. Enumerable.Range(-radius, (2 * radius) + 1)];
        _offsets = [.. range.SelectMany(down => range.Select(across => (down, across)))];
        (_meanSum, _members) = (new double[rows * columns], new double[rows * columns]);
        _trendDifference = new float[rows * columns * _offsets.Length];
        _trendVariance = new float[_trendDifference.Length];
    }

    /// <summary>Takes in a member's mean maxima and their trends, which are known far better than a 50-year load.</summary>
    public void Add(Member member, MemberMaxima maxima)
    {
        double[] covariate = member.WarmingC.Length > 0 ? member.WarmingC : [.. member.Winters.Select(winter => (double)winter)];
        Trend?[] trends = [.. Enumerable.Range(0, _members.Length).Select(cell => TrendOf(maxima, cell, covariate))];
        for (int cell = 0; cell < trends.Length; cell++)
        {
            if (trends[cell] is not { } own)
            {
                continue;
            }

            _meanSum[cell] += own.MeanMm;
            _members[cell]++;
            for (int k = 0; k < _offsets.Length; k++)
            {
                if (NeighbourOf(cell, k) is { } neighbour && trends[neighbour] is { } other)
                {
                    // Neighbours share their winters, so the difference is known better than either trend.
                    float error = TensorPrimitives.Distance(own.Influences, other.Influences);
                    _trendDifference[(cell * _offsets.Length) + k] += (float)(own.Slope - other.Slope);
                    _trendVariance[(cell * _offsets.Length) + k] += error * error;
                }
            }
        }
    }

    /// <summary>The cell itself, with the weight 1, and its neighbours.</summary>
    public (int Cell, float Weight)[] Of(int cell)
    {
        List<(int, float)> weights = [(cell, 1)];
        for (int k = 0; k < _offsets.Length; k++)
        {
            if (NeighbourOf(cell, k) is not { } neighbour || _members[cell] == 0 || _members[neighbour] == 0)
            {
                continue;
            }

            double distance = double.Hypot(_offsets[k].Down, _offsets[k].Across) / (DistanceWidth * _radius);
            double amount = Math.Log(_meanSum[cell] / _members[cell] / (_meanSum[neighbour] / _members[neighbour])) / AmountWidth;
            int pair = (cell * _offsets.Length) + k;
            double standardErrors = Math.Abs(_trendDifference[pair]) / Math.Sqrt(_trendVariance[pair] + float.Epsilon);
            double alike = Math.Clamp((DifferentTrends - standardErrors) / (DifferentTrends - AlikeTrends), 0, 1);
            if (alike > 0)
            {
                weights.Add((neighbour, (float)(alike * Math.Exp(-((distance * distance) + (amount * amount)) / 2))));
            }
        }

        return [.. weights];
    }

    /// <summary>By least squares, as a share of the mean. Null where there is no snow, or a glacier.</summary>
    private static Trend? TrendOf(MemberMaxima maxima, int cell, double[] covariate)
    {
        ReadOnlySpan<float> values = maxima.Of(cell);
        double count = 0, sum = 0, sumT = 0, sumTT = 0, sumTValue = 0;
        for (int winter = 0; winter < values.Length; winter++)
        {
            if (!float.IsNaN(values[winter]))
            {
                double t = covariate[winter];
                count++;
                sum += values[winter];
                sumT += t;
                sumTT += t * t;
                sumTValue += t * values[winter];
            }
        }

        double mean = sum / count, meanT = sumT / count, squares = sumTT - (sumT * meanT);
        if (!(mean > 0 && squares > 0) || maxima.IsGlacier(cell))
        {
            return null;
        }

        double slope = (sumTValue - (meanT * sum)) / squares / mean;
        float[] influences = new float[values.Length];
        for (int winter = 0; winter < values.Length; winter++)
        {
            double t = covariate[winter] - meanT, residual = (values[winter] / mean) - 1 - (slope * t);
            influences[winter] = float.IsNaN(values[winter]) ? 0 : (float)(residual * ((t / squares) - (slope / count)));
        }

        return new Trend(mean, slope, influences);
    }

    private int? NeighbourOf(int cell, int offset)
    {
        int row = (cell / _columns) + _offsets[offset].Down, column = (cell % _columns) + _offsets[offset].Across;
        int neighbour = (row * _columns) + column;
        bool isInside = row >= 0 && row < _rows && column >= 0 && column < _columns;
        return isInside && neighbour != cell ? neighbour : null;
    }

    private sealed record Trend(double MeanMm, double Slope, float[] Influences);
}
