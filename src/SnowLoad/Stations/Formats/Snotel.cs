using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The USDA NRCS Report Generator: one SNOTEL site, or many side by side or one under the other.</summary>
internal static partial class Snotel
{
    private const string SuspectFlag = "S";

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

    private static bool Recognises(Document document)
    {
        if (document.Mentions("Start of Day Values"))
        {
            return true;
        }

        bool hasComments = document.FirstLine.StartsWith('#') && document.Mentions("SNOTEL");
        return hasComments && (document.Mentions("#\tSNOTEL ") || Elements.Keys.Any(name => document.Mentions(name + " (")));
    }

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
        int idColumn = table.Header.IndexOf("Station Id");
        int date = table.Header.IndexOf("Date");
        if (date < 0)
        {
            throw table.HeaderError("a SNOTEL report needs a column 'Date'. Download it again as CSV.");
        }

        List<ValueColumn> columns = Columns(intake, table, idColumn < 0 ? () => OnlySite(intake, comments) : () => null);
        if (!columns.Exists(column => column.IsSnow))
        {
            throw new NotDailyDepthException(intake.Document, "is a SNOTEL report with neither snow depth nor SWE.");
        }

        var rows = new SeriesTable(intake, table, DateColumns.Single(table, date))
        {
            StationColumn = idColumn,
            Describe = SeriesTable.FromRow(table),
        };
        rows.Read(columns);
    }

    /// <param name="intake">Gives the stations that the titles name.</param>
    /// <param name="table">The table.</param>
    /// <param name="otherSite">The site of a column whose title names none; null where each row names it.</param>
    private static List<ValueColumn> Columns(Intake intake, Table table, Func<SeriesBuilder?> otherSite)
    {
        Match[] titles = [.. table.Header.Titles.Select(title => Title().Match(title))];
        Dictionary<(string Id, string Element), int> flags = [];
        foreach ((int index, Match title) in titles.Index().Where(title => title.Item.Groups["flag"].Success))
        {
            flags[(title.Groups["id"].Value, title.Groups["element"].Value)] = index;
        }

        List<ValueColumn> columns = [];
        foreach ((int index, Match title) in titles.Index().Where(title => !title.Item.Groups["flag"].Success))
        {
            string id = title.Groups["id"].Value;
            string element = title.Groups["element"].Value;
            if (!Elements.TryGetValue(element, out Quantity quantity))
            {
                continue;
            }

            Unit unit = UnitOf(quantity, title.Groups["unit"].Value)
                ?? throw table.HeaderError($"{Wording.Quote(title.Value)} has no known unit. Download it again.");
            SeriesBuilder? site = id.Length > 0 ? intake.Station(new Station(id, title.Groups["name"].Value)) : otherSite();
            var column = new ValueColumn(index, quantity, unit) { Station = site };
            columns.Add(column.RejectedBy(flags.GetValueOrDefault((id, element), -1), SuspectFlag));
        }

        return columns;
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
