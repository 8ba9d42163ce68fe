using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Mapping;

/// <summary>Puts the stations on the grid, fits each alone, and names those that cannot take part in the spatial fit.</summary>
internal static class StationPlacer
{
    private const string OffRasters = "lies off the rasters";
    private const int FewestDifferentLoads = 10;

    public static PlacedStation[] Place(
        NetworkMaxima maxima, Landscape landscape, MappingSettings settings, RunContext context)
    {
        Position?[] degrees = Positions.InWgs84([.. maxima.Stations.Select(station => station.Station.Position)]);
        if (settings.Quality.Runs(Checks.Elevation))
        {
            landscape.CheckElevationUnit(
                maxima.Stations.Zip(degrees, (one, at) => (at?.X ?? double.NaN, at?.Y ?? double.NaN, one.Station.ElevationM)));
        }

        PlacedStation[] stations = context.Map(degrees.Length, i =>
            Place(maxima.Stations[i], degrees[i], landscape, settings));
        RefuseIfMostAreLost(stations, landscape, settings);

        List<QualityRecord> findings = [];
        foreach (PlacedStation station in stations.Where(station => station.IsUsed))
        {
            (double x, double y) = landscape.OnGrid(station.Site!.Value);
            string id = station.Station.Id;
            if (settings.Quality.Runs(Checks.Elevation)
                && StationChecks.Elevation(station.Station, landscape.Elevation, x, y) is { } off)
            {
                findings.Add(off);
            }

            if (station.Station.ElevationM is null)
            {
                string reason = Invariant($"has no elevation, so the DEM's {station.Site.Value.ElevationM:0} m is used");
                findings.Add(new(id, "no_elevation", QualityAction.Warned, reason));
            }

            if (station.OwnFit is null)
            {
                const string Reason =
                    "has too few or too uneven snowy winters for a fit of its own; the spatial model uses what it can of them";
                findings.Add(new(id, "no_own_fit", QualityAction.Warned, Reason));
            }
        }

        CheckAllElevations(
            stations, findings.Count(record => record.Check == Checks.Elevation), landscape, settings, context);
        context.Warn(findings.Select(record => new StationFinding(record)));

        PlacedStation[] leftOut = [.. stations.Where(station => !station.IsUsed)];
        ILookup<bool, PlacedStation> tooShort = leftOut.ToLookup(station =>
            station.LeftOut == TooFew(station.Maxima.Counted.Count(), settings.Stations.MinWinters));
        context.Warn(tooShort[false].Select(one => new StationLeftOut(one.Station.Id, one.Station.Label, one.LeftOut!)));
        if (tooShort[true].Any())
        {
            context.Warn(new ShortRecords([.. tooShort[true].Select(one => one.Station.Id)], settings.Stations.MinWinters));
        }

        maxima.Records.AddRange([
            .. findings,
            .. leftOut.Select(station => new QualityRecord(
                station.Station.Id, "station", QualityAction.LeftOut, station.LeftOut!)),
        ]);
        return stations;
    }

    /// <summary>A station with only some of its winters, fitted and judged anew.</summary>
    public static PlacedStation Narrowed(PlacedStation station, Func<int, bool> keep, int minWinters, ModelSettings model)
    {
        (StationMaxima all, Position? degrees, Site? site) = (station.Maxima, station.Degrees, station.Site);
        StationMaxima maxima = all with { Winters = [.. all.Winters.Where(winter => keep(winter.EndYear))] };
        double[] loads = [.. maxima.Counted.Select(winter => winter.Load)];
        FitOutcome? fit = loads.Length >= minWinters ? SeriesFit.Fit(loads) : null;
        var placed = new PlacedStation(maxima) { Degrees = degrees, Site = site, OwnFit = fit as Converged };
        return placed with { LeftOut = WhyNoPlace(all, degrees, site) ?? WhyNoFit(loads, fit, minWinters, model) };
    }

    private static string? WhyNoPlace(StationMaxima maxima, Position? degrees, Site? site)
    {
        if (maxima.Excluded is { } reason)
        {
            return $"is {reason}";
        }

        if (maxima.Winters.Count == 0)
        {
            return "has no snow depth values";
        }

        if (degrees is null)
        {
            return "has no known position; add it to the station table";
        }

        return site is null ? OffRasters : null;
    }

    private static string? WhyNoFit(double[] loads, FitOutcome? fit, int minWinters, ModelSettings model)
    {
        if (fit is null)
        {
            return TooFew(loads.Length, minWinters);
        }

        // Without a fit of its own a station can still tell how often winters are snow-free, and a kind with a prior on the
        // shape can use any record that varies.
        bool mostlySnowFree = 2 * loads.Count(load => load == 0) > loads.Length;
        bool usableWithPrior = model.Kind.HasShapePrior && loads.Distinct().Count() >= FewestDifferentLoads;
        return fit is NotConverged failed && !mostlySnowFree && !usableWithPrior ? $"cannot be fitted: {failed.Reason}" : null;
    }

    private static string TooFew(int winters, int least) =>
        $"has {Wording.Count(winters, "winter")} to count, and stations.min_winters is {least}";

