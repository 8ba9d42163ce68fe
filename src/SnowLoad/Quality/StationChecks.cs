using System.IO.Hashing;
using System.Runtime.InteropServices;
using SnowLoad.Geography;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>Checks on a station's identity and position. They only warn.</summary>
internal static class StationChecks
{
    private const double MovedKm = ListedPosition.SameSiteKm, MovedM = ListedPosition.SameSiteHeightM;

    /// <summary>A hash of each winter with so many different depths that no other station could repeat it by chance.</summary>
    public static List<(int Winter, ulong Hash)> Fingerprints(CleanSeries series)
    {
        List<(int, ulong)> prints = [];
        foreach (WinterSpan winter in series.Winters)
        {
            ReadOnlySpan<double> days = series.DepthCm.AsSpan(winter.From, winter.Length);
            int changes = 0;
            for (int day = 1; day < days.Length && changes < 20; day++)
            {
                changes += Math.Abs(days[day] - days[day - 1]) >= 1 ? 1 : 0;
            }

            if (changes == 20)
            {
                prints.Add((winter.Winter, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(days))));
            }
        }

        return prints;
    }

    public static IEnumerable<QualityRecord> Duplicates(
        IEnumerable<(string Station, List<(int Winter, ulong Hash)> Prints)> stations)
    {
        Dictionary<(int, ulong), string> first = [];
        foreach ((string station, List<(int Winter, ulong Hash)> prints) in stations)
        {
            foreach (IGrouping<string, (int Winter, ulong)> twin in prints.Where(print => !first.TryAdd(print, station))
                    .ToList()
                    .GroupBy(print => first[print]))
            {
                yield return new QualityRecord(
                    station,
                    Checks.Duplicate,
                    QualityAction.Warned,
                    $"is a duplicate of station {twin.Key} in {Wording.Count(twin.Count(), "winter")} from "
                        + $"{twin.First().Winter} on, which so count twice; "
                        + "drop one of them in the table of decisions");
            }
        }
    }

    public static QualityRecord? Moved(Station station)
    {
        Location[] earlier = [.. station.History.SkipLast(1)];
        double metres = earlier.Select(place => Math.Abs(place.ElevationM - station.History[^1].ElevationM ?? 0))
            .DefaultIfEmpty()
            .Max();
        double km = earlier
            .Select(place =>
                place.Position is { } a && station.History[^1].Position is { } b ? GreatCircle.Km(a.X, a.Y, b.X, b.Y) : 0)
            .DefaultIfEmpty()
            .Max();
        return metres > MovedM || km > MovedKm
            ? new QualityRecord(
                station.Id,
                Checks.Moved,
                QualityAction.Warned,
                Invariant(
                    $"has moved by up to {km:0.#} km and {metres:0} m in elevation; all its winters count at its latest place"))
            : null;
    }

    public static QualityRecord? Elevation(Station station, Layer elevation, double x, double y) =>
        station.ElevationM is { } stated && Heights.Contradicting(stated, elevation, x, y) is var (least, most)
            ? new QualityRecord(
                station.Id,
                Checks.Elevation,
                QualityAction.Warned,
                Invariant($"its elevation of {stated:0} m is far from the DEM's {least:0} to {most:0} m around it; ")
                    + "check its position and elevation")
            : null;
}
