using SnowLoad.Extremes;
using SnowLoad.Pipeline;

namespace SnowLoad.Cli;

/// <summary>
/// What 'fit --covariate' says. Its properties are those of the JSON. Those that a fit without a covariate also has hold at one
/// value of the covariate.
/// </summary>
internal sealed class CovariateFitJson(CovariateFitResult result, double at, double confidence, IReadOnlyList<double> periods)
{
    public string Distribution => result.Family == Family.Gev ? "gev" : "gumbel";

    public int Values => result.Values.Count;

    public string Covariate => result.Covariate;

    public double At => at;

    public double Location => result.Fit.Location.At(at);

    public double Scale => Math.Exp(result.Fit.LogScale.At(at));

    public double Shape => result.Fit.Shape;

    public double SnowFreeShare => result.Fit.ZeroLogit is { } logit ? 1 / (1 + Math.Exp(-logit.At(at))) : 0;

    public LinearParameter LocationLine => result.Fit.Location;

    public LinearParameter LogScaleLine => result.Fit.LogScale;

    public LinearParameter? SnowFreeLogitLine => result.Fit.ZeroLogit;

    public double LogLikelihood => result.Fit.LogLikelihood;

    public double PValue => result.PValue;

    public double Confidence => confidence;

    public Dictionary<string, LevelJson> ReturnLevels => periods.ToDictionary(years => Invariant($"{years}"), LevelOf);

    public void Print(Call call)
    {
        string Line(LinearParameter line) =>
            Invariant($"{line.Intercept:G6} {(line.Slope < 0 ? '−' : '+')} {Math.Abs(line.Slope):G5} × {Covariate}");
        call.Print(
            $"{(result.Family == Family.Gev ? "GEV" : "Gumbel")} by maximum likelihood, {Values} values of {result.Column}");
        call.Print($"  location   {Line(LocationLine)}");
        call.Print($"  log scale  {Line(LogScaleLine)}");
        call.Print($"  shape      {Shape:0.0000}");
        if (SnowFreeLogitLine is { } logit)
        {
            call.Print($"  logit of the share of zeros  {Line(logit)}");
        }

        call.Print($"  log-likelihood {LogLikelihood:0.####}; against a location and scale that do not change, p = {PValue:G2}");
        call.Print($"\nAt {Covariate} = {at:G6}:\n  years       level   {confidence * 100:0.#} % limits (delta method)");
        foreach ((string years, LevelJson level) in ReturnLevels)
        {
            call.Print($"  {years,5}  {level.Level,10:G5}   {level.Lower:G5} to {level.Upper:G5}");
        }
    }

    private LevelJson LevelOf(double years)
    {
        ReturnLevel level = result.Fit.Level(years, at, confidence);
        return new LevelJson(level.Level, level.Lower, level.Upper);
    }
}
