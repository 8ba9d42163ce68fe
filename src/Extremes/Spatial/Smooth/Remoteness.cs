using System.Runtime.CompilerServices;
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

    /// <summary>The stations that ended a thread's last searches. They mostly end the next cell's too, so go first.</summary>
    [ThreadStatic]
    private static int _lastNear, _lastHigh;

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
        // The plain distance is never the longer one, so a comparable station this near settles both, as at most sites.
        double enoughKm = Math.Min(NearSpacings * SpacingKm, ComparableKm);
        if (!leftOut && _lastNear < EastKm.Length && SquaredKm(site, _lastNear, KmPerMetreBelow) < enoughKm * enoughKm)
        {
            return 1;
        }

        (int comparable, double comparableKm) = Nearest(site, KmPerMetreBelow, leftOut, enoughKm);
        _lastNear = comparable;
        if (comparableKm <= enoughKm)
        {
            return 1;
        }

        // Where height does not matter, it is enough to know that the site is in no gap.
        enoughKm = comparableKm <= ComparableKm ? NearSpacings * SpacingKm : 0;
        if (!leftOut && SquaredKm(site, comparable, kmPerMetreBelow: 0) < enoughKm * enoughKm)
        {
            return 1;
        }

        double nearestKm = Nearest(site, kmPerMetreBelow: 0, leftOut, enoughKm).Km;
        double inGap = Sample.SmoothStep((nearestKm / SpacingKm - NearSpacings) / (FarSpacings - NearSpacings));
        double incomparable = Sample.SmoothStep((comparableKm - ComparableKm) / (IncomparableKm - ComparableKm));
        double byHeight = comparableKm > nearestKm ? Sample.SmoothStep((comparableKm - nearestKm) / ByHeightKm) : 0;
        return double.Lerp(double.Lerp(1, GapFactor, inGap), MountainFactor, incomparable * byHeight);
    }

    public bool IsAboveRegion(in Site site)
    {
        if (_lastHigh < EastKm.Length && IsHighInRegion(site, _lastHigh))
        {
            return false;
        }

        for (var outwards = new Outwards(EastKm, site.EastKm); outwards.Next(withinKm: RegionKm) is >= 0 and var i;)
        {
            if (IsHighInRegion(site, i))
            {
                _lastHigh = i;
                return false;
            }
        }

        int nearest = Nearest(site, kmPerMetreBelow: 0, leftOut: false, enoughKm: 0).Station;
        return ElevationM[nearest] < site.ElevationM - AboveRegionM;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHighInRegion(in Site site, int station) =>
        ElevationM[station] >= site.ElevationM - AboveRegionM
        && SquaredKm(site, station, kmPerMetreBelow: 0) < RegionKm * RegionKm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredKm(in Site site, int station, double kmPerMetreBelow)
    {
        double east = EastKm[station] - site.EastKm, north = NorthKm[station] - site.NorthKm;
        double below = kmPerMetreBelow * double.MaxNative(0, site.ElevationM - ElevationM[station]);
        return east * east + north * north + below * below;
    }

    /// <summary>
    /// Searches outwards from the site's easting, as far as a station could still be nearer. It stops at any that is nearer than
    /// <paramref name="enoughKm"/>.
    /// </summary>
    private (int Station, double Km) Nearest(in Site site, double kmPerMetreBelow, bool leftOut, double enoughKm)
    {
        int nearest = 0;
        double leastKm = double.PositiveInfinity, weights = 1;
        for (var outwards = new Outwards(EastKm, site.EastKm); outwards.Next(withinKm: leastKm + SoftReachKm) is >= 0 and var i;)
        {
            double square = SquaredKm(site, i, kmPerMetreBelow), reachKm = leastKm + SoftReachKm;
            if (square >= reachKm * reachKm || (leftOut && SquaredKm(site, i, kmPerMetreBelow: 0) < SameSpotKm * SameSpotKm))
            {
                continue;
            }

            double km = Math.Sqrt(square);
            if (km < enoughKm)
            {
                return (i, km);
            }

            // The weights are relative to that of the nearest station so far.
            double gapKm = Math.Abs(km - leastKm), ratio = gapKm < SoftReachKm ? Math.Exp(-gapKm / SoftnessKm) : 0;
            (nearest, leastKm, weights) = km < leastKm ? (i, km, 1 + weights * ratio) : (nearest, leastKm, weights + ratio);
        }

        return (nearest, leastKm - SoftnessKm * Math.Log(weights));
    }

    /// <summary>Gives the stations in the order of how far their eastings are from a site's.</summary>
    private struct Outwards
    {
        private readonly double[] _eastKm;
        private readonly double _siteKm;
        private int _west, _east;

        public Outwards(double[] eastKm, double siteKm)
        {
            (_eastKm, _siteKm) = (eastKm, siteKm);
            int found = eastKm.AsSpan().BinarySearch(siteKm);
            _east = found >= 0 ? found : ~found;
            _west = _east - 1;
        }

        /// <summary>The next station, or −1 if its easting is not within that distance.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next(double withinKm)
        {
            double toWest = _west >= 0 ? _siteKm - _eastKm[_west] : double.PositiveInfinity;
            double toEast = _east < _eastKm.Length ? _eastKm[_east] - _siteKm : double.PositiveInfinity;
            if (!(double.MinNative(toWest, toEast) < withinKm))
            {
                return -1;
            }

            return toWest < toEast ? _west-- : _east++;
        }
    }
}
