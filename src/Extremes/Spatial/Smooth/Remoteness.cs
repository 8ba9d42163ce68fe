using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Judges a site against the stations of its region. A surface learns its variance between stations, and is surer than it
/// should be in a large gap, beyond the network's edge, and most of all on mountains where the stations stand in the valleys.
/// </summary>
/// <param name="EastKm">The stations, from west to east.</param>
/// <param name="NorthKm">In the same order.</param>
/// <param name="ElevationM">In the same order.</param>
/// <param name="SpacingKm">The median distance from a station to its third nearest neighbour.</param>
/// <param name="GapFactor">On the log level's variance, in a gap of the network.</param>
/// <param name="MountainFactor">The same on a mountain without a comparable station.</param>
internal sealed record Remoteness(
    double[] EastKm, double[] NorthKm, double[] ElevationM, double SpacingKm, double GapFactor, double MountainFactor)
{
    // The factors of a new model. A stored one keeps its own.
    private const double NewGapFactor = 3, NewMountainFactor = 6;

    // A gap begins at the first number of spacings from the nearest station, and is full from the second.
    private const double NearSpacings = 1, FarSpacings = 2;

    // In the comparable distance, each 100 m by which a station lies lower count as 4.5 km.
    private const double KmPerMetreBelow = 0.045;

    // A site lacks a comparable station from the first of these comparable distances on, and fully from the second.
    private const double ComparableKm = 35, IncomparableKm = 50;

    // Height is fully to blame for that if it makes the comparable distance this much longer than that to the nearest station.
    private const double ByHeightKm = 4;

    // The least distance is a soft minimum on this scale, so that it has no kink half way between two stations. A station that
    // is further than the nearest by more than the second number adds under a millionth, and is passed over.
    private const double SoftnessKm = 0.5, SoftReachKm = 7;

    // Positions are stored to 10 m, so a station this near is the site itself.
    private const double SameSpotKm = 0.01;

    // A site is above its region if it lies this much above the nearest station and above all others within this distance.
    private const double AboveRegionM = 500, RegionKm = 50;

    // Stations at one spot must not make every other site remote.
    private const double LeastSpacingKm = 5;
    private const int SpacingNeighbour = 3, MostSampled = 200;

    public bool IsValid =>
        EastKm.Length > 0 && NorthKm.Length == EastKm.Length && ElevationM.Length == EastKm.Length && SpacingKm > 0
        && GapFactor >= 1 && MountainFactor >= 1 && EastKm.SequenceEqual(EastKm.Order());

    public static Remoteness Of(Site[] stations)
    {
        Site[] sites = [.. stations.OrderBy(site => site.EastKm)];
        double Spacing(Site from) => sites
            .Select(to => double.Hypot(to.EastKm - from.EastKm, to.NorthKm - from.NorthKm))
            .Order()
            .ElementAt(Math.Min(SpacingNeighbour, sites.Length - 1));
        int stride = 1 + sites.Length / MostSampled;
        double spacing = Sample.Quantile(sites.Where((_, i) => i % stride == 0).Select(Spacing), 0.5);
        return new(
            [.. sites.Select(site => Math.Round(site.EastKm, 2))],
            [.. sites.Select(site => Math.Round(site.NorthKm, 2))],
            [.. sites.Select(site => Math.Round(site.ElevationM))],
            Math.Max(LeastSpacingKm, spacing),
            NewGapFactor,
            NewMountainFactor);
    }

    /// <summary>The factor, 1 or more, on the variance of the log level at a site.</summary>
    /// <param name="site">The place.</param>
    /// <param name="leftOut">Whether the site is a station that is not to vouch for itself.</param>
    public double VarianceFactor(in Site site, bool leftOut = false)
    {
        double nearestKm = Nearest(site, kmPerMetreBelow: 0, leftOut).Km;
        double comparableKm = Nearest(site, KmPerMetreBelow, leftOut).Km;
        double inGap = Sample.SmoothStep((nearestKm / SpacingKm - NearSpacings) / (FarSpacings - NearSpacings));
        double incomparable = Sample.SmoothStep((comparableKm - ComparableKm) / (IncomparableKm - ComparableKm));
        double byHeight = comparableKm > nearestKm ? Sample.SmoothStep((comparableKm - nearestKm) / ByHeightKm) : 0;
        return double.Lerp(double.Lerp(1, GapFactor, inGap), MountainFactor, incomparable * byHeight);
    }

    public bool IsAboveRegion(in Site site)
    {
        double lowest = site.ElevationM - AboveRegionM;
        for (int i = FirstEastOf(site.EastKm - RegionKm); i < EastKm.Length && EastKm[i] <= site.EastKm + RegionKm; i++)
        {
            double east = EastKm[i] - site.EastKm, north = NorthKm[i] - site.NorthKm;
            if (ElevationM[i] >= lowest && east * east + north * north <= RegionKm * RegionKm)
            {
                return false;
            }
        }

        return ElevationM[Nearest(site, kmPerMetreBelow: 0, leftOut: false).Station] < lowest;
    }

    /// <summary>Searches outwards from the site's easting, as far as a station could still be nearer.</summary>
    private (int Station, double Km) Nearest(in Site site, double kmPerMetreBelow, bool leftOut)
    {
        int start = FirstEastOf(site.EastKm), nearest = 0;
        double leastKm = double.PositiveInfinity, weights = 1;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int i = direction > 0 ? start : start - 1; i >= 0 && i < EastKm.Length; i += direction)
            {
                double east = EastKm[i] - site.EastKm, north = NorthKm[i] - site.NorthKm, reachKm = leastKm + SoftReachKm;
                if (Math.Abs(east) >= reachKm)
                {
                    break;
                }

                double below = kmPerMetreBelow * double.MaxNative(0, site.ElevationM - ElevationM[i]);
                double square = east * east + north * north + below * below;
                if (square >= reachKm * reachKm || (leftOut && double.Hypot(east, north) < SameSpotKm))
                {
                    continue;
                }

                // The weights are relative to that of the nearest station so far.
                double km = Math.Sqrt(square), ratio = Math.Exp(-Math.Abs(km - leastKm) / SoftnessKm);
                (nearest, leastKm, weights) = km < leastKm ? (i, km, 1 + weights * ratio) : (nearest, leastKm, weights + ratio);
            }
        }

        return (nearest, leastKm - SoftnessKm * Math.Log(weights));
    }

    private int FirstEastOf(double eastKm)
    {
        int found = EastKm.AsSpan().BinarySearch(eastKm);
        return found >= 0 ? found : ~found;
    }
}
