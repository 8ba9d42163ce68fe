using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>A table as people save it: one station, a station column, or a column per station.</summary>
internal static class PlainTable
{
    private static readonly Role[] Calendar = [Role.Date, Role.Year, Role.Month, Role.Day, Role.Time];

    // A table with any of these has a column per quantity, not per station.
    private static readonly Role[] Quantities =
    [
        Role.Depth, Role.Value, Role.Swe, Role.Temperature, Role.Precipitation, Role.Snowfall, Role.Snow, Role.Station, Role.StationName,
    ];

    public static SeriesFormat Format { get; } = new("table", document => Find(document, TableOptions.None) is not null, Read);

    /// <summary>A header with a date and a depth; failing that, one with a date that is followed by data.</summary>
    public static TableLayout? Find(Document document, TableOptions options) =>
        TableLayout.Find(document, options, header => HasDate(header) && (header.Has(Role.Depth) || header.Has(Role.Swe)))
        ?? TableLayout.Candidates(document, options).FirstOrDefault(layout => HasDate(layout.Header) && layout.Header.Titles.Count > 1
            && !layout.Header.Titles.Any(title => DateText.Parse(title) is not null && !title.All(char.IsAsciiDigit))
            && document.Head.Skip(layout.FirstDataLine).FirstOrDefault(line => line.Any(char.IsLetterOrDigit))?.Any(char.IsAsciiDigit) == true);

    private static bool HasDate(Header header) => header.Has(Role.Date) || (header.Has(Role.Year) && header.Has(Role.Month));

    private static void Read(Intake intake)
    {
        using var table = Table.Open(intake.Document, Find(intake.Document, intake.Options)!, intake.Options);
        Header header = table.Header;
        DateColumns dates = Dates(table);
        Column? depth = table.Single(Role.Depth) ?? table.Single(Role.Value), swe = table.Single(Role.Swe);
        Column? id = header.Find(Role.Station) ?? header.Find(Role.StationName);
        if (!Quantities.Any(header.Has) && ColumnPerStation(intake, table) is { Count: > 0 } stations)
        {
            new SeriesTable(intake, table, dates).Read(stations);
            return;
        }

        if (depth is null && (swe is null || header.Has(Role.Snow)))
        {
            throw header.Find(Role.Snowfall) is { } fall ? NotDailyDepthException.Snowfall(intake.Document, fall.Title)
                : header.Find(Role.Snow) is { } snow ? table.HeaderError(
                    $"the column {Wording.Quote(snow.Title)} could be snow depth or snowfall. If it is the depth, name it in stations.columns.depth.")
                : table.HeaderError($"none of the columns {Wording.Some(header.Titles)} is known as snow depth. Name it in stations.columns.depth.");
        }

        new SeriesTable(intake, table, dates)
        {
            StationColumn = id?.Index ?? -1,
            Station = id is null ? intake.Unnamed : null,
            Describe = SeriesTable.FromRow(table),
        }.Read(new[]
        {
            depth is null ? null : new ValueColumn(depth.Index, Quantity.Depth, ColumnUnits.OfDepth(intake, table, depth)),
            swe is null ? null : new ValueColumn(swe.Index, Quantity.Swe, ColumnUnits.OfSwe(table, swe)),
            Weather(intake, table, Role.Temperature, Quantity.Temperature, Unit.OfTemperature),
            Weather(intake, table, Role.Precipitation, Quantity.Precipitation, Unit.OfWater),
        }.OfType<ValueColumn>());
    }

    private static DateColumns Dates(Table table)
    {
        Header header = table.Header;
        Column? day = header.Find(Role.Day), time = header.Find(Role.Time), date = header.Find(Role.Date);
        if (header.Find(Role.Year) is { } year && header.Find(Role.Month) is { } month && !header.IsStated(Role.Date))
        {
            if (day is not null)
            {
                return DateColumns.Split(table, year.Index, month.Index, day.Index, time?.Index ?? -1);
            }

            if (date is null)
            {
                throw NotDailyDepthException.Monthly(table.Document);
            }
        }

        return DateColumns.Single(table, date!.Index, time is not null && time.Index != date.Index ? time.Index : -1, table.Options.DateFormat);
    }

    /// <summary>Temperature and precipitation are optional, so one without a unit is passed over.</summary>
    private static ValueColumn? Weather(Intake intake, Table table, Role role, Quantity quantity, Func<string, Unit?> unitOf)
    {
        if (table.Header.Find(role) is not { } column)
        {
            return null;
        }

        if (unitOf(table.Layout.WithUnit(column).Unit) is { } unit)
        {
            return new ValueColumn(column.Index, quantity, unit);
        }

        intake.Notes.Add($"the column {Wording.Quote(column.Title)} is not used, since its title has no known unit");
        return null;
    }

    /// <summary>The columns that have no other role. A title such as hs_A_cm or "A (cm)" is station A.</summary>
    private static List<ValueColumn> ColumnPerStation(Intake intake, Table table)
    {
        HashSet<int> taken = [.. Calendar.SelectMany(table.Header.FindAll).Select(column => column.Index)];
        List<ValueColumn> columns = [];
        foreach (int index in Enumerable.Range(0, table.Header.Titles.Count).Where(i => !taken.Contains(i) && table.Header.Titles[i].Length > 0))
        {
            Column column = table.Layout.WithUnit(table.Header.At(index));
            (string id, string bracket) = Header.SplitBracket(column.Title);
            if (!Unit.IsKnown(bracket))
            {
                // Brackets that hold no unit belong to the name.
                (id, column) = (column.Title, bracket.Length > 0 ? table.Layout.WithUnit(column with { Unit = "" }) : column);
                id = column.Unit.Length > 0 && id.EndsWith(column.Unit, StringComparison.Ordinal) ? id[..^column.Unit.Length].TrimEnd('_', ' ') : id;
            }

            string[] words = id.Split('_', 2);
            if (Role.Snowfall.Titles.Any(title => title.Length > 2 ? Header.Fold(id).Contains(title, StringComparison.Ordinal) : Header.Fold(words[0]) == title))
            {
                throw NotDailyDepthException.Snowfall(intake.Document, column.Title);
            }

            id = words.Length == 2 && Role.Depth.Titles.Contains(Header.Fold(words[0])) ? words[1] : id;
            columns.Add(new ValueColumn(index, Quantity.Depth, ColumnUnits.OfDepth(intake, table, column)) { Station = intake.Station(id) });
        }

        intake.Notes.Add("each column is taken for the snow depth of one station");
        return columns;
    }
}
