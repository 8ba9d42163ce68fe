using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>
/// The column beside a series of maxima that holds their covariate. The name "time" stands for the column of years.
/// </summary>
internal sealed class CovariateColumn(string name)
{
    private bool _holdsYears;

    public string Title { get; private set; } = "";

    public List<double> Values { get; } = [];

    public Column Find(Table table)
    {
        Column? years = table.Header.Find(Role.Winter);
        int index = table.Header.Titles.ToList().FindIndex(title => title.Equals(name, StringComparison.OrdinalIgnoreCase));
        Column column = (index >= 0 ? table.Header.At(index) : null) ?? (name == "time" ? years : null)
            ?? throw table.HeaderError(
            $"there is no column {(name == "time" ? "of years" : Wording.Quote(name))} among "
                + $"{Wording.Some(table.Header.Titles)}. "
                + "Name one of them with --covariate.");
        (Title, _holdsYears) = (column.Title, column.Index == years?.Index);
        return column;
    }

    /// <summary>Takes the value in the table's current row.</summary>
    public void Add(Table table, Column column) =>
        Values.Add(
            _holdsYears
                ? WinterName.Parse(table, column)
                : table.Number(column)
                    ?? throw table.Error($"the maximum has no {Wording.Quote(Title)}. Fill it in, or remove the row."));
}
