using System.Text.Json.Nodes;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>The job of <c>snowload diff</c>: what changed between two runs of <c>map</c>, and why.</summary>
public static class DiffPipeline
{
    private const string DifferenceName = "difference", OnMapName = "on_map";

    /// <summary>Compares each run's published raster, sk or else s50, on the new run's grid.</summary>
    /// <param name="old">The earlier run.</param>
    /// <param name="new">The later one.</param>
    /// <param name="folder">Receives difference.tif and the tables; null to write nothing.</param>
    /// <param name="extraFiles">Adds files to it. <c>DifferenceReport.Files</c> in SnowLoad.Reports adds a page.</param>
    /// <param name="context">Progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A run is damaged, or the folder holds other things.</exception>
    public static RunDifference Run(
        MapRun old,
        MapRun @new,
        string? folder = null,
        Func<RunDifference, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        using RunStaging? staging = folder is null ? null : RunFolder.Begin(folder, [], context, "diff");
        WarnIfChanged(old, context);
        WarnIfChanged(@new, context);

        (string oldLoad, string newLoad) = (LoadOf(old), LoadOf(@new));
        bool isResampled = !HaveOneGrid(old.Stored.Grid, @new.Stored.Grid);
        string compared = $"{newLoad}.tif of the new run less {oldLoad}.tif of the old one"
            + (isResampled ? ", which is resampled to the new grid" : "");
        using var files = new LayerFiles(context.Cancellation);
        string oldFile = Path.Combine(old.Folder, $"{oldLoad}.tif");
        Layer before = isResampled ? files.OnGrid(oldFile, @new.Stored.Grid) : old.Raster(oldLoad);
        var tally = new CellTally(inFeet: @new.Method.ShowsPsf);
        MapView view = context.Stage("Comparing", () => Subtract(before, @new, compared, tally, staging, context));

        var difference = new RunDifference
        {
            Name = @new.Name,
            Old = old.Provenance,
            New = @new.Provenance,
            Compared = compared,
            ShowsPsf = @new.Method.ShowsPsf,
            Cells = tally.Counts,
            Bands = tally.Bands,
            Regions = TableChanges.Regions(old.Folder, oldLoad, @new.Folder, newLoad),
            Stations = TableChanges.Stations(old.Folder, @new.Folder),
            Settings = OriginChanges.Settings(old.Folder, @new.Folder),
            Inputs = OriginChanges.Inputs(old.Provenance, @new.Provenance),
            Decisions = OriginChanges.Decisions(old.Folder, @new.Folder),
            View = view,
        };
        if (staging is not null)
        {
            context.Each([
                .. ExtraFile.WriteJobs(extraFiles?.Invoke(difference), staging),
                () => DifferenceTables.Write(difference, staging),
            ]);
            staging.Commit(new JsonObject { ["old"] = difference.Old.Id, ["new"] = difference.New.Id });
        }

        return difference;
    }

    /// <summary>A run of format 1 opens without its sk.tif.</summary>
    private static string LoadOf(MapRun run) =>
        File.Exists(Path.Combine(run.Folder, $"{run.Method.BasisName}.tif")) ? run.Method.BasisName : "s50";

    private static bool HaveOneGrid(Grid a, Grid b) =>
        (a.Width, a.Height) == (b.Width, b.Height) && a.Transform.SequenceEqual(b.Transform) && a.Crs.IsSameAs(b.Crs);

    private static void WarnIfChanged(MapRun run, RunContext context)
    {
        if (!run.Stored.IsFormatOne && FolderCheck.Of(run.Folder, context).Faults is { Count: > 0 } faults)
        {
            context.Warn(new RunWasChanged(Paths.Show(run.Folder), [.. faults.Select(fault => fault.File)]));
        }
    }

    /// <summary>Goes tile by tile, so that memory does not grow with the grid.</summary>
    private static MapView Subtract(
        Layer before, MapRun @new, string description, CellTally tally, RunStaging? staging, RunContext context)
    {
        Grid grid = @new.Stored.Grid;
        Layer after = @new.Raster(LoadOf(@new));
        var overview = new MapOverview(grid, [DifferenceName, OnMapName]);
        var info = new RasterInfo(description, RasterProduct.LoadUnit);
        using RasterWriter? writer =
            staging is null ? null : new RasterWriter(staging.PathOf($"{DifferenceName}.tif"), grid, info);
        foreach (Window window in grid.Tiles())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            float[] old = before.Read(window), now = after.Read(window), elevation = @new.Landscape.Elevation.Read(window);
            float[] change = new float[now.Length], onMap = new float[now.Length];
            bool[]? inside = @new.Landscape.Boundary?.Cells.Read(window);
            for (int i = 0; i < now.Length; i++)
            {
                tally.Add(old[i], now[i], elevation[i]);
                change[i] = now[i] - old[i];
                bool hasLoad = !float.IsNaN(old[i]) || !float.IsNaN(now[i]);
                onMap[i] = hasLoad || (inside?[i] ?? !float.IsNaN(elevation[i])) ? 1 : float.NaN;
            }

            writer?.Write(window, change);
            overview.Add(DifferenceName, window, change);
            overview.Add(OnMapName, window, onMap);
            overview.Add(MapOverview.ElevationName, window, elevation);
        }

        writer?.Save();
        MapLayer Kept(string name, string text, string unit) => MapLayer.Of(name, text, unit, overview.Grid, overview[name]);
        return new MapView(
            overview.Grid,
            @new.Landscape,
            Kept(MapOverview.ElevationName, "Elevation", "m"),
            [Kept(DifferenceName, description, info.Unit), Kept(OnMapName, "The cells of either map", "")]);
    }
}

internal sealed record RunWasChanged(string Folder, IReadOnlyList<string> Files) : Notice("run_was_changed", Severity.Serious)
{
    public override string Message =>
        $"{Folder} is not as it was written: {Wording.Some(Files)}. The comparison is of the files as they are.";

    protected override IEnumerable<(string, object?)> Data => [("folder", Folder), ("files", Files)];
}
