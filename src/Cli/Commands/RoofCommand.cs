using System.CommandLine;
using System.Text.Json.Nodes;
using SnowLoad.Codes;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class RoofCommand : RoofingCommand
{
    private readonly Option<double?> _load, _years, _variation;
    private readonly Option<bool> _json;

    public RoofCommand()
        : base("roof", "The snow load on a flat, monopitch or duopitch roof by EN 1991-1-3:2003, and the accidental load.")
    {
        _load = Number("--load", "SK", "The characteristic ground load in kN/m². 'site --roof' takes it from a map.", 0, 200);
        _years = Number("--return-period", "YEARS", "Converts the 50-year load to another period by annex D.", 5, 10_000);
        _variation = Number("--variation", "V", "For annex D: the coefficient of variation of the annual maxima.", 0, 3);
        _json = Switch("--json", "An object for a program.");
    }

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        bool lacksOneOfAnnexD = call.Get(_years).HasValue != call.Get(_variation).HasValue;
        if (call.Get(_load) is not { } load || DescribedRoof(call) is not { } under || lacksOneOfAnnexD)
        {
            throw new InputException(
                "Give --load and --roof, as in: snowload roof --load 2.4 --roof duopitch --pitch 35. "
                    + "--return-period and --variation go together.");
        }

        double ratio = call.Get(_years) is { } years ? Eurocode.ReturnPeriodRatio(years, call.Get(_variation)!.Value) : 1;
        RoofLoads roof = under(new GroundLoad(ratio * load));
        if (call.Get(_json))
        {
            JsonObject json = roof.ToJson();
            json.Insert(0, "annex_d_ratio", JsonOutput.Number(ratio));
            JsonOutput.Write(call.RawOut, json);
            return App.Done;
        }

        if (call.Get(_years) is not null)
        {
            call.Print(
                $"By annex D, the {call.Get(_years)}-year load is {ratio:0.0000} times the 50-year load. It stands for sk below."
            );
        }

        Print(call, roof);
        return App.Done;
    }
}
