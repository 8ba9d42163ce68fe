namespace SnowLoad.Climate.Reading;

/// <summary>A date in a model's calendar, in which 30 February may exist.</summary>
internal readonly record struct ModelDate(int Year, int Month, int Day)
{
    public override string ToString() => Invariant($"{Year:0000}-{Month:00}-{Day:00}");
}

/// <summary>The calendars of the CF conventions. Days of the three real ones are counted alike, as Julian day numbers.</summary>
internal enum CfCalendar
{
    /// <summary>Julian until 4 October 1582, and Gregorian from the next day, 15 October.</summary>
    Standard,
    ProlepticGregorian,
    Julian,
    NoLeap,
    AllLeap,
    Days360,
}

internal static class CfCalendars
{
    private static readonly int[] DaysBeforeMonth = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

    /// <summary>Null for a name that CF does not have. No name means the standard calendar.</summary>
    public static CfCalendar? Parse(string name) => name.ToLowerInvariant() switch
    {
        "" or "standard" or "gregorian" or "utc" or "tai" => CfCalendar.Standard,
        "proleptic_gregorian" => CfCalendar.ProlepticGregorian,
        "julian" => CfCalendar.Julian,
        "noleap" or "no_leap" or "365_day" => CfCalendar.NoLeap,
        "all_leap" or "366_day" => CfCalendar.AllLeap,
        "360_day" => CfCalendar.Days360,
        _ => null,
    };

    /// <summary>Whether a day of the years that models cover has the same number in both.</summary>
    public static bool CountsLike(this CfCalendar calendar, CfCalendar other) =>
        calendar == other || (calendar <= CfCalendar.ProlepticGregorian && other <= CfCalendar.ProlepticGregorian);

    public static int DayNumber(this CfCalendar calendar, ModelDate date)
    {
        (int year, int month, int day) = date;
        bool isBeforeReform = (year, month, day).CompareTo((1582, 10, 15)) < 0;
        return calendar switch
        {
            CfCalendar.Days360 => (360 * year) + (30 * (month - 1)) + day,
            CfCalendar.NoLeap => (365 * year) + DaysBeforeMonth[month - 1] + day,
            CfCalendar.AllLeap => (366 * year) + DaysBeforeMonth[month - 1] + (month > 2 ? 1 : 0) + day,
            CfCalendar.Standard => JulianDayNumber(date, isGregorian: !isBeforeReform),
            _ => JulianDayNumber(date, isGregorian: calendar == CfCalendar.ProlepticGregorian),
        };
    }

    public static ModelDate DateOf(this CfCalendar calendar, int dayNumber)
    {
        // No year has more than 366 days, so this year is not too late.
        int year = (dayNumber - calendar.DayNumber(new(0, 1, 1))) / 366;
        while (calendar.DayNumber(new(year + 1, 1, 1)) <= dayNumber)
        {
            year++;
        }

        int month = 12;
        while (month > 1 && calendar.DayNumber(new(year, month, 1)) > dayNumber)
        {
            month--;
        }

        int day = dayNumber - calendar.DayNumber(new(year, month, 1)) + 1;
        bool followsReform = calendar == CfCalendar.Standard && (year, month) == (1582, 10) && day > 4;
        return new ModelDate(year, month, followsReform ? day + 10 : day);
    }

    /// <summary>Years are counted from March of 4801 BC, so that a leap day comes last.</summary>
    private static int JulianDayNumber(ModelDate date, bool isGregorian)
    {
        int year = date.Year + 4800 - (date.Month <= 2 ? 1 : 0), monthsSinceMarch = (date.Month + 9) % 12;
        int days = date.Day + (((153 * monthsSinceMarch) + 2) / 5) + (365 * year) + (year / 4);
        return isGregorian ? days - (year / 100) + (year / 400) - 32045 : days - 32083;
    }
}
