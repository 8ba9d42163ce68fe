using System.CommandLine;
using SnowLoad.Codes;

namespace SnowLoad.Cli.Commands;

/// <summary>A command that takes the description of a roof.</summary>
internal abstract class RoofingCommand : Verb
{
    private readonly Option<string?> _shape, _exposure;
    private readonly Option<double?> _pitch, _secondPitch, _accidental;
    private readonly Option<bool> _held;

    protected RoofingCommand(string name, string description)
        : base(name, description)
    {
        _shape = Choice("--roof", "The roof's shape, for its load by EN 1991-1-3:2003.", "flat", "monopitch", "duopitch");
        _pitch = Number("--pitch", "DEGREES", "The roof's pitch.", 0, 90);
        _secondPitch = Number("--pitch2", "DEGREES", "That of a duopitch roof's second slope, if it differs.", 0, 90);
        _exposure = Choice("--exposure", "To the wind; normal by default.", "windswept", "normal", "sheltered");
        _held = Switch("--snow-guards", "Snow cannot slide off the roof.");
        _accidental = Number("--accidental", "C", "The coefficient for the accidental load; 2 by default.", 1, 5);
    }

    protected static void Print(Call call, RoofLoads roof)
    {
        call.Say($"{roof.Description}\n\n  {"kN/m² of plan area",-26} {"persistent",14} {"accidental",14}");
        foreach ((string name, string persistent, string accidental) in roof.Rows)
        {
            call.Say($"  {name,-26} {persistent,14} {accidental,14}");
        }

        call.Say($"\n{Roof.Caveat}");
    }

    /// <summary>The roof that the flags describe, ready for its ground load; null if they describe none.</summary>
    protected Func<GroundLoad, RoofLoads>? DescribedRoof(Call call)
    {
        (double? pitch, double? second) = (call.Get(_pitch), call.Get(_secondPitch));
        if (call.Get(_shape) is not { } name)
        {
            return (pitch ?? second ?? call.Get(_accidental)) is null && call.Get(_exposure) is null && !call.Get(_held)
                ? null
                : throw new InputException("The roof's shape is missing. Add --roof flat, monopitch or duopitch.");
        }

        RoofShape shape = Enum.Parse<RoofShape>(name, ignoreCase: true);
        if ((shape == RoofShape.Flat ? pitch > 0 : pitch is null) || (second is not null && shape != RoofShape.Duopitch))
        {
            throw new InputException(
                "A flat roof takes no --pitch, the others need one, and only a duopitch roof takes --pitch2.");
        }

        var roof = new Roof(shape, pitch ?? 0)
        {
            SecondPitchDegrees = second,
            Exposure = Enum.Parse<Exposure>(call.Get(_exposure) ?? "normal", ignoreCase: true),
            SnowIsHeld = call.Get(_held),
        };
        return ground => new RoofLoads(roof, ground, call.Get(_accidental) ?? Eurocode.AccidentalCoefficient);
    }
}
