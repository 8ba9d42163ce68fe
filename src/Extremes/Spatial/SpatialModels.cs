using System.Text.Json;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Linear;
using SnowLoad.Extremes.Spatial.Spline;
using SnowLoad.Extremes.Spatial.Storage;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The kinds of spatial model, and the way back from a stored one.</summary>
public static class SpatialModels
{
    /// <summary>Every kind, the most accurate first.</summary>
    public static IReadOnlyList<SpatialModelKind> All { get; } =
    [
        new FieldKind(),
        new SplineKind(),
        new LinearKind(),
    ];

    /// <summary>The kind that predicts best at sites without a station.</summary>
    public static SpatialModelKind Default => All[0];

    /// <summary>The kind of that <see cref="SpatialModelKind.Name"/>, or null.</summary>
    public static SpatialModelKind? Find(string name) => All.FirstOrDefault(kind => kind.Name == name);

    /// <summary>Restores exactly the model that <see cref="SpatialModel.Write"/> stored in a JSON object.</summary>
    /// <exception cref="InvalidDataException">The content is damaged, or of an unknown kind.</exception>
    public static SpatialModel Read(JsonElement json) => Read(json, []);

    /// <summary>The same for a model that may be of a kind that a program has added.</summary>
    /// <exception cref="InvalidDataException">The content is damaged, or of an unknown kind.</exception>
    public static SpatialModel Read(JsonElement json, IEnumerable<SpatialModelKind> addedKinds)
    {
        string name = ModelJson.Read(json, ModelJson.Default.StoredKind).Kind;
        SpatialModelKind kind = addedKinds.Concat(All).FirstOrDefault(kind => kind.Name == name)
            ?? throw new InvalidDataException($"The model is of the unknown kind '{name}'.");
        return kind.Read(json, TrainingSummary.Read(json));
    }
}

/// <summary>A spatial model could not be fitted. The message says why in plain words, and what to try.</summary>
/// <param name="message">The reason and the remedy.</param>
public sealed class SpatialFitException(string message) : Exception(message);
