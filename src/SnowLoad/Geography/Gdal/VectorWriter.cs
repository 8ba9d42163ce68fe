using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace SnowLoad.Geography.Gdal;

/// <summary>Makes polygons of a raster's patches, and saves polygons as a GeoPackage.</summary>
internal static class VectorWriter
{
    private const int PolygonType = 3, MultiPolygonType = 6, IntegerField = 0, RealField = 2, TextField = 4;

    /// <summary>A polygon for each patch of equal cells that share edges. Cells of 0 are left out.</summary>
    public static unsafe List<(int Value, Polygon Shape)> Polygonize(byte[] cells, Grid grid)
    {
        using DatasetHandle raster = Native.GDALCreate(
            GdalLibrary.Driver("MEM"), "", grid.Width, grid.Height, 1, Native.Byte, GdalLibrary.List());
        using DatasetHandle vectors = Native.GDALCreate(GdalLibrary.Driver("Memory"), "", 0, 0, 0, 0, GdalLibrary.List());
        using ReferenceHandle reference = grid.Crs.Open();
        _ = Native.GDALSetGeoTransform(raster, grid.Transform);
        nint band = Native.GDALGetRasterBand(raster, 1),
            layer = Native.GDALDatasetCreateLayer(vectors, "patches", reference, PolygonType, 0);
        AddField(layer, "value", IntegerField);
        fixed (byte* data = cells)
        {
            (int width, int height) = (grid.Width, grid.Height);
            if (Native.GDALRasterIO(band, Native.Write, 0, 0, width, height, data, width, height, Native.Byte, 0, 0) != 0
                || Native.GDALPolygonize(band, band, layer, 0, 0, 0, 0) != 0)
            {
                throw GdalLibrary.WriteFailure("the zones");
            }
        }

        Native.OGR_L_ResetReading(layer);
        return
        [
            .. VectorFile.ReadLayer(layer, "the zones")
                .SelectMany(area =>
                    area.Polygons.Select(polygon => (int.Parse(area.Fields["value"], CultureInfo.InvariantCulture), polygon))),
        ];
    }

    /// <summary>A field's value is an int, a double or a string, of the same type in every feature.</summary>
    public static void SaveGeoPackage(
        string path,
        string layerName,
        Crs crs,
        IReadOnlyList<(MultiPolygon Shape, (string Name, object? Value)[] Fields)> features)
    {
        using ReferenceHandle reference = crs.Open();
        using DatasetHandle dataset = Native.GDALCreate(GdalLibrary.Driver("GPKG"), path, 0, 0, 0, 0, GdalLibrary.List());
        nint layer = dataset.IsInvalid ? 0 : Native.GDALDatasetCreateLayer(dataset, layerName, reference, MultiPolygonType, 0);
        if (layer == 0)
        {
            throw GdalLibrary.WriteFailure(path);
        }

        foreach ((string name, object? value) in features.Count > 0 ? features[0].Fields : [])
        {
            int type = value switch
            {
                int => IntegerField,
                double => RealField,
                _ => TextField,
            };
            AddField(layer, name, type);
        }

        foreach ((MultiPolygon shape, (string Name, object? Value)[] fields) in features)
        {
            using FeatureHandle feature = Native.OGR_F_Create(Native.OGR_L_GetLayerDefn(layer));
            for (int i = 0; i < fields.Length; i++)
            {
                Native.OGR_F_SetFieldString(feature, i, Convert.ToString(fields[i].Value, CultureInfo.InvariantCulture) ?? "");
            }

            byte[] wkb = new WKBWriter().Write(shape);
            if (Native.OGR_G_CreateFromWkb(wkb, 0, out nint geometry, wkb.Length) != 0
                || Native.OGR_F_SetGeometryDirectly(feature, geometry) != 0
                || Native.OGR_L_CreateFeature(layer, feature) != 0)
            {
                throw GdalLibrary.WriteFailure(path);
            }
        }

        GdalLibrary.Writing(path, dataset.Dispose);
    }

    private static void AddField(nint layer, string name, int type)
    {
        nint field = Native.OGR_Fld_Create(name, type);
        _ = Native.OGR_L_CreateField(layer, field, 1);
        Native.OGR_Fld_Destroy(field);
    }
}
