using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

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
        IReadOnlyList<string> inputs = configuration.FindInputs();
        CheckFiles(call, inputs);
        CheckFlags(call);
        return call.Work(
            context =>
            {
                using var stations = SwePipeline.Open(configuration, context);
                if (call.Get(_forward))
                {
                    call.Emit(call.Get(_out), inputs, stations.WriteDensityCsv);
                }
                else
                {
                    Convert(call, stations, inputs);
                }

                return App.Done;
            },
            showProgress: call.Get(_out) is not null);
    }

    private void CheckFiles(Call call, IReadOnlyList<string> inputs)
    {
        if (call.Get(_seasons) == "-" || call.Get(_layers) == "-")
        {
            throw new InputException("--seasons and --layers need a file. Name one.");
        }

        // Each is checked against the inputs, and then against those before it.
        List<string> outputs = [];
        foreach (string path in new[] { _out, _seasons, _layers }.Select(call.Get).OfType<string>().Where(path => path != "-"))
        {
            OutputFile.Check(path, inputs);
            if (outputs.Exists(other => OutputFile.AreSame(other, path)))
            {
                throw new InputException("Two of --out, --seasons and --layers name the same file. Give each its own.");
            }

            outputs.Add(path);
        }
    }

    private void CheckFlags(Call call)
    {
        bool drawsLayers = call.Get(_layers) is not null;
        if (call.Get(_forward) && (call.Get(_processes) || call.Get(_seasons) is not null || drawsLayers))
        {
            throw new InputException("--forward has no processes, seasons or layers. Leave out one or the other.");
        }

        if (!drawsLayers && (call.Get(_station) is not null || call.Get(_winter) is not null))
        {
            throw new InputException("--station and --winter choose what --layers draws. Add --layers FILE, or leave them out.");
        }
    }

    private void Convert(Call call, SwePipeline stations, IReadOnlyList<string> inputs)
    {
        // The picture is drawn first, so that a wrong --station or --winter leaves no output.
        (string? layersFile, string? seasonsFile) = (call.Get(_layers), call.Get(_seasons));
        byte[]? picture = layersFile is null ? null : Pictures.Layers(stations.Convert(call.Get(_station)), call.Get(_winter));
        using MemoryStream? seasons = seasonsFile is null ? null : new MemoryStream();
        call.Emit(call.Get(_out), inputs, daily => stations.WriteCsv(daily, call.Get(_processes), seasons));
        if (seasons is not null)
        {
            call.Emit(seasonsFile, inputs, stream => stream.Write(seasons.ToArray()));
        }

        if (picture is not null)
        {
            call.SavePicture(layersFile!, inputs, picture);
        }
    }
}
