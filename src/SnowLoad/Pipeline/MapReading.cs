using SnowLoad.Configuration;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Maxima;

namespace SnowLoad.Pipeline;

/// <summary>The steps that a map and a validation share: files → winter maxima → stations on the grid.</summary>
internal static class MapReading
{
    /// <summary>Reads the rasters beside the stations, since loading GDAL takes as long as reading a country.</summary>
    public static MapInputs Read(MapConfiguration configuration, bool withTerrain, RunContext context)
    {
        if (configuration.Grid.Elevation is null)
        {
            throw new InputException(
                $"{configuration.Source}: grid.elevation is not set. Name an elevation model, as in elevation = \"dem.tif\".");
        }

        Func<Landscape> reading = context.Beside(() =>
            context.Stage("Rasters", () => LandscapeReader.Read(configuration.Grid, withTerrain, context.Cancellation)));
        NetworkMaxima maxima;
        try
        {
            maxima = MaximaPipeline.Run(configuration, context);
        }
        catch when (context.Threads > 1)
        {
            // GDAL must not be left at work while the process ends.
            RunContext.Await(() => reading().Dispose());
            throw;
        }

        Landscape landscape = reading();
        try
        {
            context.Warn(landscape.Files.TakeNotices());
            MappingSettings settings = configuration.Mapping;
            PlacedStation[] stations = context.Stage(
                "Station fits", () => StationPlacer.Place(maxima, landscape, settings, context));
            return new MapInputs(settings, maxima, landscape, stations);
        }
        catch
        {
            landscape.Dispose();
            throw;
        }
    }
}
