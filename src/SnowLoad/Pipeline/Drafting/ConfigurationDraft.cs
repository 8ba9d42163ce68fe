using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Maxima;
using SnowLoad.Swe;

namespace SnowLoad.Pipeline.Drafting;

/// <summary>Writes a commented configuration for the files in a folder, from what a trial run up to the maxima shows.</summary>
internal static class ConfigurationDraft
{
    public const string FileName = "snowload.toml";

    /// <summary>The spatial models weigh a station by its record, so short ones add to the map and do not harm it.</summary>
    private const int MinWinters = 10;

    /// <summary>Southern winters begin in March.</summary>
    private const int SouthernFirstMonth = 3;

    /// <summary>A kind is chosen that still has enough stations if only this share of them enters the fit.</summary>
    private const double ShareOfStationsKept = 0.9;

    /// <summary>The coverage is judged on a grid of at most so many cells a side.</summary>
    private const int CoarseCellsPerSide = 1000;

    /// <summary>The grid's cells where the elevation model is in degrees, and <c>grid.resolution</c> is not set.</summary>
    private const double DefaultCellM = 1000;

    public static string Write(string folder, IReadOnlyList<string> overrides, RunContext context)
    {
        folder = Path.GetFullPath(folder);
        var found = FolderSurvey.Of(folder, MapConfiguration.ForFiles([], overrides), context);
        MapConfiguration trial = Trial(found, overrides);
        NetworkMaxima maxima = MaximaPipeline.Run(trial, context);
        Position[] positions = PositionsOf(maxima.Stations);
        Position[] usable = PositionsOf(maxima.Stations.Where(station => station.Counted.Count() >= trial.Stations.MinWinters));
        (StationCoverage coverage, double? resolutionM) = OnRasters(usable, trial.Grid, context);
        SpatialModelKind kind = BestKindFor(coverage.Stations) ?? throw TooFewStations(folder, usable.Length, coverage, trial);

        var text = new DraftText(folder, overrides, trial);
        text.Comment("Paths start from this file's folder. docs/configuration.md lists every key.");
        text.Key("name", TomlFile.Quote(new DirectoryInfo(folder).Name));
        WriteStations(text, found, positions, usable.Length);

        text.Section("quality");
        text.Key("checks", "true", "false: take every value as it stands");
        text.Key("fill_gaps", "true", "false: use only winters without a missing day");

        text.Section("swe");
        if (trial.Swe.Choice.File is null)
        {
            text.Key("model", TomlFile.Quote(trial.Swe.Kind.Name), "'snowload compare' ranks the models against measured SWE");
        }

        WriteGrid(text, found, resolutionM);

        text.Section("model");
        text.Key("kind", TomlFile.Quote(kind.Name), $"the best kind for {coverage.Stations} stations");
        text.Key("far_km", Invariant($"{coverage.FarKm}"), "cells further from a station are flagged");
        text.Key("max_distance_km", Invariant($"{coverage.MaxDistanceKm}"), "no value beyond it; no hole between stations");

        text.Section("output");
        text.Key("return_periods", "[25, 50, 100]", "years");
        return text.Finish();
    }

    /// <summary>The configuration as it will be written, as far as it is known before the maxima are.</summary>
    private static MapConfiguration Trial(FolderSurvey found, IReadOnlyList<string> overrides)
    {
        static string List(IEnumerable<string> paths) => $"[{string.Join(", ", paths.Select(TomlFile.Quote))}]";
        List<string> chosen =
        [
            $"stations.table={List(found.Lists)}",
            $"stations.min_winters={MinWinters}",
            $"grid.elevation={List([found.Elevation])}",
        ];
        if (found.Maxima is not null)
        {
            chosen.Add($"stations.maxima={List([found.Maxima])}");
        }

        if (found.Boundary is not null)
        {
            chosen.Add($"grid.boundary={List([found.Boundary])}");
        }

        if (found.IsSouthern)
        {
            chosen.Add($"stations.first_month={SouthernFirstMonth}");
        }

        // Parameters belong to the model that they were given for.
        if (!overrides.Any(assignment => assignment.StartsWith("swe.parameter", StringComparison.Ordinal)))
        {
            chosen.Add($"swe.model={SweModels.Corrected.Name}");
        }

        return MapConfiguration.ForFiles(found.Depth, [.. chosen, .. overrides]);
    }

