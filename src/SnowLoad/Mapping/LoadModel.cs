using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;

namespace SnowLoad.Mapping;

/// <summary>The loads at some sites, in kN/m².</summary>
/// <param name="Periods">The return periods.</param>
/// <param name="Levels">All periods of the first site, then those of the second; NaN where there is no value.</param>
/// <param name="Flags">One per site.</param>
internal sealed record Loads(IReadOnlyList<double> Periods, ReturnLevel[] Levels, Cautions[] Flags)
{
    public int Index50 { get; } = Periods.ToList().IndexOf(50);

    public ReturnLevel this[int site, int period] => Levels[(site * Periods.Count) + period];

    public static string NameOf(double period) => Invariant($"s{period}");

    public ReturnLevel S50(int site) => this[site, Index50];
}

/// <summary>A station of the fit, as far as a finished map needs to know it.</summary>
internal sealed record MapStation(
    string Id, string Name, double EastKm, double NorthKm, double ElevationM, int Winters, double OwnS50)
{
    /// <summary>The variance that the conversion from depth adds to its log loads; null where that is not known.</summary>
    public double? ConversionLogVariance { get; init; }

    public string Label => new Stations.Station(Id, Name).Label;
}

/// <summary>
/// The fitted spatial model with the rules for where its values hold. Cells and sites get their loads here alike.
/// </summary>
internal sealed record LoadModel(
    SpatialModel Spatial,
    Interpolator? StationDepth,
    IReadOnlyList<MapStation> Stations,
    double FarKm,
    double MaxDistanceKm,
    OutputSettings Output)
{
    private const double ImplausibleLoad = 25, WideRatio = 3, NegligibleLoad = 0.3;

    private readonly PointIndex _index = new(Stations.Select(station => new Point3(station.EastKm, station.NorthKm)));
    private readonly double[] _none = new double[Spatial.Covariates.Count];
    private readonly ConversionLimits? _conversion = ConversionLimits.Of(Stations, Output.Confidence);

    /// <summary>Tells people whether the limits include the error of the snow model.</summary>
    public string ConversionNote =>
        $"The limits {(_conversion is null ? "leave out" : "include")} the error of the conversion from snow depth to water "
        + "equivalent.";

    /// <summary>Above this, no value is published.</summary>
    public double MaxElevationM { get; init; } = double.PositiveInfinity;

    public static LoadModel Fit(
        IReadOnlyList<PlacedStation> stations, Landscape landscape, MappingSettings settings, RunContext context)
    {
        PlacedStation[] used = [.. stations.Where(station => station.IsUsed)];
        ModelSettings model = settings.Model;
        return Explained(stations, settings, () =>
        {
            Network network = NetworkOf(used, landscape);
            Interpolator? depth = null;
            if (model.StationDepth && used.Length > 0)
            {
                (network, depth) = StationDepthCovariate.Learn(network, StationDepthCovariate.Values(used));
            }

            MapStation[] summary =
            [
                .. used.Select(s => new MapStation(
                    s.Station.Id,
                    s.Station.Name,
                    s.Site!.Value.EastKm,
                    s.Site.Value.NorthKm,
                    s.Site.Value.ElevationM,
                    s.Maxima.Counted.Count(),
                    s.OwnFit?.Distribution.ReturnLevel(50) ?? double.NaN)
                {
                    ConversionLogVariance = s.Maxima.ConversionLogVariance,
                }),
            ];
            return new LoadModel(
                model.Kind.Fit(network, context.Threads), depth, summary, model.FarKm, model.MaxDistanceKm,
                settings.Output)
            {
                MaxElevationM = settings.MaxElevationM,
            };
        });
    }

    public static Network NetworkOf(IEnumerable<PlacedStation> used, Landscape landscape) =>
        new([.. landscape.Covariates.Select(layer => layer.Covariate)], [.. used.Select(station => station.ToRecord())]);

    /// <summary>Turns a failed fit into an error that also says where the stations went.</summary>
    public static T Explained<T>(IReadOnlyList<PlacedStation> stations, MappingSettings settings, Func<T> fit)
    {
        try
        {
            return fit();
        }
        catch (SpatialFitException error)
        {
            int lost = stations.Count(station => !station.IsUsed);
            throw new InputException(
                $"{settings.Source}: {error.Message} The key is model.kind."
                    + (
                        lost == 0
                            ? ""
                            : $" {lost} of {stations.Count} stations were left out; a lower stations.min_winters (now "
                                + $"{settings.Stations.MinWinters}) may keep more."),
                error);
        }
    }

    /// <summary>A site with the covariates that the spatial model wants beyond the rasters' own.</summary>
    public Site Completed(in Site site) => StationDepth is null ? site : StationDepthCovariate.With(site, StationDepth.At(site));

    public AnnualMaximum? Distribution(in Site site) =>
        Landscape.IsComplete(site) ? Spatial.Distribution(Completed(site)) : null;

    public IEnumerable<(MapStation Station, double Km)> Nearest(in Site site, int count) =>
        _index.Nearest(new Point3(site.EastKm, site.NorthKm), count).Select(near => (Stations[near.Index], near.Distance));

    /// <summary>With <paramref name="cells"/>, the sites are the centres of a tile's cells.</summary>
    public Loads Evaluate(ReadOnlySpan<Site> sites, CellLayout? cells = null)
    {
        double[] periods = [.. Output.ReturnPeriods];
        var loads = new Loads(periods, new ReturnLevel[sites.Length * periods.Length], new Cautions[sites.Length]);
        (Point3 Place, double Km) near = (default, double.PositiveInfinity);
        for (int i = 0; i < sites.Length; i++)
        {
            loads.Flags[i] = Situation(sites[i], ref near);
        }

        if (StationDepth is not null || !Array.TrueForAll(loads.Flags, IsWanted))
        {
            // The model passes over a site without an elevation.
            Site[] asked = [.. sites];
            for (int i = 0; i < asked.Length; i++)
            {
                asked[i] = IsWanted(loads.Flags[i])
                    ? Completed(asked[i])
                    : asked[i] with
                    {
                        ElevationM = double.NaN,
                        Covariates = _none,
                    };
            }

            sites = asked;
        }

        if (cells is { } layout)
        {
            Spatial.PredictCells(sites, layout, periods, Output.Confidence, loads.Levels);
        }
        else
        {
            Spatial.Predict(sites, periods, Output.Confidence, loads.Levels);
        }

        for (int i = 0; i < sites.Length; i++)
        {
            if (IsWanted(loads.Flags[i]))
            {
                _conversion?.Widen(sites[i], loads.Levels.AsSpan(i * periods.Length, periods.Length));
                ReturnLevel s50 = loads.S50(i);
                bool wide = s50.Upper > Math.Max(WideRatio * s50.Level, NegligibleLoad) || double.IsNaN(loads[i, 0].Level);
                Extrapolation beyond = Spatial.Assess(sites[i]);
                loads.Flags[i] |=
                    ((beyond & Extrapolation.CovariateOutsideRange) != 0 ? Cautions.CovariateOutsideRange : 0)
                    | ((beyond & Extrapolation.AboveStations) != 0 ? Cautions.AboveStations : 0)
                    | (s50.Level > ImplausibleLoad ? Cautions.Above25 : 0)
                    | (double.IsNaN(s50.Level) ? Cautions.NoValidValue : wide ? Cautions.WideLimits : 0);
            }
        }

        return loads;
    }

    private static bool IsWanted(Cautions flags) => (flags & (Cautions.NoCovariate | Cautions.BeyondStations)) == 0;

    /// <summary><paramref name="near"/> is the last site that was looked up, and its distance from a station.</summary>
    private Cautions Situation(in Site site, ref (Point3 Place, double Km) near)
    {
        if (!Landscape.IsComplete(site))
        {
            return Cautions.NoCovariate;
        }

        // The way through that site is no shorter than the direct one, and mostly shows that this one is not far either.
        var place = new Point3(site.EastKm, site.NorthKm);
        double km = near.Km + Math.Sqrt(place.SquaredDistance(near.Place));
        if (km > Math.Min(FarKm, MaxDistanceKm))
        {
            near = (place, km = _index.DistanceToNearest(place));
        }

        return (
                km > MaxDistanceKm ? Cautions.BeyondStations | Cautions.FarFromStations
                : km > FarKm ? Cautions.FarFromStations
                : 0) | (site.ElevationM > MaxElevationM ? Cautions.AboveValidElevation : 0);
    }
}
