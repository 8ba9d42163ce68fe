using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>
/// Reads a raster without the codes for no data, such as -9999, that it does not declare. They must go before resampling: once
/// averaged with its neighbours a code can no longer be told from a value, and one cell in sixteen lowers a mountain by 700 m.
/// </summary>
internal sealed class UndeclaredVoids
{
    // Fill values such as 1e20 lie beyond this, on either side.
    private const float HugeValue = 1e19f;

    // A usual code is a real value where the other values within this share of it are together at least as frequent.
    private const float NeighbourShare = 0.05f;

    private const int CellsAtOnce = 1 << 20;

    private static readonly float[] NegativeCodes =
    [
        -99, -99.9f, -99.99f, -999, -999.9f, -999.99f, -9999, -9999.9f, -9999.99f, -32767, -32768, -99999, -999999, int.MinValue,
    ];
    private static readonly float[] LargeCodes = [9999, 9999.9f, 32767, 65535, 99999, 999999, int.MaxValue, uint.MaxValue];

    // These are common heights, so in an elevation model they are never codes.
    private static readonly float[] SmallCodes = [999, 999.9f];

    private readonly RasterFile _raster;
    private readonly float[] _codes;
    private readonly float _least, _greatest;
    private readonly Lock _gate = new();
    private (float Least, float Greatest) _removed = (float.NaN, float.NaN);

    private UndeclaredVoids(RasterFile raster, float[] codes, float least, float greatest) =>
        (_raster, _codes, _least, _greatest) = (raster, codes, least, greatest);

    /// <summary>The range of the stored numbers that have been taken as no data so far; null if there were none.</summary>
    public (float Least, float Greatest)? Removed => float.IsNaN(_removed.Least) ? null : _removed;

    /// <summary>For any quantity. <paramref name="part"/> is searched for codes.</summary>
    public static UndeclaredVoids In(RasterFile raster, Window? part, CancellationToken cancellation) =>
        new(raster, CodesIn(raster, part, [.. NegativeCodes, .. SmallCodes, .. LargeCodes], cancellation), -HugeValue, HugeValue);

    /// <summary>For an elevation model, in which a height that no land has is no data too.</summary>
    public static UndeclaredVoids InHeights(RasterFile dem, double metresPerUnit, Window? part, CancellationToken cancellation)
    {
        float least = (float)(Heights.LowestM / metresPerUnit), greatest = (float)(Heights.HighestM / metresPerUnit);

        // In metres no large code is a possible height, which saves a pass over what may be billions of cells.
        float[] possibleHeights = Array.FindAll(LargeCodes, code => dem.Unpack(code) <= greatest);
        return new(dem, [.. NegativeCodes, .. CodesIn(dem, part, possibleHeights, cancellation)], least, greatest);
    }

    /// <summary>The value at one point in the raster's CRS, or NaN. A code is told by the cells around it.</summary>
    public static float ValueAt(RasterFile raster, double x, double y)
    {
        const int SurroundingCells = 10;
        if (raster.CellAt(x, y) is not { } cell)
        {
            return float.NaN;
        }

        UndeclaredVoids voids = In(raster, cell.Widened(SurroundingCells).Within(raster.Whole), CancellationToken.None);
        return raster.Unpack(voids.ReadStored(cell)[0]);
    }

    /// <summary>A window's stored numbers, with NaN for all that is no data.</summary>
    public float[] ReadStored(Window window)
    {
        float[] cells = _raster.ReadStored(window);

        // Most windows have nothing to remove, and their range shows that quickly.
        (float low, float high) = RangeOf(cells);
        float[] codes = Array.FindAll(_codes, code => code >= low && code <= high);
        if (codes.Length == 0 && !IsImpossible(low) && !IsImpossible(high))
        {
            return cells;
        }

        float least = float.NaN, greatest = float.NaN;
        foreach (ref float stored in cells.AsSpan())
        {
            if (IsImpossible(stored) || codes.AsSpan().Contains(stored))
            {
                least = float.MinNumber(least, stored);
                greatest = float.MaxNumber(greatest, stored);
                stored = float.NaN;
            }
        }

        lock (_gate)
        {
            _removed = (float.MinNumber(_removed.Least, least), float.MaxNumber(_removed.Greatest, greatest));
        }

        return cells;
    }

    /// <summary>NaN is passed over, since it compares as neither less nor greater.</summary>
    private static (float Low, float High) RangeOf(float[] cells)
    {
        float low = float.PositiveInfinity, high = float.NegativeInfinity;
        foreach (float cell in cells)
        {
            if (cell < low)
            {
                low = cell;
            }

            if (cell > high)
            {
                high = cell;
            }
        }

        return (low, high);
    }

    private bool IsImpossible(float stored)
    {
        float value = _raster.Unpack(stored);
        return value < _least || value > _greatest;
    }

    /// <summary>Those of the candidates that are more frequent than the values around them.</summary>
    private static float[] CodesIn(RasterFile raster, Window? part, float[] candidates, CancellationToken cancellation)
    {
        if (part is null || candidates.Length == 0)
        {
            return [];
        }

        Dictionary<float, long> counts = candidates.ToDictionary(code => code, _ => 0L);
        foreach (float[] cells in Strips(raster, part.Value, cancellation))
        {
            Array.ForEach(candidates, code => counts[code] += cells.AsSpan().Count(code));
        }

        Dictionary<float, long> neighbours = candidates.Where(code => counts[code] > 0).ToDictionary(code => code, _ => 0L);
        float[] present = [.. neighbours.Keys];
        if (present.Length == 0)
        {
            return [];
        }

        foreach (float[] cells in Strips(raster, part.Value, cancellation))
        {
            foreach (float code in present)
            {
                float band = NeighbourShare * Math.Abs(code);
                neighbours[code] += cells.Count(value => Math.Abs(value - code) <= band && !present.Contains(value));
            }
        }

        return Array.FindAll(present, code => counts[code] > neighbours[code]);
    }

    private static IEnumerable<float[]> Strips(RasterFile raster, Window part, CancellationToken cancellation)
    {
        int rows = Math.Max(1, CellsAtOnce / part.Width);
        for (int top = part.Row; top < part.Bottom; top += rows)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return raster.ReadStored(part with { Row = top, Height = Math.Min(rows, part.Bottom - top) });
        }
    }
}
