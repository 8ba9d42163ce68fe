using System.Text.Json;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Validation;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>predictions.csv and scores.json. They may share a folder with a run, whose report then shows them.</summary>
internal static class ValidationFiles
{
    public const string Predictions = "predictions.csv", ScoresName = "scores.json";

    private const int FormatVersion = 1;

    /// <summary>Whether a file is one of the two, and written by us.</summary>
    public static bool IsOne(string path) =>
        Path.GetFileName(path) is Predictions or ScoresName
        && File.Exists(path)
        && File.ReadLines(path)
            .Take(3)
            .Any(line =>
                line.StartsWith("station,fold,s50,s50_lower,", StringComparison.Ordinal)
                || line.Contains("\"data_fingerprint\"", StringComparison.Ordinal));

    /// <summary>Refuses a folder in which writing would destroy a file of the user's.</summary>
    public static void Check(string folder)
    {
        foreach (string path in new[] { Predictions, ScoresName }.Select(name => Path.Combine(folder, name)))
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
    public static void Write(Validation validation, string fingerprint, Action<string, Action<Stream>> write)
    {
        write(Predictions, stream => WritePredictions(stream, validation));
        write(ScoresName, stream => Json.WriteObject(stream, indented: true, json =>
            {
                json.WriteNumber("format_version", FormatVersion);
                json.WriteString("data_fingerprint", fingerprint);
                json.WriteString("folds", validation.Folds);
                json.WriteNumber("confidence", validation.Confidence);
                WriteSkill(json, validation.Kinds[0]);
                json.Objects("models", validation.Kinds, kind => WriteSkill(json, kind));
            }));
    }

    /// <summary>An earlier validation in a folder, if it has this fingerprint and scored this kind, which comes first.</summary>
    public static Validation? Find(string folder, string fingerprint, string kind)
    {
        string path = Path.Combine(folder, ScoresName);
        if (!IsOne(path))
        {
            return null;
        }

        try
        {
            return Json.ReadVersioned(path, FormatVersion, "", root =>
            {
                KindSkill[] kinds = [.. root.GetProperty("models").EnumerateArray().Select(ReadSkill)];
                if (root.Text("data_fingerprint") != fingerprint || !kinds.Any(skill => skill.Kind == kind))
                {
                    return null;
                }

                return new Validation(
                    root.Text("folds"), root.Number("confidence"), [.. kinds.OrderBy(skill => skill.Kind != kind)]);
            });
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

            csv.EndRow();
        }
    }

    private static void WriteSkill(Utf8JsonWriter json, KindSkill skill)
    {
        json.WriteString("kind", skill.Kind);
        WriteScores(json, skill.Overall);
        json.Objects("by_elevation", skill.Bands, band =>
        {
            json.Numbers(("from", band.FromM), ("to", band.ToM));
            WriteScores(json, band.Scores);
        });
        json.Objects("most_underestimated", skill.MostUnderestimated, p =>
        {
            json.WriteString("station", p.Id);
            json.Numbers(
                ("elevation", p.ElevationM),
                ("s50", p.Predicted.Level),
                ("s50_station", p.OwnLevel),
                ("winters", p.Years),
                ("exceedances", p.Exceedances));
        });
    }

    private static void WriteScores(Utf8JsonWriter json, Scores s) =>
        json.Numbers(
            ("stations", s.Stations),
            ("unpredicted", s.Unpredicted),
            ("winters", s.Years),
            ("quantile_loss", s.QuantileLoss),
            ("exceedance_rate", s.ExceedanceRate),
            ("log_score", s.LogScore),
            ("bias", s.Bias),
            ("rmse", s.Rmse),
            ("log_rmse", s.LogRmse),
            ("coverage", s.Coverage));

    private static KindSkill ReadSkill(JsonElement json) =>
        new(
            json.Text("kind"),
            ReadScores(json),
            [
                .. json.GetProperty("by_elevation")
                    .EnumerateArray()
                    .Select(band => new ElevationBand(band.Number("from"), band.Number("to"), ReadScores(band))),
            ],
            [
                .. json.GetProperty("most_underestimated")
                    .EnumerateArray()
                    .Select(p => new StationPrediction(
                        p.Text("station"), 0, p.Number("elevation"), new ReturnLevel(Score(p, "s50"), double.NaN, double.NaN),
                        Score(p, "s50_station"), (int)p.Number("winters"), (int)p.Number("exceedances"), double.NaN,
                        double.NaN, null)),
            ]);

    private static Scores ReadScores(JsonElement j) =>
        new(
            (int)j.Number("stations"), (int)j.Number("unpredicted"), (int)j.Number("winters"), Score(j, "quantile_loss"),
            Score(j, "exceedance_rate"), Score(j, "log_score"), Score(j, "bias"), Score(j, "rmse"), Score(j, "log_rmse"),
            Score(j, "coverage"));

    private static double Score(JsonElement json, string name) => json.NumberOrNull(name) ?? double.NaN;
}
