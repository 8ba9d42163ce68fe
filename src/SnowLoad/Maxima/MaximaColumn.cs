using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>Finds and reads the one column of annual maxima in a table.</summary>
internal static class MaximaColumn
{
    /// <summary>A value such as 999 may be a code if it is this many times the next greatest.</summary>
    public const double CodeFactor = 1.5;

    /// <summary>Null if the text has no such column. A <paramref name="covariate"/> gets its value for each maximum.</summary>
    public static (string Title, double[] Values)? Read(
        Document document, string? name, string? station, TableOptions options, RunContext context,
        CovariateColumn? covariate = null)
    {
        options = name is null
            ? options
            : options with
            {
                Columns = new Dictionary<string, string>(options.Columns) { [Role.Value.Name] = name },
            };
        if (Layout(document, name, options) is not { } layout)
        {
            return null;
        }

        using var table = Table.Open(document, layout, options);
        Column? beside = covariate?.Find(table);
        Column column = name is not null ? table.Header.Find(Role.Value)! : Choose(table, beside);
        Column? id = table.Header.Find(Role.Station) is { } found && found.Title != "id" ? found : null,
            year = table.Header.Find(Role.Winter);
        Column? date = year is null ? table.Header.Find(Role.Date) : null;
        HashSet<string> stations = [], years = [];
        Dictionary<int, int> perYear = [];
        List<double> values = [];
        int empty = 0;
        while (table.MoveNext())
        {
            if (table.IsFootnote() || (station is not null && table.Text(id) != station))
            {
                continue;
            }

            if (stations.Add(table.Text(id)) && stations.Count > 1)
            {
                throw table.Error("the table holds more than one station. Choose one with --station.");
            }

            if (year is not null
                && year.Index != column.Index
                && (!years.Add(table.Text(year)) || !table.Text(year).Any(char.IsAsciiDigit)))
            {
                throw table.Error(
                    $"{Wording.Quote(table.Text(year))} is no year, or occurs twice. Give one maximum per year, "
                        + "and no other rows.");
            }

            // The maxima of two winters can fall in one year, but not those of three.
            if (DateText.Parse(table.Text(date)) is { } day
                && (day.Order == DateOrder.YearFirst ? day.First : day.Third) is var dated
                && (perYear[dated] = perYear.GetValueOrDefault(dated) + 1) > 2)
            {
                throw table.Error(
                    $"this is the third value of the year {dated}, so these are no annual maxima. "
                        + "'snowload maxima' makes them from daily depths.");
            }

            if (table.Number(column) is { } value && !NumberParser.IsMissingObservation(value))
            {
                values.Add(value);
                covariate?.Add(table, beside!);
            }
            else
            {
                empty++;
            }
        }

        if (empty > 0)
        {
            context.Warn(new EmptyRows(document.Name, empty));
        }

        if (values.Distinct().OrderDescending().Take(2).ToList() is [var most, var next]
            && NumberParser.MayBeCode(most)
            && most > CodeFactor * next)
        {
            context.Warn(new MaximumMayBeCode(document.Name, most));
        }

        return stations.Count == 0 && station is not null
            ? throw table.HeaderError($"no row is of the station {Wording.Quote(station)}. Check --station.")
            : (column.Title, [.. values]);
    }

    /// <summary>
    /// Without a name to look for, the header is the last line of words above the first line that has a number.
    /// </summary>
    private static TableLayout? Layout(Document document, string? name, TableOptions options)
    {
        if (name is not null)
        {
            return TableLayout.Find(document, options, header => header.IsStated(Role.Value));
        }

        if (NumberParser.Plain(document.FirstLine) is not null
            && document.Head.All(line => line.Trim().Length == 0 || NumberParser.Plain(line) is not null)
            && !document.Head.All(line => line.Length == 0 || line.IndexOf(',', StringComparison.Ordinal) == 4))
        {
            return TableLayout.At(document, options, -1, ';', ["value"]);
        }

        bool HasNumber(string line, char separator) =>
            Cells.Split(line, separator).Any(cell => NumberParser.Plain(cell) is not null);
        return TableLayout.Candidates(document, options)
            .FirstOrDefault(layout =>
                document.Head.Skip(layout.FirstDataLine).Where(line => line.Any(char.IsLetterOrDigit)).Take(2).ToList()
                    is { Count: > 0 } next
                && next.All(line => HasNumber(line, layout.Separator))
                && !HasNumber(document.Head[layout.HeaderLine], layout.Separator));
    }

    private static Column Choose(Table table, Column? covariate)
    {
        Header header = table.Header;
        Role[] labels = [Role.Winter, Role.Date, Role.Station, Role.StationName];
        int[] candidates =
        [
            .. Enumerable.Range(0, header.Titles.Count)
                .Where(i => header.Titles[i].Length > 0 && i != covariate?.Index)
                .Except(labels.SelectMany(header.FindAll).Select(column => column.Index)),
        ];
        HashSet<int> withDigits = [];
        using Table scan = table.Reopen();
        while (scan.MoveNext())
        {
            withDigits.UnionWith(
                Enumerable.Range(0, scan.CellCount)
                    .Where(i => scan[i] is [>= '0' and <= '9' or '-' or '+' or '.', ..] && scan[i].ContainsAnyInRange('0', '9')));
        }

        candidates = candidates.Length > 1 ? [.. candidates.Where(withDigits.Contains)] : candidates;
        if (candidates.Length == 0)
        {
            throw table.HeaderError(
                $"none of {Wording.Some(header.Titles)} is a column of maxima. Add one, or name it with --column.");
        }

        if (candidates is [var only])
        {
            return header.At(only);
        }

        if (header.FindAll(Role.Swe).Concat(header.FindAll(Role.Load)).ToList() is [var named])
        {
            return named;
        }

        throw table.HeaderError(
            $"any of {Wording.Some(candidates.Select(i => header.Titles[i]))} could hold the maxima. Choose one with --column.");
    }

    private sealed record EmptyRows(string File, int Rows) : Notice("empty_maxima", Severity.Note)
    {
        public override string Message => $"{File}: {Wording.Count(Rows, "row")} without a value left out.";

        protected override IEnumerable<(string, object?)> Data => [("file", File), ("rows", Rows)];
    }

    private sealed record MaximumMayBeCode(string File, double Value) : Notice("maximum_may_be_code", Severity.Serious)
    {
        public override string Message =>
            Invariant($"{File}: {Value} stands far above all other values. If it is a code for no value, ")
            + "add it to stations.missing.";

        protected override IEnumerable<(string, object?)> Data => [("file", File), ("value", Value)];
    }
}
