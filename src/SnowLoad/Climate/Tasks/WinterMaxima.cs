using System.Numerics.Tensors;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Reading;
using SnowLoad.Files;
using SnowLoad.Swe;

namespace SnowLoad.Climate.Tasks;

/// <summary>
/// Does a <see cref="MaximaTask"/>: streams a member's files, and keeps each winter's greatest SWE in each cell.
/// </summary>
internal sealed class WinterMaxima
{
    // With so much snow on every day of the twelve months, it has not melted. No roof carries snow over from last winter.
    private const float LastingSweMm = 500, LastingDepthCm = 100;

    // The daily depths of one winter are held for as many cells as fit into 128 MB.
    private const int DepthsInMemory = 1 << 25, MostDays = 366;

    private readonly MaximaTask _task;
    private readonly CancellationToken _cancellation;
    private readonly int _cells;

    public WinterMaxima(MaximaTask task, CancellationToken cancellation)
    {
        (_task, _cancellation, _cells) = (task, cancellation, task.Cells.Total);
        SweMm = new float[task.Winters.Length * _cells];
        LastingWinters = new float[_cells];
        if (task.Files.FirstOrDefault(file => SourceFile.StampOf(file.Path) != file.Stamp) is { } changed)
        {
            throw new InputException($"{Paths.Show(changed.Path)}: has changed since the run was planned. Repeat the call.");
        }

        if (task.Reading is null)
        {
            ReadTable();
        }
        else if (task.Files[0].Meaning!.Quantity == SnowQuantity.Depth)
        {
            ReadDepth(task.Reading);
        }
        else
        {
            ReadWater(task.Reading);
        }
    }

    /// <summary>Winter by winter, and within a winter cell by cell. NaN where any step of the winter has no value.</summary>
    public float[] SweMm { get; }

    /// <summary>For each cell, in how many winters its snow did not melt.</summary>
    public float[] LastingWinters { get; }

    private static GriddedVariable VariableOf(GriddedFile file, SourceFile source) =>
        file.Open(file.Labels.First(label => label.Name == source.Variable));

    private void ReadTable()
    {
        Array.Fill(SweMm, float.NaN);
        foreach (((int winter, int place), double sweMm) in PlaceMaxima.Read(_task.Files[0].Path).Members[_task.Member])
        {
            SweMm[(Array.BinarySearch(_task.Winters, winter) * _cells) + place] = (float)sweMm;
        }
    }

    private void ReadWater(GridReading reading)
    {
        float[] least = new float[SweMm.Length];
        Array.Fill(least, float.PositiveInfinity);
        foreach (SourceFile source in _task.Files)
        {
            using var file = new GriddedFile(source.Path);
            GriddedVariable variable = VariableOf(file, source);
            int[] winterOfStep = WinterOfEachStep(variable, reading);
            int first = Array.FindIndex(winterOfStep, winter => winter >= 0);
            int last = Array.FindLastIndex(winterOfStep, winter => winter >= 0);
            if (first < 0)
            {
                continue;
            }

            var part = new Block(first, last - first + 1, 0, variable.Rows);
            foreach ((Block block, Memory<float> values) in variable.ReadBlocks(part, source.Meaning!.Factor!.Value))
            {
                _cancellation.ThrowIfCancellationRequested();
                Gather(block, values.Span, winterOfStep, least);
            }
        }

        for (int i = 0; _task.IsDaily && i < least.Length; i++)
        {
            LastingWinters[i % _cells] += least[i] >= LastingSweMm ? 1 : 0;
        }
    }

    /// <summary>The maximum of a number and NaN is NaN, so one missing value makes a gap of its cell's winter.</summary>
    private void Gather(Block block, ReadOnlySpan<float> values, int[] winterOfStep, float[] least)
    {
        int length = block.Rows * _task.Cells.Columns;
        for (int step = 0; step < block.Steps; step++)
        {
            if (winterOfStep[block.FirstStep + step] is >= 0 and var winter)
            {
                int start = (winter * _cells) + (block.FirstRow * _task.Cells.Columns);
                ReadOnlySpan<float> field = values.Slice(step * length, length);
                TensorPrimitives.Max(SweMm.AsSpan(start, length), field, SweMm.AsSpan(start, length));
                TensorPrimitives.Min(least.AsSpan(start, length), field, least.AsSpan(start, length));
            }
        }
    }

    /// <summary>A snow model needs a cell's days in a row, so a winter is gathered whole, for a band of rows at a time.</summary>
    private void ReadDepth(GridReading reading)
    {
        SweModel model = DepthWinters.ModelOf(reading, Paths.Show(_task.Files[0].Path));
        int columns = _task.Cells.Columns;
        int rowsPerBand = Math.Clamp(DepthsInMemory / (MostDays * columns), 1, _task.Cells.Rows);
        var sums = new DailyDepths(rowsPerBand * columns, MostDays);
        for (int firstRow = 0; firstRow < _task.Cells.Rows; firstRow += rowsPerBand)
        {
            int rows = Math.Min(rowsPerBand, _task.Cells.Rows - firstRow), current = 0;
            foreach (SourceFile source in _task.Files)
            {
                using var file = new GriddedFile(source.Path);
                GriddedVariable variable = VariableOf(file, source);
                int[] winterOfStep = WinterOfEachStep(variable, reading);
                foreach (int winter in winterOfStep.Where(winter => winter >= 0).Distinct())
                {
                    if (winter != current)
                    {
                        Convert(sums, current, firstRow * columns, rows * columns, model);
                        current = winter;
                    }

                    int first = Array.IndexOf(winterOfStep, winter), last = Array.LastIndexOf(winterOfStep, winter);
                    int firstDay = variable.Time!.Calendar.DayNumber(reading.FirstDayOf(_task.Winters[winter]));
                    sums.Add(
                        variable, new Block(first, last - first + 1, firstRow, rows), source.Meaning!.Factor!.Value, firstDay);
                }
            }

            Convert(sums, current, firstRow * columns, rows * columns, model);
        }
    }

    private void Convert(DailyDepths sums, int winter, int firstCell, int cells, SweModel model)
    {
        for (int cell = 0; cell < cells; cell++)
        {
            _cancellation.ThrowIfCancellationRequested();
            double[] depthCm = sums.MeansOf(cell);
            double least = TensorPrimitives.Min<double>(depthCm);
            bool isLasting = least >= LastingDepthCm;

            // A model would take snow that lies on the first day for new snow.
            bool hasMaximum = !double.IsNaN(least) && !isLasting;
            LastingWinters[firstCell + cell] += isLasting ? 1 : 0;
            SweMm[(winter * _cells) + firstCell + cell] =
                hasMaximum ? (float)DepthWinters.Maximum(model, depthCm, _task.Reading!) : float.NaN;
        }

        sums.Clear();
    }

    /// <summary>An index into the task's winters; negative for a step in none of them.</summary>
    private int[] WinterOfEachStep(GriddedVariable variable, GridReading reading) =>
    [
        .. Enumerable.Range(0, variable.Steps)
            .Select(step => Array.BinarySearch(_task.Winters, reading.WinterOf(variable.Time!.Date(step)))),
    ];
}
