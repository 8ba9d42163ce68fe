using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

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
        call.Units = Units.Of(configuration);
        string folder = call.Get(_out) ?? MapCommand.DefaultFolder(call.Get(_configuration));
        if (call.Get(_folds) is not null && (call.Get(_blocks) || call.Get(_count) is not null))
        {
            throw new InputException("--folds names the folds itself. Leave out --blocks and --count.");
        }

        var usual = new ValidationPlan();
        var plan = new ValidationPlan
        {
            FoldsFile = call.Get(_folds),
            Folds = call.Get(_count) ?? usual.Folds,
            Blocks = call.Get(_blocks),
            Seed = call.Get(_seed) ?? usual.Seed,
            OtherKinds = call.Get(_all) ? SpatialModels.All : [],
        };
        ValidationResult validation =
            call.Work(context => ValidationPipeline.Run(configuration, plan, folder, context, Pictures.Validation));
        Print(call, validation);
        call.Print($"\nWritten to {Wording.ShortPath(folder)}: predictions.csv, scores.json and validation.png.");
        return App.Done;
    }

    private static void Print(Call call, ValidationResult validation)
    {
        Units units = call.Units;
        void Table(string title, IEnumerable<(string Label, Scores Scores)> rows)
        {
            call.Print($"\n{title,-20} stations  quantile loss  exceeded  log score    bias    RMSE  coverage");
            foreach ((string label, Scores s) in rows)
            {
                call.Print(
                    $"{label,-20} {s.Stations,8} {units.InLoadUnit(s.QuantileLoss),14:0.0000} {s.ExceedanceRate * 100,7:0.0} % ",
                    $"{s.LogScore,10:0.000} {units.BareLoad(s.Bias),7} {units.BareLoad(s.Rmse),7} {s.Coverage * 100,7:0} %");
            }
        }

        KindValidation first = validation.Kinds[0];
        call.Print(
            $"The 50-year load in {units.LoadUnit} at stations left out, in {validation.Folds}. ",
            $"Lower losses and scores are better.");
        call.Print(
            $"A well-calibrated map is exceeded in 2 % of winters, and its limits cover {validation.Confidence * 100:0} %. ",
            $"Bias and RMSE are against the stations' own fits, where those are stable.");
        Table("model", validation.Kinds.Select(kind => (kind.Kind, kind.Overall)));
        Table(
            $"{first.Kind} by elevation", first.Bands.Select(band => (units.ElevationRange(band.FromM, band.ToM), band.Scores)));
        call.Print($"\nload of      exceeded  90 % limits        should be  winters");
        foreach (ExceedanceScore score in first.Overall.Exceedances)
        {
            call.Print(
                $"{score.ReturnPeriod,4} years {100 * score.Rate,8:0.00} %  ",
                $"{100 * score.Lower,5:0.00} to {100 * score.Upper,5:0.00} % ",
                $"{100 / score.ReturnPeriod,9:0.00} % {score.Count,8}");
        }

        call.Print($"\nmost underestimated  elevation  predicted  winters above");
        foreach (StationPrediction p in first.MostUnderestimated.Take(5))
        {
            call.Print(
                $"{p.Id,-20} {units.Elevation(p.ElevationM),9} {units.BareLoad(p.Predicted.Level),10} ",
                $"{p.Exceedances,8} of {p.Years}");
        }
    }
}
