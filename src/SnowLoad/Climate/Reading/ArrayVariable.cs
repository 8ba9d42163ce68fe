using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>A variable of a netCDF file or Zarr store, with its dimensions in any order.</summary>
internal sealed class ArrayVariable : GriddedVariable
{
    // ERA5 keeps its final and its preliminary values side by side in this dimension. Each step has one of the two.
    private const string VersionDimension = "expver";

    private readonly StoredArray _array;
    private readonly CfCoordinates _coordinates;
    private readonly Packing _packing;
    private readonly int _time, _row, _column, _version;
    private float[] _stored = [];

    public ArrayVariable(ArrayFile file, StoredArray array, string fileName)
    {
        _array = array;
        _packing = array.Packing;
        _coordinates = new CfCoordinates(file, array, fileName);
        (_time, _row, _column) = (_coordinates.TimeDimension, _coordinates.RowDimension, _coordinates.ColumnDimension);
        _version = Array.FindIndex(array.Dimensions, dimension => dimension.Name == VersionDimension);
        for (int i = 0; i < array.Dimensions.Length; i++)
        {
            (string name, int size, _) = array.Dimensions[i];
            bool isKnown = i == _time || i == _row || i == _column || i == _version;
            if (size == 0 || (size > 1 && !isKnown))
            {
                throw new InputException(
                    $"{fileName}: {Wording.Quote(array.Name)} has {size} values along {Wording.Quote(name)}. "
                        + "Give a file with values in time and place only, and one for each member.");
            }
        }

        if (_coordinates.Time is { } time)
        {
            Time = TimeAxis.Decode(time.ReadAll(), time.Unit, time.Text("calendar"));
        }
    }

    public override int Steps => Along(_time).Size;

    public override int Rows => Along(_row).Size;

    public override int Columns => Along(_column).Size;

    public override TimeAxis? Time { get; }

    public override bool IsPoints => _column < 0 || (Rows == 1 && Columns == 1);

    protected override (int Steps, int Rows) Chunk => (Along(_time).Chunk, Along(_row).Chunk);

    public static VariableLabel LabelOf(StoredArray array) =>
        new(
            array.Name,
            array.Text("standard_name"),
            array.Text("long_name"),
            array.Unit)
        { CellMethods = array.Text("cell_methods") };

    public override CellLayout ReadLayout() => _coordinates.ReadLayout();

    protected override void Read(Block block, double factor, Span<float> values)
    {
        ReadVersion(block, 0, values);
        Unpack(values, _packing, factor);
        for (int version = 1; version < Along(_version).Size; version++)
        {
            float[] other = new float[values.Length];
            ReadVersion(block, version, other);
            Unpack(other, _packing, factor);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = float.IsNaN(values[i]) ? other[i] : values[i];
            }
        }
    }

    private Dimension Along(int dimension) => dimension < 0 ? new Dimension("", 1, 1) : _array.Dimensions[dimension];

    private void ReadVersion(Block block, int version, Span<float> values)
    {
        int[] start = new int[_array.Dimensions.Length], count = [.. start.Select(_ => 1)];
        (int Dimension, int Start, int Count)[] ranges =
        [
            (_time, block.FirstStep, block.Steps),
            (_row, block.FirstRow, block.Rows),
            (_column, 0, Columns),
            (_version, version, 1),
        ];
        foreach ((int dimension, int first, int length) in ranges.Where(range => range.Dimension >= 0))
        {
            (start[dimension], count[dimension]) = (first, length);
        }

        int[] order = [.. new[] { _time, _row, _column }.Where(dimension => dimension >= 0)];
        if (order.SequenceEqual(order.Order()))
        {
            _array.Read(start, count, values);
            return;
        }

        // GDAL could reorder them, but reads value by value to do so.
        if (_stored.Length < values.Length)
        {
            _stored = new float[values.Length];
        }

        _array.Read(start, count, _stored.AsSpan(0, values.Length));
        int Stride(int dimension) => count.Skip(dimension + 1).Aggregate(1, (product, length) => product * length);
        (int perStep, int perRow, int perColumn, int columns) = (Stride(_time), Stride(_row), Stride(_column), Columns);
        for (int step = 0, i = 0; step < block.Steps; step++)
        {
            for (int row = 0; row < block.Rows; row++)
            {
                for (int column = 0; column < columns; column++)
                {
                    values[i++] = _stored[(step * perStep) + (row * perRow) + (column * perColumn)];
                }
            }
        }
    }
}
