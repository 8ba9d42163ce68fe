using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Swe.Cover;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Cover;

/// <summary>The relief within each coarse cell of a fine DEM, row by row; null where the DEM has too few values.</summary>
internal sealed record CoarseTerrain(Grid Grid, SubgridTerrain?[] Cells)
{
    private const int FewestFineCells = 8, MostFineCells = 6000, MostCoarseCells = 20_000_000;

    // The sizes of the cells that Helbig et al. fitted their formulas to.
    private const double SmallestFittedM = 50, LargestFittedM = 3000;

    // A cell whose width is within this of the size asked for needs no notice.
    private const double SameSizeM = 0.01;

    public static CoarseTerrain Read(string path, double cellSizeM, RunContext context)
    {
        using var dem = RasterFile.Open(path);
        double[] t = dem.Transform;
        if (dem.Crs.MetresPerUnit is not { } metres || dem.Crs.Name.Contains("Pseudo-Mercator", StringComparison.Ordinal)
            || t is not [_, > 0, 0, _, 0, < 0])
        {
            throw new InputException($"{dem.Name}: slopes need a north-up grid with true lengths, and this one is rotated, or "
                + $"in {dem.Crs.Name}. Project it first, as in: gdalwarp -t_srs EPSG:32632 -r cubic in.tif out.tif");
        }

        Unit height = Heights.UnitOf(dem) ?? throw new InputException(
            $"{dem.Name}: the unit of its heights is unknown. State it, as in: gdal_edit.py -units m dem.tif");
        (double stepX, double stepY) = (t[1] * metres, -t[5] * metres);
        (int columns, int rows) = ((int)Math.Round(cellSizeM / stepX), (int)Math.Round(cellSizeM / stepY));
        if (!Suits(dem, columns, rows))
        {
            throw new InputException(
                Invariant($"{dem.Name}: has {dem.Width} × {dem.Height} cells of {stepX:0.##} m, ")
                + Invariant($"which do not suit --cell-size {cellSizeM}. A coarse cell must fit the DEM ")
                + Invariant($"and be {FewestFineCells} to {MostFineCells} of its cells wide, ")
                + Invariant($"and there can be {MostCoarseCells:N0} at most. Change the size, or the DEM."));
        }

        var grid = new Grid(dem.Crs, t[0], t[3], columns * t[1], rows * -t[5], dem.Width / columns, dem.Height / rows);
        SubgridTerrain?[] cells = context.Map((int)grid.Cells, Measure, "Measuring the terrain");
        int empty = cells.Count(cell => cell is null);
        if (empty == cells.Length)
        {
            throw new InputException(
                $"{dem.Name}: no coarse cell has heights on nine tenths of its area. Give a smaller --cell-size.");
        }

        if (Math.Abs((columns * stepX) - cellSizeM) > SameSizeM)
        {
            context.Warn(new CellSizeAdjusted(columns * stepX));
        }

        if (cellSizeM is < SmallestFittedM or > LargestFittedM)
        {
            context.Warn(new CellSizeNotFitted(cellSizeM));
        }

        if (dem.Width % columns > 0 || dem.Height % rows > 0)
        {
            context.Warn(new EdgeStripLeftOut());
        }

        if (empty > 0)
        {
            context.Warn(new CellsWithoutHeights(empty));
        }

        return new(grid, cells);

        SubgridTerrain? Measure(int cell)
        {
            (int row, int column) = Math.DivRem(cell, grid.Width);
            float[] heights = dem.Read(new Window(column * columns, row * rows, columns, rows));
            foreach (ref float value in heights.AsSpan())
            {
                value = (float)(value * height.Factor);
                if (value is < Heights.LowestM or > Heights.HighestM)
                {
                    throw new InputException(Invariant($"{dem.Name}: a height of {value} m is implausible. ")
                        + "If it stands for no data, declare that with gdal_translate -a_nodata.");
                }
            }

            return SubgridTerrain.Of(heights, columns, stepX, stepY);
        }
    }

    /// <summary>Whether a coarse cell can have so many columns and rows of the DEM.</summary>
    private static bool Suits(RasterFile dem, int columns, int rows)
    {
        bool isTooSmall = Math.Min(columns, rows) < FewestFineCells;
        bool isTooLarge = Math.Max(columns, rows) > MostFineCells || columns > dem.Width || rows > dem.Height;
        return !isTooSmall && !isTooLarge && (long)(dem.Width / columns) * (dem.Height / rows) <= MostCoarseCells;
    }
}
