using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Cli.Commands;

internal sealed class CalibrateCommand : ScoringCommand
{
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
        MapConfiguration configuration = Configuration(call);
        CalibratedModel result =
            call.Work(context => CalibrationPipeline.Run(configuration, Folder(call), plan, Pictures.Calibration, context));
        call.WarnIfFontIsMissing();
        ScoreTables.Print(call, result.Scores, result.Yardstick);
        call.Print($"\nPooled: {string.Join(", ", result.Parameters.Select(p => Invariant($"{p.Key} = {p.Value:G4}")))}");
        call.Print(
            $"Written to {Folder(call)}: parameters.json, scores.csv, load_ratios.csv, peaks.csv, sensitivity.csv, ",
            $"quality.csv and plots.");
        call.Print($"Use it with 'swe --parameter-file {result.ParameterFile}', or as swe.parameter_file in a map.");
        return App.Done;
    }

    private static int? Within(Call call, Option<int?> flag, int least, int most)
    {
        int? value = call.Get(flag);
        if (value < least || value > most)
        {
            throw new InputException($"{flag.Name} is {value}. Give a whole number from {least} to {most}.");
        }

        return value;
    }

    private CalibrationPlan Plan(Call call)
    {
        var options = new CalibrationOptions
        {
            Method = call.Get(_method) switch
            {
                "nh-swe" => CalibrationMethod.NhSwe,
                "regional" => CalibrationMethod.Regional,
                _ => CalibrationMethod.Full,
            },
            Objective = Enum.Parse<CalibrationObjective>(call.Get(_objective) ?? "load", ignoreCase: true),
            Samples = Within(call, _samples, 1, 100_000),
            Steps = Within(call, _steps, 0, 100_000),
            Seed = Within(call, _seed, 0, int.MaxValue) ?? 1,
        };
        if (options.Method == CalibrationMethod.NhSwe && (options.Steps is not null || call.Get(_objective) is not null))
        {
            throw new InputException(
                "--method nh-swe has its own objective and no local search. Leave out --objective and --steps.");
        }

        return new CalibrationPlan
        {
            Options = options,
            PerStation = call.Get(_perStation),
            LeaveOutSites = call.Get(_leaveOut) is { } what ? what == "sites" : null,
            Folds = Within(call, _folds, 2, 200) ?? new CalibrationPlan().Folds,
            CompleteWintersOnly = CompleteWintersOnly(call),
        };
    }
}
