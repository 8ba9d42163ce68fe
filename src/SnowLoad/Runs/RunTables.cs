using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>A run's stations.csv, maxima.csv and quality.csv.</summary>
internal static class RunTables
{
    public static void Write(MapInputs inputs, LoadModel model, RunStaging staging)
    {
        staging.Write("stations.csv", stream => WriteStations(stream, inputs, model));
        staging.Write("maxima.csv", inputs.Maxima.WriteCsv);
        staging.Write("quality.csv", inputs.Maxima.WriteQualityCsv);
    }

    private static void WriteStations(Stream stream, MapInputs inputs, LoadModel model)
    {
        using var csv = new CsvWriter(
            stream, "station", "name", "lon", "lat", "elevation", "status", "winters", "record", "snow_free_share",
            "location", "scale", "shape", "log_likelihood", "s50_station", "s50_map", "s50_map_lower", "s50_map_upper",
            "flags", "reason");
        foreach (PlacedStation station in inputs.Stations)
        {
            double[] loads = [.. station.Maxima.Counted.Select(winter => winter.Load)];
            Gev? own = station.OwnFit?.Distribution.Positive;
            Loads? mapped = station.Site is { } site ? model.Evaluate([site]) : null;
            csv.Text(station.Station.Id)
                .Text(station.Station.Name)
                .Number(station.Degrees?.X)
                .Number(station.Degrees?.Y)
                .Number(station.Station.ElevationM ?? station.Site?.ElevationM)
                .Text(station.IsUsed ? "used" : "left_out")
                .Number(loads.Length)
                .Number(loads.Length > 0 ? loads.Max() : null, CsvWriter.LoadFormat)
                .Number((double)loads.Count(load => load == 0) / loads.Length, "F6")
                .Number(own?.Location, "F6")
                .Number(own?.Scale, "F6")
                .Number(own?.Shape, "F6")
                .Number(station.OwnFit?.LogLikelihood, "F6")
                .Number(station.OwnFit?.Distribution.ReturnLevel(50), CsvWriter.LoadFormat)
                .Load(mapped?.S50(0))
                .Text(string.Join('+', mapped?.Flags[0].Words() ?? []))
                .Text(station.LeftOut)
                .EndRow();
        }
    }
}
