using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// NOAA's CSV of GHCN-Daily. It comes in three systems of units and names none, so the other columns must tell.
/// </summary>
internal static class NoaaCsv
{
    public static SeriesFormat Format { get; } = new("ghcn-cdo", Recognises, Read);

    private static bool Recognises(Document document) =>
        SeriesFormat.Layout(document, "STATION", "DATE")?.Header is { } header
        && !header.FindAll(Role.Depth).Exists(column => column.Unit.Length > 0)
        && header.Titles.Any(title => title is "SNWD" or "EMSD" or "SNOW" or "WESD");

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("STATION", "DATE");
        Header header = table.Header;
        if (header.IndexOf("SNWD") < 0)
        {
            throw WithoutDepth(table);
        }

        NoaaUnits units = Settle(intake, table);
        List<ValueColumn> columns = [new(header.IndexOf("SNWD"), Quantity.Depth, units.Depth)];
        if (units.Water is not null)
        {
            columns.Add(new(header.IndexOf("WESD"), Quantity.Swe, units.Water));
        }

        if (units is { Water: not null, Temperature: not null })
        {
            columns.Add(new(header.IndexOf("PRCP"), Quantity.Precipitation, units.Water));
            columns.AddRange(ValueColumn.Temperatures(header, "TAVG", "TMIN", "TMAX", units.Temperature));
        }

        var dates = DateColumns.Single(table, header.IndexOf("DATE"), -1, intake.Options.DateFormat);
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = header.IndexOf("STATION"),
            Describe = SeriesTable.FromRow(table),
        };
        rows.Read(columns.Where(column => column.Index >= 0).Select(column => WithFlags(column, header)));
    }

    private static NotDailyDepthException WithoutDepth(Table table)
    {
        using Table first = table.Reopen();
        if (first.MoveNextSound() && DateColumns.MonthOnly().IsMatch(first[table.Header.IndexOf("DATE")]))
        {
            return NotDailyDepthException.Monthly(table.Document);
        }

        return table.Header.IndexOf("SNOW") >= 0
            ? NotDailyDepthException.Snowfall(table.Document, "SNOW")
            : new NotDailyDepthException(table.Document, "is a NOAA file without snow depth. Order it with SNWD.");
    }

    /// <summary>The attributes are the measurement, quality and source flags.</summary>
    private static ValueColumn WithFlags(ValueColumn column, Header header)
    {
        int attributes = header.IndexOf($"{header.Titles[column.Index]}_ATTRIBUTES");
        string? QualityFlag(Table row)
        {
            string? flag = row.Text(attributes).Split(',', StringSplitOptions.TrimEntries).ElementAtOrDefault(1);
            return string.IsNullOrEmpty(flag) ? null : flag;
        }

        return attributes < 0 ? column : column with { FailedFlag = QualityFlag };
    }

    /// <summary>A stated unit holds against what the other columns suggest.</summary>
    private static NoaaUnits Settle(Intake intake, Table table)
    {
        Unit? stated = Unit.OfDepth(intake.Options.DepthUnit ?? "");
        NoaaUnits? inferred = NoaaUnits.Infer(table);
        if (stated is null)
        {
            if (inferred is null)
            {
                throw table.HeaderError(
                    "NOAA gives SNWD in inches or mm, as ordered, and the other columns do not settle the unit. "
                        + "Set stations.depth_unit (or --unit) to \"in\" or \"mm\".");
            }

            var notice = new InferredUnits(intake.Document.Name, inferred.Name);
            intake.Notes.Add(notice.Finding.TrimEnd('.'));
            intake.Notices.Add(notice);
            return inferred;
        }

        if (inferred?.Depth == stated)
        {
            return inferred;
        }

        if (inferred is not null)
        {
            intake.Notices.Add(new StatedAgainstInferred(intake.Document.Name, stated.Name, inferred.Name));
        }
        else if (stated == NoaaUnits.Standard.Depth)
        {
            return NoaaUnits.Standard; // No other system has inches.
        }

        intake.Notes.Add("temperature and precipitation are not read, since their units are open");
        Unit? water = Unit.OfWater(intake.Options.SweUnit ?? "");
        return new NoaaUnits(stated.Name, stated, water, null);
    }
}

/// <summary>The units of a NOAA file were worked out from its values.</summary>
internal sealed record InferredUnits(string File, string Units) : FileNotice("inferred_units", Severity.Caution, File)
{
    public override string Finding =>
        $"the file states no unit; {Units} are inferred from its precipitation and temperature columns.";

    protected override IEnumerable<(string, object?)> Details => [("units", Units)];
}

/// <summary>The values of a NOAA file speak against the stated unit, which is used.</summary>
internal sealed record StatedAgainstInferred(string File, string Stated, string Inferred)
    : FileNotice("stated_unit_implausible", Severity.Serious, File)
{
    public override string Finding =>
        $"depth is read in {Stated}, as stations.depth_unit says, but its precipitation and temperatures suggest {Inferred}. "
        + "Check the unit of the order.";

    protected override IEnumerable<(string, object?)> Details => [("stated_unit", Stated), ("inferred_units", Inferred)];
}