    private static PlacedStation Place(
        StationMaxima maxima, Position? degrees, Landscape landscape, MappingSettings settings)
    {
        StationSettings limits = settings.Stations;
        Site? site =
            degrees is { } at && landscape.SiteAt(at.X, at.Y, maxima.Station.ElevationM) is var found && landscape.Covers(found)
                ? found
                : null;
        return Narrowed(
            new(maxima) { Degrees = degrees, Site = site },
            winter => winter >= limits.Period.First && winter <= limits.Period.Last,
            limits.MinWinters,
            settings.Model);
    }

    /// <summary>Where most stations contradict the elevation model, it is no fault of single ones.</summary>
    private static void CheckAllElevations(
        PlacedStation[] stations, int contradicted, Landscape landscape, MappingSettings settings, RunContext context)
    {
        Site[] sites = [.. stations.Where(station => station.IsUsed).Select(station => station.Site!.Value)];
        if (3 * contradicted <= sites.Length)
        {
            return;
        }

        string found = $"{contradicted} of {sites.Length} stations lie far above or below the elevation model";
        double[] ratios =
        [
            .. sites
                .Zip(sites.Select(site => landscape.OnGrid(site)), (site, at) =>
                    site.ElevationM / landscape.Elevation.At(at.X, at.Y))
                .Order(),
        ];
        string? remedy = ratios[ratios.Length / 2] switch
        {
            > 2.5 and < 4 => "Theirs seem to be in feet: title the column elevation_ft.",
            > 0.24 and < 0.36 => "Its heights seem to be in feet: set grid.elevation_unit = \"ft\".",
            _ => null,
        };
        if (remedy is not null)
        {
            throw new InputException(
                $"{settings.Source}: {found}. {remedy} If both are right, add \"elevation\" to quality.skip.");
        }

        context.Warn(new ElevationsContradicted(contradicted, sites.Length));
    }

    private static void RefuseIfMostAreLost(PlacedStation[] stations, Landscape landscape, MappingSettings settings)
    {
        string table =
            settings.Stations.Lists.Count > 0 ? Files.Paths.Show(settings.Stations.Lists[0]) : settings.Source;
        Position[] known = [.. stations.Select(station => station.Degrees).OfType<Position>()];
        if (2 * known.Length < stations.Length)
        {
            throw new InputException(
                $"{table}: the position of {stations.Length - known.Length} of {stations.Length} stations is unknown "
                    + $"({Wording.Some(stations.Where(s => s.Degrees is null).Select(s => s.Station.Id), 4)}). "
                    + "Give stations.table a row with id, lon and lat for each, under the ids of the data.");
        }

        int placed = stations.Count(station => station.Site is not null);
        if (2 * placed < known.Length)
        {
            throw new InputException(
                $"{table}: {known.Length - placed} of {known.Length} stations lie off the rasters. {Remedy(known, landscape)}");
        }
    }

    /// <summary>The first mistake whose correction would put most stations on the rasters.</summary>
    private static string Remedy(Position[] positions, Landscape landscape)
    {
        bool Most(Func<Position, bool> holds) => 2 * positions.Count(holds) > positions.Length;
        bool Covered(double lon, double lat) => Math.Abs(lat) <= 90 && landscape.Covers(landscape.SiteAt(lon, lat, null));
        bool OffElevationModel(Position position)
        {
            (double x, double y) = landscape.FromDegrees.Apply(position.X, position.Y);
            return double.IsNaN(landscape.Elevation.At(x, y));
        }

        if (!Most(OffElevationModel))
        {
            return "They lie on the elevation model, so check the place and CRS of each raster under grid.covariates.";
        }

        if (Most(position => Covered(position.Y, position.X)))
        {
            return "Longitude and latitude seem to be swapped: exchange the two columns.";
        }

        if (Most(position => Covered(-position.X, position.Y)))
        {
            return "The longitudes seem to have the wrong sign: west is negative.";
        }

        return "Check that lon and lat are WGS 84 degrees, and that grid.elevation covers the stations and has the right CRS.";
    }
}

internal sealed record StationLeftOut(string Id, string Label, string Reason) : Notice("station_left_out", Severity.Caution, Id)
{
    public override string Message =>
        $"station {Label} is left out: it {Reason}.";

    protected override IEnumerable<(string, object?)> Data => [("reason", Reason)];
}

internal sealed record ShortRecords(IReadOnlyList<string> Stations, int MinWinters) : Notice("short_records", Severity.Note)
{
    public override string Message =>
        $"Left out for fewer than {MinWinters} winters that count (stations.min_winters): "
        + $"{Wording.Count(Stations.Count, "station")}, {Wording.Some(Stations)}.";

    protected override IEnumerable<(string, object?)> Data => [("stations", Stations), ("min_winters", MinWinters)];
}

internal sealed record ElevationsContradicted(int Stations, int AllStations) : Notice("elevations_contradicted", Severity.Serious)
{
    public override string Message =>
        $"{Stations} of {AllStations} stations lie far above or below the elevation model, so the whole map is in doubt. "
        + "Check the units, the positions and the CRS.";

    protected override IEnumerable<(string, object?)> Data => [("stations", Stations), ("all_stations", AllStations)];
}
