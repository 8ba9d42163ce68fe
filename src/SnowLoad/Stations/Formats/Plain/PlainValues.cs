using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Decides which columns of a user's table hold depth, SWE, temperature and precipitation, and in which units.</summary>
internal sealed class PlainValues
{
    private static readonly char[] Frame = [',', ';', '\t', '"', '#', ' '];

    private readonly Intake _intake;
    private readonly Table _table;
    private readonly List<ValueColumn> _weather = [];
    private Column? _depth, _swe;
    private int _depthUnitColumn = -1, _sweUnitColumn = -1;
    private RowPerElement? _elements;

    private PlainValues(Intake intake, Table table)
    {
        _intake = intake;
        _table = table;
    }

    /// <summary>The columns that are read.</summary>
    public IEnumerable<int> Indices =>
        [
            _depth?.Index ?? -1,
            _swe?.Index ?? -1,
            _depthUnitColumn,
            _sweUnitColumn,
            _elements?.ElementColumn ?? -1,
            .. _weather.Select(column => column.Index),
        ];

    /// <param name="intake">Hears of what is assumed.</param>
    /// <param name="table">The table.</param>
    /// <param name="taken">The columns of date and station.</param>
    public static PlainValues Of(Intake intake, Table table, IReadOnlySet<int> taken)
    {
        var values = new PlainValues(intake, table);
        values.FindSnow(taken);
        if (values._elements is null)
        {
            values.FindWeather(Role.Temperature, Quantity.Temperature, Unit.OfTemperature);
            values.FindWeather(Role.Precipitation, Quantity.Precipitation, Unit.OfWater);
        }

        return values;
    }

    /// <summary>Where no title says what the numbers are, the lines above must not call them something else.</summary>
    public static void RefuseOtherQuantityInTitleRows(Table table)
    {
        string[] above = [.. table.Document.Head.Take(table.Layout.HeaderLine)];
        string? Naming(Role role) => Array.Find(above, role.IsNamedIn)?.Trim(Frame);
        if (Naming(Role.Snowfall) is { } snowfall)
        {
            throw NotDailyDepthException.Snowfall(table.Document, snowfall);
        }

        // "Snow depth water equivalent" names water.
        bool namesDepth = above.Any(line => Role.Depth.IsNamedIn(line) && !TitleWords.NamesSwe(line));
        string? other = Array.Find(above, TitleWords.NamesSwe)?.Trim(Frame)
            ?? Naming(Role.Precipitation)
            ?? Naming(Role.Temperature);
        if (!namesDepth && other is not null)
        {
            throw table.HeaderError(
                $"by the title {Wording.Quote(other)}, the table holds another quantity than snow depth. "
                    + "Title its columns, as in hs_cm or swe_mm.");
        }
    }

    public void ReadWith(SeriesTable rows)
    {
        if (_elements is not null)
        {
            int[] keyColumns = [_elements.ElementColumn, _depthUnitColumn];
            rows.ReadByRow(keyColumns, () => _elements.ColumnsOfRow(_table.Text(_depthUnitColumn)));
            _elements.Report();
        }
        else if (_depthUnitColumn >= 0 || _sweUnitColumn >= 0)
        {
            rows.ReadByRow([_depthUnitColumn, _sweUnitColumn], ColumnsOfRow);
        }
        else
        {
            rows.Read(ColumnsOfRow());
        }
    }

    private IEnumerable<ValueColumn> ColumnsOfRow()
    {
        if (_depth is not null)
        {
            Unit unit = ColumnUnits.OfDepth(_intake, _table, WithUnitOfRow(_depth, _depthUnitColumn));
            yield return new ValueColumn(_depth.Index, Quantity.Depth, unit);
        }

        if (_swe is not null)
        {
            Unit unit = ColumnUnits.OfSwe(_table, WithUnitOfRow(_swe, _sweUnitColumn));
            yield return new ValueColumn(_swe.Index, Quantity.Swe, unit);
        }

        foreach (ValueColumn column in _weather)
        {
            yield return column;
        }
    }

    /// <summary>A row that leaves its unit blank has the first one that the column gives.</summary>
    private Column WithUnitOfRow(Column column, int unitColumn)
    {
        if (unitColumn < 0)
        {
            return column;
        }

        string unit = _table.Text(unitColumn);
        if (NumberParser.IsWordForMissing(unit) && !Unit.IsKnown(unit))
        {
            unit = _table.DistinctCells(unitColumn).Find(Unit.IsKnown) ?? "";
        }

        return column with { Unit = unit };
    }

