using System.Security;

namespace SnowLoad.Geography.Gdal;

/// <summary>
/// A GeoTIFF as the arrays of a CF file, for a projection that CF has no name for, such as the Swiss, Czech and Hungarian ones.
/// The CRS is then given by the attribute crs_wkt alone.
/// </summary>
internal static class CfArrays
{
    private const uint MultidimensionalWithErrors = 0x10 | 0x40;

    /// <summary>A multidimensional VRT, to be copied to netCDF. Its rows run from south to north.</summary>
    public static DatasetHandle Describe(string geoTiff, Grid grid, string variable, RasterInfo info, float noData)
    {
        string length = grid.Crs.MetresPerUnit == 1 ? "m" : Invariant($"{grid.Crs.MetresPerUnit} m");
        string globals = string.Concat(info.Metadata.Select(item => Attribute(item.Key, item.Value)));
        string description = Invariant($"""
            <VRTDataset><Group name="/">
              <Dimension name="y" size="{grid.Height}" indexingVariable="y"/>
              <Dimension name="x" size="{grid.Width}" indexingVariable="x"/>
              {Attribute("Conventions", "CF-1.7")}{Attribute("title", info.Description)}{globals}
              {Axis("x", grid.CentreX(0), grid.CellWidth, length)}
              {Axis("y", grid.CentreY(grid.Height - 1), grid.CellHeight, length)}
              <Array name="crs">
                <DataType>Int32</DataType><ConstantValue>0</ConstantValue>
                {Attribute("crs_wkt", grid.Crs.Wkt)}{Attribute("spatial_ref", grid.Crs.Wkt)}
              </Array>
              <Array name="{SecurityElement.Escape(variable)}">
                <DataType>{(info.IsCategorical ? "Int16" : "Float32")}</DataType>
                <DimensionRef ref="y"/><DimensionRef ref="x"/>
                <NoDataValue>{noData}</NoDataValue>
                <Source>
                  <SourceFilename>{SecurityElement.Escape(Path.GetFullPath(geoTiff))}</SourceFilename>
                  <SourceBand>1</SourceBand><SourceView>[::-1,:]</SourceView>
                </Source>
                {Attribute("long_name", info.Description)}{Attribute("units", info.Unit)}{Attribute("grid_mapping", "crs")}
              </Array>
            </Group></VRTDataset>
            """);
        return Native.GDALOpenEx(description, MultidimensionalWithErrors, 0, 0, 0) is { IsInvalid: false } dataset
            ? dataset
            : throw GdalLibrary.WriteFailure($"{variable}.nc");
    }

    private static string Axis(string name, double first, double step, string unit) =>
        Invariant($"""
            <Array name="{name}">
              <DataType>Float64</DataType><DimensionRef ref="{name}"/>
              <RegularlySpacedValues start="{first}" increment="{step}"/>
              {Attribute("standard_name", $"projection_{name}_coordinate")}{Attribute("units", unit)}
            </Array>
            """);

    private static string Attribute(string name, string value) =>
        $"""<Attribute name="{name}"><DataType>String</DataType><Value>{SecurityElement.Escape(value)}</Value></Attribute>""";
}
