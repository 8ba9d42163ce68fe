using System.Globalization;
using System.Text.RegularExpressions;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>NOAA's GHCN-Daily .dly: a line per month and element, with 31 groups of a value and three flags.</summary>
internal static partial class GhcnDaily
{
    // Where the fields of a line begin, from 0.
    private const int YearAt = 11, MonthAt = 15, ElementAt = 17, FirstGroupAt = 21;

    // A group has a value, and the flags of measurement, quality and source.
    private const int Groups = 31, GroupWidth = 8, ValueWidth = 5, QualityInGroup = 6;

    /// <summary>An editor may have trimmed the last three flags.</summary>
    private const int ShortestLine = FirstGroupAt + ((Groups - 1) * GroupWidth) + ValueWidth;

    private const int Missing = -9999;

    public static Dictionary<string, (Quantity Quantity, Unit Unit)> Elements { get; } = new()
    {
        ["SNWD"] = (Quantity.Depth, new Unit("mm", 0.1)),
        ["WESD"] = (Quantity.Swe, new Unit("0.1 mm", 0.1)),
        ["PRCP"] = (Quantity.Precipitation, new Unit("0.1 mm", 0.1)),
        ["TAVG"] = (Quantity.Temperature, new Unit("0.1 °C", 0.1)),
        ["TMIN"] = (Quantity.MinimumTemperature, new Unit("0.1 °C", 0.1)),
        ["TMAX"] = (Quantity.MaximumTemperature, new Unit("0.1 °C", 0.1)),
    };

    public static SeriesFormat Format { get; } = new("ghcn-dly", document => LineStart().IsMatch(document.FirstLine), Read);

    [GeneratedRegex("^[A-Z]{2}[0-9A-Za-z_-]{9}[0-9]{4}(0[1-9]|1[0-2])[A-Z0-9*]{4}[ 0-9-]{4}[0-9]")]
    private static partial Regex LineStart();

    private static void Read(Intake intake)
    {
        intake.DepthUnit = Elements["SNWD"].Unit;
        int soundLines = 0;
        foreach ((int index, string line) in intake.Document.Lines().Index().Where(line => !Cells.Clean(line.Item).IsEmpty))
        {
            if (TryRead(intake, line))
            {
                soundLines++;
                continue;
            }

            string found = $"{Wording.Quote(line)} is no whole line of GHCN-Daily";
            intake.DamagedRows.Add(new DamagedRowException(intake.Document, index + 1, found, "Download the file again."));
        }

        intake.DamagedRows.RefuseMany(soundLines);
    }

    /// <summary>False, with nothing kept, if the line is damaged.</summary>
    private static bool TryRead(Intake intake, string line)
    {
        if (line.Length < ShortestLine || !LineStart().IsMatch(line))
        {
            return false;
        }

        int year = Integer(line, YearAt, MonthAt - YearAt)!.Value;
        int month = Integer(line, MonthAt, ElementAt - MonthAt)!.Value;
        if (year is < Limits.FirstYear or > Limits.LastYear)
        {
            return false;
        }

        SeriesBuilder station = intake.Station(line[..YearAt]);
        if (!Elements.TryGetValue(line[ElementAt..FirstGroupAt], out (Quantity Quantity, Unit Unit) element))
        {
            return true;
        }

        Span<int> values = stackalloc int[DateTime.DaysInMonth(year, month)];
        for (int day = 0; day < values.Length; day++)
        {
            if (Integer(line, FirstGroupAt + (day * GroupWidth), ValueWidth) is not { } value)
            {
                return false;
            }

            values[day] = value;
        }

        int firstDay = new DateOnly(year, month, 1).DayNumber;
        for (int day = 0; day < values.Length; day++)
        {
            if (values[day] == Missing)
            {
                continue;
            }

            int qualityAt = FirstGroupAt + (day * GroupWidth) + QualityInGroup;
            char quality = qualityAt < line.Length ? line[qualityAt] : ' ';
            double value = element.Unit.Convert(values[day]);
            if (quality == ' ')
            {
                station.Add(element.Quantity, firstDay + day, value);
            }
            else
            {
                station.Reject(element.Quantity, firstDay + day, value, $"{quality}");
            }
        }

        return true;
    }

    private static int? Integer(string line, int at, int width) =>
        int.TryParse(line.AsSpan(at, width), NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;
}
