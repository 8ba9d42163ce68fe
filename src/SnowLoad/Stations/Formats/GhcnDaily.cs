using System.Globalization;
using System.Text.RegularExpressions;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>NOAA's GHCN-Daily .dly: a line per month and element, with 31 groups of a value and three flags.</summary>
internal static partial class GhcnDaily
{
    private const int FirstGroup = 21, GroupWidth = 8;

    private static readonly Dictionary<string, (Quantity Quantity, Unit Unit)> Elements = new()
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
        foreach ((int index, string line) in intake.Document.Lines().Index().Where(line => !Cells.Clean(line.Item).IsEmpty))
        {
            // An editor may have trimmed the last three flags.
            if (!LineStart().IsMatch(line)
                || line.Length < FirstGroup + (31 * GroupWidth) - 3
                || Integer(line, 11, 4) is not (>= Limits.FirstYear and <= Limits.LastYear))
            {
                throw intake.Document.Error(
                    index + 1, $"{Wording.Quote(line)} is no whole line of GHCN-Daily. Download the file again.");
            }

            SeriesBuilder station = intake.Station(line[..11]);
            if (!Elements.TryGetValue(line[17..21], out (Quantity Quantity, Unit Unit) element))
            {
                continue;
            }

            var first = new DateOnly(Integer(line, 11, 4)!.Value, Integer(line, 15, 2)!.Value, 1);
            for (int day = 0; day < DateTime.DaysInMonth(first.Year, first.Month); day++)
            {
                int at = FirstGroup + (day * GroupWidth);
                int raw = Integer(line, at, 5)
                    ?? throw intake.Document.Error(
                        index + 1,
                        $"{Wording.Quote(line.AsSpan(at, 5))} for day {day + 1} is not a number. Download the file again.");
                char quality = at + 6 < line.Length ? line[at + 6] : ' ';
                if (raw != -9999 && quality == ' ')
                {
                    station.Add(element.Quantity, first.DayNumber + day, element.Unit.Convert(raw));
                }
                else if (raw != -9999)
                {
                    station.Reject(element.Quantity, first.DayNumber + day, element.Unit.Convert(raw), $"{quality}");
                }
            }
        }
    }

    private static int? Integer(string line, int at, int width) =>
        int.TryParse(line.AsSpan(at, width), NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;
}
