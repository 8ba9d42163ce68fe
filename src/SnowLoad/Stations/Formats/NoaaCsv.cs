using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// NOAA's CSV of GHCN-Daily. It comes in three systems of units and names none, so the other columns must tell.
/// </summary>
internal static class NoaaCsv
{
    private static readonly Units Standard = new("inches and °F", Unit.OfDepth("in")!, Unit.OfWater("in")!, Unit.Fahrenheit);
    private static readonly Units Metric = new("mm and °C", Unit.OfDepth("mm")!, Unit.Millimetres, Unit.Celsius);
    private static readonly Units Tenths = new(
        "mm, with tenths for water and °C", Metric.Depth, new Unit("0.1 mm", 0.1), new Unit("0.1 °C", 0.1));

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
            using Table first = table.Reopen();
            throw first.MoveNext() && DateColumns.MonthOnly().IsMatch(first[header.IndexOf("DATE")])
                ? NotDailyDepthException.Monthly(intake.Document)
            : header.IndexOf("SNOW") >= 0 ? NotDailyDepthException.Snowfall(intake.Document, "SNOW")
            : new NotDailyDepthException(intake.Document, "is a NOAA file without snow depth. Order it with SNWD.");
        }

        Units units = Settle(intake, table);
        ValueColumn[] columns =
        [
            new(header.IndexOf("SNWD"), Quantity.Depth, units.Depth),
            .. units.Water is null
                ? []
                : new ValueColumn[]
                {
                    new(header.IndexOf("WESD"), Quantity.Swe, units.Water),
                    new(header.IndexOf("PRCP"), Quantity.Precipitation, units.Water),
                },
            .. units.Temperature is null ? [] : ValueColumn.Temperatures(header, "TAVG", "TMIN", "TMAX", units.Temperature),
        ];
        new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("DATE"), -1, intake.Options.DateFormat))
        {
            StationColumn = header.IndexOf("STATION"),
            Describe = SeriesTable.FromRow(table),
        }.Read(
            columns.Where(column => column.Index >= 0)
                .Select(column => WithFlags(column, header.IndexOf($"{header.Titles[column.Index]}_ATTRIBUTES"))));
    }

    /// <summary>The attributes are the measurement, quality and source flags.</summary>
    private static ValueColumn WithFlags(ValueColumn column, int attributes) =>
        attributes < 0
            ? column
            : column with
            {
                FailedFlag = row =>
                    row.Text(attributes).Split(',', StringSplitOptions.TrimEntries) is [_, { Length: > 0 } quality, ..]
                        ? quality
                        : null,
            };

    private static Units Settle(Intake intake, Table table)
    {
        Unit? stated = intake.Options.DepthUnit is { } unit ? Unit.OfDepth(unit) : null;
        if (Infer(table) is not [var inferred])
        {
            intake.Notes.Add("only depth is read, since the units of the other columns are open");
            return stated is not null
                ? new Units(stated.Name, stated, null, null)
                : throw table.HeaderError(
                    "NOAA gives SNWD in inches or mm, as ordered, and the other columns do not settle the unit. "
                        + "Set stations.depth_unit (or --unit) to \"in\" or \"mm\".");
        }

        string message = $"the file states no unit; {inferred.Name} are inferred from its precipitation and temperature columns";
        intake.Notes.Add(message);
        intake.Warnings.Add(
            $"{intake.Document.Name}: "
                + $"{message}{(stated is null || stated == inferred.Depth ? "" : $", and not the stated {stated.Name}")}.");
        return inferred;
    }

    /// <summary>
    /// Precipitation has two decimals in inches, one in mm and none in tenths; temperatures differ in range and decimals.
    /// </summary>
    private static List<Units> Infer(Table table)
    {
        int rain = table.Header.IndexOf("PRCP"), warmest = table.Header.IndexOf("TMAX", "TAVG", "TMIN");
        int rainDecimals = 0, wetDays = 0, temperatures = 0;
        bool fractionalTemperature = false;
        double highest = double.MinValue, lowest = double.MaxValue;
        using Table scan = table.Reopen();
        while (scan.MoveNext())
        {
            if (NumberParser.Plain(scan[rain]) is > 0)
            {
                wetDays++;
                rainDecimals = Math.Max(
                    rainDecimals, scan[rain].IndexOfAny('.', ',') is >= 0 and var point ? scan[rain].Length - point - 1 : 0);
            }

            if (NumberParser.Plain(scan[warmest]) is { } value && !NumberParser.IsMissingCode(value))
            {
                (temperatures, highest, lowest) = (temperatures + 1, Math.Max(highest, value), Math.Min(lowest, value));
                fractionalTemperature |= !double.IsInteger(value);
            }
        }

        Units? byRain =
            rainDecimals == 2 ? Standard
            : wetDays < 10 ? null
            : rainDecimals == 1 ? Metric
            : rainDecimals == 0 ? Tenths
            : null;
        Units? byTemperature =
            temperatures == 0 ? null
            : fractionalTemperature ? (highest < 60 ? Metric : null)
            : highest > 140 || lowest < -90 ? Tenths
            : highest > 60 && temperatures >= 365 ? Standard
            : null;
        return [.. new[] { byRain, byTemperature }.OfType<Units>().Distinct()];
    }

    private sealed record Units(string Name, Unit Depth, Unit? Water, Unit? Temperature);
}