    private static Position[] PositionsOf(IEnumerable<StationMaxima> stations) =>
        [.. Positions.InWgs84([.. stations.Select(station => station.Station.Position)]).OfType<Position>()];

    /// <summary>The resolution is given only where the default one would be finer than the elevation model.</summary>
    private static (StationCoverage Coverage, double? ResolutionM) OnRasters(
        Position[] stations, GridSettings grid, RunContext context)
    {
        double coarseCellM;
        double? resolutionM = null;
        using (var files = new LayerFiles(context.Cancellation))
        {
            ElevationModel dem = ElevationModel.Open(grid, files);
            Grid usual = GridPlanner.Plan(dem.Raster, grid with { Resolution = DefaultCellM });
            double demCellM = GridPlanner.CellSizeOf(dem.Raster, usual) / usual.CellWidth * DefaultCellM;
            double demCellInWholeKm = DefaultCellM * Math.Round(demCellM / DefaultCellM);
            if (dem.Raster.Crs.MetresPerUnit is null && demCellInWholeKm > DefaultCellM)
            {
                resolutionM = demCellInWholeKm;
            }

            coarseCellM = Math.Max(demCellM, DefaultCellM * Math.Max(usual.Width, usual.Height) / CoarseCellsPerSide);
        }

        GridSettings coarse = grid with { Resolution = coarseCellM, Covariates = [] };
        using Landscape landscape = LandscapeReader.Read(coarse, withTerrain: false, context.Cancellation);
        return (StationCoverage.Of(stations, landscape), resolutionM);
    }

    /// <summary>The kinds are listed with the best first.</summary>
    private static SpatialModelKind? BestKindFor(int stations) =>
        SpatialModels.All.FirstOrDefault(kind => kind.MinimumStations <= ShareOfStationsKept * stations)
        ?? SpatialModels.All.FirstOrDefault(kind => kind.MinimumStations <= stations);

    private static InputException TooFewStations(string folder, int usable, StationCoverage coverage, MapConfiguration trial)
    {
        int needed = SpatialModels.All.Min(kind => kind.MinimumStations);
        if (usable >= needed)
        {
            return new InputException(
                $"{Paths.Show(trial.Grid.Elevation!)}: covers only {coverage.Stations} of the {usable} stations, and a map needs "
                    + $"{needed}. Check the elevation model, and the stations' positions.");
        }

        return new InputException(
            $"{Paths.Show(folder)}: only {Wording.Count(usable, "station")} with a position and {trial.Stations.MinWinters} "
                + $"winters, and a map needs {needed}. Add stations or their list; "
                + "'snowload swe' and 'snowload fit' work on a single one.");
    }

    private static void WriteStations(DraftText text, FolderSurvey found, Position[] positions, int usable)
    {
        text.Section("stations");
        if (found.Lists.Count > 0)
        {
            text.Key("table", text.PathsText(found.Lists), "names and positions");
        }

        if (found.Maxima is null)
        {
            text.Key("depth", text.PathsText(found.Depth), $"{Wording.Count(positions.Length, "station")} with a position");
        }
        else
        {
            text.Key("maxima", text.PathsText(found.Maxima), "in place of daily depths");
        }

        text.Key("min_winters", Invariant($"{MinWinters}"), $"{usable} stations have as many");
        if (found.IsSouthern || FolderSurvey.AreSouthern(positions))
        {
            text.Key("first_month", Invariant($"{SouthernFirstMonth}"), "southern winters");
        }
    }

    private static void WriteGrid(DraftText text, FolderSurvey found, double? resolutionM)
    {
        text.Section("grid");
        text.Key("elevation", text.PathsText(found.Elevation), "any raster that GDAL opens");
        if (found.Boundary is not null)
        {
            text.Key("boundary", text.PathsText(found.Boundary), "masks the map");
        }

        if (resolutionM is not null)
        {
            text.Key("resolution", Invariant($"{resolutionM}"), "metres; about the cells of the elevation model");
        }

        if (found.OtherRasters.Count > 0)
        {
            text.Comment("Further rasters, which may explain the snow:");
        }

        foreach ((int index, string raster) in found.OtherRasters.Index())
        {
            text.Comment($"covariates.covariate_{index + 1} = {text.PathsText(raster)}");
        }
    }
}
