using MathNet.Numerics.Statistics;
using SnowLoad.Extremes;
using SnowLoad.Swe.Calibration;
using SnowLoad.Tables;

namespace SnowLoad.Conversion;

internal sealed record ScoredWinter(string Station, int Winter, WinterError Error)
{
    /// <summary>Null where the winter does not count for the load ratio.</summary>
    public ScoredPeaks? Peaks { get; init; }

    public double? ElevationM { get; init; }

    /// <summary>The greatest depth that was observed.</summary>
    public double DepthCm { get; init; }
}

/// <summary>A model's skill at one station, or pooled. Pooled, the two ratios are the medians of the stations'.</summary>
/// <param name="Station">Empty for the pooled score.</param>
/// <param name="Skill">Of the days, the peaks and their dates.</param>
/// <param name="RecordRatio">The highest modelled peak over the highest measured one.</param>
/// <param name="LoadRatio">The 50-year load from the modelled peaks over that from the measured ones.</param>
internal sealed record Score(string Station, Skill Skill, double RecordRatio, double LoadRatio)
{
    public double MeasuredLoad { get; init; } = double.NaN;
}

/// <summary>One model against measured SWE.</summary>
internal sealed class Scorecard
{
    public const int WintersForALoad = 15;

    public Scorecard(string model, IEnumerable<ScoredWinter> winters)
    {
        ScoredWinter[] all = [.. winters];
        Model = model;
        Winters = [.. all.Where(winter => winter.Error.Daily.Count > 0)];
        LoadRatios = [.. all.GroupBy(winter => winter.Station).Select(LoadRatioOf).OfType<StationLoadRatio>()];
        LoadRatioGroups = Conversion.LoadRatios.Groups(LoadRatios);
        Stations = [.. Winters.GroupBy(winter => winter.Station, winter => winter.Error).Select(ScoreStation)];
        double Median(Func<Score, double> ratio) => Stations.Select(ratio).Where(double.IsFinite).Median();
        Pooled = new(
            "", Skill.Of(Winters.Select(w => w.Error)), Median(score => score.RecordRatio), Median(score => score.LoadRatio));
    }

    public string Model { get; }

    public IReadOnlyList<ScoredWinter> Winters { get; }

    public IReadOnlyList<Score> Stations { get; }

    public Score Pooled { get; }

    public IReadOnlyList<StationLoadRatio> LoadRatios { get; }

    /// <summary>All stations first; empty if none has a ratio.</summary>
    public IReadOnlyList<LoadRatioGroup> LoadRatioGroups { get; }

    public static void WriteLoadRatios(Stream stream, IEnumerable<Scorecard> cards)
    {
        using var csv = new CsvWriter(stream, "model", "by", "range", "stations", "load_ratio", "within_15_percent");
        foreach (Scorecard card in cards)
        {
            foreach (LoadRatioGroup group in card.LoadRatioGroups)
            {
                csv.Text(card.Model).Text(group.By).Text(group.Range).Number(group.Stations).Number(group.Median, "F4")
                    .Number(100 * group.ShareWithin15Percent, "F1").EndRow();
            }
        }
    }

    public static void WriteScores(Stream stream, IEnumerable<Scorecard> cards)
    {
        using var csv = new CsvWriter(
            stream, "model", "scope", "station", "days", "daily_rmse_mm", "daily_bias_mm", "daily_nse",
            "peaks", "peak_rmse_mm", "peak_bias_mm", "peak_nse", "dates", "date_rmse_days", "date_bias_days", "date_nse",
            "record_ratio", "s50_measured", "s50_modelled", "s50_error_percent", "load_ratio");
        var rows = cards.SelectMany(card => card.Stations.Prepend(card.Pooled), (card, score) => (card, score));
        foreach ((Scorecard card, Score score) in rows)
        {
            csv.Text(card.Model).Text(score.Station.Length == 0 ? "pooled" : "station").Text(score.Station);
            foreach (Residuals of in (Residuals[])[score.Skill.Daily, score.Skill.Peak, score.Skill.PeakDay])
            {
                csv.Number(of.Count).Number(of.Rmse, "F3").Number(of.Bias, "F3").Number(of.Nse, "F4");
            }

            csv.Number(score.RecordRatio, "F4").Number(score.MeasuredLoad, CsvWriter.LoadFormat)
                .Number(score.MeasuredLoad * score.LoadRatio, CsvWriter.LoadFormat).Number(100 * (score.LoadRatio - 1), "F2")
                .Number(card.LoadRatioOf(score), "F4").EndRow();
        }
    }

