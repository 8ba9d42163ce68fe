using System.Globalization;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>The messages of one element in a GRIB file, or the bands of a GeoTIFF, as steps in time.</summary>
internal sealed class BandVariable : GriddedVariable
{
    private const string GribElement = "GRIB_ELEMENT";

    private readonly BandFile _file;
    private readonly string _fileName;
    private readonly Band[] _bands;

    public BandVariable(BandFile file, Band[] bands, string fileName)
    {
        (_file, _fileName, _bands) = (file, fileName, [.. bands]);
        Time = IsGrib ? ValidTimes() : TimesFromNetCdf() ?? BandDates.Read([.. bands.Select(band => band.Description)]);
        if (Time is not null)
        {
            Array.Sort(Time.Seconds, _bands);
        }
    }

    public override int Steps => _bands.Length;

    public override int Rows => _file.Height;

    public override int Columns => _file.Width;

    public override TimeAxis? Time { get; }

    public override bool IsPoints => Rows == 1 && Columns == 1;

    protected override (int Steps, int Rows) Chunk =>
        IsGrib ? (1, Rows) : (_file.StoresBandsTogether ? Steps : 1, _file.RowsPerBlock);

    private bool IsGrib => _bands[0].Metadata.ContainsKey(GribElement);

    /// <summary>A GRIB file has a variable for each element. A GeoTIFF has one, named by the words in its bands' names.</summary>
    public static IEnumerable<(VariableLabel Label, Band[] Bands)> VariablesOf(BandFile file)
    {
        if (file.Bands[0].Metadata.ContainsKey(GribElement))
        {
            return file.Bands
                .GroupBy(band => band.Metadata.GetValueOrDefault(GribElement, ""))
                .Select(element => (GribLabel(element.Key, element.First()), element.ToArray()));
        }

        Band first = file.Bands[0];
        string Stated(string key) => first.Metadata.GetValueOrDefault(key) ?? file.Metadata.GetValueOrDefault(key, "");
        string name =
            new[] { Stated("NETCDF_VARNAME"), BandDates.WithoutDate(first.Description), "bands" }.First(text => text != "");
        string unit = first.Unit == "" ? Stated("units") : first.Unit;
        var label =
            new VariableLabel(name, Stated("standard_name"), Stated("long_name"), unit) { CellMethods = Stated("cell_methods") };
        return [(label, file.Bands)];
    }

    public override CellLayout ReadLayout()
    {
        if (_file.Transform is not [var west, var width, 0, var north, 0, var height] || _file.Crs is null)
        {
            throw new InputException(
                $"{_fileName}: has no coordinate reference system, or its grid is turned. Assign one with gdal_translate -a_srs, "
                    + "or straighten it with gdalwarp.");
        }

        double[] x = [.. Enumerable.Range(0, Columns).Select(column => west + ((column + 0.5) * width))];
        double[] y = [.. Enumerable.Range(0, Rows).Select(row => north + ((row + 0.5) * height))];
        return CellLayout.Of(new GridAxes(_file.Crs, x, y));
    }

    protected override void Read(Block block, double factor, Span<float> values)
    {
        Band[] bands = _bands[block.FirstStep..(block.FirstStep + block.Steps)];
        _file.Read([.. bands.Select(band => band.Number)], block.FirstRow, block.Rows, values);
        int cells = block.Rows * Columns;
        for (int step = 0; step < bands.Length; step++)
        {
            Unpack(values.Slice(step * cells, cells), bands[step].Packing, factor);
        }
    }

    /// <summary>GDAL writes "Snow depth [m]" and "[m]".</summary>
    private static VariableLabel GribLabel(string element, Band band) =>
        new(
            element,
            "",
            band.Metadata.GetValueOrDefault("GRIB_COMMENT", "").Split('[')[0].Trim(),
            band.Metadata.GetValueOrDefault("GRIB_UNIT", "").Trim('[', ']'));

    /// <summary>The time that a forecast is for, and not that at which it was made.</summary>
    private TimeAxis? ValidTimes() =>
        TimeAxis.Decode(Numbers("GRIB_VALID_TIME"), "seconds since 1970-01-01", "standard");

    /// <summary>What gdal_translate keeps of a netCDF file's time axis.</summary>
    private TimeAxis? TimesFromNetCdf() =>
        TimeAxis.Decode(
            Numbers("NETCDF_DIM_time"),
            _file.Metadata.GetValueOrDefault("time#units", ""),
            _file.Metadata.GetValueOrDefault("time#calendar", ""));

    private double[] Numbers(string key) =>
    [
        .. _bands
            .Select(band => band.Metadata.GetValueOrDefault(key, "").Trim().Split(' ')[0])
            .Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN),
    ];
}
