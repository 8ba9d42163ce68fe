using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;
using SnowLoad.Stations;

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
            $"A station to plot; by default the {FilledFiles.MostPlots} that changed most. Repeatable.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        string folder = call.Get(_out) ?? Path.Combine("runs", "fill");
        (int stations, QualityRecord[] records) =
            call.Work(context => FilledFiles.Write(configuration, folder, call.Get(_plot) ?? [], FillPlot.Png, context));
        (int rejected, int changed, int filled) = QualityRecord.CountDays(records);
        call.Say($"{Wording.Count(stations, "station")}: {rejected} values rejected, {changed} changed, {filled} filled.");
        call.Say($"Written to {Paths.Show(folder)}: depth.csv, quality.csv and plots.");
        return App.Done;
    }
}