    public static void WritePeaks(Stream stream, IEnumerable<Scorecard> cards)
    {
        using var csv = new CsvWriter(stream, "model", "station", "winter", "measured_mm", "modelled_mm", "date_error_days");
        foreach ((string model, ScoredWinter winter) in cards.SelectMany(card => card.Winters, (c, w) => (c.Model, w)))
        {
            if (winter.Error is { PeakMm: { } peak, PeakDay: var day })
            {
                csv.Text(model).Text(winter.Station).Number(winter.Winter).Number(peak.Measured, "F3").Number(peak.Modelled, "F3")
                    .Number(day?.Modelled - day?.Measured).EndRow();
            }
        }
    }

    /// <summary>The RMSE of the peaks over that of another model, on the winters that both have.</summary>
    public double RelativeTo(Scorecard other)
    {
        (ScoredWinter Own, ScoredWinter Other)[] both =
        [
            .. Winters.Join(other.Winters, w => (w.Station, w.Winter), w => (w.Station, w.Winter), (a, b) => (a, b))
                .Where(pair => pair.a.Error.PeakMm is not null && pair.b.Error.PeakMm is not null),
        ];
        return Skill.Of(both.Select(pair => pair.Own.Error)).Peak.Rmse
            / Skill.Of(both.Select(pair => pair.Other.Error)).Peak.Rmse;
    }

    private static StationLoadRatio? LoadRatioOf(IGrouping<string, ScoredWinter> station)
    {
        ScoredWinter[] scored = [.. station.Where(winter => winter.Peaks is not null)];
        if (Conversion.LoadRatios.Of([.. scored.Select(winter => winter.Peaks!.Value)]) is not { } ratio)
        {
            return null;
        }

        return new StationLoadRatio(station.Key, scored[0].ElevationM, scored.Average(w => w.DepthCm), scored.Length, ratio);
    }

    private double? LoadRatioOf(Score score) =>
        score.Station.Length == 0
            ? LoadRatioGroups.Select(group => (double?)group.Median).FirstOrDefault()
            : LoadRatios.FirstOrDefault(ratio => ratio.Station == score.Station)?.Ratio;

    private static Score ScoreStation(IGrouping<string, WinterError> winters)
    {
        (double Measured, double Modelled)[] peaks = [.. winters.Where(w => w.PeakMm is not null).Select(w => w.PeakMm!.Value)];
        double[] measured = [.. peaks.Select(peak => peak.Measured)], modelled = [.. peaks.Select(peak => peak.Modelled)];
        double load = FiftyYearLoad(measured);
        return new(winters.Key, Skill.Of(winters), modelled.Maximum() / measured.Maximum(), FiftyYearLoad(modelled) / load)
        {
            MeasuredLoad = load,
        };
    }

    // L-moments, since the likelihood of so short a record often has no proper maximum.
    private static double FiftyYearLoad(double[] peaksMm) =>
        peaksMm.Length >= WintersForALoad && SeriesFit.Fit(peaksMm, new() { Method = FitMethod.LMoments }) is Converged fit
            ? GroundLoad.FromSweMillimetres(fit.Distribution.ReturnLevel(50)).KilonewtonsPerSquareMetre
            : double.NaN;
}
