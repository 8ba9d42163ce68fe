using Microsoft.Win32.SafeHandles;

namespace SnowLoad.Stations;

/// <summary>A series in a <see cref="SeriesStore"/>.</summary>
internal sealed class PackedSeries(DateOnly start, int days, Func<byte[]>?[] quantities)
{
    public DateOnly Start => start;

    public int Days => days;

    public bool Has(Quantity quantity) => quantities[(int)quantity] is not null;

    public StationSeries Unpack() =>
        StationSeries.Of(start, quantity => Has(quantity) ? Unpack(quantity, start.DayNumber, days) : []);

    /// <summary>Any run of days, with NaN outside the series. Only the blocks that hold them are unpacked.</summary>
    public double[] Unpack(Quantity quantity, int firstDayNumber, int count)
    {
        int from = Math.Max(0, firstDayNumber - start.DayNumber);
        int to = Math.Min(days, firstDayNumber - start.DayNumber + count);
        if (from >= to || quantities[(int)quantity] is not { } bytes)
        {
            return StationSeries.Missing(count);
        }

        double[] values = GC.AllocateUninitializedArray<double>(count);
        int before = from + start.DayNumber - firstDayNumber;
        values.AsSpan(0, before).Fill(double.NaN);
        SeriesCodec.Decode(bytes(), from, values.AsSpan(before, to - from));
        values.AsSpan(before + to - from).Fill(double.NaN);
        return values;
    }
}

/// <summary>
/// Holds every station's observations, packed without loss, between reading and processing. Files of one station can
/// then merge, and neighbours can be consulted. Past a fixed budget it goes to a temporary file, so memory stays flat.
/// </summary>
internal sealed class SeriesStore(long memoryBudget = SeriesStore.MemoryBudgetBytes) : IDisposable
{
    /// <summary>Enough for some thousand stations of fifty winters each.</summary>
    private const long MemoryBudgetBytes = 64 << 20;

    private readonly Lazy<SafeFileHandle> _overflow = new(OpenOverflow);
    private long _bytes, _overflowBytes;

    public PackedSeries Put(StationSeries series)
    {
        var quantities = new Func<byte[]>?[StationSeries.Quantities];
        for (int quantity = 0; quantity < quantities.Length; quantity++)
        {
            double[] values = series[(Quantity)quantity];
            quantities[quantity] = values.Length > 0 ? Keep(SeriesCodec.Encode(values)) : null;
        }

        return new PackedSeries(series.Start, series.Days, quantities);
    }

    public void Dispose()
    {
        if (_overflow.IsValueCreated)
        {
            _overflow.Value.Dispose();
        }
    }

    private static SafeFileHandle OpenOverflow()
    {
        string path = Path.GetTempFileName();
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path); // It lives on while it is open, and not a moment longer, even if the process is killed.
        return file;
    }

    private Func<byte[]> Keep(byte[] bytes)
    {
        if (Interlocked.Add(ref _bytes, bytes.Length) <= memoryBudget)
        {
            return InMemory(bytes);
        }

        int length = bytes.Length;
        long offset = Interlocked.Add(ref _overflowBytes, length) - length;
        RandomAccess.Write(_overflow.Value, bytes, offset);
        return () =>
        {
            byte[] read = new byte[length];
            return RandomAccess.Read(_overflow.Value, read, offset) == length
                ? read
                : throw new IOException("The temporary file was cut short.");
        };
    }

    private static Func<byte[]> InMemory(byte[] bytes) => () => bytes;
}
