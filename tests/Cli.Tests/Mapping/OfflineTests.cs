using System.Net;
using System.Net.Sockets;
using System.Security;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>No file makes GDAL call a server. The only server named is the test's own, on loopback.</summary>
public sealed class OfflineTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private int _calls;

    public OfflineTests()
    {
        _listener.Start();
        _ = CountCalls();
    }

    private string Url => $"http://{_listener.LocalEndpoint}/dem.tif";

    public void Dispose()
    {
        _listener.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void TheListenerHearsGdalsOwnProgram()
    {
        Outcome.OfProcess(new("gdalinfo", [$"/vsicurl_streaming/{Url}"]));
        Assert.NotEqual(0, _calls);
    }

    [Theory]
    [InlineData("URL")]
    [InlineData("/vsicurl/URL")]
    [InlineData("/vsicurl_streaming/URL")]
    [InlineData("NETCDF:\"URL\":z")]
    public void AVrtWithARemoteSourceIsRefused(string form)
    {
        string source = SecurityElement.Escape(form.Replace("URL", Url, StringComparison.Ordinal));
        string inner = _scratch.Write("inner.vrt", Vrt(source)), outer = _scratch.Write("outer.vrt", Vrt("inner.vrt"));
        string vector = _scratch.Write(
            "border.vrt",
            $"<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
        Action[] openings =
            [() => RasterFile.Open(inner), () => RasterFile.Open(outer), () => VectorFile.ReadAreas(vector, Crs.Wgs84)];
        Assert.All(openings, open => Assert.Contains("nothing is fetched", Assert.Throws<InputException>(open).Message));
        Assert.Equal(0, _calls);
    }

    [Theory]
    [InlineData("URL")]
    [InlineData("/vsicurl/URL")]
    [InlineData("/vsicurl?url=URL")]
    [InlineData("/vsicurl_streaming/URL")]
    [InlineData("/vsizip//vsicurl_streaming/URL.zip/a.tif")]
    [InlineData("/vsiwebhdfs/URL")]
    [InlineData("WMS:URL")]
    public void GdalItselfCannotFetch(string form)
    {
        GdalLibrary.LoadAllDrivers();
        using DatasetHandle dataset = Native.GDALOpenEx(form.Replace("URL", Url, StringComparison.Ordinal), 0, 0, 0, 0);
        Assert.True(dataset.IsInvalid);
        Assert.Null(Crs.Parse(Url));
        Assert.Equal(0, _calls);
    }

    private static string Vrt(string source) =>
        $"""
        <VRTDataset rasterXSize="2" rasterYSize="2"><SRS>EPSG:32633</SRS><GeoTransform>0, 1, 0, 0, 0, -1</GeoTransform>
        <VRTRasterBand dataType="Float32"><SimpleSource><SourceFilename relativeToVRT="1">{source}</SourceFilename></SimpleSource>
        </VRTRasterBand></VRTDataset>
        """;

    /// <summary>A caller waits until it is hung up on, so it has been counted by the time it returns.</summary>
    private async Task CountCalls()
    {
        while (true)
        {
            using Socket caller = await _listener.AcceptSocketAsync().ConfigureAwait(false);
            Interlocked.Increment(ref _calls);
        }
    }
}
