using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// MeteoIO's SMET, in its ASCII form. Values are in SI units once the header's multipliers and offsets are applied.
/// </summary>
internal static class Smet
{
    private const double JulianDayOfUnixEpoch = 2_440_587.5;

    /// <summary>The Julian days of the first and the last year that SnowLoad takes.</summary>
    private const double FirstJulianDay = 2_341_973, LastJulianDay = 2_524_593;

    private const int MinutesPerHour = 60, HoursPerDay = 24;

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
        bool hasTime = fields.Contains("timestamp") || fields.Contains("julian");
        if (Words(document.FirstLine) is not [_, var version, "ASCII"] || !hasTime)
        {
            throw document.Error(
                1, "expected ASCII SMET with a timestamp among its fields and a [DATA] section. Convert it with MeteoIO.");
        }

        if (!fields.Contains("HS"))
        {
            throw new NotDailyDepthException(document, "is a SMET file without snow depth (HS).");
        }

        double? nodata = Setting(header, "nodata");
        double zoneMinutes = MinutesPerHour * Math.Clamp(Setting(header, "tz") ?? 0, -HoursPerDay, HoursPerDay);
        List<Field> columns = ColumnsOf(header, fields, offsetFirst: version == "1.0");
        SeriesBuilder station = StationOf(intake, header, nodata);
        station.MissingMorningIsGap = true;
        int soundRows = 0;
        foreach ((int index, string[] words) in document.Lines().Select(Words).Index().Skip(data + 1))
        {
            if (words.Length == 0)
            {
                continue;
            }

            if (FaultOf(words, fields, columns) is { } fault)
            {
                intake.DamagedRows.Add(new DamagedRowException(document, index + 1, fault, "Correct the row."));
                continue;
            }

            DateTime time = TimeOf(words, fields)!.Value;
            int minuteUtc = (int)(time.TimeOfDay.TotalMinutes - zoneMinutes);
            foreach (Field column in columns)
            {
                double written = NumberParser.Plain(words[column.Index])!.Value;
                double value = written == nodata ? double.NaN : column.Convert(written);
                station.Add(column.Quantity, DateOnly.FromDateTime(time).DayNumber, value, minuteUtc);
            }

            soundRows++;
        }

        intake.DamagedRows.RefuseMany(soundRows);
    }

    /// <summary>One of the numbers after a key of the header; null if the header lacks the key.</summary>
    private static double? Setting(Preamble header, string key, int index = 0)
    {
        string[] words = Words(header[key] ?? "");
        if (words.Length == 0)
        {
            return null;
        }

        return NumberParser.Plain(words.ElementAtOrDefault(index))
            ?? throw header.Error(key, $"{key} lacks a number. Correct the header.");
    }

    private static List<Field> ColumnsOf(Preamble header, string[] fields, bool offsetFirst)
    {
        List<Field> columns = [];
        foreach ((string name, Quantity quantity, Unit unit) in Fields)
        {
            int index = Array.IndexOf(fields, name);
            if (index >= 0)
            {
                double factor = Setting(header, "units_multiplier", index) ?? 1;
                double offset = Setting(header, "units_offset", index) ?? 0;
                columns.Add(new Field(index, quantity, unit, factor, offsetFirst ? offset * factor : offset));
            }
        }

        return columns;
    }

    private static SeriesBuilder StationOf(Intake intake, Preamble header, double? nodata)
    {
        SeriesBuilder station = Words(header["station_id"] ?? "") is [var id, ..] ? intake.Station(id) : intake.Unnamed;
        string name = string.Join(' ', Words(header["station_name"] ?? ""));
        double? altitude = Setting(header, "altitude");
        station.Station = new Station(station.Station.Id, name, PositionOf(header, nodata), altitude == nodata ? null : altitude);
        return station;
    }

    private static Position? PositionOf(Preamble header, double? nodata)
    {
        if (Setting(header, "longitude") is { } longitude && Setting(header, "latitude") is { } latitude && longitude != nodata)
        {
            return new Position(longitude, latitude);
        }

        if (Setting(header, "easting") is { } east && Setting(header, "northing") is { } north)
        {
            return Setting(header, "epsg") is { } epsg ? new Position(east, north, (int)epsg) : null;
        }

        return null;
    }

    /// <summary>What is wrong with a row; null if nothing is.</summary>
    private static string? FaultOf(string[] words, string[] fields, List<Field> columns)
    {
        if (words.Length != fields.Length)
        {
            return $"the row has {words.Length} values for {fields.Length} fields";
        }

        if (TimeOf(words, fields) is null)
        {
            return "the time is no date within the limits";
        }

        Field? bad = columns.Find(column => NumberParser.Plain(words[column.Index]) is null);
        return bad is null ? null : $"{Wording.Quote(words[bad.Index])} is not a number";
    }

    private static DateTime? TimeOf(string[] words, string[] fields)
    {
        int timestamp = Array.IndexOf(fields, "timestamp");
        return timestamp >= 0 ? FromTimestamp(words[timestamp]) : FromJulian(words[Array.IndexOf(fields, "julian")]);
    }

    private static DateTime? FromTimestamp(string text)
    {
        if (!DateFormat.TryParse(text, "yyyy-MM-dd", out DateOnly date) || date.Year is < Limits.FirstYear or > Limits.LastYear)
        {
            return null;
        }

        return DateText.Parse(text) is { } parsed ? date.ToDateTime(default).AddMinutes(parsed.Minute ?? 0) : null;
    }

    private static DateTime? FromJulian(string text)
    {
        if (NumberParser.Plain(text) is not (> FirstJulianDay and < LastJulianDay and var day))
        {
            return null;
        }

        return DateTime.UnixEpoch.AddMinutes(Math.Round((day - JulianDayOfUnixEpoch) * HoursPerDay * MinutesPerHour));
    }

    private static string[] Words(string line) =>
        line.Split('#', ';')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A column, with the header's step from what is written to the SI unit.</summary>
    private sealed record Field(int Index, Quantity Quantity, Unit SiUnit, double Factor, double Offset)
    {
        public double Convert(double written) => SiUnit.Convert((written * Factor) + Offset);
    }
}
