using SnowLoad.Pipeline;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Lookup;

/// <summary>
/// What a page without a service looks a site up in: the loads of each cell at the cell's elevation, and profiles that say how
/// they change with elevation. table.js interpolates both, and knows nothing of the spatial model.
/// </summary>
internal sealed class LoadTable
{
    /// <summary>Loads are stored as ln(load + this), in kN/m², so that a load of zero has a logarithm.</summary>
    public const float LoadOffset = 0.01f;

    /// <summary>The precision of those logarithms: a load is stored to within 0.05 %.</summary>
    public const double LogStep = 0.001;

    private const double ElevationStepM = 0.25, FactorStep = 1e-4, PublishedStep = 0.001;

    /// <summary>The zones' formulas are tabulated at this interval, over which they are straight to 0.001 kN/m².</summary>
    private const double ZoneStepM = 10;

    /// <summary>More cells would make the page slow to open. A larger map is thinned.</summary>
    private const int MostCells = 400_000;

    /// <summary>Cells that are kept beyond the map's edge, for the sites between their centres and the border.</summary>
    private const int MarginCells = 2;

    private readonly MapResult _map;

    public LoadTable(MapResult map)
    {
        _map = map;
        View = Thinned(map.View);
    }

    /// <summary>The cells of the page.</summary>
    public MapView View { get; }

    public static float[] Logarithms(float[] loads) => Array.ConvertAll(loads, load => MathF.Log(load + LoadOffset));

    public TableData Data()
    {
        MapMethod method = _map.Method;
        PublicationTerms? terms = method.Publication;
        (ProfileData profiles, IEnumerable<string> names) = ElevationProfiles.Of(_map, View);
        return new TableData
        {
            HasEveryCell = View.HasEveryCell,
            LoadOffset = LoadOffset,
            Elevation = PackedValues.Of(View.Elevation.Values, ElevationStepM),
            Flags = PackedValues.Of(View[LayerNames.Flags].Values, step: 1),
            FlagBits = CautionMeaning.All.ToDictionary(caution => caution.Word, caution => (int)caution.Flag),
            LowestStationM = _map.UsedStations().Min(station => station.ElevationM()),
            Loads = Loads(names),
            Profiles = profiles,
            CellProfiles = _map.Configuration["page.detail"] == "fine" ? ElevationProfiles.OfEveryCell(_map, View) : null,
            Publication = terms,
            Published = terms is null ? null : PackedValues.Of(View[method.BasisName].Values, PublishedStep),
            Factor = terms is { HasFactorRaster: true } ? PackedValues.Of(View[LayerNames.Factor].Values, FactorStep) : null,
            Zones = View.Zones is { } zones && method.ZoneValues.Count > 0 ? Zones(zones) : null,
        };
    }

    private static MapView Thinned(MapView view)
    {
        CellRange shown = view.Grid.Extent(view[LayerNames.Flags].Values);
        int left = Math.Max(0, shown.Column - MarginCells);
        int top = Math.Max(0, shown.Row - MarginCells);
        int width = Math.Min(view.Grid.Width, shown.Column + shown.Width + MarginCells) - left;
        int height = Math.Min(view.Grid.Height, shown.Row + shown.Height + MarginCells) - top;
        int step = (int)Math.Ceiling(Math.Sqrt((double)width * height / MostCells));
        return view.Crop(left, top, width, height, step);
    }

    /// <summary>Each load but s50 is stored less s50, which leaves a smooth surface that packs well.</summary>
    private Dictionary<string, PackedValues> Loads(IEnumerable<string> names)
    {
        float[] s50 = Logarithms(View["s50"].Values);
        Dictionary<string, PackedValues> loads = new() { ["s50"] = PackedValues.Of(s50, LogStep) };
        foreach (string name in names.Intersect(View.Layers.Select(layer => layer.Name)).Except(["s50"]))
        {
            float[] values = Logarithms(View[name].Values);
            for (int cell = 0; cell < values.Length; cell++)
            {
                values[cell] -= s50[cell];
            }

            loads[name] = PackedValues.Of(values, LogStep);
        }

        return loads;
    }

    private ZoneData Zones(MapLayer numbers)
    {
        int steps = (int)((MapRun.HighestElevationM - MapRun.LowestElevationM) / ZoneStepM);
        PackedValues Curve(int zone)
        {
            float LoadAt(int step) => (float)_map.Method.ZoneLoad(zone, MapRun.LowestElevationM + (step * ZoneStepM));
            return PackedValues.Of(Logarithms([.. Enumerable.Range(0, steps + 1).Select(LoadAt)]), LogStep / 10);
        }

        PackedValues[] curves = [.. Enumerable.Range(1, _map.Method.ZoneValues.Count).Select(Curve)];
        return new ZoneData(PackedValues.Of(numbers.Values, step: 1), MapRun.LowestElevationM, ZoneStepM, curves);
    }
}
