using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class FillCommand : DepthFilesCommand
{
    private readonly Option<string?> _out;
    private readonly Option<string[]> _plot;

    public FillCommand()
        : base(
            "fill",
            "Checks depths and fills their gaps. Writes the cleaned series, every change, and plots of before and after.")
    {
        AddQualityFlags();
        _out = Flag<string?>("--out", "DIR", "Receives depth.csv, quality.csv and a PNG per station; runs/fill by default.");
        _plot = Flag<string[]>("--plot", "ID",
            $"A station to plot; by default the {FillPipeline.MostPictures} that changed most. Repeatable.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        string folder = call.Get(_out) ?? Path.Combine("runs", "fill");
        (int stations, (int rejected, int changed, int filled)) =
            call.Work(context => FillPipeline.Run(configuration, folder, Pictures.Cleaning, call.Get(_plot), context));
        call.WarnIfFontIsMissing();
        call.Print($"{Wording.Count(stations, "station")}: {rejected} values rejected, {changed} changed, {filled} filled.");
        call.Print($"Written to {Wording.ShortPath(folder)}: depth.csv, quality.csv and plots.");
        return App.Done;
    }
}
