using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>One station's observations from one text, packed away.</summary>
internal sealed record Piece(
    Station Station, string Format, string Source, PackedSeries Series, List<QualityRecord> Records, List<string> Notes)
{
    /// <summary>Whether nothing but the name of the file or its sheet tells which station it is.</summary>
    public bool NamedByFile { get; init; }

    /// <summary>Whether it is a column whose title is taken for a station's id.</summary>
    public bool NamedByColumn { get; init; }

    /// <summary>The title of its sheet, if the user gave it one.</summary>
    public string? Sheet { get; init; }

    /// <summary>Null if it has no depth.</summary>
    public string? DepthUnit { get; init; }

    public string? UnitDoubt { get; init; }

    public string? CodeDoubt { get; init; }
}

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

    /// <summary>How the text was understood, for <c>inspect</c>.</summary>
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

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

    /// <summary>Opens the table that begins at the first line with these titles.</summary>
    public Table OpenTable(params string[] titles) =>
        Table.Open(
            document,
            SeriesFormat.Layout(document, titles)
                ?? throw document.Error(
                    1, $"a {format} file needs a header with {string.Join(", ", titles)}. Download it again."),
            options with
            {
                DecimalMark = '.',
            });

    /// <summary>Packs a station away early, so that a table of many stations need not fit in memory.</summary>
    public void Close(SeriesBuilder builder)
    {
        _open.Remove(builder.Station.Id);
        Pack(builder);
    }

    public void CloseAll()
    {
        foreach (SeriesBuilder builder in _open.Values)
        {
            Pack(builder);
        }

        _open.Clear();
    }

    private void Pack(SeriesBuilder builder)
    {
        StationSeries series = builder.Build();
        Pieces.Add(
            new Piece(builder.Station, format, document.Name, store.Put(series), builder.Records, [.. Notes, .. builder.Notes])
            {
                NamedByFile = builder == _unnamed,
                NamedByColumn = HasColumnPerStation,
                Sheet = document.Sheet,
                DepthUnit = series.DepthCm.Any(double.IsFinite) ? DepthUnit.Name : null,
                UnitDoubt = DepthDoubts.OfUnit(series.DepthCm),
                CodeDoubt = DepthDoubts.OfCodes(series.DepthCm, DepthUnit),
            });
    }
}
