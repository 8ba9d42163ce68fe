using SnowLoad.Geography;
using SnowLoad.Maxima;

namespace SnowLoad.Mapping;

/// <summary>The stations on their grid: all that a fit or a cross-validation starts from.</summary>
internal sealed record MapInputs(
    MappingSettings Settings, NetworkMaxima Maxima, Landscape Landscape, IReadOnlyList<PlacedStation> Stations) : IDisposable
{
    public IEnumerable<PlacedStation> Used => Stations.Where(station => station.IsUsed);

    public void Dispose() => Landscape.Dispose();
}
