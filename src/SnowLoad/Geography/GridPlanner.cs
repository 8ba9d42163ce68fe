using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Chooses the map's grid from the elevation model and the configuration.</summary>
internal static class GridPlanner
{
    private const double DefaultCellM = 1000;

    // Points on each side of the lattice that finds an extent in another CRS.
    private const int Samples = 41;

    // An edge within this share of a cell of a multiple of the cell size lies on it.
    private const double EdgeTolerance = 1e-6;

    // One projection cannot show more. A global raster's edge may lie half a cell beyond the pole.
    private const double WidestDegrees = 150, HighestLatitude = 90.5;

    // A projection whose scale is off by less than this is taken as true.
    private const double ScaleTolerance = 0.05;

    public static Grid Plan(RasterFile dem, GridSettings settings)
    {
        Crs crs = ChooseCrs(dem, settings);
        (double west, double south, double east, double north) = Extent(dem, settings, crs);
        double[] t = dem.Transform;
        bool isRotated = t[2] != 0 || t[4] != 0;
        if (settings.Resolution is null && settings.Bounds.Count == 0 && !isRotated && crs.IsSameAs(dem.Crs))
        {
            RefuseIfTooLarge(dem.Width, dem.Height, dem.Name);
            return WithTrueScale(new Grid(crs, west, north, Math.Abs(t[1]), Math.Abs(t[5]), dem.Width, dem.Height), dem.Name);
        }

        bool keepsCellSize = settings.Resolution is null && settings.Crs is null && dem.Crs.MetresPerUnit is not null;
        double cell = keepsCellSize ? double.Hypot(t[1], t[4]) : (settings.Resolution ?? DefaultCellM) / crs.MetresPerUnit!.Value;

        // Edges on multiples of the cell size, as national grids have them.
        west = Math.Floor((west / cell) + EdgeTolerance) * cell;
        north = Math.Ceiling((north / cell) - EdgeTolerance) * cell;
        double width = Math.Max(1, Math.Ceiling(((east - west) / cell) - EdgeTolerance));
        double height = Math.Max(1, Math.Ceiling(((north - south) / cell) - EdgeTolerance));
        RefuseIfTooLarge(width, height, dem.Name);
        return WithTrueScale(new Grid(crs, west, north, cell, cell, (int)width, (int)height), dem.Name);
    }

    /// <summary>The size of a raster's cells in the middle of a grid, in the grid's unit.</summary>
    public static double CellSizeOf(RasterFile raster, Grid grid)
    {
        double[] t = raster.Transform;
        if (raster.Crs.MetresPerUnit is { } metres)
        {
            return Math.Sqrt(Math.Abs((t[1] * t[5]) - (t[2] * t[4]))) * metres / grid.Crs.MetresPerUnit!.Value;
        }

        using Projection there = new(grid.Crs, raster.Crs), back = new(raster.Crs, grid.Crs);
        (double x, double y) = there.Apply((grid.West + grid.East) / 2, (grid.North + grid.South) / 2);
        double[] xs = [x, x + t[1], x + t[2]], ys = [y, y + t[4], y + t[5]];
        back.Apply(xs, ys);
        return Math.Sqrt(Math.Abs(((xs[1] - xs[0]) * (ys[2] - ys[0])) - ((xs[2] - xs[0]) * (ys[1] - ys[0]))));
    }

    private static Crs ChooseCrs(RasterFile dem, GridSettings settings)
    {
        if (settings.Crs is { } stated)
        {
            return Crs.Parse(stated) is { MetresPerUnit: not null } projected
                ? projected
                : throw new InputException(
                    $"grid.crs is {Wording.Quote(stated)}, which is no projected CRS that GDAL knows. "
                        + "Give one such as \"EPSG:3416\".");
        }

        if (dem.Crs.MetresPerUnit is not null)
        {
            return dem.Crs;
        }

        (double west, double south, double east, double north) = Extent(dem, settings, dem.Crs);
        if (east - west > WidestDegrees || Math.Max(north, -south) > HighestLatitude)
        {
            throw new InputException(
                Invariant($"{dem.Name}: spans {east - west:0} by {north - south:0} degrees, too much for one projection. ")
                    + "Check its CRS, or set grid.bounds = [west, south, east, north].");
        }

        return Crs.CentredOn(Math.Round((west + east) / 2, 1), Math.Round((south + north) / 2, 1));
    }

    private static void RefuseIfTooLarge(double width, double height, string name)
    {
        if (width * height > Limits.GridCells)
        {
            throw new InputException(
                Invariant($"{name}: the grid would have {width * height:N0} cells, past the limit of {Limits.GridCells:N0}. ")
                    + "Raise grid.resolution, which is in metres, or narrow grid.bounds.");
        }
    }

    private static (double West, double South, double East, double North) Extent(RasterFile dem, GridSettings settings, Crs crs)
    {
        double[] x = new double[Samples * Samples], y = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            (double u, double v) = (i % Samples / (Samples - 1.0), i / Samples / (Samples - 1.0));
            (x[i], y[i]) = settings.Bounds is [var west, var south, var east, var north]
                ? (double.Lerp(west, east, u), double.Lerp(south, north, v))
                : dem.At(u * dem.Width, v * dem.Height);
        }

        using var projection = new Projection(settings.Bounds.Count > 0 ? Crs.Wgs84 : dem.Crs, crs);
        projection.Apply(x, y);
        return x.Any(double.IsNaN)
            ? throw new InputException(
                $"{dem.Name}: lies partly outside what {crs.Name} can show. Check its CRS, or set grid.crs or grid.bounds.")
            : (x.Min(), y.Min(), x.Max(), y.Max());
    }

    /// <summary>Distances to stations are meant on the ground, and a projection such as Web Mercator is far from that.</summary>
    private static Grid WithTrueScale(Grid grid, string name)
    {
        using var toDegrees = new Projection(grid.Crs, Crs.Wgs84);
        double x = (grid.West + grid.East) / 2, y = (grid.North + grid.South) / 2, step = 1 / grid.KmPerUnit;
        double[] lon = [x, x + step], lat = [y, y + step];
        toDegrees.Apply(lon, lat);
        double scale = GreatCircle.Km(lon[0], lat[0], lon[1], lat[1]) / Math.Sqrt(2);
        if (double.IsNaN(scale))
        {
            throw new InputException($"{name}: its coordinates do not fit its CRS, {grid.Crs.Name}. Assign the right one.");
        }

        return Math.Abs(scale - 1) < ScaleTolerance ? grid : grid with { KmPerUnit = grid.KmPerUnit * Math.Round(scale, 3) };
    }
}
