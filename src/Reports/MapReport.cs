using System.Text;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Lookup;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Page;

namespace SnowLoad.Reports;

/// <summary>The files of a run that are for people.</summary>
public static class MapReport
{
    /// <summary>
    /// report.html, lookup.html, map.png, difference.png where the code in force is given, and a QGIS style beside each raster.
    /// Hand this method to <see cref="MapPipeline.Make"/>, and they appear in the run folder.
    /// </summary>
    public static IEnumerable<ExtraFile> Files(MapResult map)
    {
        // One scale for all loads, so that switching between them shows how they differ.
        var units = Units.Of(map.Method);
        var scale = new Lazy<ClassScale>(() => ClassScale.ForLoads(map.View["s50"].Values));
        Lazy<ClassScale> shownScale =
            units.IsPsf ? new(() => ClassScale.ForLoads(units.InLoadUnit(map.View["s50"].Values))) : scale;
        var picture = new Lazy<byte[]>(() => MapPng(map, shownScale.Value));
        var difference = new Lazy<byte[]?>(() => map.Code.Comparison is { } comparison ? DifferencePng(map, comparison) : null);
        var facts = new RunFacts(
            map.Configuration.Name, map.Method, map.Provenance, map.Configuration.Confidence, map.Configuration.ReturnPeriods,
            map.Page);

        // Both pages look sites up in the same table.
        var table = new LoadTable(map);
        var gridAndTable = new Lazy<Html>(() =>
            Html.Of($"{PageBlocks.Grid(table.View)}{PageBlocks.Data("table", table.Data(), LookupJson.Default.TableData)}"));
        var reportData = new Lazy<Html>(() => Html.Of($"""
            {PageBlocks.Run(facts, map.Page.Languages.Where(language => language.Code == "en"))}
            {new ReportData(map, table.View).Block(shownScale.Value)}
            {gridAndTable.Value}
            """));

        // The slowest come first, so that they are made side by side.
        yield return new ExtraFile("lookup.html", () => LookupPage.ForFile(facts, shownScale.Value, gridAndTable.Value));
        yield return new ExtraFile("map.png", () => picture.Value);
        yield return new ExtraFile("report.html", () =>
            Encoding.UTF8.GetBytes(new ReportPage(map, picture, difference, reportData).Render()));
        if (map.Code.Comparison is not null)
        {
            yield return new ExtraFile("difference.png", () => difference.Value!);
        }

        // A validation that was in the folder before has no predictions here, and keeps its own picture.
        if (map.Validation is { } validation && validation.Kinds[0].Predictions.Count > 0)
        {
            yield return new ExtraFile("validation.png", () => Pictures.Validation(validation));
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
        var units = Units.Of(map.Method);
        string caption =
            Invariant($"Model: {map.Method.Spatial.Kind}. Dots: the {map.Method.StationCount} stations of the fit. ");
        if (map.Summary.CellsWithValue < map.Summary.Cells)
        {
            caption += "Grey: no value. ";
        }

        caption += $"{map.Grid.CrsName}.\n";
        if (map.Summary.Flagged.ContainsKey(Cautions.AboveStations))
        {
            caption += "Loads are extrapolated well above a region's stations, and above the highest of all, at "
                + $"{units.Elevation(map.HighestStationM())}.\n";
        }

        caption += map.Method.LimitsNote;
        string title = $"{map.Configuration.Name}: 50-year ground snow load";
        float[] loads = units.InLoadUnit(map.View["s50"].Values);
        return new MapPicture(map) { Units = units }.Png(loads, scale, title, $"Ground snow load ({units.LoadUnit})", caption);
    }

    private static byte[] DifferencePng(MapResult map, CodeInForce comparison)
    {
        var units = Units.Of(map.Method);
        string unit = $"Difference ({units.LoadUnit})";
        string title = $"{map.Configuration.Name}: the new map less the code in force";
        string caption =
            $"{map.Method.BasisName} less {comparison.Source}. Red: the code in force is lower. Blue: it is higher.";
        if (comparison.IsByCell)
        {
            float[] cells = units.InLoadUnit(map.View[LayerNames.Difference].Values);
            return new MapPicture(map) { Units = units }.Png(cells, ClassScale.ForDifferences(cells), title, unit, caption);
        }

        var places = comparison.Places.Select(place => (place.Site, Difference: units.InLoadUnit(place.New - place.Current)))
            .Where(place => !double.IsNaN(place.Difference))
            .ToList();
        var scale = ClassScale.ForDifferences([.. places.Select(place => (float)place.Difference)]);
        return new MapPicture(map) { Places = places, Units = units }.Png(null, scale, title, unit, caption);
    }
}
