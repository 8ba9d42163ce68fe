using SnowLoad.Files;
using SnowLoad.Stations.Formats;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>All that one file holds: observations, station lists, and things that are neither.</summary>
internal sealed class FileContents(string path)
{
    public string Path => path;

    public string Sha256 { get; private set; } = "";

    public List<Piece> Pieces { get; } = [];

    public List<(string Name, List<Station> Stations)> Lists { get; } = [];

    /// <summary>Not those that an archive holds beside its observations, which need no mention.</summary>
    public IEnumerable<(string Name, List<Station> Stations)> ListsOnTheirOwn => Pieces.Count == 0 ? Lists : [];

    /// <summary>For each text that holds no daily depth, its name and what it is.</summary>
    public List<string> Skipped { get; } = [];

    public List<string> Warnings { get; } = [];

    public static FileContents Read(
        string path, TableOptions options, SeriesStore store, IEnumerable<StationFormat>? addedFormats = null)
    {
        SeriesFormat[] added = [.. (addedFormats ?? []).Select(AddedFormat.Of)];
        var file = new InputFile(path);
        var contents = new FileContents(path) { Sha256 = file.Sha256() };
        foreach (Document document in file.Documents())
        {
            try
            {
                if (Array.Find(added, format => format.Recognises(document)) is { } format)
                {
                    contents.ReadSeries(format, document, options, store);
                }
                else
                {
                    contents.Read(document, options, store);
                }
            }
            catch (NotDailyDepthException other)
            {
                contents.Skipped.Add(other.Message);
            }
        }

        if (contents.Pieces.Exists(piece => piece.Sheet is not null))
        {
            contents.NameBySheets();
        }

        return contents;
    }

    /// <summary>Of several sheets of observations each is a station, unless it is titled with a year of its own data.</summary>
    private void NameBySheets()
    {
        static bool IsYearOf(Piece piece) =>
            piece.Series.Days <= 731
            && piece.Sheet!.Split('-', '_', ' ')
                .Any(word => word.Length == 4 && NumberParser.Plain(word) - piece.Series.Start.Year is 0 or 1);
        int[] sheets =
        [
            .. Enumerable.Range(0, Pieces.Count)
                .Where(i => Pieces[i] is { NamedByFile: true, Sheet: not null } && !IsYearOf(Pieces[i])),
        ];
        Dictionary<string, int> perWorkbook = Pieces.Where(piece => piece.NamedByFile)
            .CountBy(piece => piece.Station.Id)
            .ToDictionary();
        foreach (int i in sheets.Where(i => perWorkbook[Pieces[i].Station.Id] > 1))
        {
            Pieces[i] = Pieces[i] with { Station = Pieces[i].Station with { Id = Pieces[i].Sheet! } };
        }
    }

    private void Read(Document document, TableOptions options, SeriesStore store)
    {
        if (document.IsEmpty || document.IsBinary)
        {
            throw new NotDailyDepthException(
                document, document.IsEmpty ? "is empty." : "is no text or workbook, so no file of snow depths.");
        }

        if (DwdMetadata.IsDescription(document))
        {
            if (DwdMetadata.TryReadPlaces(document) is { } places)
            {
                Lists.Add((document.Name, places));
            }

            return;
        }

        SeriesFormat? format = SeriesFormat.Services.FirstOrDefault(service => service.Recognises(document));
        TableLayout? plain = format is null ? PlainTable.Find(document, options) : null;
        if (format is null
            && (plain is null || !(plain.Header.Has(Role.Depth) || plain.Header.Has(Role.Swe) || plain.Header.Has(Role.Value)))
            && StationLists.TryRead(document, options) is { } stations)
        {
            Lists.Add((document.Name, stations));
            return;
        }

        format ??= plain is not null ? PlainTable.Format : throw NoHeader(document, options);
        ReadSeries(format, document, options, store);
    }

    private void ReadSeries(SeriesFormat format, Document document, TableOptions options, SeriesStore store)
    {
        var intake = new Intake(document, format.Name, options, store);
        format.Read(intake);
        intake.CloseAll();
        Warnings.AddRange(intake.Warnings);
        Pieces.AddRange(
            intake.Pieces.Exists(piece => piece.Series.Days > 0)
                ? intake.Pieces
                : throw new NotDailyDepthException(document, "has a header and no rows of observations."));
    }

    /// <summary>Rows of dates under no known header are observations that would be lost, so they stop the run.</summary>
    private static InputException NoHeader(Document document, TableOptions options) =>
        document.Head.Count(line =>
            line.Split(',', ';', '\t', ' ').Take(3).Any(cell => DateText.Parse(cell.Trim('"')) is not null)) * 2
            > document.Head.Count
        || TableLayout.Find(document, options, header =>
            header.Titles.Count > 1 && header.Has(Role.Depth) && !header.Has(Role.Winter))
            is not null
            ? document.Error(
                1,
                "found no header with a date and a snow depth. Add one such as date,hs_cm, with commas, semicolons or tabs "
                    + "between the cells, or name the columns in stations.columns.date and stations.columns.depth.")
            : new NotDailyDepthException(
                document,
                $"is in no known format, and has no header with a date and a snow depth in its first {Limits.TitleLines} lines.");
}
