using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>Answers sites from an open run. Threads may share it.</summary>
internal sealed class SiteLookup
{
    private readonly StoredModel _stored;
    private readonly Landscape _landscape;
    private readonly CodeValues _code;
    private readonly Layer? _cells, _zones;

    public SiteLookup(StoredModel stored, Landscape landscape, RunRasters rasters)
    {
        (_stored, _landscape) = (stored, landscape);
        CodeRules rules = stored.Rules;
        bool hasFactors = rules.Publication is { HasFactorRaster: true };
        Layer? factors = hasFactors ? rasters.Layer(CodeOutputs.FactorName, stored.Grid) : null;
        _code = new CodeValues(stored.Model, rules, factors);

        // A run of format 1 answers without this raster.
        bool lacksCells = stored.IsFormatOne && !rasters.Has(rules.BasisName);
        _cells = lacksCells ? null : rasters.Layer(rules.BasisName, stored.Grid);
        _zones = rules.Zones is { } zones ? rasters.Layer(ZoneMap.RasterName, stored.Grid.Coarser(zones.Block)) : null;
    }

    public SiteLoads At(double longitude, double latitude, double? elevationM)
    {
        (Site site, bool hasBorrowed) = _stored.IsFormatOne
            ? (_landscape.SiteAt(longitude, latitude, elevationM), false)
            : _landscape.SmoothSiteAt(longitude, latitude, elevationM);
        if (!_landscape.IsOnMap(site))
        {
            return new SiteLoads(longitude, latitude, elevationM, new Dictionary<double, ReturnLevel>(), Cautions.OutsideMap)
            {
                CodeLoads = _code.At(site, double.NaN, null),
                Published = new PublishedLoads { Governs = _stored.Rules.Governs },
            };
        }

        (double x, double y) = _landscape.OnGrid(site);
        Loads loads = _stored.Model.Evaluate([site]);
        Dictionary<double, ReturnLevel> levels = LevelsOf(loads);
        PointReading factor = FactorAt(x, y);
        Cautions cautions = loads.Flags[0];
        if (elevationM is { } own && Heights.Contradicting(own, _landscape.Elevation, x, y) is not null)
        {
            cautions |= Cautions.OffTerrain;
        }

        if (levels.Count > 0 && (hasBorrowed || factor.IsBorrowed))
        {
            cautions |= Cautions.BorrowedCovariate;
        }

        Dictionary<string, double> codeLoads = _code.At(site, factor.Value, loads);
        double ownLoad = codeLoads.GetValueOrDefault(Publication.Name, loads.S50(0).Level);
        return new SiteLoads(longitude, latitude, Known(site.ElevationM), levels, cautions)
        {
            HasOwnElevation = elevationM is not null,
            CellElevationM = Known(_landscape.Elevation.At(x, y)),
            CodeLoads = codeLoads,
            Published = Publish(site, ownLoad),
            Site = site,
        };
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    private static Dictionary<double, ReturnLevel> LevelsOf(Loads loads)
    {
        Dictionary<double, ReturnLevel> levels = [];
        for (int period = 0; period < loads.Periods.Count; period++)
        {
            if (!double.IsNaN(loads[0, period].Level) && !double.IsNaN(loads.S50(0).Level))
            {
                levels[loads.Periods[period]] = loads[0, period];
            }
        }

        return levels;
    }

    private PointReading FactorAt(double x, double y) =>
        _stored.IsFormatOne ? new PointReading(_code.Factors?.At(x, y) ?? 1, IsBorrowed: false) : _code.FactorAt(x, y);

    private PublishedLoads Publish(in Site site, double ownLoad)
    {
        (double x, double y) = _landscape.OnGrid(site);
        CodeRules rules = _stored.Rules;
        bool isTooHigh = site.ElevationM > _stored.Model.MaxElevationM;

        // Through decimal, so that the raster's single-precision 1.7 does not become 1.7000000477.
        double? cellLoad = Known(_cells?.At(x, y) ?? double.NaN) is { } stored ? (double)(decimal)(float)stored : null;
        int? zone = (int?)Known(_zones?.At(x, y) ?? double.NaN);
        double? zoneLoad = zone is null || isTooHigh ? null : Known(rules.Zones!.LoadAt(zone.Value, site.ElevationM));
        double? governing = rules.Governs switch
        {
            GoverningKind.Cell => cellLoad,
            GoverningKind.Zone => zoneLoad,
            _ => Known(ownLoad),
        };
        return new PublishedLoads
        {
            Governs = rules.Governs,
            Governing = isTooHigh ? null : governing,
            Site = Known(ownLoad),
            Cell = cellLoad,
            Zone = zoneLoad,
            ZoneNumber = zone,
            ZoneValue = zone is null ? null : rules.Zones!.Values[zone.Value - 1],
        };
    }
}
