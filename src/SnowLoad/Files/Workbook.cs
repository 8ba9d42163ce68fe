using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace SnowLoad.Files;

/// <summary>Turns each sheet of an Excel workbook into CSV text, row for row, so that one reader serves both.</summary>
internal static class Workbook
{
    private const long MostCells = 200_000_000;

    // A cell with a time alone lies on the day before.
    private static readonly DateTime FirstDay = new(1900, 1, 1);

    public static List<Document> Sheets(string name, string stem, Func<Stream> open)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<(string Title, byte[] Text)> sheets = [];
        using Stream source = open();
        using var seekable = new MemoryStream();
        source.CopyTo(seekable);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(seekable);
            do
            {
                if (reader.FieldCount > 0)
                {
                    sheets.Add((reader.Name, AsCsv(reader, name)));
                }
            } while (reader.NextResult());
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets a damaged file raise nearly any type of exception.
            throw new InputException($"{name}: cannot be read as a workbook. Open it and save it again as .xlsx or CSV.", error);
        }

        List<Document> documents = [];
        foreach ((string title, byte[] text) in sheets)
        {
            string sheetName = sheets.Count == 1 ? name : $"{name}[{title}]";
            documents.Add(
                new Document(sheetName, stem, () => new MemoryStream(text)) { Sheet = IsDefaultTitle(title) ? null : title });
        }

        return documents;
    }

    private static bool IsDefaultTitle(string title) =>
        title.TrimEnd("0123456789 ".ToCharArray()) is "Sheet" or "Tabelle" or "Feuil" or "Foglio" or "Data";

    private static byte[] AsCsv(IExcelDataReader sheet, string name)
    {
        if ((long)sheet.RowCount * sheet.FieldCount > MostCells)
        {
            throw new InputException(
                Invariant($"{name}: a sheet spans more than the limit of {MostCells:N0} cells. Save it as CSV."));
        }

        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes))
        {
            while (sheet.Read())
            {
                text.WriteLine(string.Join(',', Enumerable.Range(0, sheet.FieldCount).Select(i => Cell(sheet.GetValue(i)))));
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(object? value) =>
        value switch
        {
            null => "",
            DateTime time => time.ToString(FormatOf(time), CultureInfo.InvariantCulture),
            string text => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string FormatOf(DateTime time)
    {
        if (time < FirstDay)
        {
            return "HH:mm:ss";
        }

        return time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
    }
}
