using System.Text.Json;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>A run's stations.csv, maxima.csv and quality.csv.</summary>
internal static class RunTables
{
    public static void Write(FittedMap map, RunStaging staging)
    {
        staging.Write("stations.csv", stream => WriteStations(stream, map));
        staging.Write("maxima.csv", map.Inputs.Maxima.WriteCsv);
        staging.Write("quality.csv", stream => WriteQuality(stream, map.Inputs.Maxima.Records));
    }

    public static void WriteQuality(Stream stream, IEnumerable<QualityRecord> records)
    {
        string[] actions = [.. Enum.GetNames<QualityAction>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];
        using var csv = new CsvWriter(
            stream, "station", "date", "last_date", "winter", "variable", "check", "action", "old_value", "new_value", "reason");
        foreach (QualityRecord record in records.OrderBy(record => record.Station, StringComparer.Ordinal)
                .ThenBy(record => record.Date ?? DateOnly.MaxValue))
        {
            csv.Text(record.Station)
                .Date(record.Date)
                .Date(record.LastDate)
                .Number(record.Winter)
                .Text(record.Quantity is { } quantity ? StationSeries.ColumnOf(quantity) : "")
                .Text(record.Check)
                .Text(actions[(int)record.Action])
                .Number(record.OldValue)
                .Number(record.NewValue)
                .Text(record.Reason)
                .EndRow();
        }
    }

    private static void WriteStations(Stream stream, FittedMap map)
    {
        using var csv = new CsvWriter(
            stream, "station", "name", "lon", "lat", "elevation", "status", "winters", "record", "snow_free_share",
            "location", "scale", "shape", "log_likelihood", "s50_station", "s50_map", "s50_map_lower", "s50_map_upper",
            "flags", "reason");
        foreach (PlacedStation station in map.Inputs.Stations)
        {
            double[] loads = [.. station.Maxima.Counted.Select(winter => winter.Load)];
            Gev? own = station.OwnFit?.Distribution.Positive;
            Loads? mapped = station.Site is { } site ? map.Model.Evaluate([site]) : null;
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
