using SnowLoad.Extremes.Validation;
using SnowLoad.Mapping;

namespace SnowLoad.Pipeline;

/// <summary>The cross-validation of one kind of spatial model or several, on the same folds.</summary>
public sealed class ValidationResult
{
    internal ValidationResult(Validation validation)
    {
        Folds = validation.Folds;
        Confidence = validation.Confidence;
        Kinds = [.. validation.Kinds.Select(skill => new KindValidation(skill))];
    }

    /// <summary>How the stations were divided, in words.</summary>
    public string Folds { get; }

    /// <summary>The level of the limits whose coverage is scored.</summary>
    public double Confidence { get; }

    /// <summary>The configured kind first.</summary>
    public IReadOnlyList<KindValidation> Kinds { get; }
}

/// <summary>One kind's skill at stations that it has not seen.</summary>
public sealed class KindValidation
{
    private readonly KindSkill _skill;

    internal KindValidation(KindSkill skill) => _skill = skill;

    /// <summary>The kind's name.</summary>
    public string Kind => _skill.Kind;

    /// <summary>Over all stations.</summary>
    public Scores Overall => _skill.Overall;

    /// <summary>By elevation, the lowest band first.</summary>
    public IReadOnlyList<ElevationBand> Bands => _skill.Bands;

    /// <summary>The stations whose load it underestimates most, the worst first.</summary>
    public IReadOnlyList<StationPrediction> MostUnderestimated => _skill.MostUnderestimated;

    /// <summary>Each station's. Empty where a map has taken the scores from an earlier validation in its folder.</summary>
    public IReadOnlyList<StationPrediction> Predictions => _skill.Predictions;
}
