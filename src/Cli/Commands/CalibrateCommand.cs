using System.CommandLine;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Reports.Plots;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Cli.Commands;

internal sealed class CalibrateCommand : ScoringCommand
{
    private const string FileName = "parameters.json";

    private readonly Option<string?> _method, _objective, _leaveOut;
    private readonly Option<bool> _perStation;
    private readonly Option<int?> _folds, _samples, _steps, _seed;

    public CalibrateCommand()
        : base("calibrate", "Fits Δsnow to measured SWE, scores it on what was left out, and writes a parameter file.")
    {
        _method = Choice(
            "--method",
            "full (the default): all seven parameters; nh-swe: the two densities; regional: the equations from climate.",
            "full", "nh-swe", "regional");
        _objective = Choice(
            "--objective",
            "load (the default): the errors of peaks, days and 50-year level; or the RMSE of one.",
            "load", "peak", "daily");
        _perStation = Switch("--per-station", "Gives each station parameters of its own.");
        _leaveOut = Choice("--leave-out", "What a fold holds; by default sites, where several are pooled.", "winters", "sites");
        _folds = Flag<int?>("--folds", "N", "The number of folds; 5 by default. More than there are leaves out one at a time.");
        _samples = Flag<int?>("--samples", "N", "The parameter sets of the global search; 200, and 1000 for nh-swe.");
        _steps = Flag<int?>("--steps", "N", "The parameter sets of each local search; 60 for each parameter.");
        _seed = Flag<int?>("--seed", "N", "Seeds the searches; 1 by default.");
    }

    public override int Run(Call call)
    {
        CalibrationPlan plan = Plan(call);
        NetworkCalibration result = Score(call, Configuration(call), [], (network, sites, staging, context) =>
        {
            var fit = NetworkCalibration.Run(network, sites, plan, context);
            staging.Write(FileName, stream => fit.File.Write(stream, json =>
            {
                json.WriteString("method", call.Get(_method) ?? "full");
                json.WriteString("objective", call.Get(_method) == "nh-swe" ? "nh-swe" : call.Get(_objective) ?? "load");
                json.WriteString("left_out", fit.SitesLeftOut ? "sites" : "winters");
                json.Numbers(
                    ("seed", plan.Options.Seed), ("stations", fit.Scores[0].Stations.Count),
                    ("winters", fit.Scores[0].Winters.Count),
                    ("left_out_peak_rmse_mm", Math.Round(fit.Scores[0].Pooled.Skill.Peak.Rmse, 3)));
            }));
            WriteScores(staging, fit.Scores);
            staging.Write("sensitivity.csv", fit.WriteSensitivity);
            staging.Write("sensitivity.png", ComparisonPlots.Sensitivity(fit.Sensitivities));
            return fit;
        });
        PrintScores(call, result.Scores, result.Scores[2]);
        call.Say($"\nPooled: {string.Join(", ", result.File.Pooled.Select(p => Invariant($"{p.Key} = {p.Value:G4}")))}");
        call.Say($"Written to {Folder(call)}: {FileName}, scores.csv, peaks.csv, sensitivity.csv, quality.csv and plots.");
        call.Say(
            $"Use it with 'swe --parameter-file {Path.Combine(Folder(call), FileName)}', or as swe.parameter_file in a map.");
        return App.Done;
    }

    private CalibrationPlan Plan(Call call)
    {
        int? Within(Option<int?> flag, int least, int most) => call.Get(flag) is { } value && (value < least || value > most)
            ? throw new InputException($"{flag.Name} is {value}. Give a whole number from {least} to {most}.")
            : call.Get(flag);
        var options = new CalibrationOptions
        {
            Method = Enum.Parse<CalibrationMethod>(call.Get(_method)?.Replace("-", "", StringComparison.Ordinal) ?? "full", true),
            Objective = Enum.Parse<CalibrationObjective>(call.Get(_objective) ?? "load", true),
            Samples = Within(_samples, 1, 100_000),
            Steps = Within(_steps, 0, 100_000),
            Seed = Within(_seed, 0, int.MaxValue) ?? 1,
        };
        if (options.Method == CalibrationMethod.NhSwe && (options.Steps is not null || call.Get(_objective) is not null))
        {
            throw new InputException(
                "--method nh-swe has its own objective and no local search. Leave out --objective and --steps.");
        }

        return new(options, call.Get(_perStation), call.Get(_leaveOut) is { } what ? what == "sites" : null,
            Within(_folds, 2, 200) ?? 5);
    }
}
