using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Judges a site against the stations of its region. A surface learns its variance between stations, and is surer than it
/// should be in a large gap, beyond the network's edge, and on mountains where the stations stand in the valleys.
/// </summary>
/// <param name="EastKm">The stations, from west to east.</param>
/// <param name="NorthKm">In the same order.</param>
/// <param name="ElevationM">In the same order.</param>
/// <param name="SpacingKm">The median distance from a station to its third nearest neighbour.</param>
internal sealed record StationCover(double[] EastKm, double[] NorthKm, double[] ElevationM, double SpacingKm)
{
    // The factors on the log level's variance in a gap of the network, and at a site without a comparable station.
    private const double GapFactor = 3.5, RemoteFactor = 7;

    // A station covers a site by position in full up to the first number of spacings, and not at all from the second.
    private const double NearSpacings = 1, FarSpacings = 2;

    // It also has to be comparable: within these distances, where each 100 m by which it lies lower count as 4.5 km.
    private const double ComparableKm = 35, RemoteKm = 55, KmPerMetreBelow = 0.045;

    // Positions are stored to 10 m, so a station this near is the site itself.
    private const double SameSpotKm = 0.01;

    // A site is above its region if it lies this much above the nearest station and above all others within this distance.
    private const double AboveRegionM = 500, RegionKm = 50;

    // Stations at one spot must not make every other site remote.
    private const double LeastSpacingKm = 5;
    private const int SpacingNeighbour = 3, MostSampled = 200;

    public bool IsValid =>
        EastKm.Length > 0 && NorthKm.Length == EastKm.Length && ElevationM.Length == EastKm.Length && SpacingKm > 0
        && EastKm.SequenceEqual(EastKm.Order());

    public static StationCover Of(Site[] stations)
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
            Math.Max(LeastSpacingKm, spacing));
    }

    /// <summary>The factor, 1 or more, on the variance of the log level at a site.</summary>
    /// <param name="site">The place.</param>
    /// <param name="leftOut">Whether the site is a station that is not to cover itself.</param>
    public double VarianceFactor(in Site site, bool leftOut = false)
    {
        double byPosition = Cover(site, NearSpacings * SpacingKm, FarSpacings * SpacingKm, kmPerMetreBelow: 0, leftOut);
        double byComparable = Cover(site, ComparableKm, RemoteKm, KmPerMetreBelow, leftOut);
        return double.Lerp(RemoteFactor, double.Lerp(GapFactor, 1, byPosition), byComparable);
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

        return ElevationM[Nearest(site)] < lowest;
    }

    /// <summary>From 0 to 1. Each station removes its part of what the others leave uncovered, so there is no kink.</summary>
    private double Cover(in Site site, double fullKm, double noneKm, double kmPerMetreBelow, bool leftOut)
    {
        // Outwards from the site's easting, since a station that covers it in full is mostly among the first.
        int start = FirstEastOf(site.EastKm);
        double uncovered = 1;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int i = direction > 0 ? start : start - 1; i >= 0 && i < EastKm.Length && uncovered > 0; i += direction)
            {
                double east = EastKm[i] - site.EastKm, north = NorthKm[i] - site.NorthKm;
                if (Math.Abs(east) >= noneKm)
                {
                    break;
                }

                double below = kmPerMetreBelow * double.MaxNative(0, site.ElevationM - ElevationM[i]);
                double square = east * east + north * north + below * below;
                if (square < noneKm * noneKm && !(leftOut && double.Hypot(east, north) < SameSpotKm))
                {
                    uncovered *= Sample.SmoothStep((Math.Sqrt(square) - fullKm) / (noneKm - fullKm));
                }
            }
        }

        return 1 - uncovered;
    }

    private int Nearest(in Site site)
    {
        int start = FirstEastOf(site.EastKm), nearest = 0;
        double least = double.PositiveInfinity;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int i = direction > 0 ? start : start - 1; i >= 0 && i < EastKm.Length; i += direction)
            {
                double east = EastKm[i] - site.EastKm, north = NorthKm[i] - site.NorthKm;
                if (east * east >= least)
                {
                    break;
                }

                if (east * east + north * north < least)
                {
                    (nearest, least) = (i, east * east + north * north);
                }
            }
        }

        return nearest;
    }

    private int FirstEastOf(double eastKm)
    {
        int found = EastKm.AsSpan().BinarySearch(eastKm);
        return found >= 0 ? found : ~found;
    }
}
