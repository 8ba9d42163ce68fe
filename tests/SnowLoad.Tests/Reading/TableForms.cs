using System.Globalization;
using System.Text;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

/// <summary>The sample winter as people save it.</summary>
internal static class TableForms
{
    public static IReadOnlyDictionary<string, byte[]> All { get; } =
        Texts()
            .Select(form => (form.Name, Bytes: Utf8(form.Text)))
            .Concat(Bytes())
            .ToDictionary(form => form.Name, form => form.Bytes);

    private static string German => Table("Datum;Schneehöhe [cm]", (date, cm) => $"{date:dd.MM.yyyy};{Comma(cm)}");

    private static IEnumerable<(string Name, byte[] Bytes)> Bytes() =>
        [
            ("UTF-8 with a mark", Utf8("\uFEFF" + German)),
            ("UTF-16 with a mark", Encoding.Unicode.GetBytes("\uFEFF" + German)),
            ("UTF-16", Encoding.Unicode.GetBytes(German)),
            ("UTF-16 big-endian with a mark", Encoding.BigEndianUnicode.GetBytes("\uFEFF" + German)),
            ("UTF-16 big-endian", Encoding.BigEndianUnicode.GetBytes(German)),
            ("Windows-1252", Windows1252(German)),
            ("Windows-1250", InCodePage(1250, Table("Datum;Výška sněhu [cm]", (date, cm) => $"{date:d.M.yyyy};{Comma(cm)}"))),
            ("Windows-1251", InCodePage(1251, Table("Дата;Высота снега, см", (date, cm) => $"{date:dd.MM.yyyy};{Comma(cm)}"))),
            ("Shift-JIS", InCodePage(932, Table("日付,積雪深（cm）", (date, cm) => $"{date:yyyy年M月d日},{cm}"))),
            ("GBK", InCodePage(936, Table("日期,积雪深度(cm)", (date, cm) => $"{date:O},{cm}"))),
            ("tar in gzip", Gzip(Tar("data/a.csv", Utf8(Clean)))),
            ("gzip", Gzip(Utf8(Clean))),
            ("gzip in two members", [.. Gzip(Utf8(Clean[..500])), .. Gzip(Utf8(Clean[500..]))]),
            ("zip", Zip(("data/a.csv", Utf8(Clean)), ("__MACOSX/._a.csv", [0, 5, 22, 7]))),
            ("gzip in zip", Zip(("a.csv.gz", Gzip(Utf8(Clean))))),
            ("workbook", Xlsx.Of(("Schnee", Xlsx.Winter()))),
            (
                "workbook with titles",
                Xlsx.Of(
                    (
                        "Sheet1",
                        [
                            ["Messreihe, geprüft"],
                            [],
                            .. Xlsx.Winter(),
                        ]))),
            (
                "workbook with a sheet per year",
                Xlsx.Of(("2019", Xlsx.Winter()[..32]), ("2020", [Xlsx.Winter()[0], .. Xlsx.Winter()[32..]]))),
            (
                "workbook with times",
                Xlsx.Of(
                    (
                        "Sheet1",
                        [
                            ["date", "hs_cm", "time"],
                            .. Xlsx.Winter()[1..]
                                .SelectMany(row => new object?[][]
                                {
                                    [.. row, new TimeOnly(7, 0)], [row[0], row[1] is null ? null : 99, new TimeOnly(19, 0)],
                                }),
                        ]))),
        ];

