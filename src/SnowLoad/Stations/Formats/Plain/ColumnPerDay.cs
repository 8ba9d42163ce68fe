using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// A user's table with a column for each day: a row per month under 1 to 31, or a row per winter under 9/1 to 6/30.
/// No title says what the values are, so the user must state their unit.
/// </summary>
internal static partial class ColumnPerDay
{
    public const string Name = "calendar";

    private const int DaysOfShortestMonth = 28;

    public static SeriesFormat At(TableLayout layout) => new(Name, _ => true, intake => Read(intake, layout));

    public static TableLayout? Find(Document document, TableOptions options) =>
        TableLayout.Find(document, options, header => header.Has(Role.Winter) && DaysOf(header).Count >= DaysOfShortestMonth);

    [GeneratedRegex(@"^(d|day|tag|x)?[ _]?(?<day>[0-9]{1,2})\.?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DayOfMonth();

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})[./-](?<second>[0-9]{1,2})\.?$")]
    private static partial Regex DayAndMonth();

    private static int Number(Match match, string group) => (int)NumberParser.Plain(match.Groups[group].Value)!;

    /// <summary>The columns of days, in their order. The month is 0 where the row gives it.</summary>
    private static List<(int Index, int Month, int Day)> DaysOf(Header header)
    {
        Regex pattern = header.Has(Role.Month) ? DayOfMonth() : DayAndMonth();
        (int Index, Match Match)[] titles = [.. header.Titles.Select(t => pattern.Match(t)).Index().Where(t => t.Item.Success)];
        if (header.Has(Role.Month))
        {
            return [.. titles.Select(title => (title.Index, 0, Number(title.Match, "day")))];
        }

        bool dayFirst = Array.Exists(titles, title => Number(title.Match, "first") > 12);
        (string day, string month) = dayFirst ? ("first", "second") : ("second", "first");
        return [.. titles.Select(title => (title.Index, Number(title.Match, month), Number(title.Match, day)))];
    }

    private static void Read(Intake intake, TableLayout layout)
    {
        using var table = Table.Open(intake.Document, layout, intake.Options);
        Header header = table.Header;
        PlainValues.RefuseOtherQuantityInTitleRows(table);
        List<(int Index, int Month, int Day)> days = DaysOf(header);
        Column year = header.Find(Role.Winter)!;
        Column? month = header.Find(Role.Month);
        Column? id = header.Find(Role.Station) ?? header.Find(Role.StationName);
        int[] used = [.. days.Select(day => day.Index), year.Index, month?.Index ?? -1, id?.Index ?? -1];
        if (header.Find(Role.Element) is { } element)
        {
            throw table.HeaderError(
                $"the column {Wording.Quote(element.Title)} suggests rows of several quantities. "
                    + "Keep only those of snow depth, and remove that column.");
        }

        intake.DepthUnit = Unit.OfDepth(intake.Options.DepthUnit ?? "")
            ?? throw table.HeaderError(
                "the table has a column for each day, and says neither what its values are nor their unit. If they are "
                    + "the depth of the snow on the ground, set stations.depth_unit (or --unit) to cm, mm, m or in.");
        intake.Notices.Add(new DaysAsColumns(intake.Document.Name));
        var place = new StationColumns(table);
        var unused = new UnusedColumns(intake, table, used, place.Indices);
        var cells = new CellValues(table);
        List<int> linesOfWords = [];
        while (table.MoveNext())
        {
            if (table[year.Index] is not [>= '0' and <= '9', ..])
            {
                linesOfWords.Add(table.Line);
                continue;
            }

            SeriesBuilder station = id is null ? intake.Unnamed : intake.Station(place.Describe(table.Text(id)));
            unused.Watch(station);
            foreach ((int index, DateOnly date) in DatesOfRow(table, year, month, days))
            {
                double depth = cells.Of(new ValueColumn(index, Quantity.Depth, intake.DepthUnit));
                station.Add(Quantity.Depth, date.DayNumber, depth);
                if (cells.BlankIsBareGround && table[index].IsEmpty)
                {
                    station.AddBareGround(date.DayNumber, repeats: 0);
                }
            }
        }

        unused.Report();
        if (linesOfWords.Count > 0)
        {
            intake.Notices.Add(new RowsOfWords(intake.Document.Name, linesOfWords));
        }
    }

    /// <summary>Days that the calendar lacks, such as 30 February, are passed over.</summary>
    private static IEnumerable<(int Index, DateOnly Date)> DatesOfRow(
        Table table, Column yearColumn, Column? monthColumn, List<(int Index, int Month, int Day)> days)
    {
        int endYear = WinterName.Parse(table, yearColumn);
        bool isOneYear = NumberParser.Plain(table[yearColumn.Index]) is not null;
        int monthOfRow = monthColumn is null ? 0 : MonthIn(table, monthColumn);
        bool passesNewYear = days[^1].Month < days[0].Month;
        bool isWinter = monthColumn is null && passesNewYear && !isOneYear;
        bool isCalendarYear = !passesNewYear && isOneYear && Role.Year.IsTitle(yearColumn.Title);
        if (!isWinter && !isCalendarYear)
        {
            throw table.Error(
                $"{Wording.Quote(table[yearColumn.Index])} leaves the year of the row's days open. Write a winter as 1970/71, "
                    + "and the year of a single month under the title 'year'.");
        }

        foreach ((int index, int monthOfTitle, int day) in days)
        {
            int month = monthColumn is null ? monthOfTitle : monthOfRow;
            int year = passesNewYear && month >= days[0].Month ? endYear - 1 : endYear;
            if (month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month))
            {
                yield return (index, new DateOnly(year, month, day));
            }
        }
    }

    private static int MonthIn(Table table, Column column)
    {
        double month = NumberParser.Plain(table[column.Index]) ?? DateText.MonthOf(table.Text(column));
        return month is >= 1 and <= 12
            ? (int)month
            : throw table.Error($"{Wording.Quote(table[column.Index])} is no month. Correct it.");
    }
}

/// <summary>A table with a column for each day is taken for snow depth, on the user's word alone.</summary>
internal sealed record DaysAsColumns(string File) : FileNotice("columns_as_days", Severity.Note, File)
{
    public override string Finding =>
        "has a column for each day. Its values are taken for the depth of the snow on the ground; if they are not, remove it.";
}
