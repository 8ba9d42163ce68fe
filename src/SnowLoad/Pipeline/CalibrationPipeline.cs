using System.Text.Json;
using System.Text.Json.Nodes;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Runs;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Pipeline;

/// <summary>How Δsnow is fitted, and how the fit is tested.</summary>
public sealed record CalibrationPlan
{
    /// <summary>The search. Its threads and its cancellation are taken from the job's context.</summary>
    public CalibrationOptions Options { get; init; } = new();

    /// <summary>Whether each station gets parameters of its own.</summary>
    public bool PerStation { get; init; }

    /// <summary>Whether a fold holds stations, and not winters. By default it does where several are pooled.</summary>
    public bool? LeaveOutSites { get; init; }

    /// <summary>The most folds, 2 or more.</summary>
    public int Folds { get; init; } = 5;

    /// <summary>Only winters with depth and SWE on every day from November to April, a peak of 50 mm and no jump.</summary>
    public bool CompleteWintersOnly { get; init; }
}

/// <summary>Δsnow fitted to a network, with its skill on what each fit did not see.</summary>
public sealed class CalibratedModel
{
    internal CalibratedModel(NetworkCalibration fit, string parameterFile)
    {
        ParameterFile = parameterFile;
        Parameters = fit.File.Pooled;
        Scores = [.. fit.Scores.Select(card => new ModelScore(card))];
        Sensitivities = fit.Sensitivities;
    }

    /// <summary>The path of parameters.json, for <c>swe.parameter_file</c>.</summary>
    public string ParameterFile { get; }

    /// <summary>Fitted to all stations together.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The fit on what was left out, the fit on all, and then the published sets of parameters.</summary>
    public IReadOnlyList<ModelScore> Scores { get; }

    /// <summary>The one of <see cref="Scores"/> with Δsnow's original parameters.</summary>
    public ModelScore Yardstick => Scores.First(score => score.Model == "delta-snow");

    /// <summary>How the peaks change over each parameter's range.</summary>
    public IReadOnlyList<Sensitivity> Sensitivities { get; }
}

/// <summary>The job of <c>snowload calibrate</c>: fits Δsnow to measured SWE.</summary>
public static class CalibrationPipeline
{
    private const string FileName = "parameters.json";

    /// <summary>Fits, scores, and writes the parameter file and the tables. The folder appears whole or not at all.</summary>
    /// <param name="configuration">Files with both depth and SWE.</param>
    /// <param name="folder">A new or empty folder, or an earlier one of this job.</param>
    /// <param name="plan">All seven parameters, pooled, by default.</param>
    /// <param name="extraFiles">Adds files, as <c>Pictures.Calibration</c> in SnowLoad.Reports does.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static CalibratedModel Run(
        MapConfiguration configuration,
        string folder,
        CalibrationPlan? plan = null,
        Func<CalibratedModel, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        plan ??= new CalibrationPlan();
        context ??= new RunContext();
        if (plan.Folds < 2)
        {
            throw new InputException($"A calibration cannot be tested on {Wording.Count(plan.Folds, "fold")}. Give 2 or more.");
        }

        using RunStaging staging = RunFolder.Begin(folder, configuration.AllInputs, context, "calibrate");
        using var network = StationNetwork.Open(configuration.Network, context);
        MeasuredSite[] sites = MeasuredSite.In(network, plan.CompleteWintersOnly, context);
        var settings = new CalibrationSettings(plan.Options, plan.PerStation, plan.LeaveOutSites, plan.Folds);
        var fit = NetworkCalibration.Run(network, sites, settings, context);
        staging.Write(FileName, stream => fit.File.Write(stream, Describe(fit, plan.Options)));
        staging.Write("sensitivity.csv", fit.WriteSensitivity);
        var result = new CalibratedModel(fit, Path.Combine(folder, FileName));
        ScoringFolder.Finish(staging, fit.Scores, network, sites, extraFiles?.Invoke(result));
        return result;
    }

    private static JsonObject Describe(NetworkCalibration fit, CalibrationOptions options)
    {
        static string Word(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

        Scorecard leftOut = fit.Scores[0];
        return new JsonObject
        {
            ["method"] = Word(options.Method),
            ["objective"] = Word(options.Method == CalibrationMethod.NhSwe ? options.Method : options.Objective),
            ["left_out"] = fit.SitesLeftOut ? "sites" : "winters",
            ["seed"] = options.Seed,
            ["stations"] = leftOut.Stations.Count,
            ["winters"] = leftOut.Winters.Count,
            ["left_out_peak_rmse_mm"] = JsonOutput.Number(Math.Round(leftOut.Pooled.Skill.Peak.Rmse, 3)),
        };
    }
}
