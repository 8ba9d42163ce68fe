using ScottPlot;

namespace SnowLoad.Reports.Maps;

/// <summary>Classes of value with a colour each, from a perceptually ordered map that runs from light to dark.</summary>
/// <param name="Breaks">Ascending. There is one class more than breaks.</param>
/// <param name="Colours">One per class.</param>
internal sealed record ClassScale(double[] Breaks, IReadOnlyList<Color> Colours) : IColormap, IHasColorAxis
{
    private const int MostBreaks = 11;

    // Relative, and more than single precision loses.
    private const double StorageError = 2e-6;

    // The classes span these quantiles of the values, and at most this ratio.
    private const double LowQuantile = 0.02, HighQuantile = 0.995, WidestRatio = 300;

    // Of a raster with this many cells or more, every seventh is enough to find the quantiles.
    private const int SampledFrom = 20_000, SampleStep = 7;

    // The darkest end of the colour map would hide the relief and the dots.
    private const double Darkest = 0.93;

    // Round numbers within a decade, from many to few.
    private static readonly double[][] Steps =
    [
        [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 4, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 3, 5], [1, 2, 5], [1, 3],
        [1],
    ];

    string IColormap.Name => "classes";

    IColormap IHasColorAxis.Colormap => this;

    /// <summary>Loads span two orders of magnitude between plain and summit, so the classes widen as they rise.</summary>
    public static ClassScale ForLoads(float[] values)
    {
        float[] sample = [.. values.Where((value, i) => value > 0 && (i % SampleStep == 0 || values.Length < SampledFrom))];
        Array.Sort(sample);
        double high = sample.Length == 0 ? 2 : sample[(int)(HighQuantile * sample.Length)];
        double low = sample.Length == 0 ? 1 : Math.Max(sample[(int)(LowQuantile * sample.Length)], high / WidestRatio);
        double[] breaks = Steps
            .Select(steps => RoundNumbers(steps).Where(number => number > low && number <= high).ToArray())
            .First(candidate => candidate.Length <= MostBreaks);
        return Ordered(breaks.Length > 0 ? breaks : [Math.Round((low + high) / 2, 2)]);
    }

    public static ClassScale Ordered(double[] breaks)
    {
        var deep = new ScottPlot.Colormaps.Deep();
        return new(
            breaks,
            [.. Enumerable.Range(0, breaks.Length + 1).Select(i => deep.GetColor(Darkest * i / Math.Max(1, breaks.Length)))]);
    }

    /// <summary>Red where a difference is positive, blue where it is negative, and pale around zero.</summary>
    public static ClassScale ForDifferences(float[] values)
    {
        float[] sizes = [.. values.Where(float.IsFinite).Select(Math.Abs).Order()];

        // The outermost breaks, at two units, lie near the size that nine tenths of the differences stay below.
        double half = sizes.Length == 0 ? 1 : sizes[(int)(0.9 * sizes.Length)] / 2;
        double unit = Math.Pow(10, Math.Round(Math.Log10(Math.Max(0.01, half))));
        return Diverging([-2 * unit, -unit, -unit / 2, -unit / 5, unit / 5, unit / 2, unit, 2 * unit]);
    }

    /// <summary>Like <see cref="ForDifferences"/>, with classes that widen up to nearly the greatest change.</summary>
    public static ClassScale ForChanges(float[] values)
    {
        const int BreaksPerSide = 5;
        float[] sizes = [.. values.Select(Math.Abs).Where(size => size > 0).Order()];
        double high = sizes.Length == 0 ? 1 : sizes[(int)(HighQuantile * sizes.Length)];
        double[] round = [.. RoundNumbers([1, 2, 5])];
        int count = Math.Max(BreaksPerSide, round.Count(number => number <= high));
        double[] rises = round[(count - BreaksPerSide)..count];
        return Diverging([.. rises.Select(rise => -rise).Order(), .. rises]);
    }

    public Color ColourOf(double value) => Colours[ClassOf(value)];

    /// <summary>A value on a break belongs to the class above it.</summary>
    public int ClassOf(double value)
    {
        int index = 0;
        while (index < Breaks.Length && value > TopOf(index))
        {
            index++;
        }

        return index;
    }

    /// <summary>
    /// The greatest value in a class: just below its break. A load that was rounded up to 0.7 is stored as 0.69999999, and must
    /// not fall in the class below its own.
    /// </summary>
    public double TopOf(int index) => Math.Round(Breaks[index] - (StorageError * Math.Max(1, Math.Abs(Breaks[index]))), 10);

    Color IColormap.GetColor(double position) => Colours[Math.Clamp((int)(position * Colours.Count), 0, Colours.Count - 1)];

    ScottPlot.Range IHasColorAxis.GetRange() => new(0, Colours.Count);

    private static ClassScale Diverging(double[] breaks)
    {
        var balance = new ScottPlot.Colormaps.Balance();
        return new(
            breaks, [.. Enumerable.Range(0, breaks.Length + 1).Select(i => balance.GetColor(0.1 + (0.8 * i / breaks.Length)))]);
    }

    /// <summary>The steps in each decade from 0.001 to 10,000.</summary>
    private static IEnumerable<double> RoundNumbers(double[] steps) =>
        Enumerable.Range(-3, 8).SelectMany(power => steps.Select(step => Math.Round(step * Math.Pow(10, power), 5)));
}
