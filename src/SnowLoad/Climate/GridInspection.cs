using SnowLoad.Climate.Reading;

namespace SnowLoad.Climate;

/// <summary>What was understood of one snow variable in a gridded file.</summary>
public sealed record GridInspection
{
    private GridInspection()
    {
    }

    /// <summary>netCDF, Zarr, GRIB or GeoTIFF.</summary>
    public string Format { get; private init; } = "";

    /// <summary>Its name, as <c>climate.variable</c> takes it.</summary>
    public string Variable { get; private init; } = "";

    /// <summary>As the file states it; empty if it states none.</summary>
    public string Unit { get; private init; } = "";

    /// <summary>The cells of its grid, or its points.</summary>
    public int Cells { get; private init; }

    /// <summary>The number of steps in time.</summary>
    public int Steps { get; private init; }

    /// <summary>The calendar's name in the file. Null, like the dates, where the file has no times that can be read.</summary>
    public string? Calendar { get; private init; }

    /// <summary>As year-month-day. It is text, since a model's calendar may have a 30 February.</summary>
    public string? FirstDate { get; private init; }

    /// <summary>As year-month-day.</summary>
    public string? LastDate { get; private init; }

    /// <summary>The greatest value of a water equivalent or a load; null for any other variable.</summary>
    public double? MaxSweMm { get; private init; }

    /// <summary>The greatest value of a depth; null for any other variable.</summary>
    public double? MaxDepthCm { get; private init; }

    /// <summary>Where the greatest value lies, from −180 to 180; null where there is no value.</summary>
    public double? MaxLongitude { get; private init; }

    /// <summary>Where the greatest value lies.</summary>
    public double? MaxLatitude { get; private init; }

    /// <summary>Whether a path is a netCDF, GRIB or GeoTIFF file or a Zarr store, also in a zip. This loads no GDAL.</summary>
    public static bool IsGrid(string path) => Path.Exists(path) && GriddedFile.IsOne(path);

    /// <summary>Reads all values of each snow variable in a file.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no snow. The message then says what it
    /// holds.</exception>
    public static IReadOnlyList<GridInspection> Of(string path, RunContext? context = null)
    {
        context ??= new RunContext();
        using var file = new GriddedFile(path);
        VariableLabel[] snow = [.. file.Labels.Where(label => SnowMeaning.Of(label) is not null)];
        return snow.Length == 0 ? throw file.NoSnow() : [.. snow.Select(label => Of(file, label, context))];
    }

    private static GridInspection Of(GriddedFile file, VariableLabel label, RunContext context)
    {
        GriddedVariable variable = file.Open(label);
        SnowMeaning meaning = SnowMeaning.Of(label)!;
        if (meaning.Factor is null)
        {
            bool takenForMillimetres = meaning.Quantity == SnowQuantity.Water && label.Unit == "";
            context.Warn(new UnclearGridUnit(file.Name, label.ToString(), takenForMillimetres));
            meaning = takenForMillimetres ? meaning with { Factor = 1 } : meaning;
        }

        TimeAxis? time = variable.Time;
        double stepDays = time is null ? double.NaN : TimeAxis.UsualStepDays(time.Seconds);
        if (time is null || stepDays > 1)
        {
            context.Warn(new GridNotDaily(file.Name, label.Name, time is null ? null : stepDays));
        }

        CellLayout layout = variable.ReadLayout();
        (double Value, int Cell)? greatest = meaning.Factor is { } factor ? Greatest(variable, factor, context) : null;
        return new GridInspection
        {
            Format = file.Format,
            Variable = label.Name,
            Unit = label.Unit,
            Cells = layout.Longitudes.Length,
            Steps = variable.Steps,
            Calendar = time?.CalendarName,
            FirstDate = time?.Date(0).ToString(),
            LastDate = time?.Date(variable.Steps - 1).ToString(),
            MaxSweMm = meaning.Quantity == SnowQuantity.Water ? greatest?.Value : null,
            MaxDepthCm = meaning.Quantity == SnowQuantity.Depth ? greatest?.Value : null,
            MaxLongitude = greatest is null ? null : layout.Longitudes[greatest.Value.Cell],
            MaxLatitude = greatest is null ? null : layout.Latitudes[greatest.Value.Cell],
        };
    }

    private static (double Value, int Cell)? Greatest(GriddedVariable variable, double factor, RunContext context)
    {
        (double Value, int Cell)? greatest = null;
        foreach (
            (Block block, Memory<float> values) in variable.ReadBlocks(new Block(0, variable.Steps, 0, variable.Rows), factor))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            float value = Gappy.Greatest<float>(values.Span);
            if (value > (greatest?.Value ?? -1))
            {
                int inBlock = values.Span.IndexOf(value) % (block.Rows * variable.Columns);
                greatest = (value, (block.FirstRow * variable.Columns) + inBlock);
            }
        }

        return greatest;
    }

    private sealed record UnclearGridUnit(string File, string Variable, bool TakenForMillimetres)
        : Notice("unclear_grid_unit", Severity.Caution)
    {
        public override string Message => TakenForMillimetres
            ? $"{File}: {Variable} has no unit, and is shown as if in mm. 'climate' needs it stated in climate.unit."
            : $"{File}: {Variable} has no known unit, or does not say whether it is depth or water, so no value is shown. "
                + "'climate' needs climate.unit or climate.quantity.";

        protected override IEnumerable<(string, object?)> Data =>
            [("file", File), ("variable", Variable), ("taken_for_mm", TakenForMillimetres)];
    }

    private sealed record GridNotDaily(string File, string Variable, double? StepDays) : Notice("grid_not_daily", Severity.Note)
    {
        public override string Message => StepDays is null
            ? $"{File}: {Wording.Printable(Variable)} has no dates that can be read, so 'climate' can take no winter maxima "
                + "from it."
            : Invariant($"{File}: {Wording.Printable(Variable)} has a value every {StepDays:0} days. ")
                + "Unless these are maxima, they hold no winter's maximum.";

        protected override IEnumerable<(string, object?)> Data =>
            [("file", File), ("variable", Variable), ("step_days", StepDays)];
    }
}
