using System.Collections.Concurrent;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Runs;
using SnowLoad.Stations;

namespace SnowLoad.Pipeline;

/// <summary>The folder that <c>fill</c> writes: the cleaned depths, every change, and pictures of some stations.</summary>
internal static class FilledFiles
{
    public const int MostPlots = 20;

    /// <summary>Without <paramref name="ids"/>, the stations that changed most are drawn.</summary>
    public static (int Stations, QualityRecord[] Records) Write(
        MapConfiguration configuration, string folder, string[] ids, Func<CleanSeries, byte[]> draw, RunContext context)
    {
        using var staging = RunFolder.Begin(folder, configuration.AllInputs, context, "fill");
        using var network = StationNetwork.Open(configuration.Network, context);
        network.RequireDepth(context);
        ConcurrentDictionary<string, List<QualityRecord>> changes = [];
        staging.Write("depth.csv", stream =>
            DailyOutput.WriteDepth(stream, network, context, series => changes[series.Station.Id] = series.Records));
        QualityRecord[] all = [.. network.SkippedFiles, .. network.Stations.SelectMany(station => changes[station.Station.Id])];
        staging.Write("quality.csv", stream => QualityTable.Write(stream, all));
        IEnumerable<ArchivedStation> drawn = ids.Length > 0
            ? ids.Distinct().Select(network.Station)
            : network.Stations.Where(s => s.Series.Days > 0).OrderByDescending(s => changes[s.Station.Id].Count).Take(MostPlots);
        context.Each([.. drawn.Select(station => (Action)(() => Draw(station)))]);
        staging.Commit();
        return (network.Stations.Count, all);

        void Draw(ArchivedStation station) =>
            staging.Write($"{Paths.FileNameOf(station.Station.Id)}.png", draw(network.Cleaner.Clean(station)));
    }
}
