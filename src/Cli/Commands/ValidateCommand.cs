using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class ValidateCommand : Verb
{
    private readonly Argument<string> _configuration;
    private readonly Option<string?> _folds, _out;
    private readonly Option<int?> _count, _seed;
    private readonly Option<bool> _blocks, _all;

    public ValidateCommand()
        : base("validate", "Cross-validates: predicts each station without it, and scores that against its winters.")
    {
        _configuration = Positional<string>("CONFIG", "A configuration (.toml).");
        _folds = Flag<string?>("--folds", "FILE", "A table of station and fold. Random folds by default.");
        _blocks = Switch("--blocks", "Compact regions as folds, for the skill far from stations.");
        _count = Flag<int?>("--count", "N", "The number of random folds or blocks; 5 by default.");
        _seed = Flag<int?>("--seed", "N", "For random folds; 1 by default.");
        _all = Switch("--all", "Every kind of model, side by side.");
        _out = Flag<string?>(
            "--out",
            "DIR",
            "Receives predictions.csv and scores.json; by default the run folder, whose next report shows them.");
    }

    public override int Run(Call call)
    {
        var configuration = MapConfiguration.Load(call.Get(_configuration), call.Overrides);
        string folder = call.Get(_out) ?? MapCommand.DefaultFolder(call.Get(_configuration));
        var plan = new FoldPlan(call.Get(_folds), call.Get(_count) ?? 5, call.Get(_blocks), call.Get(_seed) ?? 1);
        if (plan.File is not null && (plan.Blocks || call.Get(_count) is not null))
        {
            throw new InputException("--folds names the folds itself. Leave out --blocks and --count.");
        }

        ValidationFiles.Check(folder);
        SpatialModelKind[] kinds =
        [
            .. SpatialModels.All.Where(_ => call.Get(_all)).Prepend(configuration.Model.Kind).Distinct(),
        ];
        (Validation validation, string fingerprint) = call.Work(context =>
        {
            using var inputs = MapReading.Read(configuration, kinds.Any(kind => kind.UsesTerrain), context);
            Validation scores = Validation.Run(inputs, kinds, plan, context);
            return (scores, new RunIdentity(configuration, inputs).OfValidation(scores, plan));
        });
        string[] read = [.. configuration.OtherInputs.Append(plan.File).OfType<string>()];
        Array.ForEach([ValidationFiles.Predictions, ValidationFiles.ScoresName], name =>
            OutputFile.Check(Path.Combine(folder, name), read));
        ValidationFiles.Write(
            validation, fingerprint, (name, write) => OutputFile.Write(Path.Combine(folder, name), read, write));
        Print(call, validation);
        call.Say($"\nWritten to {Paths.Show(folder)}: predictions.csv and scores.json.");
        return App.Done;
    }

    private static void Print(Call call, Validation validation)
    {
        void Table(string title, IEnumerable<(string Label, Scores Scores)> rows)
        {
            call.Say($"\n{title,-20} stations  quantile loss  exceeded  log score    bias    RMSE  coverage");
            foreach ((string label, Scores s) in rows)
            {
                call.Say(
                    $"{label,-20} {s.Stations,8} {s.QuantileLoss,14:0.0000} {s.ExceedanceRate * 100,7:0.0} % ",
                    $"{s.LogScore,10:0.000} {s.Bias,7:0.00} {s.Rmse,7:0.00} {s.Coverage * 100,7:0} %");
            }
        }

        KindSkill first = validation.Kinds[0];
        call.Say($"The 50-year load in kN/m² at stations left out, in {validation.Folds}. Lower losses and scores are better.");
        call.Say(
            $"An honest map is exceeded in 2 % of winters, and its limits cover {validation.Confidence * 100:0} %. ",
            $"Bias and RMSE are against the stations' own fits.");
        Table("model", validation.Kinds.Select(kind => (kind.Kind, kind.Overall)));
        Table(
            $"{first.Kind} by elevation", first.Bands.Select(band => (Invariant($"{band.FromM} to {band.ToM} m"), band.Scores)));
        call.Say($"\nmost underestimated  elevation  predicted  own fit  winters above");
        foreach (StationPrediction p in first.MostUnderestimated.Take(5))
        {
            call.Say(
                $"{p.Id,-20} {p.ElevationM,7:0} m {p.Predicted.Level,10:0.00} {p.OwnLevel,8:0.00} {p.Exceedances,8} of ",
                $"{p.Years}");
        }

        foreach (KindSkill kind in validation.Kinds.Where(kind => kind.Overall.Unpredicted > 0))
        {
            call.Warn(
                $"{kind.Kind} has no value at {Wording.Count(kind.Overall.Unpredicted, "station")}; there it is scored as zero.");
        }
    }
}
