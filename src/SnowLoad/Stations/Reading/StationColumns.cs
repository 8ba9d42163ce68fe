using System.Text.RegularExpressions;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Reads name, position and elevation from the current row of any table that has columns for them.</summary>
internal sealed partial class StationColumns
{
    private readonly Table _table;
    private readonly Column? _name, _longitude, _latitude, _elevation;
    private readonly Unit? _elevationUnit;

    public StationColumns(Table table)
    {
        _table = table;
        Column? id = table.Header.Find(Role.Id);
        _name = table.Header.FindAll(Role.StationName).Find(column => column.Index != id?.Index);
        (_longitude, _latitude, _elevation) = (
            table.Header.Find(Role.Longitude), table.Header.Find(Role.Latitude), table.Header.Find(Role.Elevation));
        if (_elevation is not null)
        {
            string unit = table.Layout.WithUnit(_elevation).Unit;
            _elevationUnit = Unit.OfElevation(unit.Length == 0 ? "m" : unit)
                ?? Unit.OfElevation(unit.Split(' ')[0])
                ?? throw table.HeaderError(
                    $"the unit of the column {Wording.Quote(_elevation.Title)} is unknown. Write m or ft.");
        }
    }

    /// <summary>Reads degrees written as 47:07:04, 47 07 04, 47°07'04"N or 47.1178 N. Null for anything else.</summary>
    public static double? Sexagesimal(string text)
    {
        Match match = Angle().Match(text);
        double[] parts = [.. match.Groups["part"].Captures.Select(part => NumberParser.Plain(part.Value) ?? double.NaN), 0, 0];
        bool negative = match.Groups["sign"].Value == "-" || match.Groups["side"].Value.ToUpperInvariant() is "S" or "W";
        return match.Success && parts[1] < 60 && parts[2] <= 60
            ? (negative ? -1 : 1) * (parts[0] + (parts[1] / 60) + (parts[2] / 3600))
            : null;
    }

    public Station Describe(string id) => new(id, _table.Text(_name), Position(), ElevationM());

    public Position? Position()
    {
        if (Degrees(_longitude) is not { } longitude || Degrees(_latitude) is not { } latitude)
        {
            return null;
        }

        return Math.Abs(latitude) <= 90 && longitude is >= -180 and <= 360
            ? new Position(longitude > 180 ? longitude - 360 : longitude, latitude)
            : throw _table.Error(
                Invariant($"longitude {longitude} and latitude {latitude} are no place on Earth. ")
                    + (
                        Math.Abs(longitude) <= 90 && Math.Abs(latitude) <= 180
                            ? "Are the two columns swapped?"
                            : "Give WGS 84 degrees."));
    }

    public double? ElevationM() =>
        _table.Number(_elevation) is not { } value || NumberParser.IsMissingCode(value) ? null
        : _elevationUnit!.Convert(value) is >= -500 and <= 9000 and var metres ? metres
        : throw _table.Error(
            Invariant($"an elevation of {value} {_elevationUnit.Name} is implausible. If it is in feet, ")
                + "title the column 'elevation (ft)'.");

    [GeneratedRegex(
        """^(?<sign>[+-])?((?<part>[0-9]{1,3}([.,][0-9]+)?)([°º:'′’"″ ]+|(?=[NSEWO]?$))){1,3}(?<side>[NSEWO])?$""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Angle();

    private bool CountsWestOrSouth(Column column) =>
        Header.Fold(_table.Layout.WithUnit(column).Unit)
            is "w"
                or "west"
                or "degw"
                or "degreeswest"
                or "s"
                or "south"
                or "degs"
                or "degreessouth";

    private double? Degrees(Column? column)
    {
        string text = _table.Text(column);
        if (column is not null
            && text is [.., 'O' or 'o']
            && Sexagesimal(text) is not null
            && Header.Fold(column.Title) is not ['l', 'a', ..] and not ['g', ..])
        {
            throw _table.Error($"in {Wording.Quote(text)}, O could be east (Ost) or west (ouest, ovest). Write E or W.");
        }

        double? degrees = NumberParser.Plain(text) ?? Sexagesimal(text) ?? _table.Number(column);
        return degrees is not { } value || NumberParser.IsMissingCode(value) ? null
            : value > 0 && CountsWestOrSouth(column!) ? -value
            : value;
    }
}
