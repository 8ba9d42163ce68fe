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
    private readonly PointIndex _index;
    private readonly double _critical;

    private ConversionLimits(double[] logVariances, PointIndex index, double confidence)
    {
        _logVariances = logVariances;
        _isSameEverywhere = logVariances.All(variance => variance == logVariances[0]);
        _index = index;
        _critical = Normal.InvCDF(0, 1, (1 + confidence) / 2);
    }

    /// <summary>Null if the error of the stations' snow model is not known.</summary>
    public static ConversionLimits? Of(IReadOnlyList<MapStation> stations, double confidence)
    {
        if (stations.Count == 0 || stations.Any(station => station.ConversionLogVariance is null))
        {
            return null;
        }

        var index = new PointIndex(stations.Select(station => new Point3(station.EastKm, station.NorthKm)));
        return new ConversionLimits([.. stations.Select(station => station.ConversionLogVariance!.Value)], index, confidence);
    }

    /// <summary>The two errors are independent, so in logarithms the squares of their half-widths add.</summary>
    public void Widen(in Site site, Span<ReturnLevel> levels)
    {
        double squaredWidth = _critical * _critical * LogVarianceAt(site);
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
    private double LogVarianceAt(in Site site)
    {
        if (_isSameEverywhere)
        {
            return _logVariances[0];
        }

        (double Km, int Index)[] near = _index.Nearest(new Point3(site.EastKm, site.NorthKm), NearestStations + 1);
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
