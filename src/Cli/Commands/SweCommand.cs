using System.Collections.Concurrent;
using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Maxima;
using SnowLoad.Reports.Plots;
using SnowLoad.Stations;

namespace SnowLoad.Cli.Commands;

internal sealed class SweCommand : DepthFilesCommand
{
    private readonly Option<string?> _out, _seasons, _layers, _station;
    private readonly Option<int?> _winter;
    private readonly Option<bool> _processes, _forward;

    public SweCommand()
        : base("swe", "Converts daily snow depth to snow water equivalent.")
    {
        ShortForm("--model", "NAME", "swe.model", $"One of {string.Join(", ", Swe.SweModels.All.Select(model => model.Name))}.");
        AddModelSettings();
        ShortForm("--parameter-file", "FILE", "swe.parameter_file", "The parameters.json that 'calibrate' wrote.");
        AddQualityFlags();
        _out = Flag<string?>("--out", "FILE", "The daily table; standard output by default.");
        _processes = Switch("--processes", "Adds Δsnow's process and runoff to each day.");
        _seasons = Flag<string?>("--seasons", "FILE", "Also writes each winter's onset, peak, melt and end.");
        _layers = Flag<string?>("--layers", "FILE", "Also draws Δsnow's layers through a winter, as a PNG.");
        _station = Flag<string?>("--station", "ID", "The station of --layers, where there are several.");
        _winter = Flag<int?>("--winter", "YEAR", "The winter of --layers; by default that with the most SWE.");
        _forward = Switch("--forward", "Runs snoden or noah as published: from SWE and temperature to density and depth.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        CheckOutputs(call, configuration);
        return call.Work(
            context =>
            {
                using var network = StationNetwork.Open(configuration.Network, context);
                if (call.Get(_forward) && network.Stations.Count > 0)
                {
                    call.Emit(
                        call.Get(_out), configuration.AllInputs, stream => DailyOutput.WriteDensity(stream, network, context));
                }
                else
                {
                    Convert(call, configuration, network, context);
                }

                return App.Done;
            },
            showProgress: call.Get(_out) is not null);
    }

    private void CheckOutputs(Call call, MapConfiguration configuration)
    {
        string[] paths = [.. new[] { _out, _seasons, _layers }.Select(call.Get).OfType<string>().Where(path => path != "-")];
        Array.ForEach(paths, path => OutputFile.Check(path, configuration.AllInputs));
        string? fault = paths.Select(Paths.Real).Distinct().Count() < paths.Length
            ? "Two of --out, --seasons and --layers name the same file. Give each its own."
            : call.Get(_seasons) == "-" || call.Get(_layers) == "-" ? "--seasons and --layers need a file. Name one."
            : call.Get(_forward) && (call.Get(_processes) || (call.Get(_seasons) ?? call.Get(_layers)) is not null)
            ? "--forward has no processes, seasons or layers. Leave out one or the other."
            : call.Get(_layers) is null && (call.Get(_station) is not null || call.Get(_winter) is not null)
            ? "--station and --winter choose what --layers draws. Add --layers FILE, or leave them out."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private void Convert(Call call, MapConfiguration configuration, StationNetwork network, RunContext context)
    {
        network.RequireDepth(context);
        byte[]? picture = call.Get(_layers) is null ? null : DrawLayers(call, network);
        ConcurrentDictionary<string, List<SeasonRow>> seasons = [];
        Action<ConvertedSeries>? onStation = call.Get(_seasons) is null ? null
            : series => seasons[series.Clean.Station.Id] = SeasonTable.Rows(series, configuration.Quality.FillGaps);
        IEnumerable<string> inputs = configuration.AllInputs;
        call.Emit(
            call.Get(_out), inputs, stream => DailyOutput.WriteSwe(stream, network, context, call.Get(_processes), onStation));
        if (call.Get(_seasons) is { } table)
        {
            call.Emit(
                table, inputs, stream => SeasonTable.Write(stream, network.Stations.SelectMany(s => seasons[s.Station.Id])));
        }

        if (picture is not null)
        {
            call.SavePicture(call.Get(_layers)!, inputs, picture);
        }
    }

    private byte[] DrawLayers(Call call, StationNetwork network)
    {
        ArchivedStation station = network.OneStation(call.Get(_station));
        return LayerPlot.Png(network.Convert(network.Cleaner.Clean(station)), call.Get(_winter));
    }
}
