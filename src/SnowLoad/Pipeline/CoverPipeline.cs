using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Pipeline.Cover;
using SnowLoad.Runs;
using SnowLoad.Stations;

namespace SnowLoad.Pipeline;

/// <summary>The mean snow depth of the coarse cells, in one of three forms.</summary>
public abstract record CoverDepth
{
    private protected CoverDepth()
    {
    }
}

/// <summary>One depth for all cells.</summary>
public sealed record UniformDepth(double DepthCm) : CoverDepth;

/// <summary>A raster of depth, which is averaged over each cell.</summary>
/// <param name="File">Its path.</param>
/// <param name="Unit">cm, mm, m or in; null if the raster states it.</param>
public sealed record RasterDepth(string File, string? Unit) : CoverDepth;

/// <summary>A station's daily depths, which stand for all cells.</summary>
/// <param name="Files">The depth files and their checks.</param>
/// <param name="Station">Its id; null if the files hold only one.</param>
/// <param name="Dates">The days to map; none for the deepest.</param>
public sealed record StationDepth(MapConfiguration Files, string? Station, IReadOnlyList<DateOnly> Dates) : CoverDepth;

/// <summary>The job of <c>snowload cover</c>: the spread of snow depth within coarse cells, and their covered fraction.</summary>
public static class CoverPipeline
{
    /// <summary>Writes the rasters, and returns their grid. The folder appears whole or not at all.</summary>
    /// <param name="elevationFile">A fine, projected elevation raster.</param>
    /// <param name="cellSizeM">The side of a coarse cell.</param>
    /// <param name="depth">The snow.</param>
    /// <param name="folder">A new or empty folder, or an earlier one of this job.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapGrid Run(string elevationFile, double cellSizeM, CoverDepth depth, string folder, RunContext? context = null)
    {
        context ??= new RunContext();
        if (depth is UniformDepth { DepthCm: not (>= 0 and <= Quality.ImpossibleValues.DeepestCm) } wrong)
        {
            throw new InputException(
                Invariant($"A depth of {wrong.DepthCm} cm is impossible. Give 0 to {Quality.ImpossibleValues.DeepestCm} cm."));
        }

        IEnumerable<string> depthInputs = depth switch
        {
            RasterDepth raster => Paths.Expand([VariablePath.FileOf(raster.File)]),
            StationDepth series => series.Files.FindInputs(),
            _ => [],
        };
        string[] inputs = [.. Paths.Expand([VariablePath.FileOf(elevationFile)]), .. depthInputs];
        using RunStaging staging = RunFolder.Begin(folder, inputs, context, "cover");
        var terrain = CoarseTerrain.Read(elevationFile, cellSizeM, context);
        var files = new CoverFiles(terrain, staging, context);
        files.WriteTerrain();
        switch (depth)
        {
            case UniformDepth uniform:
                files.WriteCover(_ => uniform.DepthCm, _ => uniform.DepthCm);
                break;
            case RasterDepth raster:
                double[] cells = files.ReadDepths(raster.File, raster.Unit);
                files.WriteCover(cell => cells[cell], cell => cells[cell]);
                break;
            case StationDepth series:
                files.WriteSeries(Read(series, context), series.Dates);
                break;
        }

        staging.Commit();
        return new MapGrid(terrain.Grid);
    }

    private static Quality.CleanSeries Read(StationDepth series, RunContext context)
    {
        using var network = StationNetwork.Open(series.Files.Network, context);
        network.RequireDepth(context);
        ArchivedStation station = network.OneStation(series.Station);
        return network.CleanerOf(station).Clean(station);
    }
}
