using SnowLoad.Runs;

namespace SnowLoad.Reports.Page;

/// <summary>The user's table of decisions, whole. It is empty where there is none.</summary>
internal static class DecisionSection
{
    public static Html Render(DecisionTable? table)
    {
        if (table is null)
        {
            return Html.None;
        }

        // A leading space marks a column as text.
        string[] titles = [.. table.Titles.Select(title => $" {title}")];
        return Html.Of($"""
            <p>The map follows {Wording.Count(table.Rows.Count, "decision")} to keep or drop a station, a winter or a day,
            whatever the checks say. decisions.csv has the same table.</p>
            {Html.TextTable(titles, table.Rows)}
            """);
    }
}
