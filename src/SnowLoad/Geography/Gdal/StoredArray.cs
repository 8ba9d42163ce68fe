using System.Globalization;
using System.Numerics.Tensors;

namespace SnowLoad.Geography.Gdal;

/// <summary>One axis of a <see cref="StoredArray"/>.</summary>
/// <param name="Name">As in the file.</param>
/// <param name="Size">Its length.</param>
/// <param name="Chunk">How much of it is compressed together, and so is best read together.</param>
internal readonly record struct Dimension(string Name, int Size, int Chunk);

/// <summary>How stored numbers stand for values: value = stored × scale + offset, but for the codes that mean no value.</summary>
internal readonly record struct Packing(double Scale, double Offset, float NoData, float Missing);

/// <summary>One variable of an <see cref="ArrayFile"/>. GDAL decodes no calendar and unpacks no value.</summary>
internal sealed unsafe class StoredArray : IDisposable
{
    private const int Float64 = 7, NumericClass = 0, StringClass = 1;

    private readonly ArrayHandle _array;
    private readonly string _file;
    private readonly int _class, _bytesPerValue;
    private double[] _wide = [];

    public StoredArray(ArrayHandle array, string name, string file)
    {
        (_array, Name, _file) = (array, name, file);
        using DataTypeHandle type = Native.GDALMDArrayGetDataType(array);
        _class = Native.GDALExtendedDataTypeGetClass(type);
        _bytesPerValue = (int)Native.GDALExtendedDataTypeGetSize(type);

        nint* dimensions = Native.GDALMDArrayGetDimensions(array, out nuint rank);
        ulong* chunks = Native.GDALMDArrayGetBlockSize(array, out _);
        Dimensions = new Dimension[rank];
        for (int i = 0; i < Dimensions.Length; i++)
        {
            int size = int.CreateSaturating(Native.GDALDimensionGetSize(dimensions[i]));
            int chunk = Math.Max(1, Math.Min(size, int.CreateSaturating(chunks[i])));
            Dimensions[i] = new Dimension(GdalLibrary.Text(Native.GDALDimensionGetName(dimensions[i])), size, chunk);
        }

        Native.VSIFree((nint)chunks);
        Native.GDALReleaseDimensions(dimensions, rank);
    }

    public string Name { get; }

    public Dimension[] Dimensions { get; }

    public bool IsNumeric => _class == NumericClass;

    public bool IsText => _class == StringClass;

    public string Unit => GdalLibrary.Text(Native.GDALMDArrayGetUnit(_array)) is { Length: > 0 } unit ? unit : Text("units");

    public Packing Packing
    {
        get
        {
            double scale = Native.GDALMDArrayGetScale(_array, out int hasScale);
            double offset = Native.GDALMDArrayGetOffset(_array, out int hasOffset);
            double noData = Native.GDALMDArrayGetNoDataValueAsDouble(_array, out int hasNoData);
            return new Packing(
                hasScale != 0 ? scale : 1,
                hasOffset != 0 ? offset : 0,
                hasNoData != 0 ? (float)noData : float.NaN,
                (float)(Number("missing_value") ?? double.NaN));
        }
    }

    public Crs? Crs
    {
        get
        {
            using ReferenceHandle reference = Native.GDALMDArrayGetSpatialRef(_array);
            return reference.IsInvalid ? null : Crs.From(reference.DangerousGetHandle());
        }
    }

    /// <summary>An attribute; empty where there is none.</summary>
    public string Text(string attribute)
    {
        using AttributeHandle handle = Native.GDALMDArrayGetAttribute(_array, attribute);
        return handle.IsInvalid ? "" : GdalLibrary.Text(Native.GDALAttributeReadAsString(handle)).Trim();
    }

    public double? Number(string attribute) =>
        double.TryParse(Text(attribute), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>All of a coordinate, unpacked.</summary>
    public double[] ReadAll()
    {
        double[] values = new double[WholeLength()];
        ReadAs(Float64, new int[Dimensions.Length], [.. Dimensions.Select(dimension => dimension.Size)], values.AsSpan());
        Packing packing = Packing;
        return Array.ConvertAll(values, value => (value * packing.Scale) + packing.Offset);
    }

    /// <summary>All of an array of texts.</summary>
    public string[] ReadTexts()
    {
        nint[] pointers = new nint[WholeLength()];
        using DataTypeHandle type = Native.GDALExtendedDataTypeCreateString(0);
        Read(type, new int[Dimensions.Length], [.. Dimensions.Select(dimension => dimension.Size)], pointers.AsSpan());
        string[] texts = Array.ConvertAll(pointers, GdalLibrary.Text);
        Array.ForEach(pointers, Native.VSIFree);
        return texts;
    }

    /// <summary>A block of the numbers as they are stored, in the order of the dimensions.</summary>
    public void Read(int[] start, int[] count, Span<float> values)
    {
        if (_bytesPerValue <= sizeof(float))
        {
            ReadAs(Native.Float32, start, count, values);
            return;
        }

        // Asked for a narrower type, GDAL reads a netCDF file value by value.
        if (_wide.Length < values.Length)
        {
            _wide = new double[values.Length];
        }

        ReadAs(Float64, start, count, _wide.AsSpan(0, values.Length));
        TensorPrimitives.ConvertTruncating<double, float>(_wide.AsSpan(0, values.Length), values);
    }

    public void Dispose() => _array.Dispose();

    private int WholeLength()
    {
        const double MostValues = 100e6;
        double length = Dimensions.Aggregate(1.0, (product, dimension) => product * dimension.Size);
        return length <= MostValues
            ? (int)length
            : throw new InputException($"{_file}: the coordinate {Wording.Quote(Name)} is too long. Cut out a region or period.");
    }

    private void ReadAs<T>(int type, int[] start, int[] count, Span<T> values)
        where T : unmanaged
    {
        using DataTypeHandle handle = Native.GDALExtendedDataTypeCreate(type);
        Read(handle, start, count, values);
    }

    private void Read<T>(DataTypeHandle type, int[] start, int[] count, Span<T> values)
        where T : unmanaged
    {
        ulong[] from = Array.ConvertAll(start, index => (ulong)index);
        nuint[] lengths = Array.ConvertAll(count, length => (nuint)length);
        fixed (T* data = values)
        {
            nuint bytes = (nuint)values.Length * (nuint)sizeof(T);
            if (!values.IsEmpty && Native.GDALMDArrayRead(_array, from, lengths, 0, 0, type, data, (nint)data, bytes) == 0)
            {
                throw new InputException(
                    $"{_file}: {Wording.Quote(Name)} cannot be read: {GdalLibrary.LastError}. It may be damaged; get it again.");
            }
        }
    }
}
