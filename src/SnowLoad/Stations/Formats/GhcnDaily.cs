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
        SeriesBuilder? station = null;
        foreach ((int index, string line) in intake.Document.Lines().Index())
        {
            if (TryRead(intake, line, ref station))
            {
                soundLines++;
            }
            else if (!Cells.Clean(line).IsEmpty)
            {
                string found = $"{Wording.Quote(line)} is no whole line of GHCN-Daily";
                intake.DamagedRows.Add(new DamagedRowException(intake.Document, index + 1, found, "Download the file again."));
            }
        }

        intake.DamagedRows.RefuseMany(soundLines);
    }

    /// <summary>False, with nothing kept, if the line is damaged. The station is mostly that of the line before.</summary>
    private static bool TryRead(Intake intake, string line, ref SeriesBuilder? station)
    {
        if (line.Length < ShortestLine || !LineStart().IsMatch(line))
        {
            return false;
        }

        int year = Integer(line.AsSpan(YearAt..MonthAt))!.Value;
        int month = Integer(line.AsSpan(MonthAt..ElementAt))!.Value;
        if (year is < Limits.FirstYear or > Limits.LastYear)
        {
            return false;
        }

        if (station is null || !line.StartsWith(station.Station.Id, StringComparison.Ordinal))
        {
            station = intake.Station(line[..YearAt]);
        }

        if (!Elements.TryGetValue(line[ElementAt..FirstGroupAt], out (Quantity Quantity, Unit Unit) element))
        {
            return true;
        }

        // A month is mostly a few runs of equal groups: bare ground, or days without a value.
        int days = DateTime.DaysInMonth(year, month);
        Span<Run> runs = stackalloc Run[days];
        int count = 0;
        for (int day = 0; day < days; day += 1 + runs[count++].Repeats)
        {
            ReadOnlySpan<char> rest = line.AsSpan(FirstGroupAt + (day * GroupWidth));
            if (Integer(rest[..ValueWidth]) is not { } value)
            {
                return false;
            }

            int repeats = rest.Length > GroupWidth ? rest.CommonPrefixLength(rest[GroupWidth..]) / GroupWidth : 0;
            char quality = QualityInGroup < rest.Length ? rest[QualityInGroup] : ' ';
            runs[count] = new Run(day, Math.Min(repeats, days - 1 - day), value, quality);
        }

        int firstDay = new DateOnly(year, month, 1).DayNumber;
        foreach (Run run in runs[..count])
        {
            if (run.Value != Missing)
            {
                Keep(station, element.Quantity, firstDay + run.Day, element.Unit.Convert(run.Value), run);
            }
        }

        return true;
    }

    private static void Keep(SeriesBuilder station, Quantity quantity, int day, double value, Run run)
    {
        if (run.Quality == ' ')
        {
            station.Add(quantity, day, value, repeats: run.Repeats);
            return;
        }

        for (int later = 0; later <= run.Repeats; later++)
        {
            station.Reject(quantity, day + later, value, $"{run.Quality}");
        }
    }

    private static int? Integer(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>A day of the month, from 0, whose group the next <paramref name="Repeats"/> days have too.</summary>
    private readonly record struct Run(int Day, int Repeats, int Value, char Quality);
}
