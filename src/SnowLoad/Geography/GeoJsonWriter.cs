using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Writes polygons that follow a grid's cell edges as GeoJSON in WGS 84 (RFC 7946).</summary>
internal static class GeoJsonWriter
{
    // Of a degree: about 1 cm.
    private const int Decimals = 7;

    public static void Write(
        Stream stream,
        string name,
        Grid grid,
        IEnumerable<(MultiPolygon Shape, (string Name, object? Value)[] Fields)> features)
    {
        using var projection = new Projection(grid.Crs, Crs.Wgs84);
        double centre = projection.Apply((grid.West + grid.East) / 2, (grid.North + grid.South) / 2).X;

        // Across the date line, longitudes run on past 180. Wrapped, a polygon would circle the globe.
        void ToDegrees(double[] x, double[] y)
        {
            projection.Apply(x, y);
            for (int i = 0; i < x.Length; i++)
            {
                x[i] = GreatCircle.Unwrapped(x[i], centre);
            }
        }

        // Streamed, since the zones of a fine grid have millions of corners.
        JsonOutput.Write(stream, indented: false, json =>
        {
            json.WriteStartObject();
            json.WriteString("type", "FeatureCollection");
            json.WriteString("name", name);
            json.WriteStartArray("features");
            foreach ((MultiPolygon shape, (string Name, object? Value)[] fields) in features)
            {
                json.WriteStartObject();
                json.WriteString("type", "Feature");
                WriteProperties(json, fields);
                WriteGeometry(json, shape, grid, ToDegrees);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });
    }

    private static void WriteProperties(Utf8JsonWriter json, (string Name, object? Value)[] fields)
    {
        JsonObject properties = [];
        foreach ((string name, object? value) in fields)
        {
            properties[name] = value is string text ? text : JsonOutput.Number(value as double? ?? value as int?);
        }

        json.WritePropertyName("properties");
        properties.WriteTo(json);
    }

    private static void WriteGeometry(Utf8JsonWriter json, MultiPolygon shape, Grid grid, Action<double[], double[]> toDegrees)
    {
        json.WriteStartObject("geometry");
        json.WriteString("type", "MultiPolygon");
        json.WriteStartArray("coordinates");
        foreach (Polygon polygon in shape.Geometries.Cast<Polygon>())
        {
            json.WriteStartArray();
            WriteRing(json, polygon.Shell, counterClockwise: true, grid, toDegrees);
            Array.ForEach(polygon.Holes, hole => WriteRing(json, hole, counterClockwise: false, grid, toDegrees));
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>
    /// Every cell corner on the way is a vertex, so that neighbours still share their edges exactly once projected.
    /// </summary>
    private static void WriteRing(
        Utf8JsonWriter json, LinearRing ring, bool counterClockwise, Grid grid, Action<double[], double[]> toDegrees)
    {
        (int Column, int Row)[] corners = Array.ConvertAll(ring.Coordinates, point =>
            ((int)Math.Round((point.X - grid.West) / grid.CellWidth), (int)Math.Round((grid.North - point.Y) / grid.CellHeight)));
        List<(int Column, int Row)> path = [corners[0]];
        foreach ((int column, int row) in corners)
        {
            while (path[^1] != (column, row))
            {
                path.Add((path[^1].Column + Math.Sign(column - path[^1].Column), path[^1].Row + Math.Sign(row - path[^1].Row)));
            }
        }

        double[] x = [.. path.Select(corner => grid.West + (corner.Column * grid.CellWidth))],
            y = [.. path.Select(corner => grid.North - (corner.Row * grid.CellHeight))];
        toDegrees(x, y);

        // The turn is judged in degrees, since a CRS such as Krovak's mirrors the ground.
        Coordinate[] points = [.. x.Zip(y, (longitude, latitude) => new Coordinate(longitude, latitude))];
        if (Orientation.IsCCW(points) != counterClockwise)
        {
            Array.Reverse(points);
        }

        json.WriteStartArray();
        foreach (Coordinate point in points)
        {
            json.WriteStartArray();
            json.WriteNumberValue((decimal)Math.Round(point.X, Decimals));
            json.WriteNumberValue((decimal)Math.Round(point.Y, Decimals));
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }
}
