using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Maxima;

namespace SnowLoad.Cli.Commands;

internal sealed class MaximaCommand : Verb
{
    private readonly Argument<string> _configuration;
    private readonly Option<string?> _out;

    public MaximaCommand()
        : base("maxima", "Stops after the winter maxima, and writes their table.")
    {
        _configuration = Positional<string>("CONFIG", "A configuration (.toml).");
        _out = Flag<string?>("--out", "FILE", "The table; standard output by default.");
    }

    public override int Run(Call call)
    {
        var configuration = MapConfiguration.Load(call.Get(_configuration), call.Overrides);
        NetworkMaxima maxima = call.Work(context => MaximaPipeline.Run(configuration, context));
        call.Emit(call.Get(_out), configuration.FindInputs(), maxima.WriteCsv);
        Winter[] winters = [.. maxima.Winters.Values.SelectMany(ofStation => ofStation)];
        call.Error.WriteLine(
            Invariant($"{Wording.Count(maxima.Winters.Count, "station")}: {winters.Count(w => w is SnowyWinter):N0} snowy, ")
                + Invariant($"{winters.Count(w => w is SnowFreeWinter):N0} snow-free and ")
                + Invariant($"{winters.Count(w => w is IncompleteWinter):N0} incomplete winters."));
        (int rejected, int changed, int filled) = maxima.CleanedDays;
        if (rejected + changed + filled > 0)
        {
            call.Error.WriteLine(Invariant(
                $"Daily values: {rejected:N0} rejected, {changed:N0} changed, {filled:N0} filled. 'snowload fill' lists each."));
        }

        return App.Done;
    }
}
