using SnowLoad.Extremes.Validation;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>predictions.csv and scores.json. They may share a folder with a run, whose report then shows them.</summary>
internal static class ValidationFiles
{
    public const string Predictions = "predictions.csv", ScoresName = "scores.json";

    public const string Picture = "validation.png";

    /// <summary>The caution beside a station's own fit that runs far beyond its winters.</summary>
    public const string UnstableFit = "unstable";

    /// <summary>Whether a file is one of a validation's, and written by us.</summary>
    public static bool IsOne(string path)
    {
        if (Path.GetFileName(path) == Picture)
        {
            return IsOne(Path.Combine(Path.GetDirectoryName(path)!, ScoresName));
        }

        if (Path.GetFileName(path) is not (Predictions or ScoresName) || !File.Exists(path))
        {
            return false;
        }

        // Both show it within their first lines.
        static bool IsOurs(string line) =>
            line.StartsWith("station,fold,s50,s50_lower,", StringComparison.Ordinal)
            || line.Contains("\"data_fingerprint\"", StringComparison.Ordinal);
        return File.ReadLines(path).Take(3).Any(IsOurs);
    }

    /// <summary>Refuses a folder in which writing would destroy a file of the user's.</summary>
    public static void Check(string folder)
    {
        FolderLock.RefuseIfTaken(folder);
        foreach (string path in new[] { Predictions, ScoresName, Picture }.Select(name => Path.Combine(folder, name)))
        {
            OutputFile.CheckParent(path);
            if (Path.Exists(path) && !IsOne(path))
            {
                throw new InputException(
                    $"{Paths.Show(path)}: exists and is not from a validation. Move it, or name another folder.");
            }
        }
    }

    /// <summary><paramref name="fingerprint"/> tells a later map whether these scores are its own.</summary>
    public static void Write(
        Validation validation, string fingerprint, Action<string, Action<Stream>> write, byte[]? picture = null)
    {
        using var predictions = new MemoryStream();
        WritePredictions(predictions, validation);
        write(Predictions, stream => stream.Write(predictions.ToArray()));
        List<HashedFile> others = [HashedFile.Of(Predictions, predictions.ToArray())];
        if (picture is not null)
        {
            write(Picture, stream => stream.Write(picture));
            others.Add(HashedFile.Of(Picture, picture));
        }

        write(ScoresName, stream => ScoresFile.Write(stream, validation, fingerprint, [.. others]));
    }

    /// <summary>An earlier validation in a folder, if it has this fingerprint and scored this kind, which comes first.</summary>
    public static Validation? Find(string folder, string fingerprint, string kind)
    {
        string path = Path.Combine(folder, ScoresName);
        if (!IsOne(path) || HashList.Read(path).State != HashListState.Whole)
        {
            return null;
        }

        try
        {
            (Validation found, string itsFingerprint) = ScoresFile.Read(path);
            bool isComplete = found.Kinds.All(skill => skill.Overall.Exceedances.Count > 0);
            if (itsFingerprint != fingerprint || !isComplete || !found.Kinds.Any(skill => skill.Kind == kind))
            {
                return null;
            }

            return found with { Kinds = [.. found.Kinds.OrderBy(skill => skill.Kind != kind)] };
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void WritePredictions(Stream stream, Validation validation)
    {
        KindSkill[] others = [.. validation.Kinds.Skip(1)];
        using var csv = new CsvWriter(
            stream,
            [
                "station",
                "fold",
                "s50",
                "s50_lower",
                "s50_upper",
                "s50_station",
                "elevation",
                "winters",
                "exceedances",
                "quantile_loss",
                .. others.Select(other => $"s50_{other.Kind}"),
                "own_fit_caution",
            ]);
        foreach ((int i, StationPrediction p) in validation.Kinds[0].Predictions.Index())
        {
            csv.Text(p.Id)
                .Text(validation.FoldNames?[p.Fold - 1] ?? Invariant($"{p.Fold}"))
                .Load(p.Predicted)
                .Number(p.OwnLevel, CsvWriter.LoadFormat)
                .Number(p.ElevationM)
                .Number(p.Years)
                .Number(p.Exceedances)
                .Number(p.QuantileLoss, "F6");
            foreach (KindSkill other in others)
            {
                csv.Number(other.Predictions[i].Predicted.Level, CsvWriter.LoadFormat);
            }

            csv.Text(p.OwnFitIsUnstable ? UnstableFit : "").EndRow();
        }
    }
}
