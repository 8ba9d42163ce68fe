using SnowLoad.Extremes.Spatial;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Pipeline;

/// <summary>The models and formats that a program brings along.</summary>
internal sealed record Additions(SweModelKind? SnowModel, SpatialModelKind? SpatialModel, IReadOnlyList<StationFormat> Formats)
{
    public static Additions None { get; } = new(null, null, []);

    public IReadOnlyList<SweModelKind> AllSnowModels => With(SweModels.All, SnowModel, kind => kind.Name);

    public IReadOnlyList<SpatialModelKind> AllSpatialModels => With(SpatialModels.All, SpatialModel, kind => kind.Name);

    /// <summary>A run records a model by its name alone, so another model must not pass for one of ours.</summary>
    private static IReadOnlyList<T> With<T>(IReadOnlyList<T> builtIn, T? added, Func<T, string> nameOf)
        where T : class
    {
        if (added is null || builtIn.Contains(added))
        {
            return builtIn;
        }

        if (builtIn.Any(own => nameOf(own) == nameOf(added)))
        {
            throw new InputException(
                $"The name {Wording.Quote(nameOf(added))} belongs to one of SnowLoad's models. Choose another.");
        }

        return [.. builtIn, added];
    }
}
