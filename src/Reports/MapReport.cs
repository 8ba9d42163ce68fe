using System.Text;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Page;

namespace SnowLoad.Reports;

/// <summary>The files of a run that are for people.</summary>
public static class MapReport
{
    /// <summary>
    /// report.html, map.png, difference.png where the code in force is given, and a QGIS style beside each raster.
    /// Hand this method to <see cref="MapPipeline.Make"/>, and they appear in the run folder.
    /// </summary>
    public static IEnumerable<ExtraFile> Files(MapResult map)
    {
        // One scale for all loads, so that switching between them shows how they differ.
        var scale = new Lazy<ClassScale>(() => ClassScale.ForLoads(map.View["s50"].Values));
        var picture = new Lazy<byte[]>(() => MapPng(map, scale.Value));
        var difference = new Lazy<byte[]?>(() => map.Code.Comparison is { } comparison ? DifferencePng(map, comparison) : null);

        // The two slowest come first, so that they are made side by side.
        yield return new ExtraFile("map.png", () => picture.Value);
        yield return new ExtraFile("report.html", () =>
            Encoding.UTF8.GetBytes(new ReportPage(map, picture, difference, ReportData.Json(map, scale.Value)).Render()));
        if (map.Code.Comparison is not null)
        {
            yield return new ExtraFile("difference.png", () => difference.Value!);
        }

        foreach (ExtraFile plot in map.Validation is { } validation ? Pictures.Validation(validation) : [])
        {
            yield return plot;
        }

        foreach (ExtraFile style in QgisStyles.Files(map, scale))
        {
            yield return style;
        }
    }

    internal static float[] InPsf(float[] loads) =>
        Array.ConvertAll(loads, load => (float)new GroundLoad(load).PoundsPerSquareFoot);

    private static byte[] MapPng(MapResult map, ClassScale scale)
    {
        string caption =
            Invariant($"Model: {map.Method.Spatial.Kind}. Dots: the {map.Method.StationCount} stations of the fit. ");
        if (map.Summary.CellsWithValue < map.Summary.Cells)
        {
            caption += "Grey: no value. ";
        }

        caption += $"{map.Grid.CrsName}.\n";
        if (map.Summary.Flagged.ContainsKey(Cautions.AboveStations))
        {
            caption += Invariant($"Above the highest station, at {map.HighestStationM():0} m, loads are extrapolated.\n");
        }

        caption += map.Method.LimitsNote;
        string title = $"{map.Configuration.Name}: 50-year ground snow load";
        float[] loads = map.View["s50"].Values;
        if (!map.Method.ShowsPsf)
        {
            return new MapPicture(map).Png(loads, scale, title, "Ground snow load (kN/m²)", caption);
        }

        float[] psf = InPsf(loads);
        return new MapPicture(map).Png(psf, ClassScale.ForLoads(psf), title, "Ground snow load (psf)", caption);
    }

    private static byte[] DifferencePng(MapResult map, CodeInForce comparison)
    {
        const string Unit = "Difference (kN/m²)";
        string title = $"{map.Configuration.Name}: the new map less the code in force";
        string caption =
            $"{map.Method.BasisName} less {comparison.Source}. Red: the code in force is lower. Blue: it is higher.";
        if (comparison.IsByCell)
        {
            float[] cells = map.View[LayerNames.Difference].Values;
            return new MapPicture(map).Png(cells, ClassScale.ForDifferences(cells), title, Unit, caption);
        }

        var places = comparison.Places.Select(place => (place.Site, Difference: place.New - place.Current))
            .Where(place => !double.IsNaN(place.Difference))
            .ToList();
        var scale = ClassScale.ForDifferences([.. places.Select(place => (float)place.Difference)]);
        return new MapPicture(map) { Places = places }.Png(null, scale, title, Unit, caption);
    }
}
