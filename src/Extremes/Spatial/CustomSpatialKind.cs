using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>
/// The base of a kind that a program adds. The library checks the network and the sites, judges extrapolation, and stores
/// the kind's name. To read a stored model, pass the kind to <see cref="SpatialModels"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0022", Justification = "The base class has no protected members that this would expose.")]
public abstract class CustomSpatialKind : SpatialModelKind
{
    internal sealed override SpatialModel Read(JsonElement json, TrainingSummary summary) =>
        new CustomModel(Name, summary, ReadCustom(ModelJson.Read(json, ModelJson.Default.StoredCustomModel).Parameters));

    /// <summary>Learns from a network that has been checked, and has at least the least number of stations.</summary>
    /// <param name="network">The stations.</param>
    /// <param name="threads">The most threads to use. The result must not depend on it.</param>
    /// <exception cref="SpatialFitException">The fit fails.</exception>
    protected abstract ICustomSpatialModel FitCustom(Network network, int threads);

    /// <summary>Restores a model from the JSON object whose properties <see cref="ICustomSpatialModel.Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The content is damaged.</exception>
    protected abstract ICustomSpatialModel ReadCustom(JsonElement parameters);

    private protected sealed override SpatialModel Fit(TrainingSet training, int threads)
    {
        ICustomSpatialModel model = FitCustom(training.Network, threads);
        double logLikelihood = 0;
        foreach (TrainingStation station in training.Stations)
        {
            AnnualMaximum distribution = model.Distribution(station.Site) ?? AnnualMaximum.NoEvents;
            logLikelihood += station.Values.Sum(new AnnualMaximum(distribution.Positive, 0).BoundedLogDensity);
        }

        return new CustomModel(Name, TrainingSummary.Of(training, logLikelihood), model);
    }

    private sealed class CustomModel(string kind, TrainingSummary summary, ICustomSpatialModel model)
        : SpatialModel(kind, summary, [])
    {
        public override IReadOnlyList<string> Describe() => model.Describe();

        private protected override AnnualMaximum? DistributionAt(in Site site, ReadOnlySpan<Estimate> readings) =>
            model.Distribution(site);

        private protected override void PredictAt(
            in Site site,
            ReadOnlySpan<Estimate> readings,
            ReadOnlySpan<double> periods,
            double critical,
            Span<ReturnLevel> levels)
        {
            if (model.Distribution(site) is not { } distribution)
            {
                return;
            }

            for (int p = 0; p < periods.Length; p++)
            {
                double level = distribution.ReturnLevel(periods[p]);
                double factor = Math.Exp(critical * model.LogStandardError(site, periods[p]));
                levels[p] = new(level, level / factor, level * factor);
            }
        }

        private protected override void WriteParameters(Utf8JsonWriter writer)
        {
            writer.WriteStartObject("parameters");
            model.Write(writer);
            writer.WriteEndObject();
        }
    }
}

/// <summary>What a <see cref="CustomSpatialKind"/> has learnt. Any number of threads may use it at once.</summary>
public interface ICustomSpatialModel
{
    /// <summary>The distribution at a site whose values are all finite; null where the model has no valid one.</summary>
    AnnualMaximum? Distribution(in Site site);

    /// <summary>The standard error of the logarithm of a return level at a site without a station. It gives the limits.</summary>
    double LogStandardError(in Site site, double years);

    /// <summary>A few plain sentences on what was estimated, for a report.</summary>
    IReadOnlyList<string> Describe();

    /// <summary>Writes properties of a JSON object that the caller has opened and will close.</summary>
    void Write(Utf8JsonWriter writer);
}
