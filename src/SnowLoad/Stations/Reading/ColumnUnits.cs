using System.Text.RegularExpressions;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>
/// Settles the unit of a column of a user's table from what the file and the configuration state. It never guesses.
/// </summary>
internal static partial class ColumnUnits
{
    /// <summary>The file's own unit holds, unless the configuration names the column as well as its unit.</summary>
    public static Unit OfDepth(Intake intake, Table table, Column column)
    {
        string text = column.Unit.Length > 0 ? column.Unit : InTitleRows(table);
        if (Unit.IsOfWaterOnly(text))
        {
            throw table.HeaderError(
                $"the column {Wording.Quote(column.Title)} is in {Wording.Quote(text)}, so it holds water (SWE) and no snow "
                    + "depth. Name it in stations.columns.swe.");
        }

        Unit? written = Unit.OfDepth(text);
        Unit? stated = Unit.OfDepth(table.Options.DepthUnit ?? "");
        bool overrides = stated is not null && table.Header.IsStated(Role.Depth);
        bool looksLikeOtherUnit = Unit.IsKnown(text) || text.Any(c => char.IsAsciiDigit(c) || c is '%' or '/');
        if (written is null && looksLikeOtherUnit && !overrides)
        {
            throw table.HeaderError(
                $"the column {Wording.Quote(column.Title)} is in {Wording.Quote(text)}, which is no known unit of depth. "
                    + "If the table has the depth of the snow itself, name that column in stations.columns.depth, "
                    + "and its unit in stations.depth_unit.");
        }

        Unit unit = (overrides ? stated : written)
            ?? stated
            ?? throw table.HeaderError(
                $"the column {Wording.Quote(column.Title)} has no known unit of depth. "
                    + "Put it in the title, as in hs_cm, or set stations.depth_unit (or --unit) to cm, mm, m or in.");
        if (stated is not null && written is not null && stated != written && !intake.Notices.OfType<TwoUnits>().Any())
        {
            intake.Notices.Add(new TwoUnits(table.Document.Name, written.Name, stated.Name, unit.Name));
        }

        return unit;
    }

    public static Unit OfSwe(Table table, Column column) =>
        OfSweIfKnown(table, column)
        ?? throw table.HeaderError(
            $"the column {Wording.Quote(column.Title)} has no known unit. Put it in the title, "
                + "as in swe_mm or load_kn_m2, or set stations.swe_unit.");

    public static Unit? OfSweIfKnown(Table table, Column column) =>
        Unit.OfWater(column.Unit) ?? Unit.OfWater(table.Options.SweUnit ?? "");

    // Only a statement about depth or about the unit counts: "(m)" alone may well be the elevation's.
    [GeneratedRegex(
        @"\b(snow ?depths?|schneeh(ö|oe)hen?|hauteurs? de neige|altezza (della )?neve|units?|einheit|unit[éà])"
            + @"\W+((in|en)\W+)?(?<unit>(cm|mm|m|inch(es)?)\b(\W*(of )?(water|w\.?e\b))?|kg\W*m\W*[2²])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitStatement();

    private static string InTitleRows(Table table)
    {
        List<string> units =
        [
            .. table.Document.Head.Take(table.Layout.HeaderLine)
                .SelectMany(line => UnitStatement().Matches(line))
                .Select(match => match.Groups["unit"].Value)
                .Distinct(),
        ];
        return units.Count == 1 ? units[0] : "";
    }
}

/// <summary>The file, or its format, has another unit of depth than the configuration.</summary>
internal sealed record TwoUnits(string File, string Written, string Stated, string Used)
    : FileNotice("two_units", Severity.Caution, File)
{
    public override string Finding =>
        $"the file gives depth in {Written} and stations.depth_unit says {Stated}; {Used} is used. "
        + "The setting overrides a table's unit only together with stations.columns.depth.";

    protected override IEnumerable<(string, object?)> Details =>
        [("unit_of_file", Written), ("stated_unit", Stated), ("used_unit", Used)];
}
