using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Stations;

namespace SnowLoad.Tests.Reading;

/// <summary>Writes files to a folder of its own, and reads them as the commands do.</summary>
public abstract class ReadingTest : IDisposable
{
    private readonly List<StationNetwork> _networks = [];
    private RunContext _context = new();

    private protected Scratch Folder { get; } = new();

    /// <summary>Of the last reading.</summary>
    private protected string Warnings => string.Join('\n', _context.Warnings);

    /// <summary>The codes of the last reading's warnings.</summary>
    private protected string[] Codes => [.. _context.Notices.Select(notice => notice.Code)];

    public void Dispose()
    {
        _networks.ForEach(network => network.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static void AssertSample(ArchivedStation station, double factor = 1)
    {
        Assert.Equal(Sample.Start, station.Series.Start);
        Assert.Equal(Sample.Depths.Select(cm => cm * factor), station.Series.Unpack().DepthCm.Select(cm => Math.Round(cm, 4)));
    }

    /// <summary>Reads a file or folder. Settings are keys of the section [stations].</summary>
    private protected IReadOnlyList<ArchivedStation> ReadPath(string path, params string[] settings)
    {
        _context = new RunContext { Threads = 1 };
        var configuration = MapConfiguration.ForFiles([path], settings.Select(setting => $"stations.{setting}"));
        _networks.Add(StationNetwork.Open(configuration.Network, _context));
        return _networks[^1].Stations;
    }

    private protected IReadOnlyList<ArchivedStation> ReadFolder(params string[] settings) => ReadPath(Folder.Folder, settings);

    private protected IReadOnlyList<ArchivedStation> Read(byte[] bytes, params string[] settings) =>
        ReadPath(Folder.Write("a.csv", bytes), settings);

    private protected IReadOnlyList<ArchivedStation> Read(string text, params string[] settings) =>
        Read(Sample.Utf8(text), settings);

    private protected ArchivedStation ReadOne(string text, params string[] settings) => Assert.Single(Read(text, settings));

    private protected string Refusal(string text, params string[] settings) => Refusal(Sample.Utf8(text), settings);

    private protected string Refusal(byte[] bytes, params string[] settings) =>
        Assert.ThrowsAny<InputException>(() => Read(bytes, settings)).Message;
}
