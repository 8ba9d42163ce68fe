using System.Text.Json;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using SnowLoad.Files;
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

        Json.WriteObject(stream, indented: false, json =>
        {
            json.WriteString("type", "FeatureCollection");
            json.WriteString("name", name);
            json.Objects("features", features, feature =>
            {
                json.WriteString("type", "Feature");
                json.Object("properties", () =>
                    Array.ForEach(feature.Fields, field => WriteField(json, field.Name, field.Value)));
                json.Object("geometry", () =>
                {
                    json.WriteString("type", "MultiPolygon");
                    json.Array("coordinates", feature.Shape.Geometries.Cast<Polygon>(), polygon =>
                    {
                        json.WriteStartArray();
                        WriteRing(json, polygon.Shell, counterClockwise: true, grid, ToDegrees);
                        Array.ForEach(polygon.Holes, hole => WriteRing(json, hole, counterClockwise: false, grid, ToDegrees));
                        json.WriteEndArray();
                    });
                });
            });
        });
    }

    private static void WriteField(Utf8JsonWriter json, string name, object? value)
    {
        if (value is string text)
        {
            json.WriteString(name, text);
        }
        else
        {
            json.Numbers((name, value as double? ?? value as int?));
        }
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
