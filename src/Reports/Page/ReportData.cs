using System.IO.Compression;
using System.Text;
using System.Text.Json;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;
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
    private const int MostCells = 400_000, LatticeNodes = 33;

    private readonly FittedMap _map;
    private readonly Utf8JsonWriter _json;
    private readonly Grid _grid;
    private readonly int[] _source;
    private readonly bool _exact;

    private ReportData(FittedMap map, Utf8JsonWriter json)
    {
        (_map, _json) = (map, json);
        Grid all = map.Overview.Grid;
        Window shown = map.Overview.Extent(map.Overview[RasterProduct.FlagsName]);
        int left = Math.Max(0, shown.Column - 2), top = Math.Max(0, shown.Row - 2);
        int width = Math.Min(all.Width, shown.Column + shown.Width + 2) - left,
            height = Math.Min(all.Height, shown.Row + shown.Height + 2) - top;
        int step = (int)Math.Ceiling(Math.Sqrt((double)width * height / MostCells));
        _grid = (
            all with
            {
                West = all.West + (left * all.CellWidth),
                North = all.North - (top * all.CellHeight),
                Width = width,
                Height = height,
            }).Coarser(step);
        _source = new int[_grid.Cells];
        for (int i = 0; i < _source.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, _grid.Width);
            _source[i] =
                (Math.Min(all.Height - 1, top + (row * step) + (step / 2)) * all.Width)
                + Math.Min(all.Width - 1, left + (column * step) + (step / 2));
        }

        _exact = step == 1 && map.Overview.IsComplete;
    }

    public static JsonSerializerOptions Indented { get; } =
        new() { WriteIndented = true, Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>JSON that can stand inside a script element: it has no "&lt;", with which a name could end that.</summary>
    public static string Json(FittedMap map, ClassScale loads)
    {
        using var bytes = new MemoryStream();
        Files.Json.WriteObject(bytes, indented: false, json => new ReportData(map, json).Write(loads));
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length)
            .Replace("<", "\\u003C", StringComparison.Ordinal);
    }

    private void Write(ClassScale loads)
    {
        _json.Object("model", () => ModelFile.WriteModel(_json, _map.Stored));
        _json.Objects("cautions", CautionText.All, caution =>
        {
            _json.WriteString("word", caution.Word);
            _json.WriteString("sentence", caution.Sentence);
        });
        _json.WriteString("conversion", _map.Model.ConversionNote);
        _json.WriteNumber(
            "critical", MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + _map.Model.Output.Confidence) / 2));
        _json.Object("grid", WriteGrid);
        _json.Objects("covariates", _map.Landscape.Covariates.Index(), layer =>
            WriteValues(
                layer.Item.Covariate.Source == CovariateSource.Terrain
                    ? Sample(layer.Item.Layer)
                    : Supplied(layer.Index)));
        _json.Object("elevation", () => WriteValues(Cells(MapOverview.ElevationName)));
        if (_map.Code.Values.Factors is not null)
        {
            _json.Object("factor", () => WriteValues(Cells(CodeOutputs.FactorName)));
        }

        bool[] inside = Array.ConvertAll(Cells(RasterProduct.FlagsName), flags => !float.IsNaN(flags));
        _json.Objects("layers", _map.Products, product =>
            WriteLayer(
                product.Name,
                product.Info.Description,
                LayerStyle.Of(product, _map.Overview[product.Name], loads),
                Cells(product.Name),
                inside));
        if (_map.Code.Zones is { } zones)
        {
            _json.Object("zones", () => WriteZones(zones, inside));
        }

        _json.Array("border", Outline.Rings(_map.Landscape.Boundary, _grid.CellWidth / 10), WriteRing);
        _json.Objects("stations", _map.Inputs.Stations.Where(station => station.Site is not null), WriteStation);
    }

    private float[] Cells(string name)
    {
        float[] all = _map.Overview[name], cells = new float[_source.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = all[_source[i]];
        }

        return cells;
    }

    /// <summary>A wild cell, such as one of 1e20, would leave all others no precision, so the page has no value there.</summary>
    private float[] Supplied(int covariate)
    {
        List<double> seen = [.. _map.Inputs.Used.Select(station => station.Site!.Value.Covariates.Span[covariate]).Order()];
        double middle = seen[seen.Count / 2], reach = 30 * (seen[^(1 + (seen.Count / 50))] - seen[seen.Count / 50]);
        float[] cells = Cells(MapOverview.CovariateName(covariate));
        foreach (ref float value in cells.AsSpan())
        {
            value = Math.Abs(value - middle) <= Math.Max(reach, Math.Max(1, Math.Abs(middle))) ? value : float.NaN;
        }

        return cells;
    }

    /// <summary>At the centres of the page's cells.</summary>
    private float[] Sample(Layer terrain)
    {
        double[] x = [.. Enumerable.Range(0, _grid.Width).Select(_grid.CentreX)],
            y = new double[x.Length],
            row = new double[x.Length];
        float[] values = new float[_grid.Cells];
        for (int r = 0; r < _grid.Height; r++)
        {
            y.AsSpan().Fill(_grid.CentreY(r));
            terrain.Interpolate(x, y, row, 1);
            for (int c = 0; c < row.Length; c++)
            {
                values[(r * row.Length) + c] = (float)row[c];
            }
        }

        return values;
    }

    private void WriteGrid()
    {
        _json.WriteBoolean("exact", _exact);
        _json.Numbers(
            ("width", _grid.Width),
            ("height", _grid.Height),
            ("west_km", _grid.West * _grid.KmPerUnit),
            ("north_km", _grid.North * _grid.KmPerUnit),
            ("cell_width_km", _grid.CellWidth * _grid.KmPerUnit),
            ("cell_height_km", _grid.CellHeight * _grid.KmPerUnit),
            ("nodes", LatticeNodes));
        int[] nodes = [.. Enumerable.Range(0, LatticeNodes * LatticeNodes)];
        double[] x = Array.ConvertAll(nodes, i => double.Lerp(_grid.West, _grid.East, i % LatticeNodes / (LatticeNodes - 1.0)));
        double[] y = Array.ConvertAll(nodes, i =>
            double.Lerp(_grid.North, _grid.South, i / LatticeNodes / (LatticeNodes - 1.0)));
        _map.Landscape.ToDegrees.Apply(x, y);
        _json.Array("lon", x, lon => _json.NumberValue(Math.Round(_map.Landscape.Unwrapped(lon), 6)));
        _json.Array("lat", y, lat => _json.NumberValue(Math.Round(lat, 6)));
    }

    /// <summary>
    /// Sixteen bits per cell, 0 for no value, as differences with the high bytes after the low ones, which packs well.
    /// </summary>
    private void WriteValues(float[] values)
    {
        (float least, float most) = (float.MaxValue, float.MinValue);
        foreach (float value in values)
        {
            (least, most) = (value < least ? value : least, value > most ? value : most);
        }

        // A power of two as the step keeps whole numbers exact.
        double step = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(1e-6, most - (double)least) / 65534)));
        byte[] bytes = new byte[2 * values.Length];
        for (int i = 0, before = 0; i < values.Length; i++)
        {
            int code = float.IsNaN(values[i]) ? 0 : 1 + (int)Math.Round((values[i] - least) / step);
            (bytes[i], bytes[values.Length + i], before) = ((byte)(code - before), (byte)((code - before) >> 8), code);
        }

        _json.Numbers(("least", least), ("step", step));
        WritePacked(bytes);
    }

    /// <summary>A byte per cell: 0 outside the map, 1 without a value, and the class from 2 on.</summary>
    private void WriteLayer(string name, string title, LayerStyle style, float[] values, bool[] inside)
    {
        _json.WriteString("name", name);
        _json.WriteString("title", title);
        _json.Strings("labels", style.Labels);
        _json.Strings("colours", style.Scale.Colours.Select(colour => colour.ToStringRGB()));
        byte[] classes = new byte[values.Length];
        for (int i = 0; i < classes.Length; i++)
        {
            classes[i] = (byte)(
                !inside[i] ? 0
                : float.IsNaN(values[i]) ? 1
                : 2 + style.ClassOf(values[i]));
        }

        WritePacked(classes);
    }

    private void WriteZones(ZoneMap zones, bool[] inside)
    {
        float[] values = new float[_grid.Cells];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] =
                zones.Grid.CellAt(_grid.CentreX(i % _grid.Width), _grid.CentreY(i / _grid.Width)) is { } cell
                && zones.Cells[(cell.Row * zones.Grid.Width) + cell.Column] is > 0 and var zone
                    ? zone
                    : float.NaN;
        }

        var style = new LayerStyle(
            ClassScale.Ordered([.. zones.Values.Skip(1)]),
            [.. zones.Values.Select((value, i) => Invariant($"zone {i + 1}: {value}"))],
            zone => (int)zone - 1);
        WriteLayer("zones", $"Zones: {zones.Formula.Text}", style, values, inside);
    }

    private void WritePacked(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            deflate.Write(bytes);
        }

        _json.WriteBase64String("packed", packed.GetBuffer().AsSpan(0, (int)packed.Length));
    }

    private void WriteStation(PlacedStation station)
    {
        Site site = station.Site!.Value;
        _json.WriteString("id", station.Station.Id);
        _json.WriteString("name", station.Station.Name);
        _json.WriteString("left_out", station.LeftOut);
        _json.Numbers(
            ("lon", site.Longitude),
            ("lat", site.Latitude),
            ("east", Math.Round(site.EastKm, 3)),
            ("north", Math.Round(site.NorthKm, 3)),
            ("elevation", site.ElevationM));
        WriteDistribution("own", station.OwnFit?.Distribution);
        WriteDistribution("spatial", _map.Model.Distribution(site));

        // Year and load; for a measured winter also what the snow model made of it, or null.
        _json.Array("winters", station.Maxima.Winters.Where(winter => winter.Maximum is not null), winter =>
        {
            _json.WriteStartArray();
            _json.WriteNumberValue(winter.EndYear);
            WriteHundredths(winter.Maximum?.KilonewtonsPerSquareMetre);
            if (winter.Source == SweSource.Measured)
            {
                WriteHundredths((winter as SnowyWinter)?.ModelledPeak?.KilonewtonsPerSquareMetre);
            }

            _json.WriteEndArray();
        });
    }

    /// <summary>In cells from the north-west corner.</summary>
    private void WriteRing(NetTopologySuite.Geometries.Coordinate[] ring)
    {
        _json.WriteStartArray();
        foreach (NetTopologySuite.Geometries.Coordinate point in ring)
        {
            _json.WriteStartArray();
            WriteHundredths((point.X - _grid.West) / _grid.CellWidth);
            WriteHundredths((_grid.North - point.Y) / _grid.CellHeight);
            _json.WriteEndArray();
        }

        _json.WriteEndArray();
    }

    private void WriteHundredths(double? value) => _json.NumberValue(value is { } number ? Math.Round(number, 2) : null);

    private void WriteDistribution(string name, AnnualMaximum? distribution) =>
        _json.Array(
            name,
            distribution is { Positive: var gev } annual
                ? [gev.Location, gev.Scale, gev.Shape, annual.ZeroShare]
                : Array.Empty<double>(),
            value => _json.NumberValue(Math.Round(value, 5)));
}
