using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>A user's table with one column of values, beside which another says what each row's value is.</summary>
internal sealed class RowPerElement
{
    /// <summary>So many rows show whether a column of an unknown title names elements.</summary>
    private const int SampleRows = 1000;

    /// <summary>Names up to this length, such as SD and TA, may as well be those of states or stations.</summary>
    private const int LongestAmbiguousName = 2;

    private static readonly Role[] Known =
    [
        Role.Depth, Role.Swe, Role.Snowfall, Role.Snow, Role.Temperature, Role.Precipitation, Role.OtherWeather,
    ];

    private readonly Intake _intake;
    private readonly Table _table;
    private readonly Column _values;
    private readonly List<string> _elements;
    private readonly HashSet<string> _ofDepth;
    private readonly HashSet<string> _used = [];

    private RowPerElement(Intake intake, Table table, Column values, int elementColumn)
    {
        _intake = intake;
        _table = table;
        _values = values;
        ElementColumn = elementColumn;
        _elements = table.DistinctCells(elementColumn).FindAll(name => name.Length > 0 && name != Title);
        _ofDepth = [.. ElementsOfDepth()];
        if (_ofDepth.Count == 0 && !_elements.Exists(Role.Swe.IsTitle))
        {
            throw NoDepth();
        }
    }

    public int ElementColumn { get; }

    private string Title => _table.Header.Titles[ElementColumn];

    /// <summary>Null if no column names elements, by its title or by its cells.</summary>
    public static RowPerElement? Find(Intake intake, Table table, Column values, IReadOnlySet<int> taken, bool titleSaysDepth)
    {
        // Under a title of depth, only cells that name kinds of snow can say that some rows are something else.
        Func<List<string>, bool> namesElements = titleSaysDepth ? NamesKindsOfSnow : cells => NamesElements(cells, table.Options);
        Column? titled = table.Header.Find(Role.Element);
        bool titleSuffices = !titleSaysDepth || table.Header.IsStated(Role.Element);
        if (titled is not null && !taken.Contains(titled.Index) && titleSuffices)
        {
            return new RowPerElement(intake, table, values, titled.Index);
        }

        List<List<string>> firstRows = table.Layout.FirstRows(table.Document);
        for (int column = 0; column < table.Header.Titles.Count; column++)
        {
            bool hasWords = firstRows.Exists(row => row.ElementAtOrDefault(column)?.Any(char.IsLetter) == true);
            bool isFree = !taken.Contains(column) && column != values.Index && !Role.Remark.IsTitle(table.Header.Titles[column]);
            if (hasWords && isFree && namesElements(table.DistinctCells(column, SampleRows)))
            {
                return new RowPerElement(intake, table, values, column);
            }
        }

        return null;
    }

    /// <param name="unitOfRow">From the table's column of units; empty if it has none.</param>
    public IEnumerable<ValueColumn> ColumnsOfRow(string unitOfRow)
    {
        string element = _table.Text(ElementColumn);
        if (ColumnOf(element, unitOfRow) is not { } column)
        {
            return [];
        }

        _used.Add(element);
        return [column];
    }

    /// <summary>Names the elements whose rows were not used.</summary>
    public void Report()
    {
        string[] unused = [.. _elements.Except(_used)];
        if (unused.Length > 0)
        {
            _intake.Notes.Add($"the rows of these elements are not used: {Wording.Some(unused, most: 30)}");
        }

        foreach (string swe in unused.Where(Role.Swe.IsTitle))
        {
            _intake.Notices.Add(new SweWithoutUnit(_table.Document.Name, swe));
        }

        static bool IsKnown(string name) => Role.Swe.IsTitle(name) || Role.Snow.IsTitle(name) || IsOtherQuantity(name);
        string[] unknown = [.. unused.Where(name => !IsKnown(name))];
        if (unknown.Length > 0)
        {
            _intake.Notices.Add(new UnknownElements(_table.Document.Name, Title, unknown));
        }
    }

    private static bool IsOtherQuantity(string element) => UnusedColumns.IsHarmless(element);

