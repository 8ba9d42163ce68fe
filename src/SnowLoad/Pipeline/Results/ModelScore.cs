using SnowLoad.Conversion;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Pipeline;

/// <summary>A snow model's skill at one station, or pooled. Pooled, the two ratios are the medians of the stations'.</summary>
/// <param name="Station">Empty for the pooled score.</param>
/// <param name="Skill">Of the days, the peaks and their dates.</param>
/// <param name="RecordRatio">The highest modelled peak over the highest measured one.</param>
/// <param name="S50Ratio">The 50-year load from the modelled peaks over that from the measured ones; NaN for too few.</param>
public sealed record StationScore(string Station, Skill Skill, double RecordRatio, double S50Ratio);

/// <summary>One snow model against measured SWE.</summary>
public sealed class ModelScore
{
    private readonly Scorecard _card;

    internal ModelScore(Scorecard card) => _card = card;

    /// <summary>The number of peaks that a station needs for its <see cref="StationScore.S50Ratio"/>.</summary>
    public static int PeaksForS50 => Scorecard.WintersForALoad;

    /// <summary>Its name, with any settings.</summary>
    public string Model => _card.Model;

    /// <summary>Over all stations.</summary>
    public StationScore Pooled => Of(_card.Pooled);

    /// <summary>At each station where it could run.</summary>
    public IReadOnlyList<StationScore> Stations => field ??= [.. _card.Stations.Select(Of)];

    /// <summary>Of each winter that has both.</summary>
    public IEnumerable<(double MeasuredMm, double ModelledMm)> Peaks =>
        _card.Winters.Select(winter => winter.Error.PeakMm).OfType<(double, double)>();

    /// <summary>The load ratio of each station with enough winters.</summary>
    public IReadOnlyList<StationLoadRatio> LoadRatios => _card.LoadRatios;

    /// <summary>Those ratios for all stations, and then by elevation and by depth.</summary>
    public IReadOnlyList<LoadRatioGroup> LoadRatioGroups => _card.LoadRatioGroups;

    /// <summary>The RMSE of its peaks over that of another model, on the winters that both have.</summary>
    public double PeakRmseOver(ModelScore other) => _card.RelativeTo(other._card);

    private static StationScore Of(Score score) => new(score.Station, score.Skill, score.RecordRatio, score.LoadRatio);
}
