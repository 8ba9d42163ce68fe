using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;
using static System.FormattableString;

namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>A fitted linear model. Its levels are plug-in quantiles.</summary>
internal sealed class LinearModel(
    TrainingSummary summary, Coefficient[] coefficients, double[] covariance, SiteScatter scatter, ZeroShareSurface zeroShare)
    : SpatialModel(LinearKind.Key, summary, zeroShare.Surfaces)
{
    public static LinearModel Read(JsonElement json, TrainingSummary summary)
    {
        StoredLinearModel stored = ModelJson.Read(json, ModelJson.Default.StoredLinearModel);
        string[] names = LinearTerms.Names(summary.Covariates);
        var coefficients = new List<Coefficient>();
        foreach ((int parameter, string parameterName) in LinearTerms.Parameters.Index())
        {
            Dictionary<string, double>? form = stored.Coefficients.GetValueOrDefault(parameterName);
            ModelJson.Require(form is not null && form.Keys.All(names.Contains), "coefficients");

            // In the order of the terms, as the covariance is, even if a tool has sorted the keys.
            foreach (int term in form.Keys.Select(name => Array.IndexOf(names, name)).Order())
            {
                coefficients.Add(new(parameter, term, form[names[term]]));
            }
        }

        ModelJson.Require(stored.Covariance.Length == coefficients.Count * coefficients.Count, "covariance");
        ModelJson.Require(stored.SiteScatter is { Variance: >= 0, Shift: >= 0 }, "site_scatter");
        return new(summary, [.. coefficients], stored.Covariance, stored.SiteScatter, ZeroShareSurface.Read(json));
    }

    public override IReadOnlyList<string> Describe()
    {
        string[] names = LinearTerms.Names(Covariates);
        string Form(string name, int parameter)
        {
            string[] terms = [.. coefficients.Where(c => c.Parameter == parameter && c.Term > 0).Select(c => names[c.Term])];
            return terms.Length > 0 ? $"The {name} is linear in {Wording.List(terms)}." : $"The {name} is the same everywhere.";
        }

        return
        [
            Invariant($"One GEV with linear parameters was fitted to {Observations} maxima at {StationCount} stations."),
            "Its terms were selected stepwise, by Akaike's criterion, from the stations' own fits.",
            .. LinearTerms.Parameters.Select(Form),
            "The limits allow for stations sharing their years, and for single sites differing from the surface.",
        ];
    }

    private protected override AnnualMaximum? DistributionAt(in Site site, ReadOnlySpan<Estimate> readings) =>
        GevAt(site) is { Scale: > 0 } gev ? new(gev, zeroShare.Of(readings).Share) : null;

    private Gev GevAt(in Site site)
    {
        Span<double> parameters = [0, 0, 0];
        foreach (Coefficient coefficient in coefficients)
        {
            parameters[coefficient.Parameter] += coefficient.Value * LinearTerms.Value(coefficient.Term, site);
        }

        return new(parameters[0], parameters[1], parameters[2]);
    }

    private protected override void PredictAt(
        in Site site, ReadOnlySpan<Estimate> readings, ReadOnlySpan<double> periods, double critical, Span<ReturnLevel> levels)
    {
        ZeroShare share = zeroShare.Of(readings);
        var distribution = new AnnualMaximum(GevAt(site), share.Share);
        Span<double> gradient = stackalloc double[coefficients.Length];
        for (int p = 0; p < periods.Length && distribution.Positive.Scale > 0; p++)
        {
            double variate = distribution.VariateAt(1 / periods[p]), level = distribution.Positive.AtVariate(variate);
            if (double.IsNegativeInfinity(variate))
            {
                levels[p] = scatter.Around(0, 0, critical);
            }
            else if (level > 0 && double.IsFinite(level))
            {
                Triple byParameter = distribution.Positive.GradientAtVariate(variate);
                for (int i = 0; i < gradient.Length; i++)
                {
                    gradient[i] = byParameter[coefficients[i].Parameter] * LinearTerms.Value(coefficients[i].Term, site);
                }

                levels[p] = scatter.Around(level, Dense.QuadraticForm(covariance, gradient), critical);
            }
        }

        share.Widen(levels, distribution.Positive, periods, critical);
    }

    private protected override void WriteParameters(Utf8JsonWriter writer)
    {
        var stored = new StoredLinearModel(
            ByName(i => coefficients[i].Value),
            covariance,
            scatter,
            StandardErrors: ByName(i => Math.Sqrt(covariance[i * coefficients.Length + i])));
        ModelJson.WriteProperties(writer, stored, ModelJson.Default.StoredLinearModel);
        zeroShare.Write(writer);
    }

    /// <summary>A number for each coefficient, under the names of its parameter and its term.</summary>
    private Dictionary<string, Dictionary<string, double>> ByName(Func<int, double> value)
    {
        string[] names = LinearTerms.Names(Covariates);
        Dictionary<string, Dictionary<string, double>> forms =
            LinearTerms.Parameters.ToDictionary(name => name, _ => new Dictionary<string, double>());
        foreach ((int i, Coefficient coefficient) in coefficients.Index())
        {
            forms[LinearTerms.Parameters[coefficient.Parameter]][names[coefficient.Term]] = value(i);
        }

        return forms;
    }
}
