using System.CommandLine;
using System.Globalization;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Pipeline.Cover;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class CoverCommand : Verb
{
    private readonly Argument<string> _dem;
    private readonly Option<double?> _cellSize, _depth;
    private readonly Option<string?> _raster, _series, _station, _unit, _out;
    private readonly Option<string[]> _dates;

    public CoverCommand()
        : base("cover", "Maps the spread of snow depth within coarse cells, and their snow-covered fraction.")
    {
        _dem = Positional<string>("DEM", "A fine, projected elevation raster.");
        _cellSize = Number("--cell-size", "METRES", "The side of a coarse cell; 1000 by default.", 1, 1e6);
        _depth = Number("--depth-cm", "CM", "One mean depth for all cells.", 0, 1200);
        _raster = Flag<string?>("--depth-raster", "FILE", "A raster of depth, which is averaged over each cell.");
        _series = Flag<string?>("--depth-series", "FILE", "A station's daily depths, which stand for all cells.");
        _station = Flag<string?>("--station", "ID", "The station of --depth-series, where there are several.");
        _dates = Flag<string[]>("--date", "YYYY-MM-DD", "A day of the series to map; by default the deepest. Repeatable.");
        _unit = Choice("--unit", "The unit of a raster or series that states none.", "cm", "mm", "m", "in");
        _out = Flag<string?>("--out", "DIR", "Receives the rasters; runs/cover by default.");
    }

    public override int Run(Call call)
    {
        (double? depth, string? raster, string? series) = (call.Get(_depth), call.Get(_raster), call.Get(_series));
        DateOnly[] dates = [.. (call.Get(_dates) ?? []).Select(ParseDate)];
        if (new object?[] { depth, raster, series }.Count(given => given is not null) != 1
            || (series is null && (dates.Length > 0 || call.Get(_station) is not null))
            || (depth, call.Get(_unit)) is (not null, not null))
        {
            throw new InputException("Give exactly one of --depth-cm, --depth-raster and --depth-series. "
                + "--date and --station go with a series, and --unit with a raster or a series.");
        }

        string folder = call.Get(_out) ?? Path.Combine("runs", "cover");
        IReadOnlyList<string> inputs = Paths.Expand(new[] { call.Get(_dem), raster, series }.OfType<string>());
        CoarseTerrain result = call.Work(context =>
        {
            using var staging = RunFolder.Begin(folder, inputs, context, Name);
            var terrain = CoarseTerrain.Read(call.Get(_dem), call.Get(_cellSize) ?? 1000, context);
            var files = new CoverFiles(terrain, staging, context);
            files.WriteTerrain();
            if (series is not null)
            {
                files.WriteSeries(ReadSeries(call, series, context), dates);
            }
            else
            {
                double[]? cells = raster is null ? null : files.ReadDepths(raster, call.Get(_unit));
                files.WriteCover(i => depth ?? cells![i], i => depth ?? cells![i]);
            }

            staging.Commit();
            return terrain;
        });
        call.Say($"{result.Grid.Width} × {result.Grid.Height} cells of {1000 * result.Grid.CellKm:0.#} m.");
        call.Say($"Written to {Paths.Show(folder)}: slope, correlation length, and each scheme's spread and covered fraction.");
        return App.Done;
    }

    private static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new InputException($"--date is {Wording.Quote(text)}. Write it as 2009-03-01.");

    private Quality.CleanSeries ReadSeries(Call call, string path, RunContext context)
    {
        string[] unit = call.Get(_unit) is { } name ? [$"stations.depth_unit={name}"] : [];
        using var network = StationNetwork.Open(MapConfiguration.ForFiles([path], [.. call.Overrides, .. unit]).Network, context);
        network.RequireDepth(context);
        Stations.ArchivedStation station = network.OneStation(call.Get(_station));
        return network.CleanerOf(station).Clean(station);
    }
}
