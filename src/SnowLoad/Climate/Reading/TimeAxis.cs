using System.Globalization;
using System.Text.RegularExpressions;

namespace SnowLoad.Climate.Reading;

/// <summary>The times of a variable's steps.</summary>
/// <param name="Calendar">In which they are counted.</param>
/// <param name="CalendarName">As the file has it.</param>
/// <param name="Seconds">Of each step: its day's number times 86,400, plus the time of day.</param>
internal sealed partial record TimeAxis(CfCalendar Calendar, string CalendarName, long[] Seconds)
{
    public const int SecondsPerDay = 86_400;

    private const int LastYear = 9999;

    public int Day(int step) => (int)(Seconds[step] / SecondsPerDay);

    public ModelDate Date(int step) => Calendar.DateOf(Day(step));

    public static bool IsUnit(string unit) => Unit().IsMatch(unit);

    public static TimeAxis Of(IEnumerable<DateTime> times) =>
        new(CfCalendar.ProlepticGregorian, "standard", [.. times.Select(SecondsOf)]);

    /// <summary>Decodes a unit such as "days since 1850-01-01". Null if it is no such unit, or a value is no time.</summary>
    public static TimeAxis? Decode(double[] values, string unit, string calendarName)
    {
        Match match = Unit().Match(unit);
        if (!match.Success || CfCalendars.Parse(calendarName) is not { } calendar || values.Length == 0)
        {
            return null;
        }

        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var origin = new ModelDate((int)Part("year"), (int)Part("month"), Math.Max(1, (int)Part("day")));
        double zone = ((3600 * Part("zoneHours")) + (60 * Part("zoneMinutes"))) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        double timeOfDay = (3600 * Part("hour")) + (60 * Part("minute")) + Part("second") - zone;
        string step = match.Groups["step"].Value.ToLowerInvariant();
        double[] seconds = [.. values.Select(value => timeOfDay + After(origin, value, step, calendar))];

        double first = (double)calendar.DayNumber(new(1, 1, 1)) * SecondsPerDay;
        double last = (double)calendar.DayNumber(new(LastYear, 12, 30)) * SecondsPerDay;
        return seconds.All(time => time >= first && time <= last)
            ? new TimeAxis(calendar, calendarName == "" ? "standard" : calendarName, [.. seconds.Select(ToWholeMinute)])
            : null;
    }

    /// <summary>The median time from one step to the next, in days; NaN for a single step.</summary>
    public static double UsualStepDays(IReadOnlyList<long> seconds)
    {
        long[] steps = [.. seconds.Zip(seconds.Skip(1), (earlier, later) => later - earlier).Order()];
        return steps.Length == 0 ? double.NaN : (double)steps[(steps.Length - 1) / 2] / SecondsPerDay;
    }

    private static long SecondsOf(DateTime time) =>
        ((long)CfCalendar.ProlepticGregorian.DayNumber(new(time.Year, time.Month, time.Day)) * SecondsPerDay)
        + (long)time.TimeOfDay.TotalSeconds;

    // A midnight stored as a fraction must not slip into the day before.
    private static long ToWholeMinute(double seconds) => 60 * (long)Math.Round(seconds / 60);

    private static double After(ModelDate origin, double value, string step, CfCalendar calendar)
    {
        double secondsPerStep = step switch
        {
            "nanosecond" => 1e-9,
            "microsecond" => 1e-6,
            "millisecond" => 1e-3,
            "second" or "sec" or "s" => 1,
            "minute" or "min" => 60,
            "hour" or "hr" or "h" => 3600,
            "day" or "d" => SecondsPerDay,
            _ => 0,
        };
        if (secondsPerStep > 0)
        {
            return ((double)calendar.DayNumber(origin) * SecondsPerDay) + (value * secondsPerStep);
        }

        // Months and years are those of the calendar, which is what their writers mean.
        double months = (12 * origin.Year) + origin.Month - 1 + (step == "year" ? 12 * value : value);
        if (months is not (>= 0 and < 12 * LastYear))
        {
            return double.NaN;
        }

        (int year, int month) = Math.DivRem((int)months, 12);
        return (calendar.DayNumber(new(year, month + 1, origin.Day)) + (30 * (months % 1))) * SecondsPerDay;
    }

    [GeneratedRegex(
        @"^\s*(?<step>(nano|micro|milli)?second|sec|s|minute|min|hour|hr|h|day|d|month|year)s?\s+since\s+"
            + @"(?<year>[0-9]{1,4})-(?<month>0?[1-9]|1[0-2])(-(?<day>[0-9]{1,2}))?"
            + @"([T\s]+(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?"
            + @"\s*(Z|UTC|GMT)?\s*((?<sign>[+-])?(?<zoneHours>[0-9]{1,2})(:?(?<zoneMinutes>[0-9]{2}))?)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();
}
