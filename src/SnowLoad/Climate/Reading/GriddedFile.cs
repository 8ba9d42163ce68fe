using System.IO.Compression;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate.Reading;

/// <summary>A netCDF, Zarr, GRIB or GeoTIFF file that is open. Its format is told by its content, not by its name.</summary>
internal sealed class GriddedFile : IDisposable
{
    private const string NetCdf = "netCDF", Zarr = "Zarr", Grib = "GRIB", GeoTiff = "GeoTIFF", Zip = "zip";

    private static readonly string[] ZarrMarkers = [".zgroup", ".zmetadata", "zarr.json"];
    private static readonly string[] ZippedExtensions = [".nc", ".nc4", ".grib", ".grib2", ".grb", ".grb2"];

    private readonly Dictionary<VariableLabel, Func<GriddedVariable>> _variables = [];
    private IDisposable? _open;
    private string? _unpacked;

    public GriddedFile(string path)
    {
        Name = Paths.Show(path);
        string address = Path.GetFullPath(path);
        Format = FormatOf(path) ?? throw new InputException(
            $"{Name}: is no netCDF, Zarr, GRIB or GeoTIFF file. Give one of those, or for a table of maxima set climate.maxima.");
        try
        {
            if (Format == Zip)
            {
                (Format, address) = OpenZip(address);
            }

            ListVariables(address);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>For messages.</summary>
    public string Name { get; }

    public string Format { get; }

    /// <summary>Its variables, without the coordinates.</summary>
    public IEnumerable<VariableLabel> Labels => _variables.Keys;

    public static bool IsOne(string path) => FormatOf(path) is not null;

    public static bool IsZarrFolder(string path) => ZarrMarkers.Any(marker => File.Exists(Path.Combine(path, marker)));

    public GriddedVariable Open(VariableLabel label) => _variables[label]();

    public InputException NoSnow() => new(
        $"{Name}: holds no snow depth or snow water equivalent. It holds {Contents()}. "
            + "Give a file with one of the two; if a variable here is one, name it in climate.variable.");

    public string Contents()
    {
        const int Shown = 12;
        string more = _variables.Count > Shown ? $" and {_variables.Count - Shown} more" : "";
        return _variables.Count == 0 ? "no variable" : string.Join(", ", Labels.Take(Shown)) + more;
    }

    public void Dispose()
    {
        _open?.Dispose();
        if (_unpacked is not null)
        {
            File.Delete(_unpacked);
            UnfinishedOutputs.Remove(_unpacked);
        }
    }

    private static string? FormatOf(string path)
    {
        if (Directory.Exists(path))
        {
            return IsZarrFolder(path) ? Zarr : null;
        }

        using FileStream stream = InputFile.OpenRead(path);
        Span<byte> start = stackalloc byte[8];
        if (!stream.CanSeek || stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length)
        {
            return null;
        }

        return start switch
        {
            [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] or [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => NetCdf,
            [(byte)'G', (byte)'R', (byte)'I', (byte)'B', _, _, _, 1 or 2] => Grib,
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => GeoTiff,
            [(byte)'P', (byte)'K', 3, 4, ..] => HoldsGrid(stream) ? Zip : null,
            _ => null,
        };
    }

    private static bool HoldsGrid(FileStream stream)
    {
        try
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Length > 0 && !Paths.IsHidden(entry.Name))];
            bool isZarr = archive.Entries.Any(entry => ZarrMarkers.Contains(entry.Name));
            return isZarr || (files.Length > 0 && files.All(IsZippedGrid));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static bool IsZippedGrid(ZipArchiveEntry entry) =>
        ZippedExtensions.Contains(Path.GetExtension(entry.Name)) && !Paths.IsHidden(entry.Name);

    private (string Format, string Address) OpenZip(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        if (archive.Entries.Where(entry => ZarrMarkers.Contains(entry.Name)).MinBy(entry => entry.FullName.Length) is { } marker)
        {
            return (Zarr, $"/vsizip/{{{path}}}/{marker.FullName[..^marker.Name.Length]}".TrimEnd('/'));
        }

        ZipArchiveEntry[] grids = [.. archive.Entries.Where(IsZippedGrid)];
        if (grids is not [var grid] || grid.Length > Limits.UnpackedBytes(grid.CompressedLength))
        {
            throw new InputException($"{Name}: is a zip archive of several grids, or of a very large one. Unpack it.");
        }

        // The netCDF library reads only real files, and GDAL knows netCDF-4 by its extension.
        _unpacked = Path.Combine(Path.GetTempPath(), $"snowload-{Guid.NewGuid():N}{Path.GetExtension(grid.Name)}");
        UnfinishedOutputs.Add(_unpacked);
        try
        {
            grid.ExtractToFile(_unpacked);
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{Name}: the zip archive is damaged. Get it again.", error);
        }

        return (FormatOf(_unpacked) == Grib ? Grib : NetCdf, _unpacked);
    }

    private void ListVariables(string address)
    {
        if (Format is Grib or GeoTiff)
        {
            var bandFile = new BandFile(address, Name);
            _open = bandFile;
            foreach ((VariableLabel label, Band[] bands) in BandVariable.VariablesOf(bandFile))
            {
                _variables[label] = () => new BandVariable(bandFile, bands, Name);
            }

            return;
        }

        var file = new ArrayFile(address, Name);
        _open = file;
        HashSet<string> coordinates =
        [
            .. file.Arrays.SelectMany(array => array.Dimensions.Select(dimension => dimension.Name)),
            .. file.Arrays.SelectMany(array => $"{array.Text("coordinates")} {array.Text("bounds")}".Split(' ')),
        ];
        foreach (StoredArray array in file.Arrays.Where(array => array.IsNumeric && array.Dimensions.Length > 0))
        {
            if (!coordinates.Contains(array.Name))
            {
                _variables[ArrayVariable.LabelOf(array)] = () => new ArrayVariable(file, array, Name);
            }
        }
    }
}
