using System.Text.Json;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The least and greatest value of a quantity among the stations.</summary>
internal readonly record struct Extent(double Least, double Greatest)
{
    public double Width => Greatest - Least;

    public static Extent Of(double[] values) => new(values.Min(), values.Max());

    public static Extent Read(JsonElement json, string name) =>
        json.Numbers(name, 2) is [var least, var greatest] && least <= greatest ? new(least, greatest) : throw Json.Damaged(name);

    public double Clamp(double value) => Math.Clamp(value, Least, Greatest);

    public void Write(Utf8JsonWriter writer, string name) => writer.WriteNumbers(name, [Least, Greatest]);
}

/// <summary>What every kind of model remembers of the stations that it was fitted to.</summary>
internal sealed record TrainingSummary(
    double LogLikelihood, int Stations, int Observations, IReadOnlyList<Covariate> Covariates, Extent[] Ranges, Extent Elevation)
{
    // Stations seldom stand at the very lowest point of a country, and loads change little over this height.
    private const double MarginBelowM = 100;

    public static TrainingSummary Of(TrainingSet training, double logLikelihood) => new(
        logLikelihood,
        training.Stations.Length,
        training.Stations.Sum(station => station.Values.Length),
        [.. training.Network.Covariates],
        [.. training.Network.Covariates.Select((_, c) => Extent.Of(training.Column(site => site.Covariates.Span[c])))],
        Extent.Of(training.Column(site => site.ElevationM)));

    public static TrainingSummary Read(JsonElement json)
    {
        JsonElement[] covariates = json.Items("covariates");
        return new(
            json.Number("log_likelihood"),
            json.Count("stations"),
            json.Count("observations"),
            [.. covariates.Select(c => new Covariate(c.Text("name"), c.Text("source") switch
            {
                "supplied" => CovariateSource.Supplied,
                "terrain" => CovariateSource.Terrain,
                _ => throw Json.Damaged("source"),
            }))],
            [.. covariates.Select(c => Extent.Read(c, "range"))],
            Extent.Read(json, "elevation_range"));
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
        writer.WriteNumber("log_likelihood", LogLikelihood);
        writer.WriteNumber("stations", Stations);
        writer.WriteNumber("observations", Observations);
        writer.WriteObjects("covariates", Enumerable.Range(0, Ranges.Length), c =>
        {
            writer.WriteString("name", Covariates[c].Name);
            writer.WriteString("source", Covariates[c].Source == CovariateSource.Supplied ? "supplied" : "terrain");
            Ranges[c].Write(writer, "range");
        });
        Elevation.Write(writer, "elevation_range");
    }
}
