using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>The user's table of decisions with all its columns, as text. A run keeps it as decisions.csv.</summary>
public sealed class DecisionTable
{
    internal const string FileName = "decisions.csv";

    private DecisionTable(IReadOnlyList<string> titles, IReadOnlyList<IReadOnlyList<string>> rows) =>
        (Titles, Rows) = (titles, rows);

    /// <summary>As the user wrote them.</summary>
    public IReadOnlyList<string> Titles { get; }

    /// <summary>Each has one cell per title.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }

    internal static DecisionTable? Read(string? path, TableOptions options) =>
        path is null ? null : Decisions.Open(path, options, table =>
        {
            List<IReadOnlyList<string>> rows = [];
            while (table.MoveNext())
            {
                rows.Add([.. Enumerable.Range(0, table.Header.Titles.Count).Select(column => table.Text(column))]);
            }

            return new DecisionTable(table.Header.Titles, rows);
        });

    internal void Write(RunStaging staging) => staging.Write(FileName, stream =>
    {
        using var csv = new CsvWriter(stream, Titles);
        foreach (IReadOnlyList<string> row in Rows)
        {
            foreach (string cell in row)
            {
                csv.TextOrNumber(cell);
            }

            csv.EndRow();
        }
    });
}
