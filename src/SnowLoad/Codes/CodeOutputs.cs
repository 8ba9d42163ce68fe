using System.Runtime.CompilerServices;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>
/// All that <c>[code]</c> asks of a run: further rasters, what is gathered from the tiles, and the files made of that.
/// </summary>
internal sealed class CodeOutputs
{
    public const string FactorName = "factor", WithoutExceptionalName = "s50_without_exceptional";

    private readonly CodeSettings _settings;
    private readonly List<RasterProduct> _products = [];
    private long _cellsWithoutFactor;

    public CodeOutputs(CodeSettings settings, MapInputs inputs, LoadModel model, RunContext context)
    {
        _settings = settings;
        var rules = new CodeRules(settings.Publication, settings.Reliability);
        Values = new CodeValues(model, rules, CodeValues.ReadFactors(_settings, inputs.Landscape));
        Exceptional = ExceptionalWinter.Find(inputs, settings.ExceptionalRatio, context);
        Trends = BandTrend.Of(inputs);
        Zones = _settings.Zones is { } zones ? new ZoneMap(zones, inputs.Landscape.Grid) : null;
        Regions = _settings.Regions is { } path ? new RegionTable(path, _settings.RegionField, inputs.Landscape.Grid) : null;
        Comparison = _settings.Current is { } current ? new CodeComparison(current, inputs, Values, context) : null;
        AddValues(model);
        AddRefits(inputs, context);
    }

    public CodeValues Values { get; }

    public IReadOnlyList<RasterProduct> Products => _products;

    public IReadOnlyList<ExceptionalWinter> Exceptional { get; }

    public IReadOnlyList<BandTrend> Trends { get; }

    public ZoneMap? Zones { get; }

    public RegionTable? Regions { get; }

    public CodeComparison? Comparison { get; }

    /// <summary>Any thread may call it, with tiles in any order.</summary>
    public void Observe(MappedTile tile)
    {
        Regions?.Add(tile, Values.Published(tile));
        if (Zones is not null || Values.Factors is not null)
        {
            double[] basis = Values.Basis(tile);
            Zones?.Add(tile, basis);
            int lacking = basis.Where((load, i) => double.IsNaN(load) && tile.Loads.S50(i).Level >= 0).Count();
            Interlocked.Add(ref _cellsWithoutFactor, lacking);
        }
    }

    /// <summary>Call it once every tile has been observed.</summary>
    public void WarnOfGaps(RunContext context)
    {
        if (_cellsWithoutFactor > 0)
        {
            context.Warn(
                $"No published value and no zone for {Wording.Count(_cellsWithoutFactor, "cell")} with a load, since "
                    + $"{Wording.Some(_settings.FactorRasters.Select(raster => Files.Paths.Show(raster.Path)))} gives no factor "
                    + "there. Extend it over the whole map.");
        }
    }

    public IEnumerable<Action> WriteJobs(RunStaging staging)
    {
        if (Zones is not null)
        {
            yield return () => Zones.Write(staging, Values.Model.MaxElevationM);
        }

        yield return () =>
        {
            (string Name, Action<Stream>? Write)[] tables =
            [
                ("regions.csv", Regions is null ? null : stream => Regions.Write(stream, Values.Rules.Publication is not null)),
                ("comparison.csv", Comparison is null ? null : Comparison.Write),
                ("exceptional.csv", _settings.Exceptional ? WriteExceptional : null),
                ("trend.csv", _settings.Trend ? WriteTrends : null),
            ];
            foreach ((string name, Action<Stream>? write) in tables.Where(table => table.Write is not null))
            {
                staging.Write(name, write!);
            }
        };
    }

    private void AddLoad(string name, string description, Func<MappedTile, float[]> paint) =>
        _products.Add(new RasterProduct(name, new RasterInfo(description, RasterProduct.LoadUnit), paint));

