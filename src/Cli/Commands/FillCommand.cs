using System.Collections.Concurrent;
using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Maxima;
using SnowLoad.Reports.Plots;
using SnowLoad.Runs;
using SnowLoad.Stations;
using SnowLoad.Stations.Quality;

namespace SnowLoad.Cli.Commands;

internal sealed class FillCommand : DepthFilesCommand
{
    private const int MostPlots = 20;

    private readonly Option<string?> _out;
    private readonly Option<string[]> _plot;

    public FillCommand()
        : base(
            "fill",
            "Checks depths and fills their gaps. Writes the cleaned series, every change, and plots of before and after.")
    {
        AddQualityFlags();
        _out = Flag<string?>("--out", "DIR", "Receives depth.csv, quality.csv and a PNG per station; runs/fill by default.");
        _plot = Flag<string[]>("--plot", "ID", $"A station to plot; by default the {MostPlots} that changed most. Repeatable.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        string folder = call.Get(_out) ?? Path.Combine("runs", "fill");
        (int stations, QualityRecord[] records) = call.Work(context =>
        {
            using var staging = new RunStaging(folder, configuration.AllInputs, context, "fill");
            using var network = StationNetwork.Open(configuration, context);
            network.RequireDepth(context);
            ConcurrentDictionary<string, List<QualityRecord>> changes = [];
            staging.Write("depth.csv", stream =>
                DailyOutput.WriteDepth(stream, network, context, series => changes[series.Station.Id] = series.Records));
            QualityRecord[] all =
            [
                .. network.SkippedFiles,
                .. network.Stations.SelectMany(station => changes[station.Station.Id]),
            ];
            staging.Write("quality.csv", stream => RunTables.WriteQuality(stream, all));
            ArchivedStation[] plotted = call.Get(_plot) is { Length: > 0 } ids
                ? [.. ids.Distinct().Select(network.Station)]
                :
                [
                    .. network.Stations.Where(s => s.Series.Days > 0)
                        .OrderByDescending(s => changes[s.Station.Id].Count)
                        .Take(MostPlots),
                ];
            context.Each([.. plotted.Select(station => (Action)(() => Plot(network.Cleaner.Clean(station), staging)))]);
            staging.Commit();
            return (network.Stations.Count, all);
        });
        int Count(QualityAction action) =>
            records.Where(r => r.Action == action && r.Date is not null)
                .Sum(r => 1 + ((r.LastDate ?? r.Date)!.Value.DayNumber - r.Date!.Value.DayNumber));
        call.Say(
            $"{Wording.Count(stations, "station")}: {Count(QualityAction.Rejected)} values rejected, ",
            $"{Count(QualityAction.Changed)} changed, {Count(QualityAction.Filled)} filled.");
        call.Say($"Written to {Paths.Show(folder)}: depth.csv, quality.csv and plots.");
        return App.Done;
    }

    private static void Plot(CleanSeries series, RunStaging staging) =>
        staging.Write($"{Paths.FileNameOf(series.Station.Id)}.png", stream => stream.Write(FillPlot.Png(series)));
}
