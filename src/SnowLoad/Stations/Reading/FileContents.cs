using SnowLoad.Files;
using SnowLoad.Stations.Formats;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>All that one file holds: observations, station lists, and things that are neither.</summary>
internal sealed class FileContents(string path)
{
    /// <summary>A sheet that is titled with a year or a winter has at most two calendar years.</summary>
    private const int MostDaysOfAYearsSheet = 731;

    public string Path => path;

    public string Sha256 { get; private set; } = "";

    public List<Piece> Pieces { get; } = [];

    public List<(string Name, List<Station> Stations)> Lists { get; } = [];

    /// <summary>Not those that an archive holds beside its observations, which need no mention.</summary>
    public IEnumerable<(string Name, List<Station> Stations)> ListsOnTheirOwn => Pieces.Count == 0 ? Lists : [];

    /// <summary>For each text that holds no daily depth, its name and what it is.</summary>
    public List<string> Skipped { get; } = [];

    public List<Notice> Notices { get; } = [];

    public static FileContents Read(
        string path, TableOptions options, SeriesStore store, IEnumerable<StationFormat>? addedFormats = null)
    {
        SeriesFormat[] added = [.. (addedFormats ?? []).Select(AddedFormat.Of)];
        var file = new InputFile(path, options.Encoding);
        var contents = new FileContents(path) { Sha256 = file.Sha256() };
        List<UnknownTableException> unknown = [];
        foreach (Document document in file.Documents())
        {
            try
            {
                contents.Read(document, added, options, store);
            }
            catch (NotDailyDepthException other)
            {
                contents.Skipped.Add(other.Message);
            }
            catch (UnknownTableException table)
            {
                unknown.Add(table);
            }
        }

        // Beside its observations a service packs other tables. Among a user's own, one may be depths that would be lost.
        bool isServicesArchive = contents.Pieces.Exists(piece => !PlainTable.IsUsersOwn(piece.Format));
        if (unknown.Count > 0 && !isServicesArchive)
        {
            throw unknown[0];
        }

        contents.Skipped.AddRange(unknown.Select(table => $"{table.File}: is no table of snow depths."));
        if (contents.Pieces.Exists(piece => piece.Sheet is not null))
        {
            contents.NameBySheets();
        }

        return contents;
    }

    private static bool IsTitledWithItsYear(Piece sheet)
    {
        bool IsItsYear(string word) => word.Length == 4 && NumberParser.Plain(word) - sheet.Series.Start.Year is 0 or 1;
        return sheet.Series.Days <= MostDaysOfAYearsSheet && sheet.Sheet!.Split('-', '_', ' ').Any(IsItsYear);
    }

    /// <summary>Rows of dates under no known header are observations that would be lost, so they stop the run.</summary>
    private static InputException NoHeader(Document document, TableOptions options)
    {
        static bool HasDate(string line) => line.Split(',', ';', '\t', ' ').Take(3).Any(cell => DateText.IsDate(cell.Trim('"')));
        static bool HasDepth(Header header) => header.Titles.Count > 1 && header.Has(Role.Depth) && !header.Has(Role.Winter);
        bool mostLinesHaveADate = 2 * document.Head.Count(HasDate) > document.Head.Count;
        if (mostLinesHaveADate || TableLayout.Find(document, options, HasDepth) is not null)
        {
            return new UnknownTableException(
                document,
                1,
                "found no header with a date and a snow depth. Add one such as date,hs_cm, or name the columns, by title or by "
                    + "number from 1, in stations.columns.date and stations.columns.depth.");
        }

        if (TableLayout.Find(document, options, header => header.Titles.Count > 1 && header.Has(Role.Winter)) is not null)
        {
            return new NotDailyDepthException(
                document,
                "has years or winters and no dates, so no daily depths. Give a table of maxima as stations.maxima, "
                    + "with the columns station, winter and swe_mm.");
        }

        return new NotDailyDepthException(
            document,
            $"is in no known format, and has no header with a date and a snow depth in its first {Limits.TitleLines} lines. "
                + "Columns can be named, by title or by number, in stations.columns.");
    }

    /// <summary>Of several sheets of observations each is a station, unless it is titled with a year of its own data.</summary>
    private void NameBySheets()
    {
        Dictionary<string, int> sheetsOfWorkbook = Pieces.Where(piece => piece.NamedByFile)
            .CountBy(piece => piece.Station.Id)
            .ToDictionary();
        for (int i = 0; i < Pieces.Count; i++)
        {
            Piece piece = Pieces[i];
            bool isOneOfSeveral = piece.NamedByFile && sheetsOfWorkbook[piece.Station.Id] > 1;
            if (isOneOfSeveral && piece.Sheet is not null && !IsTitledWithItsYear(piece))
            {
                Pieces[i] = piece with { Station = piece.Station with { Id = piece.Sheet } };
            }
        }
    }

    private void Read(Document document, SeriesFormat[] added, TableOptions options, SeriesStore store)
    {
        if (Array.Find(added, format => format.Recognises(document)) is { } addedFormat)
        {
            ReadSeries(addedFormat, document, options, store);
            return;
        }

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

        if (SeriesFormat.Services.FirstOrDefault(service => service.Recognises(document)) is { } service)
        {
            ReadSeries(service, document, options, store);
            return;
        }

        ReadUsersOwn(document, options, store);
    }

    private void ReadUsersOwn(Document document, TableOptions options, SeriesStore store)
    {
        TableLayout? layout = PlainTable.Find(document, options);
        bool hasValues = layout is not null && PlainTable.HasValues(layout.Header);
        if (!hasValues && ColumnPerDay.Find(document, options) is { } calendar)
        {
            ReadSeries(ColumnPerDay.At(calendar), document, options, store);
        }
        else if (!hasValues && StationLists.TryRead(document, options) is { } stations)
        {
            Lists.Add((document.Name, stations));
            Notices.AddRange(StationLists.EncodingNotices(document, stations));
            return;
        }
        else
        {
            ReadSeries(PlainTable.At(layout ?? throw NoHeader(document, options)), document, options, store);
        }

        Notices.AddRange(document.EncodingNotices);
    }

    private void ReadSeries(SeriesFormat format, Document document, TableOptions options, SeriesStore store)
    {
        var intake = new Intake(document, format.Name, options, store);
        format.Read(intake);
        intake.Finish();
        Notices.AddRange(intake.Notices);
        if (!intake.Pieces.Exists(piece => piece.Series.Days > 0))
        {
            throw new NotDailyDepthException(document, "has a header and no rows of observations.");
        }

        Pieces.AddRange(intake.Pieces);
    }
}

/// <summary>A text has dates, but nothing in it is known as snow depth. It may be depths, or a companion of them.</summary>
internal sealed class UnknownTableException(Document document, int line, string message)
    : InputException($"{document.Name}:{line}: {message}")
{
    public string File => document.Name;
}

/// <summary>A text holds no daily depth. The reason begins with its name.</summary>
internal sealed record SkippedFile(string Reason) : Notice("skipped_file", Severity.Caution)
{
    public override string Message => $"{Reason} It is skipped.";

    protected override IEnumerable<(string, object?)> Data => [("reason", Reason)];
}
