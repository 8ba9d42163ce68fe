using System.Numerics.Tensors;
using SnowLoad.Climate.Reading;

namespace SnowLoad.Climate.Tasks;

/// <summary>The daily mean depths of one winter in a band of rows, gathered from steps of a day or less.</summary>
internal sealed class DailyDepths(int cells, int mostDays)
{
    private readonly float[] _sums = new float[cells * mostDays];
    private readonly int[] _steps = new int[mostDays];

    /// <summary><paramref name="firstDay"/> is the day number on which the winter begins.</summary>
    public void Add(GriddedVariable variable, Block part, double factor, int firstDay)
    {
        foreach ((Block block, Memory<float> values) in variable.ReadBlocks(part, factor))
        {
            int length = block.Rows * variable.Columns, start = (block.FirstRow - part.FirstRow) * variable.Columns;
            for (int step = 0; step < block.Steps; step++)
            {
                int day = variable.Time!.Day(block.FirstStep + step) - firstDay;
                Span<float> sums = _sums.AsSpan((day * cells) + start, length);
                TensorPrimitives.Add(sums, values.Span.Slice(step * length, length), sums);
                _steps[day] += start == 0 ? 1 : 0;
            }
        }
    }

    public double[] MeansOf(int cell)
    {
        double[] means = new double[_steps.AsSpan().LastIndexOfAnyExcept(0) + 1];
        for (int day = 0; day < means.Length; day++)
        {
            means[day] = (double)_sums[(day * cells) + cell] / _steps[day];
        }

        return means;
    }

    public void Clear()
    {
        Array.Clear(_sums);
        Array.Clear(_steps);
    }
}
