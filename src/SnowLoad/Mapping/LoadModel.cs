using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Quality;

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
    /// <summary>In kN/m². Hardly any station has seen more. A 50-year load above it is flagged, and levels off.</summary>
    private const double ImplausibleLoad = 25;

    /// <summary>In kN/m²: about the weight of the deepest snow ever measured on the ground, 11 to 12 m.</summary>
    private const double GreatestLoad = 50;

    /// <summary>Limits are wide if the upper one is over so many times the load, and over so many kN/m².</summary>
    private const double WideRatio = 3, NegligibleLoad = 0.3;

    private readonly PointIndex _index = new(Stations.Select(station => new Point3(station.EastKm, station.NorthKm)));
    private readonly double[] _none = new double[Spatial.Covariates.Count];
    private readonly ConversionLimits? _conversion = ConversionLimits.Of(Stations, Output.Confidence);

    public bool LimitsIncludeConversion => _conversion is not null;

    /// <summary>Tells people whether the limits include the error of the snow model.</summary>
    public string ConversionNote =>
        $"The limits {(_conversion is null ? "leave out" : "include")} the error of the conversion from snow depth to water "
        + "equivalent.";

    /// <summary>Above this, no value is published.</summary>
    public double MaxElevationM { get; init; } = double.PositiveInfinity;

    /// <summary>What it was fitted to; null for a stored model.</summary>
    public Network? Network { get; private init; }

    public static LoadModel Fit(
        IReadOnlyList<PlacedStation> stations, Landscape landscape, MappingSettings settings, RunContext context)
    {
        PlacedStation[] used = [.. stations.Where(station => station.IsUsed)];
        ModelSettings model = settings.Model;
        return Explained(stations, settings, () =>
        {
            Network network = NetworkOf(used, landscape, settings.Quality);
            Interpolator? depth = null;
            if (model.StationDepth && used.Length > 0)
            {
                (network, depth) = StationDepthCovariate.Learn(network, StationDepthCovariate.Values(used));
            }

            SpatialModel spatial = model.Kind.Fit(network, context.Threads);
            HashSet<string> named = [.. spatial.Screening?.Findings.Where(f => !f.Overruled).Select(f => f.Station) ?? []];
            MapStation[] summary = [.. used.Select(station => Summarise(station, named.Contains(station.Station.Id)))];
            return new LoadModel(spatial, depth, summary, model.FarKm, model.MaxDistanceKm, settings.Output)
            {
                Network = network,
                MaxElevationM = settings.MaxElevationM,
            };
        });
    }

    public static Network NetworkOf(IEnumerable<PlacedStation> used, Landscape landscape, QualitySettings quality) =>
        new([.. landscape.Covariates.Select(layer => layer.Covariate)], [.. used.Select(station => station.ToRecord())])
        {
            Ceiling = new Ceiling(From: ImplausibleLoad, Limit: GreatestLoad),
            SkippedFindings = [.. Enum.GetValues<FindingKind>().Where(kind => !quality.Runs(WrongMaxima.CheckOf(kind)))],
        };

    /// <summary>Turns a failed fit into an error that also says where the stations went.</summary>
    public static T Explained<T>(IReadOnlyList<PlacedStation> stations, MappingSettings settings, Func<T> fit)
    {
        try
        {
            return fit();
        }
        catch (SpatialFitException error)
        {
            string message = $"{settings.Source}: {error.Message} The key is model.kind.";
            int lost = stations.Count(station => !station.IsUsed);
            if (lost > 0)
            {
                message += $" {lost} of {stations.Count} stations were left out; a lower stations.min_winters (now "
                    + $"{settings.Stations.MinWinters}) may keep more.";
            }

            throw new InputException(message, error);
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

        (Point3 Place, double ReachKm) last = (default, double.PositiveInfinity);
        for (int i = 0; i < sites.Length; i++)
        {
            if (IsWanted(loads.Flags[i]))
            {
                _conversion?.Widen(sites[i], loads.Levels.AsSpan(i * periods.Length, periods.Length), _index, ref last);
                loads.Flags[i] |= CautionsOfPlace(sites[i]) | CautionsOfLoad(loads.S50(i), shortestPeriod: loads[i, 0]);
            }
        }

        return loads;
    }

    /// <summary>A station's own load is shown beside the map's without a caution, so it is kept only if it needs none.</summary>
    private static MapStation Summarise(PlacedStation station, bool hasFinding)
    {
        Site site = station.Site!.Value;
        double own = station.OwnFit is { IsUnstable: false } fit && !hasFinding ? fit.Distribution.ReturnLevel(50) : double.NaN;
        int winters = station.Maxima.Counted.Count();
        return new MapStation(station.Station.Id, station.Station.Name, site.EastKm, site.NorthKm, site.ElevationM, winters, own)
        {
            ConversionLogVariance = station.Maxima.ConversionLogVariance,
        };
    }

    private static Cautions CautionsOfLoad(ReturnLevel s50, ReturnLevel shortestPeriod)
    {
        if (double.IsNaN(s50.Level))
        {
            return Cautions.NoValidValue;
        }

        Cautions flags = s50.Level > ImplausibleLoad ? Cautions.Above25 : Cautions.None;
        if (s50.Upper > Math.Max(WideRatio * s50.Level, NegligibleLoad) || double.IsNaN(shortestPeriod.Level))
        {
            flags |= Cautions.WideLimits;
        }

        return flags;
    }

    private Cautions CautionsOfPlace(in Site site)
    {
        Extrapolation beyond = Spatial.Assess(site);
        Cautions flags = (beyond & Extrapolation.AboveStations) != 0 ? Cautions.AboveStations : Cautions.None;
        if ((beyond & Extrapolation.CovariateOutsideRange) != 0)
        {
            flags |= Cautions.CovariateOutsideRange;
        }

        return flags;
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

        Cautions flags = site.ElevationM > MaxElevationM ? Cautions.AboveValidElevation : Cautions.None;
        if (km > MaxDistanceKm)
        {
            flags |= Cautions.BeyondStations | Cautions.FarFromStations;
        }
        else if (km > FarKm)
        {
            flags |= Cautions.FarFromStations;
        }

        return flags;
    }
}
