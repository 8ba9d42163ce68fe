using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>A covariate with its values.</summary>
internal sealed record CovariateLayer(Covariate Covariate, Layer Layer);

/// <summary>
/// All that is known of a place without a station: the grid, its elevation and covariates, and the boundary. Cells,
/// stations and sites all get their covariates here, so they cannot disagree.
/// </summary>
internal sealed class Landscape(
    Grid grid, Layer elevation, IReadOnlyList<CovariateLayer> covariates, Boundary? boundary, LayerFiles files) : IDisposable
{
    // Across a tile up to this size, degrees interpolated between its corners are good to two metres, and much quicker.
    private const double InterpolatedTileKm = 10;

    private readonly Projection _toDegrees = new(grid.Crs, Crs.Wgs84), _fromDegrees = new(Crs.Wgs84, grid.Crs);
    private double _centralLongitude = double.NaN;

    public Grid Grid => grid;

    public Layer Elevation => elevation;

    public IReadOnlyList<CovariateLayer> Covariates => covariates;

    public Boundary? Boundary => boundary;

    /// <summary>Where further rasters are opened, to be closed with the others.</summary>
    public LayerFiles Files => files;

    /// <summary>The user's file. A run that is opened again has only its own copy, and this is null.</summary>
    public ElevationModel? ElevationModel { get; init; }

    public Projection ToDegrees => _toDegrees;

    public Projection FromDegrees => _fromDegrees;

    public static bool IsComplete(in Site site)
    {
        double sum = site.ElevationM + site.EastKm + site.Longitude;
        foreach (double value in site.Covariates.Span)
        {
            sum += value;
        }

        return double.IsFinite(sum);
    }

    /// <summary>
    /// A site at its own elevation, or else its cell's, with the user's covariates of its cell, as a station has them. What the
    /// rasters lack is NaN.
    /// </summary>
    public Site SiteAt(double longitude, double latitude, double? elevationM)
    {
        (double x, double y) = _fromDegrees.Apply(longitude, latitude);
        double[] values = new double[covariates.Count];
        values.AsSpan().Fill(double.NaN);
        if (grid.CellAt(x, y) is { } cell)
        {
            ReadCovariates(cell, [0], [x], [y], values);
        }

        return new Site(
            x * grid.KmPerUnit, y * grid.KmPerUnit, Unwrapped(longitude), latitude, elevationM ?? elevation.At(x, y), values);
    }

    /// <summary>Like <see cref="SiteAt"/>, with covariates that have no jump at the cells' edges.</summary>
    /// <returns>The site, and whether its cell lacks a covariate that the cells around it gave.</returns>
    public (Site Site, bool HasBorrowed) SmoothSiteAt(double longitude, double latitude, double? elevationM)
    {
        (double x, double y) = _fromDegrees.Apply(longitude, latitude);
        double[] values = new double[covariates.Count];
        bool hasBorrowed = false;
        for (int c = 0; c < values.Length; c++)
        {
            (values[c], bool isBorrowed) = SmoothCovariateAt(covariates[c], x, y);
            hasBorrowed |= isBorrowed;
        }

        var site = new Site(
            x * grid.KmPerUnit, y * grid.KmPerUnit, Unwrapped(longitude), latitude, elevationM ?? elevation.At(x, y), values);
        return (site, hasBorrowed);
    }

    public (double X, double Y) OnGrid(in Site site) => (site.EastKm / grid.KmPerUnit, site.NorthKm / grid.KmPerUnit);

    /// <summary>Whether the rasters have all that a model needs at a site, inside the boundary or not.</summary>
    public bool Covers(in Site site) => OnGrid(site) is var (x, y) && grid.CellAt(x, y) is not null && IsComplete(site);

    /// <summary>Without a boundary, the map is where the elevation model has values.</summary>
    public bool IsOnMap(in Site site)
    {
        (double x, double y) = OnGrid(site);
        if (grid.CellAt(x, y) is null)
        {
            return false;
        }

        return boundary is null ? !double.IsNaN(elevation.At(x, y)) : boundary.Holds(x, y);
    }

    /// <summary>Refuses an elevation model whose unit the stations contradict.</summary>
    public void CheckElevationUnit(IEnumerable<(double Longitude, double Latitude, double? ElevationM)> stations)
    {
        if (ElevationModel is { } dem)
        {
            Projection toRaster = dem.Raster.Crs == grid.Crs
                ? _fromDegrees
                : files.Keep(new Projection(Crs.Wgs84, dem.Raster.Crs));
            dem.CheckUnit(stations, toRaster);
        }
    }

    /// <summary>Whether the grid's axes turn the other way than east and north do, as southing and westing do.</summary>
    public bool IsMirrored()
    {
        double x = grid.CentreX(grid.Width / 2), y = grid.CentreY(grid.Height / 2);
        double[] longitude = [x, x + grid.CellWidth, x], latitude = [y, y, y + grid.CellHeight];
        _toDegrees.Apply(longitude, latitude);
        double East(int point) => GreatCircle.Unwrapped(longitude[point] - longitude[0], 0);
        double North(int point) => latitude[point] - latitude[0];
        return East(1) * North(2) < East(2) * North(1);
    }

    /// <summary>The centres of some cells of a window, given by their index in it.</summary>
    public Site[] SitesIn(Window window, ReadOnlySpan<int> cells, float[] elevations)
    {
        double[] x = new double[cells.Length], y = new double[cells.Length], values = new double[cells.Length * covariates.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            (int row, int column) = Math.DivRem(cells[i], window.Width);
            x[i] = grid.CentreX(window.Column + column);
            y[i] = grid.CentreY(window.Row + row);
        }

        ReadCovariates(window, cells, x, y, values);
        (double[] longitude, double[] latitude) = Degrees(window, x, y);
        var sites = new Site[cells.Length];
        for (int i = 0; i < sites.Length; i++)
        {
            sites[i] = new Site(
                x[i] * grid.KmPerUnit,
                y[i] * grid.KmPerUnit,
                Unwrapped(longitude[i]),
                latitude[i],
                elevations[cells[i]],
                values.AsMemory(i * covariates.Count, covariates.Count));
        }

        return sites;
    }

    public void Dispose()
    {
        _toDegrees.Dispose();
        _fromDegrees.Dispose();
        files.Dispose();
    }

    private (double[] Longitude, double[] Latitude) Degrees(Window window, double[] x, double[] y)
    {
        double[] longitude = [.. x], latitude = [.. y];
        if (x.Length == 0 || Math.Max(window.Width, window.Height) * grid.CellKm > InterpolatedTileKm)
        {
            _toDegrees.Apply(longitude, latitude);
            return (longitude, latitude);
        }

        double west = grid.CentreX(window.Column), north = grid.CentreY(window.Row);
        double width = window.Width * grid.CellWidth, height = window.Height * grid.CellHeight;
        double[] lon = [west, west + width, west, west + width], lat = [north, north, north - height, north - height];
        _toDegrees.Apply(lon, lat);
        lon = Array.ConvertAll(lon, Unwrapped);
        for (int i = 0; i < x.Length; i++)
        {
            (double u, double v) = ((x[i] - west) / width, (north - y[i]) / height);
            longitude[i] = double.Lerp(double.Lerp(lon[0], lon[1], u), double.Lerp(lon[2], lon[3], u), v);
            latitude[i] = double.Lerp(double.Lerp(lat[0], lat[1], u), double.Lerp(lat[2], lat[3], u), v);
        }

        return (longitude, latitude);
    }

    private PointReading SmoothCovariateAt(CovariateLayer covariate, double x, double y)
    {
        if (covariate.Covariate.Source == CovariateSource.Terrain && grid.CellAt(x, y) is not null)
        {
            // As the map's cells read it.
            double value = 0;
            covariate.Layer.Interpolate([x], [y], new Span<double>(ref value), 1);
            if (!double.IsNaN(value))
            {
                return new PointReading(value, IsBorrowed: false);
            }
        }

        return PointReading.Of(covariate.Layer, x, y);
    }

    /// <summary>A user's covariate is that of the cell. Terrain is smooth and has its own grid, so it is interpolated.</summary>
    private void ReadCovariates(
        Window window, ReadOnlySpan<int> cells, ReadOnlySpan<double> x, ReadOnlySpan<double> y, double[] values)
    {
        for (int c = 0; c < covariates.Count && !cells.IsEmpty; c++)
        {
            if (covariates[c].Covariate.Source == CovariateSource.Terrain)
            {
                covariates[c].Layer.Interpolate(x, y, values.AsSpan(c), covariates.Count);
                continue;
            }

            float[] layer = covariates[c].Layer.Read(window);
            for (int i = 0; i < cells.Length; i++)
            {
                values[(i * covariates.Count) + c] = layer[cells[i]];
            }
        }
    }

    /// <summary>Keeps longitude continuous on a map that crosses the date line.</summary>
    public double Unwrapped(double longitude)
    {
        if (double.IsNaN(_centralLongitude))
        {
            _centralLongitude = _toDegrees.Apply((grid.West + grid.East) / 2, (grid.North + grid.South) / 2).X;
        }

        return GreatCircle.Unwrapped(longitude, _centralLongitude);
    }
}