    private void AddValues(LoadModel model)
    {
        if (Values.Rules.Publication is { } rule)
        {
            AddLoad(Publication.Name, $"Published ground snow load: {rule.Describe(model).Replace('²', '2')}", tile =>
                tile.Paint(Values.Published(tile)));
        }

        if (Values.Factors is { } factors)
        {
            _products.Add(
                new RasterProduct(FactorName, new RasterInfo("The product of the factor rasters", "1"), tile =>
                    factors.Read(tile.Window)));
        }

        if (_settings.Zones is { } zones && zones.Formula != ZoneFormula.Load)
        {
            _products.Add(
                new RasterProduct(
                    "z",
                    new RasterInfo("The zone number Z that gives each cell's load at its elevation", "1"),
                    tile => tile.Paint(Zones!.ValuesOf(tile, Values.Basis(tile)))));
        }

        if (Comparison is { HasRaster: true })
        {
            AddLoad(
                CodeComparison.RasterName,
                $"{Values.Rules.BasisName} less the code in force; positive where that is the lower one",
                Comparison.Difference);
        }

        // The four categories share their costly part, so a tile's are worked out together.
        ConditionalWeakTable<MappedTile, GroundLoad[]?[]> solved = [];
        foreach ((int category, string name) in CodeValues.ReliabilityNames.Index().Where(_ => Values.Rules.Reliability))
        {
            AddLoad(
                name,
                $"Reliability-targeted ground snow load after ASCE 7-22, risk category {ReliabilityLoads.Categories[category]}",
                tile =>
                {
                    GroundLoad[]?[] loads = solved.GetValue(tile, _ =>
                        [.. tile.Sites.Select((site, i) => Values.Reliability(site, tile.Loads, i))]);
                    return tile.Paint(i => loads[i]?[category].KilonewtonsPerSquareMetre ?? double.NaN);
                });
        }
    }

    private void AddRefits(MapInputs inputs, RunContext context)
    {
        int least = inputs.Settings.Stations.MinWinters;
        if (_settings.Exceptional)
        {
            HashSet<(string, int)> without = [.. Exceptional.Select(winter => (winter.Station.Station.Id, winter.Winter))];
            Refit(WithoutExceptionalName, "without the exceptional winters", inputs.Used, least - 1, (id, winter) =>
                !without.Contains((id, winter)));
        }

        foreach ((int first, int last) in _settings.Periods)
        {
            Refit(
                Invariant($"s50_{first}_{last}"),
                Invariant($"from the winters {first} to {last}"),
                inputs.Stations,
                Math.Min(least, 2 * (last - first + 1) / 3),
                (_, winter) => winter >= first && winter <= last);
        }

        void Refit(string name, string what, IEnumerable<PlacedStation> all, int minWinters, Func<string, int, bool> keep)
        {
            PlacedStation[] stations = [.. all];
            stations = context.Map(stations.Length, i =>
                StationPlacer.Narrowed(
                    stations[i], winter => keep(stations[i].Station.Id, winter), minWinters, inputs.Settings.Model));
            try
            {
                LoadModel model = LoadModel.Fit(stations, inputs.Landscape, inputs.Settings, context);
                model = model with { Output = model.Output with { ReturnPeriods = [50] } };
                AddLoad(name, $"50-year ground snow load {what}", tile =>
                {
                    Loads loads = tile.LoadsBy(model, inputs.Landscape.Grid);
                    return tile.Paint(i => loads.S50(i).Level);
                });
            }
            catch (InputException error)
            {
                throw new InputException($"The map {what}, which [code] asks for, cannot be made. {error.Message}", error);
            }
        }
    }

    private void WriteExceptional(Stream stream)
    {
        using var csv = new CsvWriter(stream, "station", "name", "elevation", "winter", "load", "s50_without", "ratio");
        foreach (ExceptionalWinter winter in Exceptional)
        {
            csv.Text(winter.Station.Station.Id)
                .Text(winter.Station.Station.Name)
                .Number(winter.Station.Site!.Value.ElevationM)
                .Number(winter.Winter)
                .Number(winter.Load, CsvWriter.LoadFormat)
                .Number(winter.S50Without, CsvWriter.LoadFormat)
                .Number(winter.Ratio, "F3")
                .EndRow();
        }
    }

    private void WriteTrends(Stream stream)
    {
        using var csv = new CsvWriter(
            stream, "band", "from_m", "to_m", "stations", "winters", "percent_per_decade", "lower", "upper", "p_value");
        foreach ((string label, double? from, double? to, Extremes.Trend trend) in Trends)
        {
            csv.Text(label)
                .Number(from)
                .Number(to)
                .Number(trend.Stations)
                .Number(trend.Years)
                .Number(trend.PercentPerDecade, "F2")
                .Number(trend.Lower, "F2")
                .Number(trend.Upper, "F2")
                .Number(trend.PValue, "F4")
                .EndRow();
        }
    }
}
