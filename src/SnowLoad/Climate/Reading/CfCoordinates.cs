using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>
/// Finds, by the CF conventions, which dimensions of a variable are time, rows and columns, and where its cells lie.
/// </summary>
internal sealed class CfCoordinates
{
    private const int None = -1;

    private readonly ArrayFile _file;
    private readonly StoredArray _variable;
    private readonly StoredArray? _longitude, _latitude, _x, _y;

    public CfCoordinates(ArrayFile file, StoredArray variable, string fileName)
    {
        (_file, _variable) = (file, variable);

        // Coordinates that the variable names come first, then the axes: a staggered grid has several of each.
        string[] named = variable.Text("coordinates").Split(' ');
        StoredArray[] candidates =
        [
            .. file.Arrays
                .Where(array => array != variable && array.IsNumeric && array.Dimensions.All(d => IndexOf(d) != None))
                .OrderByDescending(array => named.Contains(array.Name) || array.Dimensions is [var d] && d.Name == array.Name),
        ];
        StoredArray[] axes = [.. candidates.Where(array => array.Dimensions.Length == 1)];

        // In a forecast, "time" is when it was made.
        StoredArray[] times = [.. axes.Where(axis => TimeAxis.IsUnit(axis.Unit))];
        Time = times.FirstOrDefault(axis => axis.Name == "valid_time") ?? times.FirstOrDefault();
        TimeDimension = Time is null ? Array.FindIndex(variable.Dimensions, d => d.Name == "time") : IndexOf(Time.Dimensions[0]);

        StoredArray[] places = [.. candidates.Where(array => array.Dimensions.All(d => IndexOf(d) != TimeDimension))];
        _longitude = Array.Find(places, array => IsGeographic(array, "longitude", "lon", "east"));
        _latitude = Array.Find(places, array => IsGeographic(array, "latitude", "lat", "north"));
        _x = Array.Find(axes, axis => IsPlanar(axis, "x", "grid_longitude", "rlon"));
        _y = Array.Find(axes, axis => IsPlanar(axis, "y", "grid_latitude", "rlat"));
        (RowDimension, ColumnDimension) = FindRowsAndColumns() ?? throw new InputException(
            $"{fileName}: {Wording.Quote(variable.Name)} has no longitude and latitude, and no projected axes with a "
                + "grid_mapping. "
                + "Add them as the CF conventions describe.");
    }

    public StoredArray? Time { get; }

    /// <summary>An index into the variable's dimensions, or −1 where it has no such dimension; so are the next two.</summary>
    public int TimeDimension { get; }

    public int RowDimension { get; }

    public int ColumnDimension { get; }

    public CellLayout ReadLayout()
    {
        if (ColumnDimension == None)
        {
            StoredArray? names =
                _file.Arrays.Find(array => array.IsText && array.Dimensions is [var d] && IndexOf(d) == RowDimension);
            return CellLayout.At(1, _longitude!.ReadAll(), _latitude!.ReadAll()) with { Names = names?.ReadTexts() };
        }

        if (_longitude?.Dimensions.Length == 1 && _latitude?.Dimensions.Length == 1)
        {
            return CellLayout.Of(new GridAxes(Crs.Wgs84, _longitude.ReadAll(), _latitude.ReadAll()));
        }

        GridAxes? axes = ReadAxes();
        if (_longitude?.Dimensions.Length != 2 || _latitude?.Dimensions.Length != 2)
        {
            return CellLayout.Of(axes!);
        }

        // Where the file states each cell's position, that is trusted more than its projection.
        var stated = CellLayout.At(_variable.Dimensions[ColumnDimension].Size, RowByRow(_longitude), RowByRow(_latitude));
        bool isProjected = axes?.Crs.MetresPerUnit is not null;
        return isProjected && CellLayout.Of(axes!).IsSameAs(stated) ? stated with { Axes = axes } : stated;
    }

    private static bool IsGeographic(StoredArray array, string name, string shortName, string direction)
    {
        string standardName = array.Text("standard_name"), unit = array.Unit.ToLowerInvariant();
        bool isRotated = standardName.StartsWith("grid_", StringComparison.Ordinal) || array.Name is "rlon" or "rlat";
        string[] endings = [direction, $"_{direction[0]}"];
        bool hasUnit = unit.StartsWith("degree", StringComparison.Ordinal)
            && endings.Any(ending => unit.EndsWith(ending, StringComparison.Ordinal));
        bool hasName = standardName == name || new[] { name, shortName }.Contains(array.Name, StringComparer.OrdinalIgnoreCase);
        return !isRotated && (hasUnit || hasName);
    }

    private static bool IsPlanar(StoredArray axis, string letter, string rotatedStandardName, string rotatedName)
    {
        string[] descriptions = [axis.Name, axis.Text("standard_name"), axis.Text("axis")];
        string[] words = [letter, $"projection_{letter}_coordinate", rotatedStandardName, rotatedName];
        return descriptions.Intersect(words, StringComparer.OrdinalIgnoreCase).Any();
    }

    private int IndexOf(Dimension dimension) => Array.FindIndex(_variable.Dimensions, own => own.Name == dimension.Name);

    private (int Rows, int Columns)? FindRowsAndColumns()
    {
        switch (_longitude?.Dimensions, _latitude?.Dimensions)
        {
            case ([], []):
                return (None, None);
            case ([var east], [var north]):
                return (IndexOf(north), east.Name == north.Name ? None : IndexOf(east));
            case ([var rows, var columns], [_, _]):
                return _x is null || _y is null
                    ? (IndexOf(rows), IndexOf(columns))
                    : (IndexOf(_y.Dimensions[0]), IndexOf(_x.Dimensions[0]));
            default:
                return ReadAxes() is null ? null : (IndexOf(_y!.Dimensions[0]), IndexOf(_x!.Dimensions[0]));
        }
    }

    private double[] RowByRow(StoredArray coordinate)
    {
        double[] stored = coordinate.ReadAll();
        int rows = _variable.Dimensions[RowDimension].Size, columns = _variable.Dimensions[ColumnDimension].Size;
        return IndexOf(coordinate.Dimensions[0]) == RowDimension
            ? stored
            : [.. Enumerable.Range(0, stored.Length).Select(cell => stored[(cell % columns * rows) + (cell / columns)])];
    }

    private GridAxes? ReadAxes()
    {
        if (_x is null || _y is null || (RotatedPole() ?? _variable.Crs) is not { } crs)
        {
            return null;
        }

        double perUnit = _x.Unit is "km" or "kilometer" or "kilometers" ? 1000 / crs.MetresPerUnit ?? 1 : 1;
        return new GridAxes(crs, [.. _x.ReadAll().Select(x => x * perUnit)], [.. _y.ReadAll().Select(y => y * perUnit)]);
    }

    /// <summary>GDAL gives no CRS for a rotated pole without an earth radius, though no position depends on that.</summary>
    private Crs? RotatedPole()
    {
        StoredArray? pole = _file.Arrays.Find(array => array.Text("grid_mapping_name") == "rotated_latitude_longitude");
        if (pole?.Number("grid_north_pole_latitude") is not { } latitude
            || pole.Number("grid_north_pole_longitude") is not { } longitude)
        {
            return null;
        }

        double turn = pole.Number("north_pole_grid_longitude") ?? 0;
        return Crs.Parse(
            Invariant($"+proj=ob_tran +o_proj=longlat +o_lon_p={turn} +o_lat_p={latitude} +lon_0={180 + longitude} +R=6371229"));
    }
}
