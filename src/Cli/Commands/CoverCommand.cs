using System.CommandLine;
using System.Globalization;
using SnowLoad.Configuration;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class CoverCommand : Verb
{
    private const double UsualCellSizeM = 1000;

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
        CoverDepth depth = Depth(call);
        string folder = call.Get(_out) ?? Path.Combine("runs", "cover");
        double cellSizeM = call.Get(_cellSize) ?? UsualCellSizeM;
        MapGrid grid = call.Work(context => CoverPipeline.Run(call.Get(_dem), cellSizeM, depth, folder, context));
        call.Print($"{grid.Width} × {grid.Height} cells of {1000 * grid.CellKm:0.#} m.");
        call.Print(
            $"Written to {Wording.ShortPath(folder)}: slope, correlation length, and each scheme's spread and covered fraction.");
        return App.Done;
    }

    private static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new InputException($"--date is {Wording.Quote(text)}. Write it as 2009-03-01.");

    private CoverDepth Depth(Call call)
    {
        (double? depth, string? raster, string? series) = (call.Get(_depth), call.Get(_raster), call.Get(_series));
        (string? unit, string? station) = (call.Get(_unit), call.Get(_station));
        DateOnly[] dates = [.. (call.Get(_dates) ?? []).Select(ParseDate)];
        bool hasSeriesFlags = dates.Length > 0 || station is not null;
        if (depth is { } cm && raster is null && series is null && unit is null && !hasSeriesFlags)
        {
            return new UniformDepth(cm);
        }

        if (raster is not null && depth is null && series is null && !hasSeriesFlags)
        {
            return new RasterDepth(raster, unit);
        }

        if (series is not null && depth is null && raster is null)
        {
            string[] unitKey = unit is null ? [] : [$"stations.depth_unit={unit}"];
            return new StationDepth(MapConfiguration.ForFiles([series], [.. call.Overrides, .. unitKey]), station, dates);
        }

        throw new InputException("Give exactly one of --depth-cm, --depth-raster and --depth-series. "
            + "--date and --station go with a series, and --unit with a raster or a series.");
    }
}
