using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Takes in what a format finds in one text.</summary>
internal sealed class Intake(Document document, string format, TableOptions options, SeriesStore store)
{
    private readonly OrderedDictionary<string, SeriesBuilder> _open = [];
    private SeriesBuilder? _unnamed;

    public Document Document => document;

    public TableOptions Options => options;

    public List<Piece> Pieces { get; } = [];

    public Unit DepthUnit { get; set; } = Unit.Centimetres;

    public bool HasColumnPerStation { get; set; }

    /// <summary>The titles of the unused columns that have changed within a station so far.</summary>
    public IReadOnlyList<string> ChangingColumns { get; set; } = [];

    /// <summary>How the text was understood, for <c>inspect</c>.</summary>
    public List<string> Notes { get; } = [];

    public List<Notice> Notices { get; } = [];

    public DamagedRows DamagedRows { get; } = new();

    /// <summary>The station of a text that names none, which goes by the file's name.</summary>
    public SeriesBuilder Unnamed => _unnamed ??= Station(document.Stem);

    public SeriesBuilder Station(string id)
    {
        if (!_open.TryGetValue(id, out SeriesBuilder? builder))
        {
            _open.Add(id, builder = new SeriesBuilder(new Station(id), document));
        }

        return builder;
    }

    public SeriesBuilder Station(Station station)
    {
        SeriesBuilder builder = Station(station.Id);
        builder.Station = station;
        return builder;
    }

    /// <summary>Opens the table that begins at the first line with these titles. A point in it is a decimal point.</summary>
    public Table OpenTable(params string[] titles)
    {
        TableLayout layout = SeriesFormat.Layout(document, titles)
            ?? throw document.Error(1, $"a {format} file needs a header with {string.Join(", ", titles)}. Download it again.");
        return OpenTable(layout);
    }

    public Table OpenTable(TableLayout layout) => Table.Open(document, layout, options with { DecimalMark = '.' });

    /// <summary>
    /// A service's column of depth: the one that the user names if the table has it, else the first of these titles.
    /// A stated unit holds only together with a stated column. The index is -1 if there is none.
    /// </summary>
    public ValueColumn DepthColumn(Header header, Unit unit, params string[] titles)
    {
        int stated = options.Columns.TryGetValue(Role.Depth.Name, out string? title) ? header.IndexOf(title) : -1;
        if (stated < 0)
        {
            return new ValueColumn(header.IndexOf(titles), Quantity.Depth, unit);
        }

        return new ValueColumn(stated, Quantity.Depth, Unit.OfDepth(options.DepthUnit ?? "") ?? unit);
    }

    /// <summary>Packs a station away early, so that a table of many stations need not fit in memory.</summary>
    public void Close(SeriesBuilder builder)
    {
        _open.Remove(builder.Station.Id);
        Pack(builder);
    }

    /// <summary>Call when the format has read all.</summary>
    public void Finish()
    {
        foreach (SeriesBuilder builder in _open.Values)
        {
            Pack(builder);
        }

        _open.Clear();
        foreach (Piece piece in Pieces)
        {
            piece.Notes.InsertRange(0, Notes);
        }

        ReportDamagedRows();
        bool hasOtherUnit = options.DepthUnit is not null && options.DepthUnit != DepthUnit.Name;
        if (hasOtherUnit && Pieces.Exists(piece => piece.DepthUnit is not null) && !Notices.OfType<TwoUnits>().Any())
        {
            Notices.Add(new TwoUnits(document.Name, DepthUnit.Name, options.DepthUnit!, DepthUnit.Name));
        }
    }

    /// <summary>A damaged row's station is not known for sure, so its record goes with the text's first.</summary>
    private void ReportDamagedRows()
    {
        IReadOnlyList<DamagedRowException> rows = DamagedRows.All;
        if (rows.Count == 0 || Pieces.Count == 0)
        {
            return;
        }

        Notices.Add(new RowsLeftOut(document.Name, rows[0].Found, [.. rows.Select(row => row.Line)]) { Line = rows[0].Line });
        foreach (DamagedRowException row in rows)
        {
            string reason = Invariant($"line {row.Line} of {Path.GetFileName(document.Name)} is left out: {row.Found}");
            Pieces[0].Records.Add(new QualityRecord(Pieces[0].Station.Id, "damaged_row", QualityAction.Rejected, reason));
        }
    }

    private void Pack(SeriesBuilder builder)
    {
        StationSeries series = builder.Build(ChangingColumns);
        string? station = builder == _unnamed ? null : builder.Station.Id;
        List<FileNotice> notices = [];
        if (UnitPlausibility.Check(series.DepthCm, document.Name, station) is { } implausible)
        {
            notices.Add(implausible);
        }

        notices.AddRange(CodesAmongDepths.Check(series.DepthCm, DepthUnit, document.Name, station, builder.Cells.LineOfLowest));
        Pieces.Add(
            new Piece(builder.Station, format, document.Name, store.Put(series), builder.Records, builder.Notes)
            {
                NamedByFile = builder == _unnamed,
                NamedByColumn = HasColumnPerStation,
                Sheet = document.Sheet,
                DepthUnit = builder.HasWrittenDepth ? DepthUnit.Name : null,
                HasZeroDepth = series.DepthCm.AsSpan().Contains(0),
                Cells = builder.Cells,
                Notices = notices,
            });
    }
}

/// <summary>A few rows could not be read. The notice has the line and the fault of the first.</summary>
internal sealed record RowsLeftOut(string File, string Found, IReadOnlyList<int> Lines)
    : FileNotice("damaged_rows", Severity.Caution, File)
{
    public override string Finding
    {
        get
        {
            string lines = Wording.Some(Lines.Select(line => Invariant($"{line}")));
            return Lines.Count == 1
                ? $"{Found}. The row on line {lines} is left out."
                : $"{Found}. {Lines.Count} damaged rows are left out, on the lines {lines}.";
        }
    }

    protected override IEnumerable<(string, object?)> Details => [("rows", Lines.Count)];
}
