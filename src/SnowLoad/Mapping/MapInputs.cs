using SnowLoad.Configuration;
using SnowLoad.Geography;
using SnowLoad.Maxima;

namespace SnowLoad.Mapping;

/// <summary>A configuration's stations on its grid: all that a fit or a cross-validation starts from.</summary>
internal sealed record MapInputs(
    MapConfiguration Configuration, NetworkMaxima Maxima, Landscape Landscape, IReadOnlyList<PlacedStation> Stations
) : IDisposable
{
    public IEnumerable<PlacedStation> Used => Stations.Where(station => station.IsUsed);

    /// <summary>Reads the rasters beside the stations, since loading GDAL takes as long as reading a country.</summary>
    public static MapInputs Read(MapConfiguration configuration, bool withTerrain, RunContext context)
    {
        if (configuration.Grid.Elevation is null)
        {
            throw new InputException(
                $"{configuration.Source}: grid.elevation is not set. Name an elevation model, as in elevation = \"dem.tif\".");
        }

        Func<Landscape> reading = context.Beside(() =>
            context.Stage("Rasters", () => LandscapeReader.Read(configuration.Grid, withTerrain)));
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
            context.WarnOfAll(landscape.Files.Doubts);
            return new(
                configuration,
                maxima,
                landscape,
                context.Stage("Station fits", () => StationPlacer.Place(maxima, landscape, configuration, context)));
        }
        catch
        {
            landscape.Dispose();
            throw;
        }
    }

    public void Dispose() => Landscape.Dispose();
}
