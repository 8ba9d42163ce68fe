using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>The code in force and the new map at one place. Loads are NaN where there are none.</summary>
internal sealed record ComparedPlace(string Name, Site Site, double Current, double New, ReturnLevel S50)
{
    public double Difference => New - Current;

    public ComparisonCounts Counts => ComparisonCounts.Of(Current, New, S50);

    /// <summary>"too_low" where the code lies below even the lower limit of the 50-year load.</summary>
    public string Verdict => Counts switch
    {
        { All: 0 } => "no_value",
        { TooLow: > 0 } => "too_low",
        { Lower: > 0 } => "lower",
        _ => "not_lower",
    };
}

/// <summary>
/// Compares the map with the code in force: at its points, or cell by cell and at the stations for a raster or zones.
/// </summary>
internal sealed class CodeComparison
{
    public const string RasterName = "difference";

    private readonly CodeValues _values;
    private readonly Func<Window, LoadInForce>? _currentIn;
    private readonly Lock _gate = new();
    private ComparisonCounts _counts;

    public CodeComparison(CurrentCodeSettings settings, MapInputs inputs, CodeValues values, RunContext context)
    {
        Landscape landscape = inputs.Landscape;
        _values = values;
        Source = Path.GetFileName((settings.Raster ?? settings.Points ?? settings.Zones)!);
        if (settings.Raster is not null)
        {
            _currentIn = CodeInForce.FromRaster(settings.Raster, landscape);
        }
        else if (settings.Zones is not null)
        {
            _currentIn = CodeInForce.FromZones(settings.Zones, settings.Field!, settings.Formula, landscape.Grid);
        }

        IEnumerable<(string Name, Site Site, double Current)> places = settings.Points is { } points
            ? CodeInForce.FromPoints(points, settings.Field, landscape)
            : inputs.Used.Select(used => (used.Station.Label, used.Site!.Value, CurrentAt(used.Site.Value, landscape)));
        Places =
        [
            .. places.Select(place => Compare(place.Name, place.Site, place.Current, landscape))
                .OrderByDescending(place => place.New / place.Current),
        ];
        if (Places.All(place => double.IsNaN(place.Difference)))
        {
            context.Warn(new NothingToCompare(Source, AtStations: HasRaster));
        }
    }

    public string Source { get; }

    public bool HasRaster => _currentIn is not null;

    /// <summary>Where the code falls furthest short first.</summary>
    public IReadOnlyList<ComparedPlace> Places { get; }

    /// <summary>Of the cells, or else the places, that have both values.</summary>
    public ComparisonCounts Counts =>
        HasRaster ? _counts : Places.Aggregate(default(ComparisonCounts), (sum, place) => sum + place.Counts);

    /// <summary>Call it once per tile, since it also counts.</summary>
    public float[] Difference(MappedTile tile)
    {
        LoadInForce current = _currentIn!(tile.Window);
        double[] differences = _values.Published(tile);
        ComparisonCounts counts = default;
        for (int i = 0; i < differences.Length; i++)
        {
            double code = current(tile.Cells[i], tile.Sites[i].ElevationM);
            counts += ComparisonCounts.Of(code, differences[i], tile.Loads.S50(i));
            differences[i] -= code;
        }

        lock (_gate)
        {
            _counts += counts;
        }

        return tile.Paint(differences);
    }

    public void Write(Stream stream)
    {
        using var csv = new CsvWriter(
            stream, "name", "lon", "lat", "elevation", "current", "new", "difference", "s50", "s50_lower", "s50_upper",
            "verdict");
        foreach (ComparedPlace p in Places)
        {
            csv.Text(p.Name)
                .Number(p.Site.Longitude)
                .Number(p.Site.Latitude)
                .Number(p.Site.ElevationM)
                .Number(p.Current, "F3")
                .Number(p.New, "F3")
                .Number(p.Difference, "F3")
                .Load(p.S50)
                .Text(p.Verdict)
                .EndRow();
        }
    }

    private double CurrentAt(Site site, Landscape landscape)
    {
        (double x, double y) = landscape.OnGrid(site);
        return _currentIn!(landscape.Grid.CellAt(x, y)!.Value)(0, site.ElevationM);
    }

    private ComparedPlace Compare(string name, Site site, double current, Landscape landscape)
    {
        if (!landscape.IsOnMap(site))
        {
            return new(name, site, current, double.NaN, new(double.NaN, double.NaN, double.NaN));
        }

        Loads loads = _values.Model.Evaluate([site]);
        (double x, double y) = landscape.OnGrid(site);
        ReturnLevel s50 = loads.S50(0);
        double published = _values.At(site, _values.FactorAt(x, y).Value, loads).GetValueOrDefault(Publication.Name, s50.Level);
        return new(name, site, current, published, s50);
    }
}
