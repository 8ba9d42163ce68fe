using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Geography;

/// <summary>The user's elevation model as it is stored, with the unit that its heights are taken in.</summary>
internal sealed record ElevationModel(RasterFile Raster, Unit Unit)
{
    // The check of the unit needs this many stations, and two thirds of them must agree on another unit within this factor.
    private const int FewestStations = 5;
    private const double Agreement = 1.3;

    // Lower down, the ratio of two heights says little.
    private const double LowestComparedM = 10;

    private static readonly string[] VariableNames =
    [
        "elevation", "elev", "dem", "dtm", "z", "height", "altitude", "alt", "surface_altitude", "orog", "orography", "topo",
        "topography", "hsurf", "hgt", "terrain",
    ];

    public static ElevationModel Open(GridSettings settings, LayerFiles files)
    {
        string path = settings.Elevation!;
        IEnumerable<string> variables = RasterVariables.Choices(path);
        if (variables.Where(name => VariableNames.Contains(name, StringComparer.OrdinalIgnoreCase)).ToList() is [var heights])
        {
            files.Add(new ElevationVariableChosen(Files.Paths.Show(path), heights));
            path = $"{path}:{heights}";
        }

        RasterFile dem = files.Open(path);
        Unit unit = settings.ElevationUnit ?? Heights.UnitOf(dem) ?? throw new InputException(
            $"{dem.Name}: the unit of its heights is unknown: it states {Wording.Quote(dem.Unit)}, in {dem.Crs.Name}. "
                + "Set grid.elevation_unit to \"m\" or \"ft\".");
        return new ElevationModel(dem, unit);
    }

    /// <summary>Refuses a unit that the stations contradict. No height is left out for being implausible here.</summary>
    /// <param name="stations">In degrees, with their own elevations where they have any.</param>
    /// <param name="fromDegrees">To the raster's CRS.</param>
    public void CheckUnit(IEnumerable<(double Longitude, double Latitude, double? ElevationM)> stations, Projection fromDegrees)
    {
        List<double> heights = [], metresPerUnit = [];
        foreach ((double longitude, double latitude, double? elevationM) in stations)
        {
            (double x, double y) = fromDegrees.Apply(longitude, latitude);
            if (Raster.CellAt(x, y) is { } cell && Raster.Read(cell) is [> 0 and var height])
            {
                heights.Add(height * Unit.Factor);
                if (elevationM >= LowestComparedM)
                {
                    metresPerUnit.Add(elevationM.Value / height);
                }
            }
        }

        bool Fits(Unit unit)
        {
            int agreeing = metresPerUnit.Count(ratio => ratio > unit.Factor / Agreement && ratio < unit.Factor * Agreement);
            return metresPerUnit.Count >= FewestStations && 3 * agreeing >= 2 * metresPerUnit.Count;
        }

        if (Heights.Units.FirstOrDefault(unit => unit.Name != Unit.Name && Fits(unit)) is { } other)
        {
            // Stations in feet on a model in feet look the same as stations in metres on a model in metres.
            string remedy = (Unit.Name, other.Name) is ("ft", "m")
                ? "Either theirs are in feet: title the column elevation_ft. Or its heights are in metres"
                : $"Its heights seem to be in {LongName(other)}";
            throw Refusal(
                $"taken in {Unit.Name}, its heights do not match the stations' elevations. "
                    + $"{remedy}: set grid.elevation_unit = \"{other.Name}\".");
        }

        // A code for no data is one value, or two. Many different ones are heights.
        if (heights.Where(metres => metres > Heights.HighestM).Distinct().Count() >= FewestStations)
        {
            throw Refusal(
                Invariant($"taken in {Unit.Name}, its heights at the stations reach {heights.Max():0} m, which no land does. ")
                    + "Set grid.elevation_unit to \"ft\", \"dm\" or \"cm\".");
        }
    }

    private static string LongName(Unit unit) =>
        unit.Name switch
        {
            "ft" => "feet",
            "dm" => "decimetres",
            "cm" => "centimetres",
            "mm" => "millimetres",
            "km" => "kilometres",
            _ => "metres",
        };

    private InputException Refusal(string fault) =>
        new($"{Raster.Name}: {fault} If the unit is right, add \"elevation\" to quality.skip.");
}
