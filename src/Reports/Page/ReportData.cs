using System.Text;
using System.Text.Json;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Page;

/// <summary>
/// What the interactive map needs: the fitted model, its covariates, each layer's colours and each station's winters. The
/// page evaluates the model itself, since no table could cover every position at every elevation.
/// </summary>
internal sealed class ReportData
{
    /// <summary>More cells would make the page slow to open. A larger map is thinned.</summary>
    private const int MostCells = 400_000;

    /// <summary>Cells that are kept beyond the map's edge, so that terrain can be interpolated up to it.</summary>
    private const int MarginCells = 2;

    /// <summary>The page turns degrees into cells by a lattice with this many nodes on each side.</summary>
    private const int LatticeNodes = 33;

    /// <summary>A covariate is taken for corrupt where it lies this many of the stations' ranges from their median.</summary>
    private const double CorruptRanges = 30;

    private readonly MapResult _map;
    private readonly MapView _view;
    private readonly MapGrid _grid;
    private readonly float[] _flags;

    private ReportData(MapResult map)
    {
        _map = map;
        _view = Thinned(map.View);
        _grid = _view.Grid;
        _flags = _view[LayerNames.Flags].Values;
    }

    /// <summary>JSON that can stand inside a script element: it has no "&lt;", with which a name could end that.</summary>
    public static string Json(MapResult map, ClassScale loads)
    {
        using var modelBytes = new MemoryStream();
        map.Method.WriteJson(modelBytes);
        using var model = JsonDocument.Parse(modelBytes.GetBuffer().AsMemory(0, (int)modelBytes.Length));
        using var bytes = new MemoryStream();
        JsonOutput.Write(bytes, new ReportData(map).Page(model.RootElement, loads), PageJson.Default.PageData, indented: false);
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length)
            .Replace("<", "\\u003C", StringComparison.Ordinal);
    }

    private static MapView Thinned(MapView view)
    {
        CellRange shown = view.Grid.Extent(view[LayerNames.Flags].Values);
        int left = Math.Max(0, shown.Column - MarginCells);
        int top = Math.Max(0, shown.Row - MarginCells);
        int width = Math.Min(view.Grid.Width, shown.Column + shown.Width + MarginCells) - left;
        int height = Math.Min(view.Grid.Height, shown.Row + shown.Height + MarginCells) - top;
        int step = (int)Math.Ceiling(Math.Sqrt((double)width * height / MostCells));
        return view.Crop(left, top, width, height, step);
    }

    private static double[] Parameters(AnnualMaximum? distribution)
    {
        if (distribution is not { Positive: var gev } annual)
        {
            return [];
        }

        return Array.ConvertAll([gev.Location, gev.Scale, gev.Shape, annual.ZeroShare], value => Math.Round(value, 5));
    }

    /// <summary>Year and load; for a measured winter also what the snow model made of it.</summary>
    private static double[] WinterRow(Winter winter)
    {
        static double Rounded(GroundLoad? load) => Math.Round(load?.KilonewtonsPerSquareMetre ?? double.NaN, 2);
        return winter.Source == SweSource.Measured
            ? [winter.EndYear, Rounded(winter.Maximum), Rounded((winter as SnowyWinter)?.ModelledPeak)]
            : [winter.EndYear, Rounded(winter.Maximum)];
    }

    private static PageStation Station(StationResult station)
    {
        Site site = station.Site!.Value;
        return new PageStation
        {
            Id = station.Id,
            Name = station.Name,
            LeftOut = station.LeftOut,
            Lon = site.Longitude,
            Lat = site.Latitude,
            East = Math.Round(site.EastKm, 3),
            North = Math.Round(site.NorthKm, 3),
            Elevation = site.ElevationM,
            Own = Parameters(station.TrustedOwnFit()),
            Spatial = Parameters(station.MappedDistribution()),
            Winters = [.. station.CountedWinters().Select(WinterRow)],
        };
    }

    private PageData Page(JsonElement model, ClassScale loads)
    {
        MapLayer? factor = _view.Layers.FirstOrDefault(layer => layer.Name == LayerNames.Factor);
        return new PageData
        {
            Model = model,
            Cautions = [.. CautionMeaning.All.Select(caution => new PageCaution(caution.Word, caution.OfSite))],
            Conversion = _map.Method.LimitsNote,
            Critical = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + _map.Configuration.Confidence) / 2),
            Grid = Grid(),
            Covariates = [.. Enumerable.Range(0, _view.Covariates.Count).Select(index => PageValues.Of(Covariate(index)))],
            Elevation = PageValues.Of(_view.Elevation.Values),
            Factor = factor is null ? null : PageValues.Of(factor.Values),
            Layers = [.. _view.Layers.Select(layer => Layer(layer, LayerStyle.Of(_map.View[layer.Name], loads)))],
            Zones = _view.Zones is { } zones ? Layer(zones, ZoneStyle()) : null,
            Border = [.. _view.Outline(_grid.CellWidthKm / 10).Select(ring => ring.Select(InCells).ToArray())],
            Stations = [.. _map.Stations.Where(station => station.Site is not null).Select(Station)],
        };
    }

    /// <summary>A corrupt cell, such as one of 1e20, would leave the others no precision, so it gets no value.</summary>
    private float[] Covariate(int index)
    {
        float[] cells = _view.Covariates[index].Values;
        if (_map.Method.Spatial.Covariates[index].Source == CovariateSource.Terrain)
        {
            return cells;
        }

        List<double> atStations = [.. _map.UsedStations().Select(station => station.Site!.Value.Covariates.Span[index]).Order()];
        int trimmed = atStations.Count / 50;
        double median = atStations[atStations.Count / 2];
        double range = atStations[^(1 + trimmed)] - atStations[trimmed];
        double furthest = Math.Max(CorruptRanges * range, Math.Max(1, Math.Abs(median)));
        return Array.ConvertAll(cells, value => Math.Abs(value - median) <= furthest ? value : float.NaN);
    }

    private PageGrid Grid()
    {
        List<double> longitudes = [], latitudes = [];
        for (int row = 0; row < LatticeNodes; row++)
        {
            for (int column = 0; column < LatticeNodes; column++)
            {
                (double longitude, double latitude) = _view.ToDegrees(
                    double.Lerp(_grid.WestKm, _grid.EastKm(), column / (LatticeNodes - 1.0)),
                    double.Lerp(_grid.NorthKm, _grid.SouthKm(), row / (LatticeNodes - 1.0)));
                longitudes.Add(Math.Round(longitude, 6));
                latitudes.Add(Math.Round(latitude, 6));
            }
        }

        return new PageGrid(
            _view.HasEveryCell, _grid.Width, _grid.Height, _grid.WestKm, _grid.NorthKm, _grid.CellWidthKm, _grid.CellHeightKm,
            LatticeNodes, longitudes, latitudes);
    }

    private PageLayer Layer(MapLayer layer, LayerStyle style)
    {
        const byte OutsideMap = 0, NoValue = 1, FirstClass = 2;
        float[] values = layer.Values;
        byte[] classes = new byte[values.Length];
        for (int cell = 0; cell < classes.Length; cell++)
        {
            if (float.IsNaN(_flags[cell]))
            {
                classes[cell] = OutsideMap;
            }
            else
            {
                classes[cell] = float.IsNaN(values[cell]) ? NoValue : (byte)(FirstClass + style.ClassOf(values[cell]));
            }
        }

        string[] colours = [.. style.Scale.Colours.Select(colour => colour.ToStringRGB())];
        return new PageLayer(layer.Name, layer.Description, style.Labels, colours, PageValues.Deflated(classes));
    }

    private LayerStyle ZoneStyle() => new(
        ClassScale.Ordered([.. _map.Code.Zones.Skip(1).Select(zone => zone.Value)]),
        [.. _map.Code.Zones.Select(zone => Invariant($"zone {zone.Number}: {zone.Value}"))],
        number => (int)number - 1);

    /// <summary>From the north-west corner.</summary>
    private double[] InCells((double EastKm, double NorthKm) point) =>
    [
        Math.Round((point.EastKm - _grid.WestKm) / _grid.CellWidthKm, 2),
        Math.Round((_grid.NorthKm - point.NorthKm) / _grid.CellHeightKm, 2),
    ];
}
