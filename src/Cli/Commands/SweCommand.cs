using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Maxima;
using SnowLoad.Swe;

namespace SnowLoad.Cli.Commands;

internal sealed class SweCommand : DepthFilesCommand
{
    private readonly Option<string?> _out;

    public SweCommand()
        : base("swe", "Converts daily snow depth to snow water equivalent.")
    {
        ShortForm("--model", "NAME", "swe.model", $"One of {string.Join(", ", SweModels.All.Select(model => model.Name))}.");
        AddModelSettings();
        AddQualityFlags();
        _out = Flag<string?>("--out", "FILE", "The daily table; standard output by default.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        return call.Work(
            context =>
            {
                using var network = StationNetwork.Open(configuration, context);
                network.RequireDepth(context);
                call.Emit(call.Get(_out), configuration.AllInputs, stream => DailyOutput.WriteSwe(stream, network, context));
                return App.Done;
            },
            showProgress: call.Get(_out) is not null);
    }
}
