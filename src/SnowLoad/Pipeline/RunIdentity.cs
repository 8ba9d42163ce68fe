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

    /// <summary>Its id covers the program, every setting and every input's bytes, and not where the inputs lay.</summary>
    public Provenance OfRun()
    {
        IEnumerable<(string Path, string Sha256)> files =
            _otherHashes.Select(file => (file.Key, file.Value)).Concat(_inputs.Maxima.Inputs).Distinct();
        return Provenance.WithId(
            Digest(_ => true), [.. files.Select(file => (_configuration.Relative(file.Path), file.Sha256))]);
    }

    /// <summary>
    /// The fingerprint of all that decides a validation's scores: the program, the settings of the fit, and the bytes of the
    /// station files and rasters. The kind is left out, since one validation scores several.
    /// </summary>
    public string OfFit() =>
        Digest(key => key == "output.confidence" || (SectionsOfTheFit.Contains(key.Split('.')[0]) && key != "model.kind"));

    /// <summary>Scores at only those stations that a user's folds name are not the map's, and get another fingerprint.</summary>
    public string OfValidation(Validation validation, FoldPlan plan)
    {
        IEnumerable<string> scored = validation.Kinds[0].Predictions.Select(prediction => prediction.Id);
        bool leavesSomeOut = plan.File is not null && _inputs.Used.Select(station => station.Station.Id).Except(scored).Any();
        return leavesSomeOut ? $"{OfFit()}-some-stations" : OfFit();
    }

    /// <summary>A key that names files counts by their hashes, so two files that change places make another digest.</summary>
    private string Digest(Func<string, bool> counts)
    {
        JsonObject settings = [];
        foreach ((string key, string[] values) in ResolvedKeys.Of(_configuration.Resolved))
        {
            if (counts(key) && key != "stations.depth")
            {
                IReadOnlyList<string> paths = _configuration.PathsOf(key);
                settings[key] = JsonOutput.List(paths.Count > 0 ? paths.SelectMany(ContentOf) : values);
            }
        }

        // A depth file's name counts too, since it may be all that tells the station.
        IEnumerable<string> depthFiles = _inputs.Maxima.Inputs.Where(file => !_otherHashes.ContainsKey(file.Path))
            .Select(file => $"{Path.GetFileName(file.Path)} {file.Sha256}");
        return Provenance.Digest(settings.ToJsonString(), depthFiles.Order(StringComparer.Ordinal));
    }

    private IEnumerable<string> ContentOf(string path)
    {
        (string file, string? variable) = VariablePath.Split(path);
        return Provenance.FilesOf(file).Select(part => _otherHashes.GetValueOrDefault(part, "")).Append(variable ?? "");
    }
}
