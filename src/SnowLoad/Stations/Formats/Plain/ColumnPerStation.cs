using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Reads the titles of a table with a column per station: hs_A_cm, "A (cm)" and swe_A_mm are all of station A.</summary>
internal static class ColumnPerStation
{
    /// <summary>A table with any of these has a column per quantity, not per station.</summary>
    private static readonly Role[] Quantities =
    [
        Role.Depth, Role.Value, Role.Swe, Role.Temperature, Role.Precipitation, Role.Snowfall, Role.Snow, Role.Station,
        Role.StationName, Role.Longitude, Role.Latitude,
    ];

    /// <summary>Where one column in so many is of other weather, the table is a logger's, and the rest are sensors too.</summary>
    private const int ColumnsPerSensor = 3;

    /// <param name="table">The table.</param>
    /// <param name="calendar">The columns of its date.</param>
    public static bool Fits(Table table, IReadOnlySet<int> calendar)
    {
        if (Array.Exists(Quantities, table.Header.Has))
        {
            return false;
        }

        List<(string Name, Column Column)> columns = Named(table, calendar);
        int sensors = columns.Count(column => IsOtherSensor(column.Name, column.Column));
        string[] depths = [.. columns.Select(column => column.Name).Where(TitleWords.NamesDepth)];
        if (depths.Length == 0)
        {
            return ColumnsPerSensor * sensors < columns.Count;
        }

        bool allNameAStation = Array.TrueForAll(depths, name => TitleWords.StationIn(name, Role.Depth) is not null);
        return allNameAStation && (sensors == 0 || depths.Length > 1);
    }

    public static List<ValueColumn> Find(Intake intake, Table table, IReadOnlySet<int> calendar)
    {
        if (table.Header.Find(Role.Element) is { } element)
        {
            throw table.HeaderError(
                $"the column {Wording.Quote(element.Title)} suggests rows of several quantities. Name the column of their "
                    + "values in stations.columns.depth; or, if each station has a column, keep only the rows of snow depth.");
        }

        PlainValues.RefuseOtherQuantityInTitleRows(table);
        List<(string Name, Column Column)> named = Named(table, calendar);
        bool titlesSayDepth = named.Exists(column => TitleWords.NamesDepth(column.Name));
        List<ValueColumn> columns = [];
        List<string> unused = [];
        foreach ((string name, Column column) in named)
        {
            bool isLeftUnsaid = titlesSayDepth && !TitleWords.NamesDepth(name) && Unit.OfDepth(column.Unit) is null;
            if (TitleWords.NamesSwe(name) || Unit.IsOfWaterOnly(column.Unit))
            {
                SeriesBuilder station = intake.Station(IdIn(name, Role.Swe));
                columns.Add(new ValueColumn(column.Index, Quantity.Swe, ColumnUnits.OfSwe(table, column)) { Station = station });
            }
            else if (IsOtherQuantity(name) || IsOtherSensor(name, column) || isLeftUnsaid)
            {
                unused.Add(column.Title);
            }
            else
            {
                Unit unit = ColumnUnits.OfDepth(intake, table, column);
                SeriesBuilder station = intake.Station(IdIn(name, Role.Depth));
                columns.Add(new ValueColumn(column.Index, Quantity.Depth, unit) { Station = station });
            }
        }

        if (columns.Count == 0)
        {
            string? snowfall = unused.Find(Role.Snowfall.IsNamedIn);
            return snowfall is null ? [] : throw NotDailyDepthException.Snowfall(intake.Document, snowfall);
        }

        if (unused.Count > 0)
        {
            intake.Notices.Add(new ColumnsOfOtherQuantities(intake.Document.Name, unused));
        }

        intake.HasColumnPerStation = true;
        intake.Notes.Add("each column is taken for the snow depth of one station");
        return columns;
    }

    private static string IdIn(string name, Role quantity) => TitleWords.StationIn(name, quantity) ?? name;

    private static bool IsOtherQuantity(string name) =>
        Role.Snowfall.IsNamedIn(name) || Role.Precipitation.IsNamedIn(name) || Role.Temperature.IsNamedIn(name);

    private static bool IsOtherSensor(string name, Column column)
    {
        if (TitleWords.NamesDepth(name) || TitleWords.NamesSwe(name))
        {
            return false;
        }

        if (TitleWords.NamesOtherMeasure(name))
        {
            return true;
        }

        if (Unit.OfDepth(column.Unit) is not null)
        {
            return false;
        }

        string bracket = Header.SplitBracket(column.Title).Bracket;
        bool hasOtherUnit = bracket.AsSpan().ContainsAny("%/°") && !Unit.IsOfWaterOnly(bracket);
        return hasOtherUnit || Unit.OfTemperature(column.Unit) is not null || TitleWords.NamesOtherWeather(name);
    }

    /// <summary>Each titled column beside the date, with its title less the unit.</summary>
    private static List<(string Name, Column Column)> Named(Table table, IReadOnlySet<int> calendar)
    {
        IReadOnlyList<string> titles = table.Header.Titles;
        bool IsRowNumber(int index) => index == 0 && Header.Fold(titles[0]) is "unnamed0" or "index";
        return
        [
            .. Enumerable.Range(0, titles.Count)
                .Where(index => !calendar.Contains(index) && titles[index].Length > 0 && !IsRowNumber(index))
                .Select(index => WithoutUnit(table, index)),
        ];
    }

    private static (string Name, Column Column) WithoutUnit(Table table, int index)
    {
        Column column = table.Header.At(index);
        (string name, string bracket) = Header.SplitBracket(column.Title);
        if (bracket.Length == 0)
        {
            // In "Station C" and hs_K the letter is no unit.
            bool isLetterOfName = column.Unit.Length == 1 && Unit.OfDepth(column.Unit) is null;
            column = isLetterOfName ? column with { Unit = "" } : column;
            return (column.Title[..^column.Unit.Length].TrimEnd('_', ' '), table.Layout.WithUnit(column));
        }

        // Brackets that hold no unit belong to the name.
        return Unit.IsKnown(bracket) ? (name, column) : (column.Title, table.Layout.WithUnit(column with { Unit = "" }));
    }
}

/// <summary>In a table with a column per station, some columns are of other quantities.</summary>
internal sealed record ColumnsOfOtherQuantities(string File, IReadOnlyList<string> Columns)
    : FileNotice("columns_of_other_quantities", Severity.Note, File)
{
    public override string Finding =>
        $"by their titles, these columns are no snow depth, and are not used: {Wording.Some(Columns)}.";

    protected override IEnumerable<(string, object?)> Details => [("columns", Columns)];
}
