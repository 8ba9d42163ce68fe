using SnowLoad.Runs;

namespace SnowLoad.Cli.Tests.Codes;

/// <summary>How much a run's 50-year load differs between two near points at one elevation.</summary>
internal static class Continuity
{
    private const double ApartKm = 0.011;

    /// <summary>In per cent, at random sites. Of every two pairs, one lies across the edge of a cell.</summary>
    public static double GreatestJump(string folder, int pairs)
    {
        using var run = MapRun.Open(folder);
        MapView view = run.View();
        MapGrid grid = view.Grid;
        float[] loads = view["s50"].Values;
        int[] onMap = [.. Enumerable.Range(0, loads.Length).Where(cell => loads[cell] > 0)];
        var random = new Random(1);
        List<double> jumps = [];
        foreach ((int pair, int cell) in random.GetItems(onMap, pairs).Index())
        {
            double column = (cell % grid.Width) + (pair % 4 == 1 ? 0 : random.NextDouble());
            double row = (cell / grid.Width) + (pair % 4 == 3 ? 0 : random.NextDouble());
            (double sine, double cosine) = Math.SinCos(2 * Math.PI * random.NextDouble());
            double Load(double offsetKm)
            {
                (double lon, double lat) = view.ToDegrees(
                    grid.WestKm + (column * grid.CellWidthKm) + (offsetKm * cosine),
                    grid.NorthKm - (row * grid.CellHeightKm) + (offsetKm * sine));
                return run.At(lon, lat, view.Elevation.Values[cell]).Named("s50");
            }

            jumps.Add(Math.Abs(Math.Log(Load(ApartKm / 2) / Load(-ApartKm / 2))));
        }

        // A pair may reach across the border.
        Assert.InRange(jumps.Count(double.IsFinite), 0.99 * pairs, pairs);
        return 100 * (Math.Exp(jumps.Where(double.IsFinite).Max()) - 1);
    }
}
