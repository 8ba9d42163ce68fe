using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>A rectangle of cells.</summary>
internal readonly record struct CellRange(int Column, int Row, int Width, int Height);

/// <summary>What several pictures and sections read off a map.</summary>
internal static class MapReadings
{
    public static IEnumerable<StationResult> UsedStations(this MapResult map) => map.Stations.Where(station => station.IsUsed);

    /// <summary>Of a station that entered the fit.</summary>
    public static double ElevationM(this StationResult station) => station.Site!.Value.ElevationM;

    public static double HighestStationM(this MapResult map) => map.UsedStations().Max(ElevationM);

    public static IEnumerable<Winter> CountedWinters(this StationResult station) =>
        station.Winters.Where(winter => winter.Maximum is not null);

    /// <summary>Of its winters that count, in kN/m².</summary>
    public static double[] Loads(this StationResult station) =>
        [.. station.CountedWinters().Select(winter => winter.Maximum!.Value.KilonewtonsPerSquareMetre)];

    /// <summary>Its own fit; null if it has none, or one that is unstable or rests on winters in question.</summary>
    public static Extremes.AnnualMaximum? TrustedOwnFit(this StationResult station) =>
        station.OwnFitIsUnstable || station.Findings.Any(finding => !finding.Overruled) ? null : station.OwnDistribution;

    /// <summary>The 50-year load by that fit, or NaN.</summary>
    public static double OwnS50(this StationResult station) => station.TrustedOwnFit()?.ReturnLevel(50) ?? double.NaN;

    public static double EastKm(this MapGrid grid) => grid.WestKm + (grid.Width * grid.CellWidthKm);

    public static double SouthKm(this MapGrid grid) => grid.NorthKm - (grid.Height * grid.CellHeightKm);

    /// <summary>The least rectangle that holds every cell with a value; the whole grid if none has one.</summary>
    public static CellRange Extent(this MapGrid grid, float[] values)
    {
        (int left, int right, int top, int bottom) = (grid.Width, -1, grid.Height, -1);
        for (int cell = 0; cell < values.Length; cell++)
        {
            if (!float.IsNaN(values[cell]))
            {
                (int row, int column) = Math.DivRem(cell, grid.Width);
                (left, right) = (Math.Min(left, column), Math.Max(right, column));
                (top, bottom) = (Math.Min(top, row), row);
            }
        }

        return right < 0 ? new(0, 0, grid.Width, grid.Height) : new(left, top, right - left + 1, bottom - top + 1);
    }
}
