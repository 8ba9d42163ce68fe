using System.Text;
using SnowLoad.Codes;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Page;

namespace SnowLoad.Reports;

/// <summary>The files of a run that are for people: map.png, report.html, and a QGIS style beside each raster.</summary>
internal static class RunPresenters
{
    public static IEnumerable<(string Stage, Action Job)> All(FittedMap map, RunStaging staging)
    {
        // One scale for all loads, so that switching between them shows how they differ.
        var loads = new Lazy<ClassScale>(() => ClassScale.ForLoads(map.Overview["s50"]));
        var picture = new Lazy<byte[]>(() => MapPng(map, loads.Value));
        var data = new Lazy<string>(() => ReportData.Json(map, loads.Value));
        var difference = new Lazy<byte[]?>(() => map.Code.Comparison is null ? null : DifferencePng(map));
        yield return ("Map picture", () => staging.Write("map.png", picture.Value));
        yield return ("Report's data", () => _ = data.Value);
        if (map.Code.Comparison is not null)
        {
            yield return ("Difference picture", () => staging.Write("difference.png", difference.Value!));
        }

        yield return ("Styles", () => QgisStyles.Write(map, loads.Value, staging));
        yield return ("Report's page", () =>
            staging.Write("report.html", Encoding.UTF8.GetBytes(new ReportPage(map, picture, difference, data).Render())));
    }

    public static float[] InPsf(float[] loads) =>
        Array.ConvertAll(loads, load => (float)new GroundLoad(load).PoundsPerSquareFoot);

    private static byte[] MapPng(FittedMap map, ClassScale scale)
    {
        bool psf = map.Model.Output.Psf;
        float[] s50 = psf ? InPsf(map.Overview["s50"]) : map.Overview["s50"];
        string caption =
            $"Model: {map.Model.Spatial.Kind}. Dots: the {map.Model.Stations.Count} stations of the fit. "
            + (map.Summary.CellsWithValue < map.Summary.Cells ? "Grey: no value. " : "")
            + $"{map.Landscape.Grid.Crs.Name}.\n"
            + (
                map.Summary.Flagged.ContainsKey(Cautions.AboveStations)
                    ? Invariant($"Above the highest station, at {map.Model.Stations.Max(s => s.ElevationM):0} m, ")
                        + "loads are extrapolated.\n"
                    : "")
            + "The values do not allow for the error of the conversion from snow depth to water equivalent.";
        return new MapPicture(map).Png(
            s50,
            psf ? ClassScale.ForLoads(s50) : scale,
            $"{map.Configuration.Name}: 50-year ground snow load",
            $"Ground snow load ({(psf ? "psf" : "kN/m²")})",
            caption);
    }

    private static byte[] DifferencePng(FittedMap map)
    {
        CodeComparison comparison = map.Code.Comparison!;
        float[] values = comparison.HasRaster
            ? map.Overview[CodeComparison.RasterName]
            : [.. comparison.Places.Select(place => (float)place.Difference)];
        var picture = new MapPicture(map)
        {
            Places = comparison.HasRaster
                ? null
                : [.. comparison.Places.Where(p => !double.IsNaN(p.Difference)).Select(p => (p.Site, p.Difference))],
        };
        return picture.Png(
            comparison.HasRaster ? values : null,
            ClassScale.ForDifferences(values),
            $"{map.Configuration.Name}: the new map less the code in force",
            "Difference (kN/m²)",
            $"{map.Rules.BasisName} less {comparison.Source}. Red: the code in force is lower. Blue: it is higher.");
    }
}
