using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;

namespace SnowLoad.Extremes.Spatial.Surfaces;

/// <summary>One input of a surface: a property of the site, held within limits, then centred and scaled.</summary>
/// <param name="Source">0 for east, 1 for north, 2 for elevation, then the covariates.</param>
/// <param name="Range">Beyond it the input is not followed.</param>
/// <param name="Logarithmic">Whether the logarithm is taken.</param>
/// <param name="Centre">Subtracted next.</param>
/// <param name="Unit">The divisor.</param>
internal sealed record Axis(int Source, Extent Range, bool Logarithmic, double Centre, double Unit)
{
    /// <summary>Every surface starts with these three axes.</summary>
    public const int East = 0, North = 1, Elevation = 2, FirstCovariate = 3;

    // A network smaller or flatter than this is not magnified, and a continent is not shrunk.
    private const double LeastUnitKm = 5, GreatestUnitKm = 100, LeastUnitM = 100;

    // The standard deviation of the stations' northings from which latitude gets a slope of its own.
    private const double LeastLatitudeSpreadKm = 200;

    /// <summary>East and north in one unit, so that distances keep their meaning, and elevation.</summary>
    public static Axis[] OfPlace(Site[] sites)
    {
        double[] heights = Column(sites, Elevation);
        (double east, double eastSpread) = Sample.Moments(Column(sites, East));
        (double north, double northSpread) = Sample.Moments(Column(sites, North));
        (double elevation, double elevationSpread) = Sample.Moments(heights);
        double unit = Math.Clamp(double.Hypot(eastSpread, northSpread), LeastUnitKm, GreatestUnitKm);
        Extent Around(int source) => new(Column(sites, source).Min() - unit, Column(sites, source).Max() + unit);
        return
        [
            new(East, Around(East), false, east, unit),
            new(North, Around(North), false, north, unit),
            new(Elevation, Extent.Of(heights), false, elevation, Math.Max(LeastUnitM, elevationSpread)),
        ];
    }

    /// <summary>
    /// The northing once more, in its own unit, for a network so large that climate changes with latitude; else null.
    /// </summary>
    public static Axis? OfNorthing(Site[] sites)
    {
        double[] northings = Column(sites, North);
        (double centre, double spread) = Sample.Moments(northings);
        var range = Extent.Of(northings);
        var followed = new Extent(range.Least - spread, range.Greatest + spread);
        return spread > LeastLatitudeSpreadKm ? new(North, followed, false, centre, spread) : null;
    }

    /// <summary>The covariates of one source that vary. A supplied one is logarithmic if that makes it less skewed.</summary>
    public static IEnumerable<Axis> OfCovariates(Site[] sites, IReadOnlyList<Covariate> covariates, CovariateSource source) =>
        Enumerable.Range(0, covariates.Count)
            .Where(c => covariates[c].Source == source)
            .Select(c => OfCovariate(Column(sites, FirstCovariate + c), FirstCovariate + c, source))
            .Where(axis => axis.Unit > 0);

    /// <summary>Checks stored axes against the number of covariates that a site has.</summary>
    public static Axis[] Checked(Axis[] axes, int covariates)
    {
        ModelJson.Require(axes is [{ Source: East }, { Source: North }, { Source: Elevation }, ..], "axes");
        foreach (Axis axis in ModelJson.Items(axes, "axes"))
        {
            ModelJson.Require(axis.Source >= 0 && axis.Source < FirstCovariate + covariates && axis.Unit > 0, "axes");
        }

        return axes;
    }

    /// <summary>A site's value on each axis.</summary>
    public static void Place(Axis[] axes, in Site site, Span<double> point)
    {
        for (int a = 0; a < axes.Length; a++)
        {
            point[a] = axes[a].Of(site);
        }
    }

    public static double[][] Place(Axis[] axes, Site[] sites) => Array.ConvertAll(sites, site =>
    {
        double[] point = new double[axes.Length];
        Place(axes, site, point);
        return point;
    });

    public double Of(in Site site)
    {
        double value = Range.Clamp(Raw(site, Source));
        return ((Logarithmic ? Math.Log(value) : value) - Centre) / Unit;
    }

    private static Axis OfCovariate(double[] values, int index, CovariateSource source)
    {
        var range = Extent.Of(values);
        double[] logs = Array.ConvertAll(values, Math.Log);
        bool logarithmic = source == CovariateSource.Supplied && range.Least > 0 && Skew(logs) < Skew(values);
        (double centre, double unit) = Sample.Moments(logarithmic ? logs : values);
        return new(index, range, logarithmic, centre, unit);
    }

    private static double Skew(double[] values)
    {
        (double mean, double spread) = Sample.Moments(values);
        return Math.Abs(values.Average(value => Math.Pow((value - mean) / spread, 3)));
    }

    private static double[] Column(Site[] sites, int source) => Array.ConvertAll(sites, site => Raw(site, source));

    private static double Raw(in Site site, int source) => source switch
    {
        East => site.EastKm,
        North => site.NorthKm,
        Elevation => site.ElevationM,
        _ => site.Covariates.Span[source - FirstCovariate],
    };
}
