using System.Text.Json.Nodes;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>Hashes a job's inputs, to tell whether two runs, or a run and a validation, rest on the same.</summary>
internal sealed class RunIdentity
{
    private static readonly string[] SectionsOfTheFit = ["stations", "quality", "swe", "grid", "model"];

    private readonly MapConfiguration _configuration;
    private readonly MapInputs _inputs;
    private readonly OrderedDictionary<string, string> _otherHashes = [];

    public RunIdentity(MapConfiguration configuration, MapInputs inputs)
    {
        (_configuration, _inputs) = (configuration, inputs);
        foreach (string file in configuration.OtherInputs.SelectMany(Provenance.FilesOf).Distinct())
        {
            _otherHashes[file] = InputFile.Sha256Of(file);
        }
    }

    public Provenance OfRun()
    {
        IEnumerable<(string Path, string Sha256)> files =
            _otherHashes.Select(file => (file.Key, file.Value)).Concat(_inputs.Maxima.Inputs);
        return Provenance.Of(
            _configuration.Resolved.ToJsonString(), [.. files.Select(file => (_configuration.Relative(file.Path), file.Sha256))]);
    }

    /// <summary>
    /// The fingerprint of all that decides a validation's scores: the program, the settings of the fit, and the bytes of the
    /// station files and rasters. The kind is left out, since one validation scores several.
    /// </summary>
    public string OfFit()
    {
        JsonObject settings = new() { ["confidence"] = _configuration.Output.Confidence };
        foreach (string section in SectionsOfTheFit)
        {
            settings[section] = _configuration.Resolved[section]?.DeepClone();
        }

        settings["model"]?.AsObject().Remove("kind");
        IEnumerable<string> others = _configuration.FitInputs.SelectMany(Provenance.FilesOf).Select(file => _otherHashes[file]);
        return Provenance.Digest(settings.ToJsonString(), others.Concat(_inputs.Maxima.Inputs.Select(file => file.Sha256)));
    }

    /// <summary>Scores at only those stations that a user's folds name are not the map's, and get another fingerprint.</summary>
    public string OfValidation(Validation validation, FoldPlan plan)
    {
        IEnumerable<string> scored = validation.Kinds[0].Predictions.Select(prediction => prediction.Id);
        bool leavesSomeOut = plan.File is not null && _inputs.Used.Select(station => station.Station.Id).Except(scored).Any();
        return leavesSomeOut ? $"{OfFit()}-some-stations" : OfFit();
    }
}
