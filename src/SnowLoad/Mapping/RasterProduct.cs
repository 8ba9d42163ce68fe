using SnowLoad.Extremes;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Mapping;

/// <summary>One raster of a run.</summary>
/// <param name="Name">Its file's name without extension.</param>
/// <param name="Info">What it says about itself.</param>
/// <param name="Paint">Its values in a tile.</param>
internal sealed record RasterProduct(string Name, RasterInfo Info, Func<MappedTile, float[]> Paint)
{
    public const string LoadUnit = "kN/m2", FlagsName = "flags", PsfSuffix = "_psf";

    private const long LargeGridCells = 20_000_000;

    public bool IsLoad => Info.Unit == LoadUnit;

    /// <summary>Each return period with its limits, and the flags.</summary>
    public static IEnumerable<RasterProduct> Standard(LoadModel model, Geography.Grid grid)
    {
        OutputSettings output = model.Output;
        Func<double, double> stored = grid.Cells > LargeGridCells ? Shortened : load => load;
        for (int p = 0; p < output.ReturnPeriods.Count; p++)
        {
            (int index, double period) = (p, output.ReturnPeriods[p]);
            string load = Invariant($"{period}-year ground snow load"),
                limits = Invariant($"limit of the two-sided {output.Confidence * 100:0.#} % interval of the {load}");
            yield return Level("", load, level => level.Level);
            yield return Level("_lower", $"Lower {limits}", level => level.Lower);
            yield return Level("_upper", $"Upper {limits}", level => level.Upper);

            RasterProduct Level(string suffix, string description, Func<ReturnLevel, double> part) =>
                new(
                    Loads.NameOf(period) + suffix,
                    new RasterInfo(description, LoadUnit)
                    {
                        Metadata = suffix.Length > 0 ? [("NOTE", model.ConversionNote)] : [],
                    },
                    tile => tile.Paint(i => stored(part(tile.Loads[i, index]))));
        }

        yield return new(
            FlagsName,
            new RasterInfo("Why a cell's value deserves caution or is missing: the sum of the flags", "")
            {
                IsCategorical = true,
                Metadata =
                [
                    .. CautionText.All.Select(item =>
                        (Invariant($"FLAG_{(int)item.Flag:000}"), $"{item.Word}: {item.Sentence.Replace('²', '2')}")),
                ],
            },
            tile => tile.Paint(i => (int)tile.Loads.Flags[i]));
    }

    /// <summary>Drops a float's last byte, at most 0.003 % of a load. That noise would be a quarter of a large file.</summary>
    private static double Shortened(double load) =>
        BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits((float)load) & ~0xFF);
}