    private static bool NamesKindsOfSnow(List<string> cells)
    {
        static bool IsOtherSnow(string cell) => Role.Snowfall.IsTitle(cell) || Role.Swe.IsTitle(cell);
        return cells.Exists(IsOtherSnow) && cells.TrueForAll(cell => IsOtherSnow(cell) || Role.Depth.IsTitle(cell));
    }

    private static bool NamesElements(List<string> cells, TableOptions options)
    {
        List<string> known = cells.FindAll(cell => Array.Exists(Known, role => role.IsTitle(cell)));
        bool isTelling = known.Count > 1 || known.Exists(name => name.Length > LongestAmbiguousName);
        bool hasStated = options.DepthElement is not null && cells.Contains(options.DepthElement);
        return hasStated || (isTelling && !cells.Contains(""));
    }

    /// <summary>The stated one; else those with a title of depth; else the only one, if its column is stated.</summary>
    private List<string> ElementsOfDepth()
    {
        string stated = Header.Fold(_table.Options.DepthElement ?? "");
        List<string> found = stated.Length == 0 ? [] : _elements.FindAll(name => Header.Fold(name) == stated);
        if (found.Count == 0)
        {
            found = _elements.FindAll(Role.Depth.IsTitle);
        }

        bool onlyOneIsMeant = _table.Header.IsStated(Role.Depth)
            && _elements is [var only]
            && !IsOtherQuantity(only)
            && !Role.Swe.IsNamedIn(only);
        return found.Count == 0 && onlyOneIsMeant ? _elements : found;
    }

    private InputException NoDepth()
    {
        string found = $"the column {Wording.Quote(Title)} names the elements {Wording.Some(_elements)}";
        if (_elements.TrueForAll(IsOtherQuantity))
        {
            return new NotDailyDepthException(_table.Document, $"{found}, and none is snow depth.");
        }

        return new UnknownTableException(
            _table.Document,
            Math.Max(_table.Layout.HeaderLine, 0) + 1,
            $"{found}, and none is known as snow depth. If one is the depth of the snow on the ground, and neither new snow "
                + "nor water, name it in stations.depth_element.");
    }

    private ValueColumn? ColumnOf(string element, string unitOfRow)
    {
        var asTitle = new Header([element], TableOptions.None);
        string ownUnit = (asTitle.Find(Role.Depth) ?? asTitle.Find(Role.Swe) ?? asTitle.At(0)).Unit;
        string unit = unitOfRow.Length > 0 ? unitOfRow : ownUnit;
        var column = new Column(_values.Index, $"{_values.Title} of {element}", unit.Length > 0 ? unit : _values.Unit);
        if (_ofDepth.Contains(element))
        {
            return new ValueColumn(column.Index, Quantity.Depth, ColumnUnits.OfDepth(_intake, _table, column));
        }

        // The unit in the title of the values is the depth's, if there is a depth.
        column = _ofDepth.Count > 0 ? column with { Unit = unit } : column;
        if (asTitle.Has(Role.Swe))
        {
            Unit? water = _ofDepth.Count > 0 ? ColumnUnits.OfSweIfKnown(_table, column) : ColumnUnits.OfSwe(_table, column);
            return water is null ? null : new ValueColumn(column.Index, Quantity.Swe, water);
        }

        if (asTitle.Has(Role.Temperature) && Unit.OfTemperature(unit) is { } degrees)
        {
            return new ValueColumn(column.Index, Quantity.Temperature, degrees);
        }

        if (asTitle.Has(Role.Precipitation) && Unit.OfWater(unit) is { } rain)
        {
            return new ValueColumn(column.Index, Quantity.Precipitation, rain);
        }

        return null;
    }
}

/// <summary>Rows of elements that are not known were passed over.</summary>
internal sealed record UnknownElements(string File, string Column, IReadOnlyList<string> Elements)
    : FileNotice("unused_elements", Severity.Note, File)
{
    public override string Finding =>
        $"the rows with these elements in the column {Wording.Quote(Column)} are not used: {Wording.Some(Elements)}.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column), ("elements", Elements)];
}
