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

    /// <summary>Null if no depth is written in it.</summary>
    public string? DepthUnit { get; init; }

    /// <summary>Whether any day has a depth of 0.</summary>
    public bool HasZeroDepth { get; init; }

    public DepthCells Cells { get; init; } = new();

    /// <summary>About the unit of its depths, and codes among them.</summary>
    public IReadOnlyList<FileNotice> Notices { get; init; } = [];
}
