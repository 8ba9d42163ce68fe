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
        Role.Depth, Role.Value, Role.Swe, Role.Temperature, Role.Precipitation, Role.Snowfall, Role.Snow, Role.Station,
        Role.StationName,
    ];

    public static SeriesFormat Format { get; } = new("table", document => Find(document, TableOptions.None) is not null, Read);

    /// <summary>A header with a date and a depth; failing that, one with a date that is followed by data.</summary>
    public static TableLayout? Find(Document document, TableOptions options) =>
        TableLayout.Find(document, options, header => HasDate(header) && (header.Has(Role.Depth) || header.Has(Role.Swe)))
        ?? TableLayout.Candidates(document, options)
            .FirstOrDefault(layout =>
                HasDate(layout.Header)
                && layout.Header.Titles.Count > 1
                && !layout.Header.Titles.Any(title => DateText.Parse(title) is not null && !title.All(char.IsAsciiDigit))
                && document.Head.Skip(layout.FirstDataLine)
                    .FirstOrDefault(line => line.Any(char.IsLetterOrDigit))
                    ?.Any(char.IsAsciiDigit) == true);

    private static bool HasDate(Header header) => header.Has(Role.Date) || (header.Has(Role.Year) && header.Has(Role.Month));

    private static void Read(Intake intake)
    {
        using var table = Table.Open(intake.Document, Find(intake.Document, intake.Options)!, intake.Options);
        Header header = table.Header;
        DateColumns dates = Dates(table);
        Column? depth = table.Single(Role.Depth) ?? table.Single(Role.Value), swe = table.Single(Role.Swe);
        Column? id = StationColumn(table);
        if (header.FirstLacking(Role.Depth, Role.Swe, Role.Date) is { } lacking)
        {
            intake.Warnings.Add(
                $"{intake.Document.Name}: has no column {Wording.Quote(intake.Options.Columns[lacking.Name])} "
                    + $"(stations.columns.{lacking.Name}), so its columns are taken by their own titles.");
        }

        if (!header.Has(Role.Depth) && (depth is not null || !Quantities.Any(header.Has)))
        {
            RefuseOtherQuantity(table);
        }

        if (!Quantities.Any(header.Has) && ColumnPerStation.Find(intake, table, Calendar) is { Count: > 0 } stations)
        {
            new SeriesTable(intake, table, dates).Read(stations);
            return;
        }

        if (depth is null && (swe is null || header.Has(Role.Snow)))
        {
            throw header.Find(Role.Snowfall) is { } fall ? NotDailyDepthException.Snowfall(intake.Document, fall.Title)
            : header.Find(Role.Snow) is { } snow
                ? table.HeaderError(
                    $"the column {Wording.Quote(snow.Title)} could be snow depth or snowfall. If it is the depth, "
                        + "name it in stations.columns.depth.")
            : table.HeaderError(
                $"none of the columns {Wording.Some(header.Titles)} is known as snow depth. Name it in stations.columns.depth.");
        }

        new SeriesTable(intake, table, dates)
        {
            StationColumn = id?.Index ?? -1,
            Station = id is null ? OnlyStation(intake, table) : null,
            Describe = SeriesTable.FromRow(table),
        }.Read(
            new[]
            {
                depth is null ? null : new ValueColumn(depth.Index, Quantity.Depth, ColumnUnits.OfDepth(intake, table)(depth)),
                swe is null ? null : new ValueColumn(swe.Index, Quantity.Swe, ColumnUnits.OfSwe(table, swe)),
                Weather(intake, table, Role.Temperature, Quantity.Temperature, Unit.OfTemperature),
                Weather(intake, table, Role.Precipitation, Quantity.Precipitation, Unit.OfWater),
            }.OfType<ValueColumn>());
    }

    /// <summary>The station that goes by the file's name, at the place that the first row gives.</summary>
    private static SeriesBuilder OnlyStation(Intake intake, Table table)
    {
        if (table.Header.Has(Role.Longitude) && table.Header.Has(Role.Latitude))
        {
            using Table first = table.Reopen();
            intake.Unnamed.Station = first.MoveNext()
                ? SeriesTable.FromRow(first)(intake.Unnamed.Station.Id)
                : intake.Unnamed.Station;
        }

        return intake.Unnamed;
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

        return DateColumns.Single(
            table, date!.Index, time is not null && time.Index != date.Index ? time.Index : -1, table.Options.DateFormat);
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

    /// <summary>A plain "id" that differs on every row, as the date does, numbers the rows and not the stations.</summary>
    private static Column? StationColumn(Table table)
    {
        Header header = table.Header;
        Column? id = header.Find(Role.Station);
        if (id is not null && Header.Fold(id.Title) == "id" && !header.IsStated(Role.Station))
        {
            int[] calendar = [.. Calendar.SelectMany(header.FindAll).Select(column => column.Index)];
            List<(string Id, string Date)> rows = [];
            using Table scan = table.Reopen();
            while (rows.Count < 1000 && scan.MoveNext())
            {
                rows.Add((scan.Text(id), string.Join(' ', calendar.Select(scan.Text))));
            }

            id =
                rows.Count > 2
                && rows.DistinctBy(row => row.Id).Count() == rows.Count
                && 2 * rows.DistinctBy(row => row.Date).Count() > rows.Count
                    ? null
                    : id;
        }

        return id ?? header.Find(Role.StationName);
    }

    /// <summary>
    /// Where no title says what the numbers are, the rest of the file must not say that they are something else.
    /// </summary>
    private static void RefuseOtherQuantity(Table table)
    {
        if (table.Header.Find(Role.Variable) is { } variable)
        {
            throw table.HeaderError(
                $"the column {Wording.Quote(variable.Title)} suggests rows of several quantities. "
                    + "Keep only those of snow depth, and name their column of values in stations.columns.depth.");
        }

        string[] above = [.. table.Document.Head.Take(table.Layout.HeaderLine)];
        string? Naming(Role role) => Array.Find(above, role.IsNamedIn)?.Trim(',', ';', '\t', '"', '#', ' ');
        if (Naming(Role.Snowfall) is { } fall)
        {
            throw NotDailyDepthException.Snowfall(table.Document, fall);
        }

        if (Naming(Role.Depth) is null
            && (Naming(Role.Swe) ?? Naming(Role.Precipitation) ?? Naming(Role.Temperature)) is { } other)
        {
            throw table.HeaderError(
                $"by the title {Wording.Quote(other)}, the table holds another quantity than snow depth. "
                    + "Title its columns, as in hs_cm or swe_mm.");
        }
    }
}
