using System.Text.RegularExpressions;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Reads name, position and elevation from the current row of any table that has columns for them.</summary>
internal sealed partial class StationColumns
{
    /// <summary>The shore of the Dead Sea lies at -430 m, and Everest at 8,849 m.</summary>
    private const double LowestM = -500, HighestM = 9000;

    private static readonly string[] WestOrSouth = ["w", "west", "degw", "degreeswest", "s", "south", "degs", "degreessouth"];

    private readonly Table _table;
    private readonly Column? _name, _longitude, _latitude, _elevation;
    private readonly Unit? _elevationUnit;

    // A position as well-known text: POINT (10.5 47).
    private readonly int _geometry;

    public StationColumns(Table table)
    {
        _table = table;
        Header header = table.Header;
        Column? id = header.Find(Role.Id);
        _name = header.FindAll(Role.StationName).Find(column => column.Index != id?.Index);
        _longitude = header.Find(Role.Longitude);
        _latitude = header.Find(Role.Latitude);
        _elevation = header.Find(Role.Elevation);
        _geometry = _longitude is null ? header.IndexOf("geometry", "geom", "wkt") : -1;
        if (_elevation is not null)
        {
            string unit = table.Layout.WithUnit(_elevation).Unit;
            _elevationUnit = Unit.OfElevation(unit.Length == 0 ? "m" : unit)
                ?? Unit.OfElevation(unit.Split(' ')[0])
                ?? throw table.HeaderError(
                    $"the unit of the column {Wording.Quote(_elevation.Title)} is unknown. Write m or ft.");
        }
    }

    /// <summary>The columns that are read.</summary>
    public IEnumerable<int> Indices =>
        new[] { _name, _longitude, _latitude, _elevation }.Select(column => column?.Index ?? -1)
            .Append(_geometry)
            .Where(index => index >= 0);

    /// <summary>Reads degrees written as 47:07:04, 47 07 04, 47°07'04"N or 47.1178 N. Null for anything else.</summary>
    public static double? Sexagesimal(string text)
    {
        Match match = Angle().Match(text);
        if (!match.Success)
        {
            return null;
        }

        double[] parts = [.. match.Groups["part"].Captures.Select(part => NumberParser.Plain(part.Value) ?? double.NaN)];
        double minutes = parts.ElementAtOrDefault(1);
        double seconds = parts.ElementAtOrDefault(2);
        if (minutes >= 60 || seconds > 60)
        {
            return null;
        }

        double degrees = parts[0] + (minutes / 60) + (seconds / 3600);
        bool negative = match.Groups["sign"].Value == "-" || match.Groups["side"].Value.ToUpperInvariant() is "S" or "W";
        return negative ? -degrees : degrees;
    }

    /// <summary>From two cells of decimal degrees. Null unless they are a place on Earth.</summary>
    public static Position? PositionOf(ReadOnlySpan<char> longitude, ReadOnlySpan<char> latitude)
    {
        double x = NumberParser.Plain(longitude) ?? double.NaN;
        double y = NumberParser.Plain(latitude) ?? double.NaN;
        return Math.Abs(x) <= 180 && Math.Abs(y) <= 90 ? new Position(x, y) : null;
    }

    public Station Describe(string id) => new(id, _table.Text(_name), Position(), ElevationM());

    public Position? Position()
    {
        if (_geometry >= 0)
        {
            return FromGeometry();
        }

        if (Degrees(_longitude) is not { } longitude || Degrees(_latitude) is not { } latitude)
        {
            return null;
        }

        if (Math.Abs(latitude) > 90 || longitude is < -180 or > 360)
        {
            bool fitsIfSwapped = Math.Abs(longitude) <= 90 && Math.Abs(latitude) <= 180;
            throw _table.Error(
                Invariant($"longitude {longitude} and latitude {latitude} are no place on Earth. ")
                    + (fitsIfSwapped ? "Are the two columns swapped?" : "Give WGS 84 degrees."));
        }

        return new Position(longitude > 180 ? longitude - 360 : longitude, latitude);
    }

    public double? ElevationM()
    {
        if (_table.Number(_elevation) is not { } value || NumberParser.IsMissingCode(value))
        {
            return null;
        }

        double metres = _elevationUnit!.Convert(value);
        if (metres is < LowestM or > HighestM)
        {
            throw _table.Error(
                Invariant($"an elevation of {value} {_elevationUnit.Name} is implausible. If it is in feet, ")
                    + "title the column 'elevation (ft)'.");
        }

        return metres;
    }

    [GeneratedRegex(
        """^(?<sign>[+-])?((?<part>[0-9]{1,3}([.,][0-9]+)?)([°º:'′’"″ ]+|(?=[NSEWO]?$))){1,3}(?<side>[NSEWO])?$""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Angle();

    [GeneratedRegex(@"^POINT ?Z? ?\((?<x>[-0-9.]+) (?<y>[-0-9.]+)")]
    private static partial Regex Point();

    /// <summary>Only degrees are taken. A third coordinate is not, since it may be in metres or in feet.</summary>
    private Position? FromGeometry()
    {
        Match point = Point().Match(_table.Text(_geometry));
        return PositionOf(point.Groups["x"].ValueSpan, point.Groups["y"].ValueSpan);
    }

    private double? Degrees(Column? column)
    {
        if (column is null)
        {
            return null;
        }

        string text = _table.Text(column);
        bool titleIsGerman = Header.Fold(column.Title) is ['l', 'a', ..] or ['g', ..];
        if (text is [.., 'O' or 'o'] && Sexagesimal(text) is not null && !titleIsGerman)
        {
            throw _table.Error($"in {Wording.Quote(text)}, O could be east (Ost) or west (ouest, ovest). Write E or W.");
        }

        double? written = NumberParser.Plain(text) ?? Sexagesimal(text) ?? _table.Number(column);
        if (written is not { } degrees || NumberParser.IsMissingCode(degrees))
        {
            return null;
        }

        bool countsWestOrSouth = WestOrSouth.Contains(Header.Fold(_table.Layout.WithUnit(column).Unit));
        return degrees > 0 && countsWestOrSouth ? -degrees : degrees;
    }
}
