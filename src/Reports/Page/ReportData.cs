using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Lookup;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Page;

/// <summary>What the report's map has beyond the table of loads: each layer's colours, and each station's winters.</summary>
/// <param name="map">The run.</param>
/// <param name="view">The page's cells.</param>
internal sealed class ReportData(MapResult map, MapView view)
{
    private readonly Units _units = Units.Of(map.Method);

    /// <summary><paramref name="loads"/> is in the reader's unit.</summary>
    public Html Block(ClassScale loads)
    {
        List<PageLayer> layers = [.. view.Layers.Select(layer => Layer(layer, loads))];
        if (view.Zones is { } zones)
        {
            layers.Add(Painted(zones.Name, zones.Description, zones.Values, ZoneStyle()));
        }

        var data = new PageData([.. layers], [.. map.Stations.Where(station => station.Site is not null).Select(Station)]);
        return PageBlocks.Data("report", data, PageJson.Default.PageData);
    }

    private static PageLayer Painted(string name, string title, float[] values, LayerStyle style)
    {
        byte[] classes = Array.ConvertAll(values, value => (byte)(float.IsNaN(value) ? 0 : 1 + style.ClassOf(value)));
        string[] colours = [.. style.Scale.Colours.Select(colour => colour.ToStringRGB())];
        return new PageLayer(name, title, style.Labels, colours, PackedValues.Deflated(classes));
    }

    private PageLayer Layer(MapLayer layer, ClassScale loads)
    {
        string title =
            _units.Annotated(layer.Description.Replace(LayerNames.LoadUnit, "kN/m²", StringComparison.Ordinal));
        if (layer.Unit != LayerNames.LoadUnit)
        {
            var style = LayerStyle.Of(map.View[layer.Name], loads);
            return Painted(layer.Name, title, layer.Values, style with { Labels = [.. style.Labels.Select(_units.Annotated)] });
        }

        float[] values = _units.InLoadUnit(layer.Values);
        ClassScale scale = layer.Name == LayerNames.Difference ? ClassScale.ForDifferences(values) : loads;
        return Painted(layer.Name, $"{title} ({_units.LoadUnit})", values, LayerStyle.Of(scale));
    }

    private double[] Parameters(AnnualMaximum? distribution)
    {
        if (distribution is not { Positive: var gev } annual)
        {
            return [];
        }

        double[] parameters = [_units.InLoadUnit(gev.Location), _units.InLoadUnit(gev.Scale), gev.Shape, annual.ZeroShare];
        return Array.ConvertAll(parameters, value => Math.Round(value, 5));
    }

    /// <summary>Year and load; for a measured winter also what the snow model made of it.</summary>
    private double[] WinterRow(Winter winter)
    {
        double Rounded(GroundLoad? load) => Math.Round(_units.InLoadUnit(load?.KilonewtonsPerSquareMetre ?? double.NaN), 2);
        return winter.Source == SweSource.Measured
            ? [winter.EndYear, Rounded(winter.Maximum), Rounded((winter as SnowyWinter)?.ModelledPeak)]
            : [winter.EndYear, Rounded(winter.Maximum)];
    }

    private PageStation Station(StationResult station)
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

    private LayerStyle ZoneStyle() => new(
        ClassScale.Ordered([.. map.Code.Zones.Skip(1).Select(zone => zone.Value)]),
        [.. map.Code.Zones.Select(zone => Invariant($"zone {zone.Number}: {zone.Value}"))],
        number => (int)number - 1);
}
