using ScottPlot;
using SnowLoad.Extremes.Validation;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Plots;

/// <summary>The scores of a cross-validation, each beside what an honest map would have.</summary>
internal static class ValidationPlots
{
    private const double Percent = 100;
    private const double HonestPercent = 2;

    /// <summary>The kinds' marks stand this far apart, in steps of the axis, so that none hides another.</summary>
    private const double KindOffset = 0.12;

    public static byte[] Png(ValidationResult validation, Units units)
    {
        Plot Bands(string title, string unit, Func<Scores, double> score, double? honest) =>
            ByElevation(validation, units, title, unit, score, honest);

        double confidencePercent = Percent * validation.Confidence;
        Plot[] plots =
        [
            ReturnPeriods(validation),
            Bands("Above the 50-year load", "% of winters", s => Percent * s.ExceedanceRate, HonestPercent),
            Bands("Quantile loss; lower is better", units.LoadUnit, s => units.InLoadUnit(s.QuantileLoss), honest: null),
            Bands("The limits hold", "% of stations", s => Percent * s.Coverage, confidencePercent),
        ];
        return Figure.Png(plots, columns: 2, width: 460, height: 300);
    }

    private static Plot ReturnPeriods(ValidationResult validation)
    {
        Plot plot = Figure.New("Exceeded, with 90 % limits", "Return period (years)", "Times as often as it should be");
        plot.Add.HorizontalLine(1, 1, Figure.Ink, LinePattern.Dashed);
        foreach ((int k, KindValidation kind) in validation.Kinds.Index())
        {
            Color colour = Figure.Series[k % Figure.Series.Count];
            List<(double, double)> ratios = [];
            foreach ((int i, ExceedanceScore score) in kind.Overall.Exceedances.Index())
            {
                double x = i + Offset(k, validation);
                plot.Line([(x, score.Lower * score.ReturnPeriod), (x, score.Upper * score.ReturnPeriod)], colour);
                ratios.Add((x, score.Rate * score.ReturnPeriod));
            }

            plot.Points(ratios, colour, kind.Kind, size: 8);
        }

        IReadOnlyList<ExceedanceScore> periods = validation.Kinds[0].Overall.Exceedances;
        plot.Axes.Bottom.Ticks(periods.Select((score, i) => ((double)i, Invariant($"{score.ReturnPeriod}"))));
        Frame(plot, periods.Count, honest: 1);
        return plot;
    }

    private static Plot ByElevation(
        ValidationResult validation, Units units, string title, string unit, Func<Scores, double> score, double? honest)
    {
        Plot plot = Figure.New(title, $"Elevation from ({units.ElevationUnit}), and the number of stations", unit);
        if (honest is { } level)
        {
            plot.Add.HorizontalLine(level, 1, Figure.Ink, LinePattern.Dashed);
        }

        foreach ((int k, KindValidation kind) in validation.Kinds.Index())
        {
            plot.Points(
                kind.Bands.Select((band, i) => (i + Offset(k, validation), score(band.Scores))),
                Figure.Series[k % Figure.Series.Count],
                size: 8);
        }

        IReadOnlyList<ElevationBand> bands = validation.Kinds[0].Bands;
        plot.Axes.Bottom.Ticks(
            bands.Select((band, i) => ((double)i, Invariant($"{units.BareElevation(band.FromM)}\n{band.Scores.Stations}"))));
        Frame(plot, bands.Count, honest);
        return plot;
    }

    private static double Offset(int kind, ValidationResult validation) =>
        KindOffset * (kind - ((validation.Kinds.Count - 1) / 2.0));

    /// <summary>From zero to a little above the highest mark and the honest value.</summary>
    private static void Frame(Plot plot, int steps, double? honest)
    {
        const double Headroom = 1.12;
        plot.Axes.AutoScale();
        plot.Axes.SetLimits(-0.5, steps - 0.5, 0, Headroom * Math.Max(plot.Axes.GetLimits().Top, honest ?? 0));
    }
}
