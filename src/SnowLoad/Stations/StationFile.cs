using SnowLoad.Files;

namespace SnowLoad.Stations;

/// <summary>
/// A file as a <see cref="StationFormat"/> sees it: unpacked, and readable any number of times while the format reads it.
/// Each entry of an archive is a file of its own, and each sheet of a workbook is a file of comma-separated text.
/// </summary>
public sealed class StationFile
{
    private readonly Document _document;

    internal StationFile(Document document) => _document = document;

    /// <summary>For messages. Within an archive it is no path that can be opened.</summary>
    public string Name => _document.Name;

    /// <summary>The name without folder and extensions, which may serve as the id of a station that has no other.</summary>
    public string Stem => _document.Stem;

    /// <summary>The first 200 lines or a few more; all lines of a shorter file.</summary>
    public IReadOnlyList<string> FirstLines => _document.Head;

    /// <summary>All lines, decoded.</summary>
    public IEnumerable<string> ReadLines() => _document.Lines();

    /// <summary>The unpacked bytes, for a format that is no text. The stream may not be able to seek.</summary>
    public Stream OpenRead() => _document.OpenBytes();

    /// <summary>An error to throw, which names the file and the line.</summary>
    /// <param name="line">From 1.</param>
    /// <param name="message">What was found, and what to do.</param>
    public InputException Error(int line, string message) => _document.Error(line, message);
}
