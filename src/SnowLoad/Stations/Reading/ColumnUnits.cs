using System.Text.RegularExpressions;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>
/// Settles the unit of a column of a user's table from what the file and the configuration state. It never guesses.
/// </summary>
internal static partial class ColumnUnits
{
    /// <summary>The file's own unit holds, unless the configuration names the column as well as its unit.</summary>
    public static Func<Column, Unit> OfDepth(Intake intake, Table table)
    {
        Unit? stated = Unit.OfDepth(table.Options.DepthUnit ?? "");
        string inTitleRows = InTitleRows(table);
        bool overrides = stated is not null && table.Header.IsStated(Role.Depth), warned = false;
        return column =>
        {
            Unit? written = Unit.OfDepth(column.Unit.Length > 0 ? column.Unit : inTitleRows);
            if (written is null
                && !overrides
                && (Unit.IsKnown(column.Unit) || column.Unit.Any(c => char.IsAsciiDigit(c) || c is '%' or '/')))
            {
                throw table.HeaderError(
                    $"the column {Wording.Quote(column.Title)} is in {Wording.Quote(column.Unit)}, which is no known "
                        + "unit of depth. Name the depth in stations.columns.depth, and its unit in stations.depth_unit.");
            }

            Unit? unit = overrides ? stated : written ?? stated;
            if (stated is not null && written is not null && stated != written && !warned)
            {
                warned = true;
                intake.Warnings.Add(
                    $"{table.Document.Name}: the file gives depth in {written.Name} and stations.depth_unit says {stated.Name}; "
                        + $"{unit!.Name} is used. The setting overrides a file only together with stations.columns.depth.");
            }

            return unit
                ?? throw table.HeaderError(
                    $"the column {Wording.Quote(column.Title)} has no known unit of depth. "
                        + "Put it in the title, as in hs_cm, or set stations.depth_unit (or --unit) to cm, mm, m or in.");
        };
    }

    public static Unit OfSwe(Table table, Column column) =>
        Unit.OfWater(column.Unit)
        ?? Unit.OfWater(table.Options.SweUnit ?? "")
        ?? throw table.HeaderError(
            $"the column {Wording.Quote(column.Title)} has no known unit. Put it in the title, "
                + "as in swe_mm or load_kn_m2, or set stations.swe_unit.");

    // Only a statement about depth or about the unit counts: "(m)" alone may well be the elevation's.
    [GeneratedRegex(
        @"\b(snow ?depths?|schneeh(ö|oe)hen?|hauteurs? de neige|altezza (della )?neve|units?|einheit|unit[éà])"
            + @"\W+((in|en)\W+)?(?<unit>cm|mm|m|inch(es)?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitStatement();

    private static string InTitleRows(Table table) =>
        table.Document.Head.Take(table.Layout.HeaderLine)
            .SelectMany(line => UnitStatement().Matches(line))
            .Select(match => match.Groups["unit"].Value)
            .Distinct()
            .ToList()
            is [var only]
            ? only
            : "";
}
