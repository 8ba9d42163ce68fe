using System.Text.Json;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Quality;

/// <summary>quality.csv.</summary>
internal static class QualityTable
{
    public static void Write(Stream stream, IEnumerable<QualityRecord> records)
    {
        string[] actions = [.. Enum.GetNames<QualityAction>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];
        using var csv = new CsvWriter(
            stream, "station", "date", "last_date", "winter", "variable", "check", "action", "old_value", "new_value", "reason");
        var stations = records.GroupBy(record => record.Station).OrderBy(station => station.Key, StringComparer.Ordinal);
        foreach (QualityRecord record in stations.SelectMany(QualityRows.Of))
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
}
