using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Validation;
using SnowLoad.Files;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>scores.json: the configured kind's scores at the top, and those of every kind under "models".</summary>
internal static class ScoresFile
{
    /// <summary>In version 2, the fingerprint also covers the rasters and the settings, and hashes end the file.</summary>
    private const int FormatVersion = 2;

    /// <summary><paramref name="others"/> are the validation's other files, whose hashes this one keeps.</summary>
    public static void Write(Stream stream, Validation validation, string fingerprint, IEnumerable<HashedFile> others)
    {
        static JsonObject Node(KindSkill skill) =>
            JsonSerializer.SerializeToNode(EntryOf(skill), ScoreEntries.Default.KindEntry)!.AsObject();

        JsonObject file = Node(validation.Kinds[0]);
        file.Insert(0, "format_version", FormatVersion);
        file.Insert(1, "data_fingerprint", fingerprint);
        file.Insert(2, "folds", validation.Folds);
        file.Insert(3, "confidence", validation.Confidence);
        file["models"] = new JsonArray([.. validation.Kinds.Select(Node)]);
        stream.Write(HashList.Append(file, others));
    }

    /// <summary>All but the single stations' predictions.</summary>
    public static (Validation Validation, string Fingerprint) Read(string path)
    {
        ScoresHead file = VersionedJson.Read(path, FormatVersion, "", json => json.As(ScoreEntries.Default.ScoresHead));
        return (new Validation(file.Folds, file.Confidence, [.. file.Models.Select(Restore)]), file.DataFingerprint);
    }

    private static KindEntry EntryOf(KindSkill skill)
    {
        BandEntry[] bands = [.. skill.Bands.Select(band => Filled(new BandEntry(band.FromM, band.ToM), band.Scores))];
        UnderestimateEntry[] worst =
        [
            .. skill.MostUnderestimated.Select(one =>
                new UnderestimateEntry(
                    one.Id, one.ElevationM, one.Predicted.Level, one.OwnLevel, one.Years, one.Exceedances, one.OwnFitIsUnstable)),
        ];
        return Filled(new KindEntry(skill.Kind, bands, worst), skill.Overall);
    }

    private static T Filled<T>(T entry, Scores scores)
        where T : ScoresEntry =>
        entry with
        {
            Stations = scores.Stations,
            Unpredicted = scores.Unpredicted,
            Winters = scores.Years,
            QuantileLoss = scores.QuantileLoss,
            ExceedanceRate = scores.ExceedanceRate,
            LogScore = scores.LogScore,
            Bias = scores.Bias,
            Rmse = scores.Rmse,
            LogRmse = scores.LogRmse,
            Coverage = scores.Coverage,
            Exceedances = scores.Exceedances,
        };

    private static Scores ScoresOf(ScoresEntry entry) => new(
        entry.Stations, entry.Unpredicted, entry.Winters, entry.QuantileLoss, entry.ExceedanceRate, entry.LogScore,
        entry.Bias, entry.Rmse, entry.LogRmse, entry.Coverage)
    {
        Exceedances = entry.Exceedances ?? [],
    };

    private static KindSkill Restore(KindEntry kind) => new(
        kind.Kind,
        ScoresOf(kind),
        [.. kind.ByElevation.Select(band => new ElevationBand(band.From, band.To, ScoresOf(band)))],
        [.. kind.MostUnderestimated.Select(Restore)]);

    private static StationPrediction Restore(UnderestimateEntry one) => new(
        one.Station, 0, one.Elevation, new ReturnLevel(one.S50, double.NaN, double.NaN), one.S50Station, one.Winters,
        one.Exceedances, double.NaN, double.NaN, null)
    {
        OwnFitIsUnstable = one.OwnFitIsUnstable,
    };
}

// The names in the file are these in snake case, and null stands for NaN.
internal sealed record ScoresHead(string DataFingerprint, string Folds, double Confidence, KindEntry[] Models);

internal abstract record ScoresEntry
{
    public int Stations { get; init; }

    public int Unpredicted { get; init; }

    public int Winters { get; init; }

    public double QuantileLoss { get; init; }

    public double ExceedanceRate { get; init; }

    public double LogScore { get; init; }

    public double Bias { get; init; }

    public double Rmse { get; init; }

    public double LogRmse { get; init; }

    public double Coverage { get; init; }

    /// <summary>Absent in version 1.</summary>
    public IReadOnlyList<ExceedanceScore>? Exceedances { get; init; }
}

internal sealed record KindEntry(
    string Kind,
    [property: JsonPropertyOrder(1)] BandEntry[] ByElevation,
    [property: JsonPropertyOrder(2)] UnderestimateEntry[] MostUnderestimated) : ScoresEntry;

internal sealed record BandEntry(double From, double To) : ScoresEntry;

internal sealed record UnderestimateEntry(
    string Station, double Elevation, double S50, double S50Station, int Winters, int Exceedances, bool OwnFitIsUnstable = false);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(NullForNaN)])]
[JsonSerializable(typeof(ScoresHead))]
internal sealed partial class ScoreEntries : JsonSerializerContext;
