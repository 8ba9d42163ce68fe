using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>The coordinates of a grid's columns and rows, where they are the axes of a known coordinate system.</summary>
internal sealed record GridAxes(Crs Crs, double[] X, double[] Y);

/// <summary>Where a variable's cells lie, row by row. Points are a grid of one column, in which no cell has neighbours.</summary>
/// <param name="Columns">The cells in a row.</param>
/// <param name="Longitudes">Of each cell's centre, from −180 to 180.</param>
/// <param name="Latitudes">Of each cell's centre.</param>
internal sealed record CellLayout(int Columns, double[] Longitudes, double[] Latitudes)
{
    // About 100 m: what storing coordinates with less precision may change.
    private const double SameWithinDegrees = 1e-3;

    /// <summary>Null for points, and for a grid that is rotated or curved.</summary>
    public GridAxes? Axes { get; init; }

    /// <summary>The names of points, if the file has any.</summary>
    public string[]? Names { get; init; }

    /// <summary>The median of <see cref="SizeKm"/>.</summary>
    public double UsualSizeKm
    {
        get
        {
            double[] sizes = [.. Enumerable.Range(0, Latitudes.Length).Where(HasPosition).Select(SizeKm).Order()];
            return sizes[sizes.Length / 2];
        }
    }

    public static CellLayout Of(GridAxes axes)
    {
        double[] x = [.. axes.Y.SelectMany(_ => axes.X)];
        double[] y = [.. axes.Y.SelectMany(row => axes.X.Select(_ => row))];
        bool isRotated = axes.Crs.MetresPerUnit is null && axes.Crs.Wkt.Contains("DERIVINGCONVERSION", StringComparison.Ordinal);
        bool isInDegrees = axes.Crs.MetresPerUnit is null && !isRotated;
        if (!isInDegrees)
        {
            using var toDegrees = new Projection(axes.Crs, Crs.Wgs84);
            toDegrees.Apply(x, y);
        }

        // A model's sphere is not a datum: its longitudes and latitudes are meant as those of any map.
        GridAxes? plainAxes = isInDegrees ? axes with { Crs = Crs.Wgs84 } : axes;
        return At(axes.X.Length, x, y) with { Axes = isRotated ? null : plainAxes };
    }

    public static CellLayout At(int columns, double[] longitudes, double[] latitudes) =>
        new(columns, [.. longitudes.Select(longitude => GreatCircle.Unwrapped(longitude, 0))], latitudes);

    public bool HasPosition(int cell) => double.IsFinite(Longitudes[cell]) && Math.Abs(Latitudes[cell]) <= 90;

    public Point3 InSpace(int cell) => GreatCircle.InSpace(Longitudes[cell], Latitudes[cell]);

    /// <summary>A grid cell's longer side: the greater of its distances to the next cell in its row and in its column.</summary>
    public double SizeKm(int cell)
    {
        int inRow = cell % Columns > 0 ? cell - 1 : cell + Math.Min(1, Columns - 1);
        int inColumn = cell >= Columns ? cell - Columns : cell + Columns;
        return new[] { inRow, inColumn }
            .Where(other => other < Latitudes.Length && HasPosition(other))
            .Select(other => Math.Sqrt(InSpace(cell).SquaredDistance(InSpace(other))))
            .DefaultIfEmpty()
            .Max();
    }

    public bool IsSameAs(CellLayout other)
    {
        if (Columns != other.Columns || Longitudes.Length != other.Longitudes.Length)
        {
            return false;
        }

        for (int cell = 0; cell < Longitudes.Length; cell++)
        {
            double east = GreatCircle.Unwrapped(Longitudes[cell] - other.Longitudes[cell], 0);
            if (Math.Abs(east) > SameWithinDegrees || Math.Abs(Latitudes[cell] - other.Latitudes[cell]) > SameWithinDegrees)
            {
                return false;
            }
        }

        return true;
    }

    public override string ToString() => Invariant(
        $"{Columns} × {Longitudes.Length / Columns} cells, the first at lon {Longitudes[0]:0.###}, lat {Latitudes[0]:0.###}");
}