    private static IEnumerable<(string Name, string Text)> Texts() =>
        [
            ("clean", Clean),
            ("semicolon", Clean.Replace(',', ';')),
            ("tab", Clean.Replace(',', '\t')),
            ("German", German),
            ("French", Table("Date;Hauteur de neige (cm)", (date, cm) => $"{date:dd/MM/yyyy};{Comma(cm)}")),
            ("Italian", Table("Data;Altezza neve in cm", (date, cm) => $"{date:dd-MM-yyyy};{Comma(cm)}")),
            ("quoted decimal comma", Table("\"date\",\"hs_cm\"", (date, cm) => $"\"{date:O}\",\"{Comma(cm)}\"")),
            ("CRLF", Clean.ReplaceLineEndings("\r\n")),
            ("CR", Clean.ReplaceLineEndings("\r")),
            ("no last line end", Clean.TrimEnd()),
            ("title rows", "Snow at the hut, checked\n# exported 2020-03-01\n\n" + Clean),
            ("separator line", "sep=;\n" + German),
            ("blank rows", Clean.Replace("\n", "\n\n,\n  \n", StringComparison.Ordinal)),
            ("rules", "```csv\n" + Table("date,hs_cm\n----,-----", (date, cm) => $"{date:O},{cm}") + "```\n"),
            ("stray spaces", Table(" date , hs_cm ", (date, cm) => $" {date:O} ,\u00A0{cm} ")),
            ("capitals", Table("TIME,SNOW HEIGHT (CENTIMETRES)", (date, cm) => $"{date:O},{cm}")),
            ("other columns", Table("remark,hs_cm,hn_cm,date,", (date, cm) => $"\"fine, dry\",{cm},3,{date:O},")),
            ("row numbers", Table("id,date,hs_cm", (date, cm) => $"{date.DayNumber},{date:O},{cm}")),
            ("metres", Table("date,hs_m", (date, cm) => $"{date:O},{cm / 100:0.000}")),
            ("metres with a comma", Table("date;hs (m)", (date, cm) => $"{date:O};{Comma(cm / 100)}")),
            ("millimetres", Table("date,depth [mm]", (date, cm) => $"{date:O},{cm * 10}")),
            ("inches", Table("date,Snow depth (in)", (date, cm) => $"{date:O},{cm / 2.54}")),
            ("row of units", Table("date,depth\n,mm", (date, cm) => $"{date:O},{cm * 10}")),
            ("unit in a title row", Table("Unit: mm\ndate,depth", (date, cm) => $"{date:O},{cm * 10}")),
            ("unit in the cells", Table("date,hs_cm", (date, cm) => $"{date:O},{cm:0.0 cm}")),
            ("two-row header", "when,snow\n" + Clean),
            ("year, month and day", Table("year,month,day,hs_cm", (date, cm) => $"{date.Year},{date.Month},{date.Day},{cm}")),
            ("Tag, Monat and Jahr", Table("Tag;Monat;Jahr;HS cm", (date, cm) => $"{date:dd};{date:MMM};{date.Year};{cm}")),
            ("day of the year", Table("Year,DOY,Hour,hs_cm", (date, cm) => $"{date.Year},{date.DayOfYear},600,{cm}")),
            ("spaces", Table("date        hs (cm)", (date, cm) => $" {date:O}   {cm}")),
            ("spaces and times", Table("hs_cm time", (date, cm) => $"{(object?)cm ?? "NA"} {date:O} 07:00:00")),
            ("R's default", Table("\"date\" \"hs_cm\"", (date, cm) => $"\"{date.DayNumber}\" {date:O} {(object?)cm ?? "NA"}")),
            ("R without quotes", Table("date\ths_cm", (date, cm) => $"{date.DayNumber}\t{date:O}\t{(object?)cm ?? "NA"}")),
            ("R's write.csv", Table("\"\",\"date\",\"hs_cm\"", (date, cm) => $"\"{date.DayNumber}\",{date:O},{cm}")),
            ("pandas' index of dates", Table(",hs_cm", (date, cm) => $"{date:O},{cm}")),
            ("an unknown title of the date", Table("hs_cm,kuupäeval", (date, cm) => $"{cm},{date:O}")),
            ("digits in full width", string.Concat(Clean.Select(c => char.IsAsciiDigit(c) ? (char)(c - '0' + '０') : c))),
            ("Norwegian", Table("Dato;Snødybde (cm)", (date, cm) => $"{date:dd.MM.yyyy};{Comma(cm)}")),
            ("Polish", Table("Rok;Miesiąc;Dzień;Pokrywa śnieżna [cm]", (date, cm) => $"{date:yyyy;M;d};{Comma(cm)}")),
            ("Spanish", Table("Fecha;Espesor de nieve (cm)", (date, cm) => $"{date:dd/MM/yyyy};{Comma(cm)}")),
            ("a column of units", Table("date,SNOWDEPTH,SNOWDEPTH_units", (date, cm) => $"{date:O},{cm * 10},MM")),
            ("a row per element", Table("date,what,value,unit", (date, cm) => $"{date:O},TMAX,3,C\n{date:O},SNWD,{cm * 10},mm")),
            ("a second row of the day", Table("date,hs_cm,tmin", (date, cm) => $"{date:O} 00:00,{cm},\n{date:O} 06:00,,-8")),
            ("backwards", string.Join('\n', Clean.Split('\n')[1..].Reverse().Prepend("date,hs_cm"))),
            ("a day without a row", Clean.Replace("2020-01-10,\n", "", StringComparison.Ordinal)),
            ("rows twice", Clean + Rows((date, cm) => $"{date:O},{cm}")),
            ("traces", Clean.Replace(",0\n", ",T\n", StringComparison.Ordinal)),
            .. "NA|n/a|NaN|null|-|?|#N/A|M|-999|-9999|-99.9|9999|Lücke|k.A.|manquant|mancante"
                .Split('|')
                .Select(word => ($"missing as {word}", Clean.Replace(",\n", $",{word}\n", StringComparison.Ordinal))),
            .. (
                "yyyyMMdd|yyyy/M/d|d.M.yyyy|dd/MM/yyyy|M/d/yyyy|d MMM yyyy|dd-MMM-yyyy|MMMM d, "
                + "yyyy|yyyyMMdd0600|yyyy-MM-dd 07:00|"
                + "yyyy-MM-ddT00:00:00+01:00|yyyy-MM-ddT23:30:00-08:00|yyyy-MM-ddT06:00Z|M/d/yyyy 7:00 'AM'")
                .Split('|')
                .Select(format =>
                    (
                        $"dates as {format}",
                        Table("date;hs_cm", (date, cm) =>
                            $"{date.ToDateTime(default).ToString(format, CultureInfo.InvariantCulture)};{cm}"))),
        ];
}
