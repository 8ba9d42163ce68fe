using System.Runtime.CompilerServices;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;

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
        var rules = new CodeRules(settings.Publication, settings.Reliability) { Governs = settings.Governs };
        Values = new CodeValues(model, rules, FactorRasters.Read(_settings, inputs.Landscape));
        Exceptional = ExceptionalWinter.Find(inputs, settings.ExceptionalRatio, context);
        Trends = BandTrend.Of(inputs, context);
        Zones = _settings.Zones is { } zones ? new ZoneMap(zones, inputs.Landscape.Grid) : null;
        Regions = _settings.Regions is { } path ? new RegionTable(path, _settings.RegionField, inputs.Landscape.Grid) : null;
        Comparison = _settings.Current is { } current ? new CodeComparison(current, inputs, Values, context) : null;
        AddValues(model);
        AddRefits(inputs, context);
    }

    public CodeValues Values { get; }

    /// <summary>Ask only once every tile has been observed.</summary>
    public CodeRules FinalRules => Values.Rules with { Zones = Zones?.Rule };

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
            string[] files = [.. _settings.FactorRasters.Select(raster => Paths.Show(raster.Path))];
            context.Warn(new CellsWithoutFactor(_cellsWithoutFactor, files));
        }
    }

    public IEnumerable<Action> WriteJobs(RunStaging staging)
    {
        if (Zones is not null)
        {
            yield return () => Zones.Write(staging, Values.Model.MaxElevationM);
        }

        yield return () => WriteTables(staging);
    }

    private void WriteTables(RunStaging staging)
    {
        if (Regions is not null)
        {
            staging.Write("regions.csv", stream => Regions.Write(stream, withPublished: Values.Rules.Publication is not null));
        }

        if (Comparison is not null)
        {
            staging.Write("comparison.csv", Comparison.Write);
        }

        if (_settings.Exceptional)
        {
            staging.Write("exceptional.csv", stream => ExceptionalWinter.Write(stream, Exceptional));
        }

        if (_settings.Trend)
        {
            staging.Write("trend.csv", stream => BandTrend.Write(stream, Trends));
        }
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

        if (Values.Rules.Reliability)
        {
            AddReliabilityLoads();
        }
    }

    private void AddReliabilityLoads()
    {
        // The four categories share their costly part, so a tile's are worked out together.
        ConditionalWeakTable<MappedTile, GroundLoad[]?[]> solved = [];
        foreach ((int category, string name) in CodeValues.ReliabilityNames.Index())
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
            // A station that just has enough winters stays in the fit without its record.
            HashSet<(string, int)> without = [.. Exceptional.Select(winter => (winter.Station.Station.Id, winter.Winter))];
            Refit(WithoutExceptionalName, "without the exceptional winters", inputs.Used, least - 1, (id, winter) =>
                !without.Contains((id, winter)));
        }

        foreach ((int first, int last) in _settings.Periods)
        {
            int twoThirdsOfPeriod = 2 * (last - first + 1) / 3;
            Refit(
                Invariant($"s50_{first}_{last}"),
                Invariant($"from the winters {first} to {last}"),
                inputs.Stations,
                Math.Min(least, twoThirdsOfPeriod),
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
}
