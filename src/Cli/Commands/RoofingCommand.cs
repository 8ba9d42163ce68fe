using System.CommandLine;
using SnowLoad.Codes;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

/// <summary>A command that takes the description of a roof.</summary>
internal abstract class RoofingCommand : Verb
{
    private readonly Option<string?> _shape, _exposure;
    private readonly Option<double?> _pitch, _secondPitch, _thermal, _accidental;
    private readonly Option<bool> _held, _noAccidental;

    protected RoofingCommand(string name, string description)
        : base(name, description)
    {
        _shape = Choice("--roof", "The roof's shape, for its load by EN 1991-1-3:2003.", "flat", "monopitch", "duopitch");
        _pitch = Number("--pitch", "DEGREES", "The roof's pitch.", 0, 90);
        _secondPitch = Number("--pitch2", "DEGREES", "That of a duopitch roof's second slope, if it differs.", 0, 90);
        _exposure = Choice("--exposure", "To the wind; normal by default.", "windswept", "normal", "sheltered");
        _held = Switch("--snow-guards", "Snow cannot slide off the roof.");
        _thermal = Number("--ct", "CT", "The thermal coefficient; 1 by default.", 0.1, 1.5);
        _accidental = Number("--accidental", "C", "The coefficient for the accidental load; 2 by default.", 1, 5);
        _noAccidental = Switch("--no-accidental", "Leaves out the accidental case, where the national annex has none.");
    }

    protected static void Print(Call call, RoofLoads roof)
    {
        static string Columns(IEnumerable<string> cells) => string.Concat(cells.Select(cell => $" {cell,14}"));

        string unit = new Units(roof.ShowsPsf).LoadUnit;
        call.Print($"{roof.Description}\n\n  {$"{unit} of plan area",-26}{Columns(roof.Situations)}");
        foreach ((string name, string[] loads) in roof.Rows)
        {
            call.Print($"  {name,-26}{Columns(loads)}");
        }

        if (roof.OutOfScope is { } caution)
        {
            call.Print($"\nCaution: {caution}");
        }

        call.Print($"\n{(roof.ShowsPsf ? Roof.Caveat.Replace("1500 m", "4921 ft", StringComparison.Ordinal) : Roof.Caveat)}");
    }

    /// <summary>The roof that the flags describe, ready for its ground load; null if they describe none.</summary>
    protected Func<GroundLoad, RoofLoads>? DescribedRoof(Call call)
    {
        (double? pitch, double? second) = (call.Get(_pitch), call.Get(_secondPitch));
        if (call.Get(_shape) is not { } name)
        {
            bool hasNumber = (pitch ?? second ?? call.Get(_thermal) ?? call.Get(_accidental)) is not null;
            return !hasNumber && call.Get(_exposure) is null && !call.Get(_held) && !call.Get(_noAccidental)
                ? null
                : throw new InputException("The roof's shape is missing. Add --roof flat, monopitch or duopitch.");
        }

        RoofShape shape = Enum.Parse<RoofShape>(name, ignoreCase: true);
        bool pitchSuitsShape = shape == RoofShape.Flat ? pitch is null or 0 : pitch is not null;
        bool secondPitchSuitsShape = second is null || shape == RoofShape.Duopitch;
        if (!pitchSuitsShape || !secondPitchSuitsShape)
        {
            throw new InputException(
                "A flat roof takes no --pitch, the others need one, and only a duopitch roof takes --pitch2.");
        }

        if (call.Get(_noAccidental) && call.Get(_accidental) is not null)
        {
            throw new InputException("--accidental and --no-accidental contradict each other. Give one of them.");
        }

        double? accidental = call.Get(_noAccidental) ? null : call.Get(_accidental) ?? Eurocode.AccidentalCoefficient;
        var roof = new Roof(shape, pitch ?? 0)
        {
            SecondPitchDegrees = second,
            Exposure = Enum.Parse<Exposure>(call.Get(_exposure) ?? "normal", ignoreCase: true),
            SnowIsHeld = call.Get(_held),
            ThermalCoefficient = call.Get(_thermal) ?? 1,
        };
        return ground => new RoofLoads(roof, ground, accidental);
    }
}
