using System.Text.Json.Serialization;
using SnowLoad.Extremes;
using SnowLoad.Pipeline;

namespace SnowLoad.Cli;

/// <summary>The object of <c>fit --json</c>. Its names there are these in snake case, and never change.</summary>
internal sealed class FitJson(FitResult fit, double confidence, IEnumerable<(double Years, ReturnLevel Level)> levels)
{
    public string Distribution => fit.Options.Family == Family.Gev ? "gev" : "gumbel";

    public string Method => fit.Options.Method == FitMethod.LMoments ? "l-moments" : "mle";

    public int Values => fit.Values.Count;

    public double Location => fit.Fit.Distribution.Positive.Location;

    public double Scale => fit.Fit.Distribution.Positive.Scale;

    public double Shape => fit.Fit.Distribution.Positive.Shape;

    public double SnowFreeShare => fit.Fit.Distribution.ZeroShare;

    public double LogLikelihood => fit.Fit.LogLikelihood;

    public double Confidence => confidence;

    public ErrorsJson StandardErrors =>
        new(fit.Fit.StandardErrors.Location, fit.Fit.StandardErrors.Scale, fit.Fit.StandardErrors.Shape);

    public Dictionary<string, LevelJson> ReturnLevels => levels.ToDictionary(
        period => Invariant($"{period.Years}"),
        period => new LevelJson(period.Level.Level, period.Level.Lower, period.Level.Upper));
}

internal sealed record ErrorsJson(double Location, double Scale, double Shape);

internal sealed record LevelJson(double Level, double Lower, double Upper);

/// <summary>One object of <c>inspect --json</c>. Its names there are these in snake case, and never change.</summary>
internal sealed class InspectionJson(StationInspection found)
{
    public string Station => found.Id;

    public string Name => found.Name;

    public string Format => found.Format;

    public string? Unit => found.DepthUnit;

    public DateOnly? FirstDate => found.FirstDate;

    public DateOnly? LastDate => found.LastDate;

    public int DaysWithDepth => found.DaysWithDepth;

    public int DaysWithSnow => found.DaysWithSnow;

    public double? MaxDepthCm => found.MaxDepthCm;

    public DateOnly? MaxDate => found.MaxDate;

    public double SumDepthCm => found.SumDepthCm;

    public int Gaps => found.Gaps.Count;

    public int MissingDays => found.Gaps.Sum(gap => gap.Length);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Lon => found.Longitude;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Lat => found.Latitude;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Elevation => found.ElevationM;

    public IReadOnlyList<string> Variables => found.Variables;

    public IReadOnlyList<string> Notes => found.Notes;

    public SuspectJson[] SuspectValues =>
        [.. found.Suspects.Select(one => new SuspectJson(one.Date, one.OldValue, one.Check, one.Reason))];
}

internal sealed record SuspectJson(DateOnly? Date, double? Value, string Check, string Reason);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, Converters = [typeof(NullForNaN)])]
[JsonSerializable(typeof(FitJson))]
[JsonSerializable(typeof(CovariateFitJson))]
[JsonSerializable(typeof(object[]))]
[JsonSerializable(typeof(InspectionJson))]
[JsonSerializable(typeof(GridDescription))]
internal sealed partial class CommandJson : JsonSerializerContext;
