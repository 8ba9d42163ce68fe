using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The USDA NRCS Report Generator: one SNOTEL site, or many side by side or one under the other.</summary>
internal static partial class Snotel
{
    private static readonly Dictionary<string, Quantity> Elements = new()
    {
        ["Snow Depth"] = Quantity.Depth,
        ["Snow Water Equivalent"] = Quantity.Swe,
        ["Air Temperature Average"] = Quantity.Temperature,
        ["Air Temperature Minimum"] = Quantity.MinimumTemperature,
        ["Air Temperature Maximum"] = Quantity.MaximumTemperature,
        ["Precipitation Increment"] = Quantity.Precipitation,
        ["Precipitation Accumulation"] = Quantity.AccumulatedPrecipitation,
    };

    public static SeriesFormat Format { get; } = new("snotel", Recognises, Read);

    [GeneratedRegex(
        @"^((?<name>.+) \((?<id>[0-9A-Z]+)\) )?(?<element>[A-Za-z ]+?)"
            + @"( \((?<unit>\w+)\))?( (Start|End) of Day Values)?(?<flag> QC Flag)?$")]
    private static partial Regex Title();

    [GeneratedRegex(@"^#\s*((?<name>[^:()]+) \((?<id>[0-9]+)\)|SNOTEL (?<id>[0-9]+): (?<name>.+?)(, [A-Z]{2})?)[\s,]*$")]
    private static partial Regex SiteComment();

    [GeneratedRegex(@"SNOTEL Site - (?<value>[0-9]+) (?<unit>ft|m)\b")]
    private static partial Regex ElevationComment();

    private static bool Recognises(Document document) =>
        document.Mentions("Start of Day Values")
        || (
            document.FirstLine.StartsWith('#')
            && document.Mentions("SNOTEL")
            && Elements.Keys.Any(element => document.Mentions(element + " (")))
        || (document.FirstLine.StartsWith('#') && document.Mentions("#\tSNOTEL "));

    private static void Read(Intake intake)
    {
        // A report on many sites has more comments than a table may have title rows.
        List<string> comments =
        [
            .. intake.Document.Lines().TakeWhile(line => line.TrimStart('"').StartsWith('#') || line.Trim(',').Length == 0),
        ];
        List<string> titles = Cells.Split(intake.Document.Lines().ElementAtOrDefault(comments.Count) ?? "", ',');
        TableOptions options = intake.Options with { DecimalMark = '.' };
        using var table = Table.Open(
            intake.Document, TableLayout.At(intake.Document, options, comments.Count, ',', titles), options);
        int idColumn = table.Header.IndexOf("Station Id"), date = table.Header.IndexOf("Date");
        if (date < 0)
        {
            throw table.HeaderError("a SNOTEL report needs a column 'Date'. Download it again as CSV.");
        }

        Match[] parts = [.. titles.Select(title => Title().Match(title))];
        Dictionary<(string, string), int> flags = [];
        foreach ((int index, Match part) in parts.Index().Where(part => part.Item.Groups["flag"].Success))
        {
            flags[(part.Groups["id"].Value, part.Groups["element"].Value)] = index;
        }

        List<ValueColumn> columns = [];
        foreach ((int index, Match part) in parts.Index().Where(part => !part.Item.Groups["flag"].Success))
        {
            (string id, string element, string unit) = (
                part.Groups["id"].Value, part.Groups["element"].Value, part.Groups["unit"].Value);
            if (Elements.TryGetValue(element, out Quantity quantity))
            {
                columns.Add(
                    new ValueColumn(
                        index,
                        quantity,
                        UnitOf(quantity, unit)
                            ?? throw table.HeaderError($"{Wording.Quote(titles[index])} has no known unit. Download it again."))
                    {
                        Station =
                            id.Length > 0 ? intake.Station(new Station(id, part.Groups["name"].Value))
                            : idColumn < 0 ? OnlySite(intake, comments)
                            : null,
                        FailedFlag = flags.TryGetValue((id, element), out int flag) ? row => row[flag] is "S" ? "S" : null : null,
                    });
            }
        }

        if (!columns.Exists(column => column.Quantity is Quantity.Depth or Quantity.Swe))
        {
            throw new NotDailyDepthException(intake.Document, "is a SNOTEL report with neither snow depth nor SWE.");
        }

        new SeriesTable(intake, table, DateColumns.Single(table, date))
        {
            StationColumn = idColumn,
            Describe = SeriesTable.FromRow(table),
        }.Read(columns);
    }

    private static Unit? UnitOf(Quantity quantity, string unit) =>
        quantity switch
        {
            Quantity.Depth => Unit.OfDepth(unit),
            Quantity.Swe or Quantity.Precipitation or Quantity.AccumulatedPrecipitation => Unit.OfWater(unit),
            _ => Unit.OfTemperature(unit),
        };

    private static SeriesBuilder OnlySite(Intake intake, List<string> comments)
    {
        Match? First(Regex pattern) =>
            comments.Select(line => pattern.Match(line.Replace("\"", "", StringComparison.Ordinal)))
                .FirstOrDefault(m => m.Success);
        double? elevation = First(ElevationComment()) is { } height
            ? Unit.OfElevation(height.Groups["unit"].Value)!.Convert(NumberParser.Plain(height.Groups["value"].Value) ?? 0)
            : null;
        return First(SiteComment()) is { } site
            ? intake.Station(new Station(site.Groups["id"].Value, site.Groups["name"].Value, null, elevation))
            : intake.Unnamed;
    }
}
