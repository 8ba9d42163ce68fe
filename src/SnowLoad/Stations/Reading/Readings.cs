using System.Buffers;
using System.Runtime.CompilerServices;

namespace SnowLoad.Stations.Reading;

/// <summary>One value at a day number and a minute of that day. They sort by time and then by value, NaN first.</summary>
internal readonly record struct TimedValue(double Value, int Day, int Minute) : IComparable<TimedValue>
{
    public int CompareTo(TimedValue other)
    {
        if (Day != other.Day)
        {
            return Day - other.Day;
        }

        return Minute != other.Minute ? Minute - other.Minute : Value.CompareTo(other.Value);
    }
}

/// <summary>A station's readings of one quantity, in memory that is borrowed until <see cref="Release"/>.</summary>
internal sealed class Readings
{
    /// <summary>A day shifted by so many bits outweighs any minute, so one number holds the order of both.</summary>
    private const int DayShift = 20;

    private const int FirstCapacity = 16;

    /// <summary>The room grows by this factor. What is never written to costs no memory, and copying costs time.</summary>
    private const int Growth = 4;

    private TimedValue[] _values = [];
    private int _count;
    private long _lastOrder;
    private bool _unordered;

    /// <summary>Adds a reading, and the same on so many next days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TimedValue reading, int repeats)
    {
        while (_count + repeats >= _values.Length)
        {
            Grow();
        }

        long order = ((long)reading.Day << DayShift) + reading.Minute;
        _unordered |= order <= _lastOrder;
        _lastOrder = order + ((long)repeats << DayShift);
        Span<TimedValue> added = _values.AsSpan(_count, 1 + repeats);
        for (int i = 0; i < added.Length; i++)
        {
            added[i] = new(reading.Value, reading.Day + i, reading.Minute);
        }

        _count += added.Length;
    }

    public Span<TimedValue> InOrder()
    {
        Span<TimedValue> values = _values.AsSpan(0, _count);
        if (_unordered)
        {
            values.Sort();
        }

        return values;
    }

    public void Release()
    {
        ArrayPool<TimedValue>.Shared.Return(_values);
        _values = [];
        _count = 0;
    }

    private void Grow()
    {
        TimedValue[] larger = ArrayPool<TimedValue>.Shared.Rent(Math.Max(FirstCapacity, Growth * _values.Length));
        _values.AsSpan(0, _count).CopyTo(larger);
        ArrayPool<TimedValue>.Shared.Return(_values);
        _values = larger;
    }
}
