using System.Text.Json;
using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>The smooth model of Winkler et al. (2021), appendix C: a GEV whose parameters are linear in selected terms.</summary>
internal sealed class LinearKind : SpatialModelKind
{
    public const string Key = "linear";

    public override string Name => Key;

    public override string Description => "GEV parameters linear in position, elevation and covariates (Winkler et al. 2021)";

    public override int MinimumStations => 10;

    public override bool UsesTerrain => false;

    public override bool HasShapePrior => false;

    internal override SpatialModel Read(JsonElement json, TrainingSummary summary) => LinearModel.Read(json, summary);

    private protected override SpatialModel Fit(TrainingSet training, int threads)
    {
        Term[][] forms = SelectTerms(training, threads);
        double[][][] designs = Array.ConvertAll(forms, form =>
            Array.ConvertAll(training.Stations, station => Array.ConvertAll(form, term => term.Standardised(station.Site))));
        var joint = new JointLikelihood(training, designs);

        // One Gumbel distribution for the whole network holds every value.
        (double mean, double spread) = Sample.Moments([.. training.Stations.SelectMany(station => station.Values)]);
        double[] start = new double[joint.Size];
        (start[0], start[joint.Offset(1)]) = (mean - Gumbel.MeanAboveLocation * spread, Gumbel.Scale * spread);
        Optimum optimum = Newton.Maximise(joint.Evaluate, start) ?? throw new SpatialFitException(
            "The 'linear' model did not converge: its likelihood has no proper maximum for these stations. " +
            "Look for a station in the wrong unit or place, or use the default kind.");

        double[][] influence = joint.Influence(optimum);
        double[] values = ToRawScale(forms, optimum.Point);
        Coefficient[] coefficients =
        [
            .. forms.SelectMany((form, parameter) =>
                form.Select((term, i) => new Coefficient(parameter, term.Index, values[joint.Offset(parameter) + i]))),
        ];
        return new LinearModel(
            TrainingSummary.Of(training, optimum.Value),
            coefficients,
            Sandwich([.. influence.Select(year => ToRawScale(forms, year))]),
            SiteScatter.Estimate(training, joint, optimum.Point, influence, forms[0].Length, threads),
            ZeroShareSurface.Fit(training.Network));
    }

    /// <summary>Regresses the stations' own maximum-likelihood estimates, one parameter at a time.</summary>
    private static Term[][] SelectTerms(TrainingSet training, int threads)
    {
        FitOutcome[] fits = Workers.Map(training.Stations.Length, threads, i => SeriesFit.Fit(training.Stations[i].Values));
        Site[] sites = [.. training.Stations.Where((_, i) => fits[i] is Converged).Select(station => station.Site)];
        Gev[] own = [.. fits.OfType<Converged>().Select(fit => fit.Distribution.Positive)];
        if (2 * own.Length < fits.Length)
        {
            throw new SpatialFitException(
                $"The 'linear' model selects its terms from the stations' own fits, and only {own.Length} of {fits.Length} " +
                "converged. Use longer records, or the default kind.");
        }

        Term[] candidates =
            Array.ConvertAll(LinearTerms.Candidates(training.Network.Covariates), index => Term.Over(index, sites));
        double[][] columns = Array.ConvertAll(candidates, term => Array.ConvertAll(sites, site => term.Standardised(site)));
        Term[] Form(Converter<Gev, double> parameter) =>
            [new(0, 0, 1), .. Stepwise.Select(columns, Array.ConvertAll(own, parameter)).Select(i => candidates[i])];
        return [Form(gev => gev.Location), Form(gev => gev.Scale), Form(gev => gev.Shape)];
    }

    private static double[] ToRawScale(Term[][] forms, double[] standardised)
    {
        double[] raw = new double[standardised.Length];
        int intercept = 0;
        foreach (Term[] form in forms)
        {
            for (int i = 0; i < form.Length; i++)
            {
                raw[intercept + i] = standardised[intercept + i] / form[i].Spread;
                raw[intercept] -= raw[intercept + i] * form[i].Mean;
            }

            intercept += form.Length;
        }

        return raw;
    }

    private static double[] Sandwich(double[][] influence)
    {
        int size = influence[0].Length;
        double[] covariance = new double[size * size];
        foreach (double[] year in influence)
        {
            for (int i = 0; i < size; i++)
            {
                Dense.AddScaled(covariance.AsSpan(i * size), year[i] * influence.Length / (influence.Length - 1), year);
            }
        }

        return covariance;
    }

    private readonly record struct Term(int Index, double Mean, double Spread)
    {
        public static Term Over(int index, Site[] sites)
        {
            (double mean, double spread) = Sample.Moments(Array.ConvertAll(sites, site => LinearTerms.Value(index, site)));
            return new(index, mean, spread);
        }

        public double Standardised(in Site site) => Spread > 0 ? (LinearTerms.Value(Index, site) - Mean) / Spread : 0;
    }
}
