using SnowLoad.Mapping;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>The files of a run that are for people.</summary>
internal static class RunPresenters
{
    public static IReadOnlyList<Action<FittedMap, RunStaging>> All { get; } = [WriteMap];

    private static void WriteMap(FittedMap map, RunStaging staging)
    {
        float[] s50 = map.Overview["s50"];
        string caption = $"Model: {map.Model.Spatial.Kind}. Dots: the {map.Model.Stations.Count} stations of the fit. "
            + (map.Summary.CellsWithValue < map.Summary.Cells ? "Grey: no value. " : "") + $"{map.Landscape.Grid.Crs.Name}.\n"
            + "The values do not allow for the error of the conversion from snow depth to water equivalent.";
        byte[] png = new MapPicture(map).Png(s50, ClassScale.ForLoads(s50), $"{map.Configuration.Name}: 50-year ground snow load", "Ground snow load (kN/m²)", caption);
        staging.Write("map.png", stream => stream.Write(png));
    }
}
