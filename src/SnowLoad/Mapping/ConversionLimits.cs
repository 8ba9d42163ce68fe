using MathNet.Numerics.Distributions;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;

namespace SnowLoad.Mapping;

/// <summary>Widens a map's limits by the error of the conversion from depth to SWE.</summary>
internal sealed class ConversionLimits
{
    /// <summary>A site has the error of so many stations around it.</summary>
    private const int NearestStations = 6;

    /// <summary>A station this near has all the weight that a station can have.</summary>
    private const double NearKm = 1;

    private readonly double[] _logVariances;
    private readonly bool _isSameEverywhere;
    private readonly double _critical;

    private ConversionLimits(double[] logVariances, double confidence)
    {
        _logVariances = logVariances;
        _isSameEverywhere = logVariances.All(variance => variance == logVariances[0]);
        _critical = Normal.InvCDF(0, 1, (1 + confidence) / 2);
    }

    /// <summary>Null if the error of the stations' snow model is not known.</summary>
    public static ConversionLimits? Of(IReadOnlyList<MapStation> stations, double confidence)
    {
        if (stations.Count == 0 || stations.Any(station => station.ConversionLogVariance is null))
        {
            return null;
        }

        return new ConversionLimits([.. stations.Select(station => station.ConversionLogVariance!.Value)], confidence);
    }

    /// <summary>The two errors are independent, so in logarithms the squares of their half-widths add.</summary>
    /// <param name="site">The place.</param>
    /// <param name="levels">Its loads.</param>
    /// <param name="stations">The positions of the stations, in their order.</param>
    /// <param name="last">The site before. Where that is near, it narrows the search for stations.</param>
    public void Widen(in Site site, Span<ReturnLevel> levels, PointIndex stations, ref (Point3 Place, double ReachKm) last)
    {
        double squaredWidth = _critical * _critical * LogVarianceAt(site, stations, ref last);
        foreach (ref ReturnLevel load in levels)
        {
            if (load.Level > 0)
            {
                double below = Math.Log(load.Level / load.Lower);
                double above = Math.Log(load.Upper / load.Level);
                load = load with
                {
                    Lower = load.Level / Math.Exp(Math.Sqrt((below * below) + squaredWidth)),
                    Upper = load.Level * Math.Exp(Math.Sqrt((above * above) + squaredWidth)),
                };
            }
        }
    }

    /// <summary>A mean by inverse distance, whose weights fall to zero at the next station, so that it has no steps.</summary>
    private double LogVarianceAt(in Site site, PointIndex stations, ref (Point3 Place, double ReachKm) last)
    {
        if (_isSameEverywhere)
        {
            return _logVariances[0];
        }

        // The last site's stations all lie within this distance, so this site's nearest do too.
        var place = new Point3(site.EastKm, site.NorthKm);
        double withinKm = last.ReachKm + Math.Sqrt(place.SquaredDistance(last.Place)) + NearKm;
        Span<(double Km, int Index)> near = stations.Nearest(place, stackalloc (double, int)[NearestStations + 1], withinKm);
        last = (place, near[^1].Km);
        double edge = near.Length > NearestStations ? 1 / (near[^1].Km + NearKm) : 0;
        double sum = 0;
        double weights = 0;
        foreach ((double km, int station) in near)
        {
            double weight = (1 / (km + NearKm)) - edge;
            sum += weight * _logVariances[station];
            weights += weight;
        }

        return weights > 0 ? sum / weights : _logVariances[near[0].Index];
    }
}
