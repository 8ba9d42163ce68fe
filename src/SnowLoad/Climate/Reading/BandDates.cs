using System.Globalization;
using System.Text.RegularExpressions;

namespace SnowLoad.Climate.Reading;

/// <summary>Reads dates from the names of a GeoTIFF's bands, such as SWE_2020-04-01, 20200401 or SWE_04_01_2020.</summary>
internal static partial class BandDates
{
    private static readonly string[] Formats = ["yyyy-M-d", "yyyyMMdd", "M-d-yyyy", "d-M-yyyy", "yyyy"];

    /// <summary>
    /// Null unless one format reads them all. Where the month may come first or second, daily steps decide, and else it is
    /// taken to come first.
    /// </summary>
    public static TimeAxis? Read(string[] names)
    {
        string[] dates = [.. names.Select(name => Separator().Replace(Date().Match(name).Value, "-"))];
        return Formats
            .Select(format => ReadAs(dates, format))
            .OfType<TimeAxis>()
            .OrderByDescending(axis => TimeAxis.UsualStepDays([.. axis.Seconds.Order()]) == 1)
            .FirstOrDefault();
    }

    public static string WithoutDate(string name) => Date().Replace(name, "").Trim('_', '-', '.', ' ');

    private static TimeAxis? ReadAs(string[] dates, string format)
    {
        var times = new DateTime[dates.Length];
        for (int i = 0; i < dates.Length; i++)
        {
            if (!DateTime.TryParseExact(dates[i], format, CultureInfo.InvariantCulture, DateTimeStyles.None, out times[i]))
            {
                return null;
            }
        }

        return TimeAxis.Of(times);
    }

    [GeneratedRegex(
        "(?<![0-9])([0-9]{4}([-_./][0-9]{1,2}){2}|([0-9]{1,2}[-_./]){2}[0-9]{4}|[0-9]{8}|(1[89]|2[012])[0-9]{2})(?![0-9])")]
    private static partial Regex Date();

    [GeneratedRegex("[_./]")]
    private static partial Regex Separator();
}
