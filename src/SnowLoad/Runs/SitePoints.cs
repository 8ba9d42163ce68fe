using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>A user's table of sites, answered from a run.</summary>
internal sealed record SitePoints(MapRun Run, IReadOnlyList<string> Titles, List<(string[] Cells, SiteLoads Loads)> Rows)
{
    /// <summary>How many sites with a value have no elevation of their own.</summary>
    public int AtCellElevation => Rows.Count(row => !row.Loads.HasOwnElevation && row.Loads.Levels.Count > 0);

    public static SitePoints Read(MapRun run, string path, TableOptions options) =>
        Table.Read(path, options, [Role.Longitude, Role.Latitude], "lon and lat, and if possible elevation", table =>
        {
            var columns = new StationColumns(table);
            int[] numeric =
            [
                .. new[] { Role.Longitude, Role.Latitude, Role.Elevation }
                    .Select(table.Header.Find)
                    .OfType<Column>()
                    .Select(column => column.Index),
            ];
            List<(string[], SiteLoads)> rows = [];
            while (table.MoveNext())
            {
                if (!table.IsFootnote())
                {
                    Position position = columns.Position()
                        ?? throw table.Error("the row has no longitude or latitude. Fill them in, or remove it.");
                    SiteLoads loads = run.At(position.X, position.Y, columns.ElevationM());
                    rows.Add(([.. Enumerable.Range(0, table.Header.Titles.Count).Select(Cell)], loads));
                }
            }

            return new SitePoints(run, table.Header.Titles, rows);

            // Our CSV has decimal points and no thousands marks, whatever the user's had.
            string Cell(int i) =>
                numeric.Contains(i)
                && NumberParser.Plain(table[i]) is { } plain
                && (table[i].Contains(',') || Math.Abs(plain - table.Number(i)) > 0)
                    ? Invariant($"{table.Number(i)}")
                    : table.Text(i);
        });

    public void WriteCsv(Stream stream)
    {
        double[] periods = [.. Run.ReturnPeriods.OrderBy(period => period != 50)];
        string[] extras = [.. Run.FurtherLoads];
        string[] ours =
        [
            .. periods.Select(Loads.NameOf).SelectMany(name => new[] { name, $"{name}_lower", $"{name}_upper" }),
            .. extras,
            "elevation_used",
            "flags",
        ];

        // Two columns of one name would let a program read the wrong one.
        using var csv = new CsvWriter(
            stream, [.. Titles.Select(title => ours.Contains(title) ? $"{title}_input" : title), .. ours]);
        foreach ((string[] cells, SiteLoads loads) in Rows)
        {
            foreach (string cell in cells)
            {
                csv.TextOrNumber(cell);
            }

            foreach (double period in periods)
            {
                csv.Load(loads.Levels.TryGetValue(period, out ReturnLevel level) ? level : null);
            }

            foreach (string name in extras)
            {
                csv.Number(loads.Named(name), CsvWriter.LoadFormat);
            }

            csv.Number(loads.ElevationM, "0.##").Text(string.Join('+', loads.Cautions.Words())).EndRow();
        }
    }
}
