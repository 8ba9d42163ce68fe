using System.Text.Json;
using SnowLoad.Extremes.Spatial.Storage;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The least and greatest value of a quantity among the stations.</summary>
internal readonly record struct Extent(double Least, double Greatest)
{
    public double Width => Greatest - Least;

    public static Extent Of(double[] values) => new(values.Min(), values.Max());

    public double Clamp(double value) => Math.Clamp(value, Least, Greatest);
}

/// <summary>What every kind of model remembers of the stations that it was fitted to.</summary>
internal sealed record TrainingSummary(
    double LogLikelihood, int Stations, int Observations, IReadOnlyList<Covariate> Covariates, Extent[] Ranges, Extent Elevation)
{
    // Stations seldom stand at the very lowest point of a country, and loads change little over this height.
    private const double MarginBelowM = 100;

    private const string SuppliedName = "supplied", TerrainName = "terrain";

    public static TrainingSummary Of(TrainingSet training, double logLikelihood) => new(
        logLikelihood,
        training.Stations.Length,
        training.Stations.Sum(station => station.Values.Length),
        [.. training.Network.Covariates],
        [.. training.Network.Covariates.Select((_, c) => Extent.Of(training.Column(site => site.Covariates.Span[c])))],
        Extent.Of(training.Column(site => site.ElevationM)));

    public static TrainingSummary Read(JsonElement json)
    {
        StoredSummary stored = ModelJson.Read(json, ModelJson.Default.StoredSummary);
        ModelJson.Require(stored.Stations >= 0 && stored.Observations >= 0, "stations");
        List<Covariate> covariates = [];
        foreach (StoredCovariate covariate in ModelJson.Items(stored.Covariates, "covariates"))
        {
            ModelJson.Require(covariate.Source is SuppliedName or TerrainName, "source");
            bool supplied = covariate.Source == SuppliedName;
            covariates.Add(new(covariate.Name, supplied ? CovariateSource.Supplied : CovariateSource.Terrain));
        }

        Extent[] ranges = Array.ConvertAll(stored.Covariates, covariate => covariate.Range);
        return new(stored.LogLikelihood, stored.Stations, stored.Observations, covariates, ranges, stored.ElevationRange);
    }

    /// <summary>Whether all of a site's values are finite. The wrong number of covariates is the caller's mistake.</summary>
    public static bool IsComplete(in Site site, int covariates)
    {
        if (site.Covariates.Length != covariates)
        {
            throw new ArgumentException($"A site has {site.Covariates.Length} covariates instead of {covariates}.", nameof(site));
        }

        double sum = site.EastKm + site.NorthKm + site.Longitude + site.Latitude + site.ElevationM;
        foreach (double value in site.Covariates.Span)
        {
            sum += value;
        }

        return double.IsFinite(sum);
    }

    public bool Accepts(in Site site) => IsComplete(site, Ranges.Length);

    public Extrapolation Assess(in Site site)
    {
        bool outside = !Accepts(site) || site.ElevationM < Elevation.Least - MarginBelowM;
        ReadOnlySpan<double> values = site.Covariates.Span;
        for (int c = 0; c < values.Length && !outside; c++)
        {
            outside = Ranges[c].Clamp(values[c]) != values[c] && Covariates[c].Source == CovariateSource.Supplied;
        }

        return (outside ? Extrapolation.CovariateOutsideRange : Extrapolation.None)
            | (site.ElevationM > Elevation.Greatest ? Extrapolation.AboveStations : Extrapolation.None);
    }

    public void Write(Utf8JsonWriter writer)
    {
        StoredCovariate[] covariates =
        [
            .. Covariates.Select((covariate, c) => new StoredCovariate(
                covariate.Name, covariate.Source == CovariateSource.Supplied ? SuppliedName : TerrainName, Ranges[c])),
        ];
        var stored = new StoredSummary(LogLikelihood, Stations, Observations, covariates, Elevation);
        ModelJson.WriteProperties(writer, stored, ModelJson.Default.StoredSummary);
    }
}
