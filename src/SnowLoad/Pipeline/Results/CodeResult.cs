using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Pipeline;

/// <summary>What the section <c>[code]</c> adds to a map. Loads are in kN/m².</summary>
public sealed class CodeResult
{
    private readonly CodeOutputs _code;

    internal CodeResult(CodeOutputs code) => _code = code;

    /// <summary>What a zone's value is, in words; null if the map has no zones.</summary>
    public string? ZoneMeaning => _code.Zones?.Formula.Text;

    /// <summary>The zones, the lowest first.</summary>
    public IReadOnlyList<ZoneArea> Zones => field ??= _code.Zones is { } zones ? AreasOf(zones) : [];

    /// <summary>The rows of regions.csv.</summary>
    public IReadOnlyList<RegionLoads> Regions => field ??= [.. (_code.Regions?.Rows() ?? []).Select(LoadsOf)];

    /// <summary>Null unless the code in force was given.</summary>
    public CodeInForce? Comparison => field ??= _code.Comparison is { } comparison ? new CodeInForce(comparison) : null;

    /// <summary>The most exceptional first.</summary>
    public IReadOnlyList<ExceptionalRecord> Exceptional => field ??=
        [.. _code.Exceptional.Select(one => new ExceptionalRecord(one.Station.Station.Id, one.Winter, one.Load, one.S50Without))];

    /// <summary>Of all stations, and then by elevation. A band with too few winters for a test is left out.</summary>
    public IReadOnlyList<ElevationTrend> Trends =>
        field ??= [.. _code.Trends.Select(band => new ElevationTrend(band.FromM, band.ToM, band.Trend))];

    private static List<ZoneArea> AreasOf(ZoneMap zones)
    {
        double cellKm2 = zones.Grid.CellKm * zones.Grid.CellKm;
        List<ZoneArea> areas = [];
        for (int number = 1; number <= zones.Values.Count; number++)
        {
            areas.Add(new ZoneArea(number, zones.Values[number - 1], zones.Cells.AsSpan().Count((byte)number) * cellKm2));
        }

        return areas;
    }

    private static RegionLoads LoadsOf(RegionRow row) =>
        new(
            row.Name, row.Elevation.Least, row.Elevation.Greatest,
            row.Published.Least, row.Published.Mean, row.Published.Greatest);
}

/// <summary>A zone, numbered from 1, with its value and its area.</summary>
public sealed record ZoneArea(int Number, double Value, double AreaKm2);

/// <summary>The range of a region's elevations, and of the published load or else the 50-year load over its cells.</summary>
public sealed record RegionLoads(string Name, double LowestM, double HighestM, double Least, double Mean, double Greatest);

/// <summary>A station's greatest load, which lies far above the 50-year load of its other winters.</summary>
public sealed record ExceptionalRecord(string Station, int Winter, double Load, double S50Without);

/// <summary>The trend of the winter maxima in a band of elevation. The bounds are null for all stations together.</summary>
public sealed record ElevationTrend(double? FromM, double? ToM, Trend Trend);

/// <summary>The code in force and the new map at one place. A load is NaN where there is none.</summary>
/// <param name="Name">The place or station.</param>
/// <param name="Site">Where it is.</param>
/// <param name="Current">The load by the code in force.</param>
/// <param name="New">The published load, or else the 50-year load.</param>
/// <param name="S50">The 50-year load with its limits.</param>
/// <param name="Verdict">On the code in force, as in comparison.csv.</param>
public sealed record PlaceInForce(string Name, Site Site, double Current, double New, ReturnLevel S50, string Verdict);

/// <summary>The code in force against the new map. The counts are of cells, or of places where it is given as points.</summary>
public sealed class CodeInForce
{
    private readonly ComparisonCounts _counts;

    internal CodeInForce(CodeComparison comparison)
    {
        _counts = comparison.Counts;
        Source = comparison.Source;
        IsByCell = comparison.HasRaster;
        Places = [.. comparison.Places.Select(p => new PlaceInForce(p.Name, p.Site, p.Current, p.New, p.S50, p.Verdict))];
    }

    /// <summary>The name of its file.</summary>
    public string Source { get; }

    /// <summary>Whether it is compared cell by cell. The map then has the layer <c>difference</c>.</summary>
    public bool IsByCell { get; }

    /// <summary>Its own points, or else the stations. Those where the new load is highest against it come first.</summary>
    public IReadOnlyList<PlaceInForce> Places { get; }

    /// <summary>Where both have a value.</summary>
    public long Compared => _counts.All;

    /// <summary>Where the code in force lies below the new value.</summary>
    public long Lower => _counts.Lower;

    /// <summary>Where it lies below the lower limit of the 50-year load.</summary>
    public long TooLow => _counts.TooLow;

    /// <summary>Where it lies above the new value, so that the map would lower the load.</summary>
    public long Higher => _counts.Higher;

    /// <summary>Where it also lies above the upper limit.</summary>
    public long FarHigher => _counts.FarHigher;
}
