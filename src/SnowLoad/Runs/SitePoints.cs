using System.Text;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>
/// A user's table of sites, answered from a run. All rows are checked first, so a faulty table gives no output. A long table
/// waits in a temporary file and is answered row by row, so memory does not grow with it.
/// </summary>
internal sealed class SitePoints : IDisposable
{
    private const int BytesInMemory = 8 << 20;

    // A run of format 1 answers with the columns that it had, and so without these.
    private static readonly string[] PublishedTitles =
        ["governing_load", "governs", "site_load", "cell_load", "zone_load", "zone", "zone_value"];

    private readonly MapRun _run;
    private IReadOnlyList<string> _titles = [];
    private MemoryStream? _memory = new();
    private BinaryWriter _rows;

    private SitePoints(MapRun run)
    {
        _run = run;
        _rows = new BinaryWriter(_memory);
    }

    public int Count { get; private set; }

    /// <summary>How many sites with a value have no elevation of their own. Known once the answers are written.</summary>
    public int AtCellElevation { get; private set; }

    /// <summary>Known once the answers are written.</summary>
    public int WithoutValue { get; private set; }

    /// <summary>How many sites have an elevation far from that of the land. Known once the answers are written.</summary>
    public int OffTerrain { get; private set; }

    public static SitePoints Read(
        MapRun run, string path, TableOptions options, int mostRows = Limits.Points, RunContext? context = null)
    {
        var points = new SitePoints(run);
        try
        {
            SitePoints Keep(Table table)
            {
                points.Keep(table, mostRows, context?.Cancellation ?? default);
                return points;
            }

            const string Expected = "lon and lat, and if possible elevation";
            return Table.Read(path, options, [Role.Longitude, Role.Latitude], Expected, Keep, context);
        }
        catch
        {
            points.Dispose();
            throw;
        }
    }

    public void WriteCsv(Stream stream, CancellationToken cancellation = default)
    {
        double[] periods = [.. _run.ReturnPeriods.OrderBy(period => period != 50)];
        string[] extras = [.. _run.FurtherLoads];
        string[] ours =
        [
            .. periods.Select(Loads.NameOf).SelectMany(name => new[] { name, $"{name}_lower", $"{name}_upper" }),
            .. extras,
            .. _run.Stored.IsFormatOne ? [] : PublishedTitles,
            "elevation_used",
            "flags",
        ];

        // Two columns of one name would let a program read the wrong one.
        using var csv = new CsvWriter(
            stream, [.. _titles.Select(title => ours.Contains(title) ? $"{title}_input" : title), .. ours]);
        _rows.Seek(0, SeekOrigin.Begin);
        using var rows = new BinaryReader(_rows.BaseStream, Encoding.UTF8, leaveOpen: true);
        (AtCellElevation, WithoutValue, OffTerrain) = (0, 0, 0);
        for (int row = 0; row < Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            SiteLoads loads = Answer(rows.ReadDouble(), rows.ReadDouble(), rows.ReadDouble());
            for (int column = 0; column < _titles.Count; column++)
            {
                csv.TextOrNumber(rows.ReadString());
            }

            foreach (double period in periods)
            {
                csv.Load(loads.Levels.TryGetValue(period, out ReturnLevel level) ? level : null);
            }

            foreach (string name in extras)
            {
                csv.Number(loads.Named(name), CsvWriter.LoadFormat);
            }

            if (!_run.Stored.IsFormatOne)
            {
                Write(csv, loads.Published);
            }

            csv.Number(loads.ElevationM, "0.##").Text(string.Join('+', loads.Cautions.Words())).EndRow();
        }
    }

    public void Dispose()
    {
        _rows.Dispose();
        _memory?.Dispose();
    }

    private static void Write(CsvWriter csv, PublishedLoads loads) =>
        csv.Number(loads.Governing, CsvWriter.LoadFormat)
            .Text(CodeRules.NameOf(loads.Governs))
            .Number(loads.Site, CsvWriter.LoadFormat)
            .Number(loads.Cell, CsvWriter.LoadFormat)
            .Number(loads.Zone, CsvWriter.LoadFormat)
            .Number(loads.ZoneNumber)
            .Number(loads.ZoneValue);

    /// <summary>Our CSV has decimal points and no thousands marks, whatever the user's had.</summary>
    private static string WithDecimalPoint(Table table, int column)
    {
        if (NumberParser.Plain(table[column]) is not { } plain)
        {
            return table.Text(column);
        }

        double number = table.Number(column);
        bool differs = table[column].Contains(',') || Math.Abs(plain - number) > 0;
        return differs ? Invariant($"{number}") : table.Text(column);
    }

    private SiteLoads Answer(double longitude, double latitude, double elevationM)
    {
        SiteLoads loads = _run.At(longitude, latitude, double.IsNaN(elevationM) ? null : elevationM);
        if (loads.Levels.Count == 0)
        {
            WithoutValue++;
        }
        else if (!loads.HasOwnElevation)
        {
            AtCellElevation++;
        }

        if (loads.Cautions.HasFlag(Cautions.OffTerrain))
        {
            OffTerrain++;
        }

        return loads;
    }

    private void Keep(Table table, int mostRows, CancellationToken cancellation)
    {
        _titles = table.Header.Titles;
        var columns = new StationColumns(table);
        Role[] numericRoles = [Role.Longitude, Role.Latitude, Role.Elevation];
        int[] numeric = [.. numericRoles.Select(table.Header.Find).OfType<Column>().Select(column => column.Index)];
        while (table.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (table.IsFootnote())
            {
                continue;
            }

            if (++Count > mostRows)
            {
                throw table.Error(Invariant($"the table has more than {mostRows:N0} points. Split it, or sample the rasters."));
            }

            Position position = columns.Position()
                ?? throw table.Error("the row has no longitude or latitude. Fill them in, or remove it.");
            _rows.Write(position.X);
            _rows.Write(position.Y);
            _rows.Write(columns.ElevationM() ?? double.NaN);
            for (int column = 0; column < _titles.Count; column++)
            {
                _rows.Write(numeric.Contains(column) ? WithDecimalPoint(table, column) : table.Text(column));
            }

            if (_memory?.Length > BytesInMemory)
            {
                MoveToDisk(_memory);
            }
        }
    }

    private void MoveToDisk(MemoryStream full)
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16);
        _rows = new BinaryWriter(file);
        File.Delete(path); // It lives on while it is open, and no longer, even if the process is killed.
        full.WriteTo(file);
        _memory = null;
    }
}
