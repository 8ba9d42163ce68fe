using System.Runtime.CompilerServices;

namespace SnowLoad.Geography;

/// <summary>Describes the land around each cell from the elevation model alone, in time linear in the number of cells.</summary>
internal static class TerrainFeatures
{
    // A ridge shelters the land behind it up to a height that falls by this much with distance.
    private const double ShadowFallMetresPerKm = 33;

    // Standard deviations of the smoothing, as in the names: a valley, a massif, a range, and the shadows.
    private const double NearKm = 1.5, MiddleKm = 10, FarKm = 25, BarrierKm = 2;

    // In columns and rows.
    private static readonly (int Dx, int Dy)[] Winds = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];

    /// <summary>The number is the standard deviation of the smoothing. Elevations are in m and slopes in m/km.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        "elevation_1.5km", "elevation_10km", "elevation_25km",
        "slope_east_10km", "slope_north_10km", "slope_east_25km", "slope_north_25km", "barrier_height",
    ];

    /// <summary>One array per name, laid out like the elevation, and finite exactly where that is.</summary>
    /// <param name="elevation">In metres, row by row from the north; NaN for no data, which no average counts.</param>
    /// <param name="width">Cells in a row.</param>
    /// <param name="height">Rows.</param>
    /// <param name="cellKm">The side of a cell.</param>
    public static float[][] Compute(float[] elevation, int width, int height, double cellKm)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(elevation.Length, width * height);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cellKm);
        float[] weights = new float[elevation.Length], scratch = new float[elevation.Length];
        float[] Smooth(float[] values, double km) => SmoothKnown(values, width, km / cellKm, weights, scratch);

        float[] near = Smooth(elevation, NearKm), middle = Smooth(elevation, MiddleKm), far = Smooth(elevation, FarKm);
        return
        [
            near, middle, far,
            Slope(middle, width, 1, 0, cellKm), Slope(middle, width, 0, -1, cellKm),
            Slope(far, width, 1, 0, cellKm), Slope(far, width, 0, -1, cellKm),
            Smooth(Barrier(near, width, cellKm, scratch), BarrierKm),
        ];
    }

    /// <summary>A nearly Gaussian mean of the cells that have a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] SmoothKnown(float[] values, int width, double sigmaCells, float[] weights, float[] scratch)
    {
        float[] sums = new float[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            (sums[i], weights[i]) = float.IsFinite(values[i]) ? (values[i], 1f) : (0, 0);
        }

        Blur(sums, width, sigmaCells, scratch);
        Blur(weights, width, sigmaCells, scratch);
        for (int i = 0; i < values.Length; i++)
        {
            sums[i] = float.IsFinite(values[i]) ? sums[i] / weights[i] : float.NaN;
        }

        return sums;
    }

    /// <summary>Three box filters each way. The cells just beyond a box count in part, which makes the variance exact.</summary>
    private static void Blur(float[] values, int width, double sigmaCells, float[] scratch)
    {
        double variance = sigmaCells * sigmaCells / 3;
        int radius = (int)((Math.Sqrt(1 + 12 * variance) - 1) / 2);
        double edge = (2 * radius + 1) * (variance - radius * (radius + 1) / 3.0) / (2 * (Math.Pow(radius + 1, 2) - variance));
        double[] running = new double[width];
        for (int pass = 0; pass < 3; pass++)
        {
            for (int start = 0; start < values.Length; start += width)
            {
                Box(values.AsSpan(start, width), scratch.AsSpan(start, width), running.AsSpan(0, 1), radius, edge);
            }

            Box(scratch, values, running, radius, edge);
        }
    }

    /// <summary>Filters as many interleaved lines as there are running sums: one for a row, or all columns at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Box(ReadOnlySpan<float> from, Span<float> to, Span<double> running, int radius, double edge)
    {
        int lines = running.Length, offset = (radius + 1) * lines;
        double scale = 1 / (2 * radius + 1 + 2 * edge);
        running.Clear();
        for (int i = -offset, line = 0; i < from.Length; i++, line = line + 1 == lines ? 0 : line + 1)
        {
            double ahead = i + offset < from.Length ? from[i + offset] : 0, behind = i >= offset ? from[i - offset] : 0;
            double inside = running[line] - behind;
            running[line] = inside + ahead;
            if (i >= 0)
            {
                to[i] = (float)(scale * (inside + edge * (ahead + behind)));
            }
        }
    }

    /// <summary>The rise towards a neighbouring cell: a central difference, or a one-sided one at the edge of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Slope(float[] values, int width, int columnStep, int rowStep, double cellKm)
    {
        float[] slopes = new float[values.Length];
        for (int row = 0, i = 0; i < values.Length; row++)
        {
            for (int column = 0; column < width; column++, i++)
            {
                float ahead = At(values, width, column + columnStep, row + rowStep) - values[i];
                float behind = values[i] - At(values, width, column - columnStep, row - rowStep);
                slopes[i] = float.IsNaN(values[i]) ? float.NaN : (float)(MeanOfKnown(ahead, behind) / cellKm);
            }
        }

        return slopes;
    }

    /// <summary>0 if neither is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float MeanOfKnown(float first, float second)
    {
        if (float.IsNaN(first))
        {
            return float.IsNaN(second) ? 0 : second;
        }

        return float.IsNaN(second) ? first : (first + second) / 2;
    }

    /// <summary>The height of the shadow that the land casts on each cell, averaged over winds from eight directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Barrier(float[] land, int width, double cellKm, float[] shadow)
    {
        int height = land.Length / width;
        float[] mean = new float[land.Length];
        foreach ((int dx, int dy) in Winds)
        {
            float fall = (float)(ShadowFallMetresPerKm * cellKm * double.Hypot(dx, dy));

            // Downwind, so that the cell that casts a shadow comes before the one that it falls on.
            (int firstRow, int rowStep) = dy < 0 ? (height - 1, -1) : (0, 1);
            (int firstColumn, int columnStep) = dx < 0 ? (width - 1, -1) : (0, 1);
            for (int row = firstRow; row >= 0 && row < height; row += rowStep)
            {
                for (int column = firstColumn; column >= 0 && column < width; column += columnStep)
                {
                    int i = row * width + column;
                    shadow[i] = float.MaxNumber(land[i], At(shadow, width, column - dx, row - dy) - fall);
                    mean[i] += float.IsNaN(land[i]) ? float.NaN : shadow[i] / Winds.Length;
                }
            }
        }

        return mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float At(float[] values, int width, int column, int row) =>
        (uint)column < width && (uint)(row * width + column) < values.Length ? values[row * width + column] : float.NaN;
}
