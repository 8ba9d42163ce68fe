using System.CommandLine;
using System.Globalization;

namespace SnowLoad.Cli;

/// <summary>A command of the program. It declares its arguments in its constructor, and makes one call to the library.</summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    /// <summary>Returns the exit status.</summary>
    public abstract int Run(Call call);

    protected Argument<T> Positional<T>(string name, string description)
    {
        var argument = new Argument<T>(name)
        {
            Description = description,
            Arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        };
        argument.Validators.Add(result =>
        {
            // The parser would take a misspelt flag for a file.
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
            {
                result.AddError(
                    $"There is no flag {Wording.Quote(flag.Value)}. "
                        + $"Did you mean '{Wording.Nearest(flag.Value, Options.Select(option => option.Name))}'?");
            }
        });
        Arguments.Add(argument);
        return argument;
    }

    protected Option<T> Flag<T>(string name, string? value, string description)
    {
        var option = new Option<T>(name) { Description = description, HelpName = value };
        Options.Add(option);
        return option;
    }

    protected Option<bool> Switch(string name, string description)
    {
        Option<bool> option = Flag<bool>(name, null, description);
        option.Arity = ArgumentArity.Zero;
        return option;
    }

    /// <summary>A number with a decimal point. The default parser would read 47,1 as 471.</summary>
    protected Option<double?> Number(
        string name, string value, string description, double least = double.MinValue, double most = double.MaxValue)
    {
        Option<double?> option = Flag<double?>(name, value, description);
        option.CustomParser = result =>
        {
            if (double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                && number >= least
                && number <= most)
            {
                return number;
            }

            result.AddError(
                $"{name} is {Wording.Quote(result.Tokens[0].Value)}. Give a number with a decimal point"
                    + (most < double.MaxValue ? Invariant($", from {least} to {most}.") : "."));
            return null;
        };
        return option;
    }

    protected Option<string?> Choice(string name, string description, params string[] choices) =>
        Flag<string?>(name, null, description).AcceptOnlyFromAmong(choices);
}