    private void FindSnow(IReadOnlySet<int> taken)
    {
        Header header = _table.Header;
        _swe = _table.Single(Role.Swe);
        _depth = _table.Single(Role.Depth) ?? _table.Single(Role.Value);
        bool titleSaysDepth = _depth is not null && Role.Depth.IsTitle(_depth.Title);
        if (_depth is not null)
        {
            _elements = RowPerElement.Find(_intake, _table, _depth, taken, titleSaysDepth);
        }

        if (_elements is not null)
        {
            _swe = null;
        }
        else if (_depth is null)
        {
            _depth = OnlyColumnNamingDepth(taken);
        }
        else if (header.IsStated(Role.Depth))
        {
            QuestionStatedDepth(_depth);
        }
        else if (!titleSaysDepth)
        {
            RefuseOtherQuantityInTitleRows(_table);
        }
        else if (Header.Words(_depth.Title) is ["sd", "m"])
        {
            const string Reason = "In exports of ERA5, 'sd' in metres is water equivalent.";
            _intake.Notices.Add(new DepthByTitle(_table.Document.Name, _depth.Title, Reason));
        }

        if (_depth is null && (_swe is null || header.Has(Role.Snow)))
        {
            throw NoDepth();
        }

        _depthUnitColumn = UnitColumnOf(_depth, isOnlyQuantity: _swe is null);
        _sweUnitColumn = UnitColumnOf(_swe, isOnlyQuantity: _depth is null);
        if (_depth is not null && _swe is not null && _sweUnitColumn < 0 && ColumnUnits.OfSweIfKnown(_table, _swe) is null)
        {
            _intake.Notices.Add(new SweWithoutUnit(_table.Document.Name, _swe.Title));
            _swe = null;
        }
    }

    /// <summary>A column such as "hs_unit"; or just "unit", if it can be of nothing else.</summary>
    private int UnitColumnOf(Column? values, bool isOnlyQuantity)
    {
        if (values is null || (values.Unit.Length > 0 && _elements is null))
        {
            return -1;
        }

        int own = _table.Header.IndexOf($"{values.Title} units", $"{values.Title} unit");
        return own < 0 && isOnlyQuantity ? _table.Header.Find(Role.UnitOfRow)?.Index ?? -1 : own;
    }

    /// <summary>A logger's title such as SnowDepthFilter(m) is in no list, but says enough.</summary>
    private Column? OnlyColumnNamingDepth(IReadOnlySet<int> taken)
    {
        IReadOnlyList<string> titles = _table.Header.Titles;
        int[] naming = [.. Enumerable.Range(0, titles.Count).Where(i => !taken.Contains(i) && TitleWords.NamesDepth(titles[i]))];
        if (naming.Length > 1)
        {
            throw _table.HeaderError(
                $"the columns {Wording.Some(naming.Select(i => titles[i]))} could each be the depth. "
                    + "Name the right one in stations.columns.depth.");
        }

        if (naming.Length == 0)
        {
            return null;
        }

        _intake.Notices.Add(new DepthByTitle(_table.Document.Name, titles[naming[0]], "That title is no usual one."));
        return _table.Layout.WithUnit(_table.Header.At(naming[0]));
    }

    private void QuestionStatedDepth(Column depth)
    {
        if (TitleWords.NamesSwe(depth.Title) || Role.Swe.IsTitle(depth.Title))
        {
            throw _table.HeaderError(
                $"by its title, the column {Wording.Quote(depth.Title)} holds water (SWE) and no snow depth. "
                    + "Name it in stations.columns.swe, and not in stations.columns.depth; or correct its title.");
        }

        if (Role.Snowfall.IsNamedIn(depth.Title))
        {
            _intake.Notices.Add(new DepthByTitle(_table.Document.Name, depth.Title, "By its title it is new snow."));
        }
    }

    private InputException NoDepth()
    {
        Header header = _table.Header;
        if (header.Find(Role.Snow) is { } snow)
        {
            return _table.HeaderError(
                $"the column {Wording.Quote(snow.Title)} could be snow depth or snowfall. If it is the depth, "
                    + "name it in stations.columns.depth.");
        }

        if (header.Find(Role.Snowfall) is { } snowfall)
        {
            return NotDailyDepthException.Snowfall(_table.Document, snowfall.Title);
        }

        return new UnknownTableException(
            _table.Document,
            Math.Max(_table.Layout.HeaderLine, 0) + 1,
            $"none of the columns {Wording.Some(header.Titles)} is known as snow depth. If one is the depth of the snow on the "
                + "ground, and neither new snow nor water, name it in stations.columns.depth.");
    }

    /// <summary>Temperature and precipitation are optional, so one without a unit is passed over.</summary>
    private void FindWeather(Role role, Quantity quantity, Func<string, Unit?> unitOf)
    {
        if (_table.Header.Find(role) is not { } column)
        {
            return;
        }

        if (unitOf(_table.Layout.WithUnit(column).Unit) is { } unit)
        {
            _weather.Add(new ValueColumn(column.Index, quantity, unit));
        }
        else
        {
            _intake.Notes.Add($"the column {Wording.Quote(column.Title)} is not used, since its title has no known unit");
        }
    }
}

/// <summary>A column is taken for snow depth, although its title leaves room for another quantity.</summary>
internal sealed record DepthByTitle(string File, string Column, string Reason)
    : FileNotice("uncertain_depth_column", Severity.Caution, File)
{
    public override string Finding =>
        $"the column {Wording.Quote(Column)} is taken for the depth of the snow on the ground. {Reason} "
        + "Name the depth in stations.columns.depth, and water in stations.columns.swe.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column)];
}

/// <summary>SWE beside the depths has no unit.</summary>
internal sealed record SweWithoutUnit(string File, string Column) : FileNotice("swe_without_unit", Severity.Caution, File)
{
    public override string Finding =>
        $"the SWE in {Wording.Quote(Column)} is not used, since it has no known unit. Set stations.swe_unit.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column)];
}
