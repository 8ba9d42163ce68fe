namespace SnowLoad.Swe;

/// <summary>Divides time into winters of twelve months, each named after the year in which it ends.</summary>
public sealed record WinterCalendar
{
    private const int DaysPerYear = 365;

    /// <summary>Winters that begin on the first day of <paramref name="firstMonth"/> (1 to 12).</summary>
    public WinterCalendar(int firstMonth)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(firstMonth, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstMonth, 12);
        FirstMonth = firstMonth;
    }

    /// <summary>1 September to 31 August.</summary>
    public static WinterCalendar Northern { get; } = new(9);

    /// <summary>The month in which a winter begins.</summary>
    public int FirstMonth { get; }

    /// <summary>Whether winters begin from December to May, and so are taken for those south of the equator.</summary>
    public bool IsSouthern => FirstMonth is 12 or <= 5;

    /// <summary>How long after 1 September, or in the south 1 March, a winter begins: -92 to 61 days.</summary>
    internal int LateStartDays => AsNorthern(new DateOnly(2001, FirstMonth, 1)).DayOfYear - new DateOnly(2001, 9, 1).DayOfYear;

    /// <summary>The index, in a series from <paramref name="start"/>, of a winter's 1 September, in the south 1 March.</summary>
    internal int IndexOfAutumn(DateOnly start, int winter) =>
        FirstDay(winter + 1).DayNumber - DaysPerYear - LateStartDays - start.DayNumber;

    /// <summary>The name of the winter that holds <paramref name="day"/>.</summary>
    public int WinterOf(DateOnly day) => FirstMonth > 1 && day.Month >= FirstMonth ? day.Year + 1 : day.Year;

    /// <summary>The first day of a winter.</summary>
    public DateOnly FirstDay(int winter) => new(FirstMonth > 1 ? winter - 1 : winter, FirstMonth, 1);

    /// <summary>The day of the same season north of the equator, for rules and terms that were made there.</summary>
    public DateOnly AsNorthern(DateOnly day) => IsSouthern ? day.AddMonths(6) : day;

    /// <summary>The winters that a series touches. The first and the last are cut to the series.</summary>
    public IEnumerable<WinterSpan> Winters(DateOnly start, int days)
    {
        for (int winter = WinterOf(start), from = 0; from < days; winter++)
        {
            int to = Math.Min(days, FirstDay(winter + 1).DayNumber - start.DayNumber);
            yield return new WinterSpan(winter, from, to - from);
            from = to;
        }
    }
}

/// <summary>Where one winter lies in a series.</summary>
/// <param name="Winter">The year in which it ends.</param>
/// <param name="From">The index of its first day.</param>
/// <param name="Length">Its number of days in the series.</param>
public readonly record struct WinterSpan(int Winter, int From, int Length)
{
    /// <summary>The index after its last day.</summary>
    public int To => From + Length;
}
