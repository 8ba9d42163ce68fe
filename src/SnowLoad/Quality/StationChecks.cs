using System.IO.Hashing;
using System.Runtime.InteropServices;
using SnowLoad.Geography;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>Checks on a station's identity and position. They only warn.</summary>
internal static class StationChecks
{
    /// <summary>A winter in which the depth changes by a centimetre on so many days cannot be repeated by chance.</summary>
    private const int TellingChanges = 20;

    /// <summary>A hash of each winter with so many different depths that no other station could repeat it by chance.</summary>
    public static List<(int Winter, ulong Hash)> Fingerprints(CleanSeries series)
    {
        List<(int, ulong)> prints = [];
        foreach (WinterSpan winter in series.Winters)
        {
            ReadOnlySpan<double> days = series.DepthCm.AsSpan(winter.From, winter.Length);
            int changes = 0;
            for (int day = 1; day < days.Length && changes < TellingChanges; day++)
            {
                changes += Math.Abs(days[day] - days[day - 1]) >= 1 ? 1 : 0;
            }

            if (changes == TellingChanges)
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
        Displacement farthest = default;
        foreach (Location earlier in station.History.SkipLast(1))
        {
            Location latest = station.History[^1];
            var move = Displacement.Between(earlier.Position, earlier.ElevationM, latest.Position, latest.ElevationM);
            farthest = new Displacement(Math.Max(farthest.Km, move.Km), Math.Max(farthest.HeightM, move.HeightM));
        }

        if (!farthest.IsAnotherSite)
        {
            return null;
        }

        string reason = Invariant($"has moved by up to {farthest.Km:0.#} km and {farthest.HeightM:0} m in elevation; ")
            + "all its winters count at its latest place";
        return new QualityRecord(station.Id, Checks.Moved, QualityAction.Warned, reason);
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
