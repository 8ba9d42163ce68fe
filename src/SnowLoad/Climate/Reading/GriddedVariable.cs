using System.Numerics;
using System.Runtime.CompilerServices;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>Some steps of some whole rows. Its values are held step by step, and within a step row by row.</summary>
internal readonly record struct Block(int FirstStep, int Steps, int FirstRow, int Rows);

/// <summary>A variable in time on a grid or at points, whatever the file's format. It is read in blocks.</summary>
internal abstract class GriddedVariable
{
    // Packing leaves bare ground a little below zero. Anything lower, or absurdly high, is a code that the file does not declare.
    private const float LeastValue = -0.5f, GreatestValue = 1e9f;

    // A block stays in the processor's cache, unless the file's chunks ask for more. Then it may take 128 MB.
    private const int UsualBlockValues = 1 << 19, MostBlockValues = 1 << 25;

    public abstract int Steps { get; }

    public abstract int Rows { get; }

    public abstract int Columns { get; }

    /// <summary>Null where the file has no dates that can be read.</summary>
    public abstract TimeAxis? Time { get; }

    public abstract bool IsPoints { get; }

    /// <summary>How many steps and rows the file compresses together.</summary>
    protected abstract (int Steps, int Rows) Chunk { get; }

    public abstract CellLayout ReadLayout();

    /// <summary>The values times <paramref name="factor"/>, with NaN for no value.</summary>
    protected abstract void Read(Block block, double factor, Span<float> values);

    /// <summary>Streams a part, times <paramref name="factor"/>. A block's values last until the next is asked for.</summary>
    public IEnumerable<(Block Block, Memory<float> Values)> ReadBlocks(Block part, double factor)
    {
        float[] buffer = [];
        foreach (Block block in Blocks(part))
        {
            int length = block.Steps * block.Rows * Columns;
            if (buffer.Length < length)
            {
                buffer = GC.AllocateUninitializedArray<float>(length);
            }

            Read(block, factor, buffer.AsSpan(0, length));
            yield return (block, buffer.AsMemory(0, length));
        }
    }

    /// <summary>
    /// Cuts a part into blocks along the file's chunks, so that no chunk is unpacked twice. Each row's steps come in order.
    /// </summary>
    private IEnumerable<Block> Blocks(Block part)
    {
        long chunkSteps = Math.Min(Chunk.Steps, part.Steps);
        long fittingRows = MostBlockValues / (chunkSteps * Columns) / Chunk.Rows * Chunk.Rows;
        long rows = Math.Min(Math.Max(fittingRows, Chunk.Rows), Math.Max(1, MostBlockValues / Columns));
        long perStep = Math.Min(rows, part.Rows) * Columns;
        long wholeChunks = Math.Max(1, UsualBlockValues / (perStep * Chunk.Steps));
        long steps = Math.Min(wholeChunks * Chunk.Steps, Math.Max(1, MostBlockValues / perStep));
        foreach ((int firstRow, int rowCount) in Cut(part.FirstRow, part.Rows, rows))
        {
            foreach ((int firstStep, int stepCount) in Cut(part.FirstStep, part.Steps, steps))
            {
                yield return new Block(firstStep, stepCount, firstRow, rowCount);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void Unpack(Span<float> values, Packing packing, double factor)
    {
        Vector<float> scale = new((float)(packing.Scale * factor)), offset = new((float)(packing.Offset * factor));
        Vector<float> noData = new(packing.NoData), missing = new(packing.Missing);
        Span<float> rest = stackalloc float[Vector<float>.Count];
        int whole = values.Length - (values.Length % rest.Length);
        for (int i = 0; i < whole; i += rest.Length)
        {
            Unpacked(new Vector<float>(values[i..])).CopyTo(values[i..]);
        }

        values[whole..].CopyTo(rest);
        Unpacked(new Vector<float>(rest)).CopyTo(rest);
        rest[..(values.Length - whole)].CopyTo(values[whole..]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        Vector<float> Unpacked(Vector<float> stored)
        {
            Vector<float> value = (stored * scale) + offset;
            Vector<int> isCode = Vector.Equals(stored, noData) | Vector.Equals(stored, missing);
            Vector<int> isPossible =
                Vector.GreaterThan(value, new Vector<float>(LeastValue))
                & Vector.LessThan(value, new Vector<float>(GreatestValue));
            Vector<float> notNegative = Vector.MaxNative(value, Vector<float>.Zero);
            return Vector.ConditionalSelect(isPossible & ~isCode, notNegative, new Vector<float>(float.NaN));
        }
    }

    /// <summary>Cuts a range at the multiples of a length.</summary>
    private static IEnumerable<(int First, int Count)> Cut(int first, int count, long length)
    {
        for (int from = first, to; from < first + count; from = to)
        {
            to = (int)Math.Min(first + count, ((from / length) + 1) * length);
            yield return (from, to - from);
        }
    }
}
