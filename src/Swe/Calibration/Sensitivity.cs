using MathNet.Numerics.Statistics;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Calibration;

/// <summary>
/// How the winters' peak SWE changes when one parameter takes another value and the rest stay (Winkler et al. 2021,
/// figure 5). A change of 0.1 is a peak 10 % higher; the paper's relative bias has the opposite sign.
/// </summary>
/// <param name="Parameter">The name of its setting.</param>
/// <param name="Value">What it is set to.</param>
/// <param name="Lower">The lower quartile of the winters' changes.</param>
/// <param name="Median">Their median.</param>
/// <param name="Upper">Their upper quartile.</param>
public sealed record Sensitivity(string Parameter, double Value, double Lower, double Median, double Upper)
{
    private const int Values = 11;

    /// <summary>Takes each of the seven parameters through its range of calibration.</summary>
    /// <param name="winters">Those in which the model has no snow are passed over.</param>
    /// <param name="fitted">Each winter's parameters.</param>
    /// <param name="options">Limits the threads.</param>
    public static Sensitivity[] Of(
        IReadOnlyList<PairedWinter> winters, IReadOnlyList<DeltaSnowParameters> fitted, CalibrationOptions options)
    {
        double Peak(int w, DeltaSnowParameters parameters) => new DeltaSnow(parameters).Convert(winters[w].FromBareGround).Max();
        double[] peaks = options.Map(winters.Count, w => Peak(w, fitted[w]));
        return options.Map(SearchSpace.Seven.Dimensions.Length * Values, i =>
        {
            Dimension dimension = SearchSpace.Seven.Dimensions[i / Values];
            double value = dimension.At(i % Values / (Values - 1.0));
            double[] changes =
            [
                .. Enumerable.Range(0, winters.Count).Where(w => peaks[w] > 0)
                    .Select(w => (Peak(w, With(fitted[w], dimension.Name, value)) / peaks[w]) - 1),
            ];
            return new Sensitivity(dimension.Name, value, changes.LowerQuartile(), changes.Median(), changes.UpperQuartile());
        });
    }

    private static DeltaSnowParameters With(DeltaSnowParameters parameters, string name, double value) =>
        DeltaSnow.Read(new SweSettings(asked => asked == name ? FormattableString.Invariant($"{value}") : null), parameters);
}
