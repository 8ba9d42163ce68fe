using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports;

/// <summary>The plots of the jobs other than the map, as PNG.</summary>
public static class Pictures
{
    /// <summary>A warning if this machine has no font, so that pictures and sheets come out without text; else null.</summary>
    public static Notice? CheckFont() => Typeface.IsMissing ? new NoFont() : null;

    /// <summary>A warning if the pictures' font cannot print a title, such as a map's name; else null.</summary>
    public static Notice? CheckTitle(string title)
    {
        bool prints = Typeface.HasLetters(Typeface.Get(bold: true), Wording.Printable(title)) && !Typeface.NeedsShaping(title);
        return prints || Typeface.IsMissing ? null : new UnprintableText("the pictures", [title]);
    }

    /// <summary>A fit's return levels with their limits at <paramref name="confidence"/>, its quantiles and density.</summary>
    public static byte[] Fit(FitResult fit, double confidence) => FitPlots.Png(fit, confidence);

    /// <summary>
    /// The maxima against their covariate, with the 50-year level and its limits at <paramref name="confidence"/>.
    /// </summary>
    public static byte[] Fit(CovariateFitResult fit, double confidence) => CovariateFitPlot.Png(fit, confidence);

    /// <summary>A station before and after its checks: the whole record, and the winters that changed most.</summary>
    public static byte[] Cleaning(DailySeries station) => FillPlot.Png(station);

    /// <summary>Δsnow's layers through a winter, by default the one with the most SWE.</summary>
    /// <exception cref="InputException">The model is not Δsnow, or the winter has no snow.</exception>
    public static byte[] Layers(ConvertedDays station, int? winter = null) => LayerPlot.Png(station, winter);

    /// <summary>peaks.png, extremes.png and winter.png, for <see cref="ComparisonPipeline.Run"/>.</summary>
    public static IEnumerable<ExtraFile> Comparison(ComparisonResult comparison) =>
        [.. Scores(comparison.Ranking), new("winter.png", () => ComparisonPlots.Winter(comparison.HeaviestWinter))];

    /// <summary>peaks.png, extremes.png and sensitivity.png, for <see cref="CalibrationPipeline.Run"/>.</summary>
    public static IEnumerable<ExtraFile> Calibration(CalibratedModel calibration) =>
        [.. Scores(calibration.Scores), new("sensitivity.png", () => ComparisonPlots.Sensitivity(calibration.Sensitivities))];

    /// <summary>A validation's scores by return period and by elevation, for <see cref="ValidationPipeline.Run"/>.</summary>
    public static byte[] Validation(ValidationResult validation) => ValidationPlots.Png(validation, new Units(IsPsf: false));

    private static ExtraFile[] Scores(IReadOnlyList<ModelScore> scores) =>
        [new("peaks.png", () => ComparisonPlots.Peaks(scores)), new("extremes.png", () => ComparisonPlots.Extremes(scores))];

    private sealed record NoFont() : Notice("no_font", Severity.Caution)
    {
        public override string Message => "No font is installed, so plots have no text. Install one, such as fonts-dejavu-core.";
    }
}
