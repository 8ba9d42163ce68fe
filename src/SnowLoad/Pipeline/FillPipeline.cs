using System.Collections.Concurrent;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Runs;
using SnowLoad.Stations;

namespace SnowLoad.Pipeline;

/// <summary>The number of stations that were checked and filled, and what became of their days.</summary>
public sealed record FillResult(int Stations, CleanedDays Days);

/// <summary>The job of <c>snowload fill</c>: checks depths and fills their gaps.</summary>
public static class FillPipeline
{
    /// <summary>How many stations are drawn where none is named: those that changed most.</summary>
    public static int MostPictures => 20;

    /// <summary>Writes depth.csv, quality.csv and pictures. The folder appears whole or not at all.</summary>
    /// <param name="configuration">The files and the checks.</param>
    /// <param name="folder">A new or empty folder, or an earlier one of this job.</param>
    /// <param name="drawPng">Draws a station, on any thread, as <c>Pictures.Cleaning</c> in SnowLoad.Reports does.</param>
    /// <param name="stationsToDraw">Their ids.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static FillResult Run(
        MapConfiguration configuration,
        string folder,
        Func<DailySeries, byte[]>? drawPng = null,
        IReadOnlyList<string>? stationsToDraw = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        using RunStaging staging = RunFolder.Begin(folder, configuration.AllInputs, context, "fill");
        using var network = StationNetwork.Open(configuration.Network, context);
        network.RequireDepth(context);

        ConcurrentDictionary<string, List<QualityRecord>> changes = [];
        staging.Write("depth.csv", stream =>
            DailyOutput.WriteDepth(stream, network, context, series => changes[series.Station.Id] = series.Records));
        QualityRecord[] all = [.. network.SkippedFiles, .. network.Stations.SelectMany(station => changes[station.Station.Id])];
        staging.Write("quality.csv", stream => QualityTable.Write(stream, all));

        if (drawPng is not null)
        {
            IEnumerable<ArchivedStation> mostChanged = network.Stations.Where(station => station.Series.Days > 0)
                .OrderByDescending(station => changes[station.Station.Id].Count)
                .Take(MostPictures);
            ArchivedStation[] drawn =
                stationsToDraw is { Count: > 0 } ? [.. stationsToDraw.Distinct().Select(network.Station)] : [.. mostChanged];
            context.Each([.. drawn.Select(station => new Action(() => Draw(station)))]);
        }

        staging.Commit();
        return new FillResult(network.Stations.Count, CleanedDays.Of(all));

        void Draw(ArchivedStation station) => staging.Write(
            $"{Paths.FileNameOf(station.Station.Id)}.png", drawPng(new DailySeries(network.Cleaner.Clean(station))));
    }
}
