using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using SnowLoad.Files;

namespace SnowLoad.Geography.Gdal;

/// <summary>A polygon or several, with the attributes of its feature as text.</summary>
internal sealed record Area(Geometry Shape, OrderedDictionary<string, string> Fields)
{
    public IEnumerable<Polygon> Polygons => ((MultiPolygon)Shape).Geometries.Cast<Polygon>();

    /// <summary>The attribute that a key of the configuration names, in any case: shapefiles often have capitals.</summary>
    public string Field(string name, string path, string key)
    {
        string? title = Fields.ContainsKey(name)
            ? name
            : Fields.Keys.FirstOrDefault(other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        return title is not null
            ? Fields[title]
            : throw new InputException(
                $"{Paths.Show(path)}: has no attribute {Wording.Quote(name)}. Set {key} to one of: {Wording.Some(Fields.Keys)}.");
    }
}

/// <summary>Reads polygons from any vector format that GDAL knows.</summary>
internal static class VectorFile
{
    private const uint VectorWithErrors = 0x04 | 0x40;
    private const int LittleEndian = 1, RealField = 2;

    // A long straight edge, such as a state line along a parallel, is a curve in another projection.
    private const double LongestEdgeDegrees = 0.1, LongestEdgeMetres = 10_000;

    // Enough to go round the globe. More would mean coordinates that do not fit their CRS.
    private const int MostPiecesOfEdge = 3600;

    /// <summary>The polygons of every layer, in the given coordinate system.</summary>
    public static List<Area> ReadAreas(string path, Crs target)
    {
        GdalLibrary.LoadAllDrivers();
        string name = Paths.Show(path), full = Path.GetFullPath(path);
        OfflineGdal.RefuseRemoteSources(path);
        using DatasetHandle dataset = Native.GDALOpenEx(
            full.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? $"/vsizip/{full}" : full, VectorWithErrors, 0, 0, 0);
        if (dataset.IsInvalid)
        {
            throw new InputException(
                $"{name}: is no vector file that GDAL can open ({GdalLibrary.LastError}). "
                    + "Give GeoJSON, GeoPackage or a shapefile.");
        }

        List<Area> areas = [];
        for (int i = 0; i < Native.GDALDatasetGetLayerCount(dataset); i++)
        {
            nint layer = Native.GDALDatasetGetLayer(dataset, i);
            if (ReadLayer(layer, name) is { Count: > 0 } found)
            {
                Crs source = Crs.From(Native.OGR_L_GetSpatialRef(layer))
                    ?? throw new InputException(
                        $"{name}: has no coordinate reference system (CRS). Assign the right one with ogr2ogr -a_srs.");
                using var projection = new Projection(source, target);
                double longest = source.MetresPerUnit is { } metres ? LongestEdgeMetres / metres : LongestEdgeDegrees;
                areas.AddRange(found.Select(area => area with { Shape = Project(area.Shape, projection, longest, name) }));
            }
        }

        return areas.Count > 0 ? areas : throw new InputException($"{name}: holds no polygon. Give areas, not lines or points.");
    }

    public static List<Area> ReadLayer(nint layer, string name)
    {
        List<Area> areas = [];
        Native.CPLErrorReset();
        while (Native.OGR_L_GetNextFeature(layer) is { IsInvalid: false } next)
        {
            using FeatureHandle feature = next;
            if (Native.OGR_F_GetGeometryRef(feature) is not 0 and var geometry
                && PolygonsOf(geometry, name) is { IsEmpty: false } shape)
            {
                areas.Add(new Area(shape, FieldsOf(feature)));
            }
        }

        return Native.CPLGetLastErrorType() < Native.Failure
            ? areas
            : throw new InputException($"{name}: cannot be read to its end: {GdalLibrary.LastError}. Get the file again.");
    }

    /// <summary>A real number is in its shortest form: a shapefile's 2.000000000000000 is 2.</summary>
    private static OrderedDictionary<string, string> FieldsOf(FeatureHandle feature)
    {
        OrderedDictionary<string, string> fields = [];
        for (int field = 0; field < Native.OGR_F_GetFieldCount(feature); field++)
        {
            nint definition = Native.OGR_F_GetFieldDefnRef(feature, field);
            string text = GdalLibrary.Text(Native.OGR_F_GetFieldAsString(feature, field));
            if (Native.OGR_Fld_GetType(definition) == RealField
                && double.TryParse(text, CultureInfo.InvariantCulture, out double real))
            {
                text = Invariant($"{real}");
            }

            fields[GdalLibrary.Text(Native.OGR_Fld_GetNameRef(definition))] = text;
        }

        return fields;
    }

    private static MultiPolygon PolygonsOf(nint geometry, string name)
    {
        nint linear = Native.OGR_G_GetLinearGeometry(geometry, 0, 0);
        Native.OGR_G_FlattenTo2D(linear);
        Native.OGR_G_CloseRings(linear);
        byte[] wkb = new byte[Native.OGR_G_WkbSize(linear)];
        _ = Native.OGR_G_ExportToWkb(linear, LittleEndian, wkb);
        Native.OGR_G_DestroyGeometry(linear);
        try
        {
            return new MultiPolygon([
                .. PolygonExtracter.GetPolygons(new WKBReader().Read(wkb)).Cast<Polygon>().Where(polygon => !polygon.IsEmpty),
            ]);
        }
        catch (Exception error) when (error is ParseException or ArgumentException)
        {
            throw new InputException(
                $"{name}: holds a broken polygon ({error.Message}). Repair it with ogr2ogr -makevalid.", error);
        }
    }

    private static MultiPolygon Project(Geometry shape, Projection projection, double longestEdge, string name)
    {
        return new([
            .. ((MultiPolygon)shape)
                .Geometries.Cast<Polygon>()
                .Select(polygon => new Polygon(Ring(polygon.Shell), [.. polygon.Holes.Select(Ring)])),
        ]);

        LinearRing Ring(LinearRing ring)
        {
            Coordinate[] corners = ring.Coordinates;
            List<double> xs = [corners[0].X], ys = [corners[0].Y];
            for (int i = 1; i < corners.Length; i++)
            {
                int steps = (int)Math.Clamp(Math.Ceiling(corners[i].Distance(corners[i - 1]) / longestEdge), 1, MostPiecesOfEdge);
                for (int left = steps - 1; left >= 0; left--)
                {
                    xs.Add(corners[i].X + ((corners[i - 1].X - corners[i].X) * left / steps));
                    ys.Add(corners[i].Y + ((corners[i - 1].Y - corners[i].Y) * left / steps));
                }
            }

            double[] x = [.. xs], y = [.. ys];
            projection.Apply(x, y);
            return x.Any(double.IsNaN)
                ? throw new InputException(
                    $"{name}: its coordinates do not fit its CRS (GeoJSON is in degrees unless it says otherwise). "
                        + "Assign the right one with ogr2ogr -a_srs.")
                : new LinearRing([.. x.Select((east, i) => new Coordinate(east, y[i]))]);
        }
    }
}
