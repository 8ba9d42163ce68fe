using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Swe.Cover;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Cover;

/// <summary>The relief within each coarse cell of a fine DEM, row by row; null where the DEM has too few values.</summary>
internal sealed record CoarseTerrain(Grid Grid, SubgridTerrain?[] Cells)
{
    private const int FewestFineCells = 8, MostFineCells = 6000, MostCoarseCells = 20_000_000;
    private const double SmallestFitted = 50, LargestFitted = 3000;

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
        if (Math.Min(columns, rows) < FewestFineCells || columns > Math.Min(dem.Width, MostFineCells)
            || rows > Math.Min(dem.Height, MostFineCells) || (long)(dem.Width / columns) * (dem.Height / rows) > MostCoarseCells)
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

        (bool Applies, string Text)[] cautions =
        [
            (Math.Abs((columns * stepX) - cellSizeM) > 0.01,
                Invariant($"The cells are {columns * stepX:0.##} m wide, to hold whole fine ones.")),
            (cellSizeM is < SmallestFitted or > LargestFitted,
                "Helbig et al. fitted cells of 50 m to 3 km; this size is beyond them."),
            (dem.Width % columns + (dem.Height % rows) > 0,
                "A strip on the east or south edge fills no coarse cell, and is left out."),
            (empty > 0, $"No value for {Wording.Count(empty, "cell")} with heights on less than nine tenths of the area."),
        ];
        cautions.Where(caution => caution.Applies).ToList().ForEach(caution => context.Warn(caution.Text));
        return new(grid, cells);

        SubgridTerrain? Measure(int cell)
        {
            float[] heights = dem.Read(new Window(cell % grid.Width * columns, cell / grid.Width * rows, columns, rows));
            heights = Array.ConvertAll(heights, value => (float)(value * height.Factor));
            return Array.FindIndex(heights, value => value is < Heights.LowestM or > Heights.HighestM) is >= 0 and var wrong
                ? throw new InputException(Invariant($"{dem.Name}: a height of {heights[wrong]} m is implausible. ")
                    + "If it stands for no data, declare that with gdal_translate -a_nodata.")
                : SubgridTerrain.Of(heights, columns, stepX, stepY);
        }
    }
}
