using System.Collections.Concurrent;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Maxima;

namespace SnowLoad.Pipeline;

/// <summary>
/// The job of <c>snowload swe</c>: daily depth to daily SWE. The files are read once, and stay packed until a station is asked
/// for, so that a continent fits in memory.
/// </summary>
public sealed class SwePipeline : IDisposable
{
    private readonly StationNetwork _network;
    private readonly RunContext _context;
    private readonly bool _fillsGaps;
    private bool _depthIsChecked;

    private SwePipeline(StationNetwork network, bool fillsGaps, RunContext context) =>
        (_network, _fillsGaps, _context) = (network, fillsGaps, context);

    /// <summary>The ids of the stations that were read.</summary>
    public IReadOnlyList<string> StationIds => field ??= [.. _network.Stations.Select(station => station.Station.Id)];

    /// <summary>Reads the depth files.</summary>
    /// <param name="configuration">The files, the checks and the snow model.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static SwePipeline Open(MapConfiguration configuration, RunContext? context = null)
    {
        context ??= new RunContext();
        return new SwePipeline(StationNetwork.Open(configuration.Network, context), configuration.Quality.FillGaps, context);
    }

    /// <summary>Checks, fills and converts one station. Without an id, the files must hold only one.</summary>
    /// <exception cref="InputException">There is no such station, or the model lacks an input there.</exception>
    public ConvertedDays Convert(string? stationId = null)
    {
        RequireDepth();
        ConvertedSeries series = _network.Convert(_network.Cleaner.Clean(_network.OneStation(stationId)));
        return new ConvertedDays(new DailySeries(series.Clean), series.Model!, series.SweMm);
    }

    /// <summary>Converts every station, and writes the daily table.</summary>
    /// <param name="daily">Receives the table.</param>
    /// <param name="processes">Adds Δsnow's process and runoff to each day.</param>
    /// <param name="seasons">Receives a table of each winter's onset, peak, melt and end.</param>
    /// <exception cref="InputException">No station has a depth, or the model lacks an input.</exception>
    public void WriteCsv(Stream daily, bool processes = false, Stream? seasons = null)
    {
        RequireDepth();
        if (seasons is null)
        {
            DailyOutput.WriteSwe(daily, _network, _context, processes);
            return;
        }

        ConcurrentDictionary<string, List<SeasonRow>> rows = [];
        DailyOutput.WriteSwe(
            daily, _network, _context, processes, series => rows[series.Clean.Station.Id] = SeasonTable.Rows(series, _fillsGaps));
        SeasonTable.Write(seasons, StationIds.SelectMany(id => rows[id]));
    }

    /// <summary>Runs snoden or noah as published, from SWE and temperature to density and depth, and writes the table.</summary>
    /// <exception cref="InputException">The model is another, or a station has no SWE.</exception>
    public void WriteDensityCsv(Stream daily)
    {
        if (_network.Stations.Count == 0)
        {
            RequireDepth();
        }

        DailyOutput.WriteDensity(daily, _network, _context);
    }

    /// <inheritdoc/>
    public void Dispose() => _network.Dispose();

    private void RequireDepth()
    {
        if (!_depthIsChecked)
        {
            _network.RequireDepth(_context);
            _depthIsChecked = true;
        }
    }
}
