using System.Security;

namespace SnowLoad.Tests.Reading;

/// <summary>Writes the least that makes a workbook, with real cells for numbers, dates and times.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>The sample winter under a header, with its depths times a factor.</summary>
    public static object?[][] Winter(double factor = 1) =>
        [
            ["Datum", "Schneehöhe (cm)"],
            .. Sample.Depths.Select(
                (cm, day) => new object?[] { Sample.Start.AddDays(day), double.IsNaN(cm) ? null : cm * factor }),
        ];

    public static byte[] Of(params (string Title, object?[][] Rows)[] sheets)
    {
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
        string list = Each(i => $"<sheet name='{sheets[i].Title}' sheetId='{i + 1}' r:id='r{i}'/>");
        string links = Each(i => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>");
        (string Name, string Text)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{list}</sheets></workbook>"),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"{links}<Relationship Id='s' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/>"
                    + "<xf numFmtId='14' applyNumberFormat='1'/><xf numFmtId='20' applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i}.xml",
                        $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheet.Rows.Select(Row))}</sheetData></worksheet>")),
        ];
        return Sample.Zip(parts.Select(part => (part.Name, Sample.Utf8(part.Text))));
    }

    private static string Row(object?[] cells, int row) =>
        $"<row r='{row + 1}'>{string.Concat(cells.Select((cell, i) => Cell(cell, $"{(char)('A' + i)}{row + 1}")))}</row>";

    private static string Cell(object? value, string at) =>
        value switch
        {
            null => "",
            string text => $"<c r='{at}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateOnly date => Invariant($"<c r='{at}' s='1'><v>{date.ToDateTime(default).ToOADate()}</v></c>"),
            TimeOnly time => Invariant($"<c r='{at}' s='2'><v>{time.ToTimeSpan().TotalDays}</v></c>"),
            _ => Invariant($"<c r='{at}'><v>{value}</v></c>"),
        };
}
