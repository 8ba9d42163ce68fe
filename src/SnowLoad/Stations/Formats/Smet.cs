using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// MeteoIO's SMET, in its ASCII form. Values are in SI units once the header's multipliers and offsets are applied.
/// </summary>
internal static class Smet
{
    private static readonly (string Field, Quantity Quantity, Unit Unit)[] Fields =
    [
        ("HS", Quantity.Depth, Unit.OfDepth("m")!),
        ("SWE", Quantity.Swe, Unit.Millimetres),
        ("TA", Quantity.Temperature, Unit.OfTemperature("K")!),
        ("PSUM", Quantity.Precipitation, Unit.Millimetres),
    ];

    public static SeriesFormat Format { get; } =
        new("smet", document => document.FirstLine.StartsWith("SMET ", StringComparison.Ordinal), Read);

    private static void Read(Intake intake)
    {
        Document document = intake.Document;
        intake.DepthUnit = Fields[0].Unit;
        int data = document.Head.ToList().FindIndex(line => Words(line) is ["[DATA]"]);
        var header = new Preamble(document, data, '=');
        string[] fields = Words(header["fields"] ?? "");
        int timestamp = Array.IndexOf(fields, "timestamp"), julian = Array.IndexOf(fields, "julian");
        if (Words(document.FirstLine) is not [_, var version, "ASCII"] || Math.Max(timestamp, julian) < 0)
        {
            throw document.Error(
                1, "expected ASCII SMET with a timestamp among its fields and a [DATA] section. Convert it with MeteoIO.");
        }

        if (!fields.Contains("HS"))
        {
            throw new NotDailyDepthException(document, "is a SMET file without snow depth (HS).");
        }

        double? Setting(string key, int index = 0) =>
            Words(header[key] ?? "") is not { Length: > 0 } words
                ? null
                : NumberParser.Plain(words.ElementAtOrDefault(index))
                    ?? throw header.Error(key, $"{key} lacks a number. Correct the header.");
        double? nodata = Setting("nodata");
        double zoneHours = Setting("tz") ?? 0;
        var columns = Fields.Select(field => (field.Quantity, field.Unit, Index: Array.IndexOf(fields, field.Field)))
            .Where(c => c.Index >= 0)
            .Select(c =>
                (
                    c.Quantity,
                    c.Unit,
                    c.Index,
                    Factor: Setting("units_multiplier", c.Index) ?? 1,
                    Offset: Setting("units_offset", c.Index) ?? 0))
            .ToList();
        Position? position =
            Setting("longitude") is { } lon && Setting("latitude") is { } lat && lon != nodata ? new Position(lon, lat)
            : Setting("easting") is { } east && Setting("northing") is { } north && Setting("epsg") is { } epsg
                ? new Position(east, north, (int)epsg)
            : null;
        SeriesBuilder station = Words(header["station_id"] ?? "") is [var id, ..] ? intake.Station(id) : intake.Unnamed;
        station.Station = new Station(
            station.Station.Id,
            string.Join(' ', Words(header["station_name"] ?? "")),
            position,
            Setting("altitude") is var z && z != nodata ? z : null);

        foreach (
            (int index, string[] words) in document.Lines().Select(Words).Index().Skip(data + 1).Where(row => row.Item.Length > 0)
        )
        {
            InputException Fault(string what) => document.Error(index + 1, $"{what}. Correct the row.");
            double Number(int i) => NumberParser.Plain(words[i]) ?? throw Fault($"{Wording.Quote(words[i])} is not a number");
            DateTime time = (
                words.Length != fields.Length ? throw Fault($"the row has {words.Length} values for {fields.Length} fields")
                : timestamp >= 0 ? FromTimestamp(words[timestamp])
                : FromJulian(Number(julian))) ?? throw Fault("the time is no date within the limits");
            foreach ((Quantity quantity, Unit unit, int column, double factor, double offset) in columns)
            {
                double raw = Number(column), si = version == "1.0" ? (raw + offset) * factor : (raw * factor) + offset;
                station.Add(
                    quantity,
                    DateOnly.FromDateTime(time).DayNumber,
                    raw == nodata ? double.NaN : unit.Convert(si),
                    (int)(time.TimeOfDay.TotalMinutes - (60 * Math.Clamp(zoneHours, -24, 24))));
            }
        }
    }

    private static DateTime? FromTimestamp(string text) =>
        DateFormat.TryParse(text, "yyyy-MM-dd", out DateOnly date)
        && date.Year is >= Limits.FirstYear and <= Limits.LastYear
        && DateText.Parse(text) is { } parsed
            ? date.ToDateTime(default).AddMinutes(parsed.Minute ?? 0)
            : null;

    private static DateTime? FromJulian(double day) =>
        day is > 2_341_973 and < 2_524_593 ? DateTime.UnixEpoch.AddMinutes(Math.Round((day - 2_440_587.5) * 1440)) : null;

    private static string[] Words(string line) =>
        line.Split('#', ';')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
}
