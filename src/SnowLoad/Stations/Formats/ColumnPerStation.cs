using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Reads the titles of a table with a column per station: hs_A_cm, "A (cm)" and swe_A_mm are all of station A.</summary>
internal static class ColumnPerStation
{
    public static List<ValueColumn> Find(Intake intake, Table table, IEnumerable<Role> calendar)
    {
        Header header = table.Header;
        Func<Column, Unit> depthUnit = ColumnUnits.OfDepth(intake, table);

        // A place may be called Ora, but no time is in cm.
        HashSet<int> taken =
        [
            .. calendar.SelectMany(header.FindAll)
                .Select(table.Layout.WithUnit)
                .Where(column => Unit.OfDepth(column.Unit) is null)
                .Select(column => column.Index),
        ];
        List<ValueColumn> columns = [];
        List<string> unused = [];
        foreach (
            int index in Enumerable.Range(0, header.Titles.Count).Where(i => !taken.Contains(i) && header.Titles[i].Length > 0))
        {
            (string name, Column column) = WithoutUnit(table, index);
            if (Role.Snowfall.IsNamedIn(name) || Role.Precipitation.IsNamedIn(name) || Role.Temperature.IsNamedIn(name))
            {
                unused.Add(column.Title);
                continue;
            }

            columns.Add(
                Role.Swe.IsNamedIn(name)
                    ? new ValueColumn(index, Quantity.Swe, ColumnUnits.OfSwe(table, column))
                    {
                        Station = intake.Station(IdIn(name, Role.Swe)),
                    }
                    : new ValueColumn(index, Quantity.Depth, depthUnit(column))
                    {
                        Station = intake.Station(IdIn(name, Role.Depth)),
                    });
        }

        if (columns.Count == 0 && unused.Find(Role.Snowfall.IsNamedIn) is { } fall)
        {
            throw NotDailyDepthException.Snowfall(intake.Document, fall);
        }

        if (unused.Count > 0)
        {
            intake.Warnings.Add(
                $"{intake.Document.Name}: by their titles, these columns are no snow depth, "
                    + $"and are not used: {Wording.Some(unused)}.");
        }

        intake.HasColumnPerStation = true;
        intake.Notes.Add("each column is taken for the snow depth of one station");
        return columns;
    }

    private static (string Name, Column Column) WithoutUnit(Table table, int index)
    {
        Column column = table.Header.At(index);
        (string name, string bracket) = Header.SplitBracket(column.Title);
        if (bracket.Length == 0)
        {
            return (column.Title[..^column.Unit.Length].TrimEnd('_', ' '), table.Layout.WithUnit(column));
        }

        // Brackets that hold no unit belong to the name.
        return Unit.IsKnown(bracket) ? (name, column) : (column.Title, table.Layout.WithUnit(column with { Unit = "" }));
    }

    /// <summary>The name without a first or last word for the quantity.</summary>
    private static string IdIn(string name, Role quantity)
    {
        int first = name.AsSpan().IndexOfAny('_', ' '), last = name.AsSpan().LastIndexOfAny('_', ' ');
        return first <= 0 || last == name.Length - 1 ? name
            : quantity.Titles.Contains(Header.Fold(name[..first])) ? name[(first + 1)..]
            : quantity.Titles.Contains(Header.Fold(name[(last + 1)..])) ? name[..last]
            : name;
    }
}
