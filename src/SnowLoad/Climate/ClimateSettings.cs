using System.Globalization;
using SnowLoad.Climate.Reading;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Extremes;
using SnowLoad.Swe;

namespace SnowLoad.Climate;

/// <summary>The section <c>[climate]</c>: where the snow comes from, and what is made of it.</summary>
/// <param name="Members">Files, folders and patterns; none where a table is given.</param>
/// <param name="MaximaTable">The path of a table in place of grids.</param>
/// <param name="WarmingTable">The path of the members' global warming.</param>
/// <param name="Reading">How the grids are read.</param>
/// <param name="Method">How the maxima become loads and factors.</param>
internal sealed record ClimateSettings(
    IReadOnlyList<string> Members, string? MaximaTable, string? WarmingTable, GridReading Reading, ClimateMethod Method)
{
    public static ClimateSettings Read(Settings settings) =>
        new(
            settings.Patterns("climate.members"),
            settings.Path("climate.maxima"),
            settings.Path("climate.warming"),
            GridReading.Read(settings),
            ClimateMethod.Read(settings));

    /// <summary>Call it after unknown keys have been refused, since a misspelt key is the likelier fault.</summary>
    public void Check(Settings settings)
    {
        if ((Members.Count > 0) == (MaximaTable is not null))
        {
            throw settings.Error("climate.members", "or climate.maxima says where the snow is. Set exactly one of the two.");
        }

        if (Method.Levels.Length > 0 && Method.Periods.Length > 0)
        {
            throw settings.Error("climate.periods", "stands in place of climate.levels. Remove one of the two.");
        }

        if (Method.Periods.Length == 1)
        {
            throw settings.Error(
                "climate.periods", "has one period. Give the reference period first, and then at least one more.");
        }

        if ((Method.Levels.Length > 0) != (Method.Reference is not null))
        {
            throw settings.Error(
                "climate.reference", "and climate.levels go together: factors lead from that warming to these. "
                    + "Set both or neither.");
        }

        if (Method.Labels.Distinct().Count() < Method.Labels.Length || Method.Labels.Contains(Method.ReferenceLabel))
        {
            throw settings.Error(
                Method.ByWarming ? "climate.levels" : "climate.periods", "repeats a value or the reference. Give each once.");
        }

        if (Method.ByWarming && Members.Count > 0 && WarmingTable is null)
        {
            throw settings.Error(
                "climate.warming", "is missing. Name a table with member, year and warming_c, or use climate.periods.");
        }
    }
}

/// <summary>What the user has said about the grids, and how depth becomes water.</summary>
/// <param name="Variable">The one to read, where a file has several.</param>
/// <param name="Unit">In place of the file's.</param>
/// <param name="Quantity">In place of the file's, unless it is unclear.</param>
/// <param name="FirstMonth">Of a winter.</param>
/// <param name="SweModel">The model's name.</param>
/// <param name="SweParameters">Its settings, the same in every cell.</param>
internal sealed record GridReading(
    string? Variable, string? Unit, SnowQuantity Quantity, int FirstMonth, string SweModel,
    Dictionary<string, string> SweParameters)
{
    public static GridReading Read(Settings settings)
    {
        SnowQuantity quantity = settings.Choice("climate.quantity", "auto", ["auto", "swe", "depth"]) switch
        {
            "swe" => SnowQuantity.Water,
            "depth" => SnowQuantity.Depth,
            _ => SnowQuantity.Unclear,
        };
        SweModelKind kind =
            SweModels.Find(settings.Choice("swe.model", SweModels.Default.Name, SweModels.All.Select(m => m.Name)))!;
        Dictionary<string, string> parameters = [];
        foreach (string name in settings.NamesIn("swe.parameters"))
        {
            parameters[name] = kind.Settings.Contains(name)
                ? settings.Text($"swe.parameters.{name}")!
                : throw settings.Error($"swe.parameters.{name}", $"is an unknown key. {ModelChoice.SettingsOf(kind, name)}");
        }

        int firstMonth = settings.Integer("climate.first_month", WinterCalendar.Northern.FirstMonth, 1, 12);
        return new(settings.Text("climate.variable"), settings.Text("climate.unit"), quantity, firstMonth, kind.Name, parameters);
    }

    /// <summary>The name of the winter that holds a date.</summary>
    public int WinterOf(ModelDate date) => FirstMonth > 1 && date.Month >= FirstMonth ? date.Year + 1 : date.Year;

    public ModelDate FirstDayOf(int winter) => new(FirstMonth > 1 ? winter - 1 : winter, FirstMonth, 1);
}

/// <summary>Winters from one to another, both included.</summary>
internal sealed record Period(int First, int Last)
{
    public bool Holds(int winter) => winter >= First && winter <= Last;

    public override string ToString() => Invariant($"{First}-{Last}");
}

/// <summary>How maxima become loads and factors. With neither levels nor periods there is one fit that does not change.</summary>
/// <param name="Reference">The global warming in °C from which factors lead.</param>
/// <param name="Levels">Those to which they lead.</param>
/// <param name="Periods">In place of levels; the first is the reference.</param>
/// <param name="Family">The distribution where snow is not rare.</param>
/// <param name="SmoothingCells">How far neighbours count, in cells.</param>
/// <param name="Quantile">The members' upper quantile.</param>
/// <param name="PublishesUpper">Whether the climate factor is made of that quantile, and not of the median.</param>
internal sealed record ClimateMethod(
    double? Reference, double[] Levels, Period[] Periods, Family Family, int SmoothingCells, double Quantile, bool PublishesUpper)
{
    public const double ReturnPeriod = 50, Confidence = 0.9;
    public const double LeastWarmingC = -5, MostWarmingC = 20;

    /// <summary>No distribution is fitted to fewer winters, and no change with warming to fewer than the second number.</summary>
    public const int FewestWinters = 10, FewestWintersForWarming = 30;

    // A level may lie this far beyond the winters' warming. More would be extrapolation.
    private const double WarmingMarginC = 0.1;

    private const double LeastShareOfPeriod = 2.0 / 3;

    public bool ByWarming => Levels.Length > 0;

    /// <summary>The levels, or the periods after the first, as they stand in file names and tables.</summary>
    public string[] Labels =>
        ByWarming ? [.. Levels.Select(level => Invariant($"{level}"))] : [.. Periods.Skip(1).Select(p => $"{p}")];

    public string ReferenceLabel => ByWarming ? Invariant($"{Reference}") : $"{Periods.FirstOrDefault()}";

    public int Factors => ByWarming ? Levels.Length : Math.Max(0, Periods.Length - 1);

    public static ClimateMethod Read(Settings settings) =>
        new(
            settings.Number("climate.reference", LeastWarmingC, MostWarmingC),
            [.. settings.Numbers("climate.levels", [], LeastWarmingC, MostWarmingC)],
            [.. settings.Words("climate.periods").Select(text => ReadPeriod(text, settings))],
            settings.Choice("climate.distribution", "gev", ["gev", "gumbel"]) == "gev" ? Family.Gev : Family.Gumbel,
            settings.Integer("climate.smoothing", 2, 0, 5),
            settings.Number("climate.quantile", 0.9, 0.5, 1),
            settings.Choice("climate.value", "median", ["median", "upper"]) == "upper");

    /// <summary>For people: "2 °C" or "2061-2100".</summary>
    public string Title(string label) => ByWarming ? $"{label} °C" : label;

    /// <summary>
    /// Whether some winters support a load at the reference, which is target 0, or at a level or period after it.
    /// </summary>
    public bool Supports(int target, int[] winters, double[] warmingC)
    {
        if (ByWarming)
        {
            double level = target == 0 ? Reference!.Value : Levels[target - 1];
            return winters.Length >= FewestWintersForWarming
                && level >= warmingC.Min() - WarmingMarginC
                && level <= warmingC.Max() + WarmingMarginC;
        }

        if (Periods.Length == 0)
        {
            return winters.Length >= FewestWinters;
        }

        Period period = Periods[target];
        return winters.Count(period.Holds) >= Math.Max(FewestWinters, LeastShareOfPeriod * (period.Last - period.First + 1));
    }

    private static Period ReadPeriod(string text, Settings settings) =>
        text.Split('-', '–') is [var from, var to]
        && int.TryParse(from, CultureInfo.InvariantCulture, out int first)
        && int.TryParse(to, CultureInfo.InvariantCulture, out int last)
        && last - first + 1 >= FewestWinters
            ? new Period(first, last)
            : throw settings.Error(
                "climate.periods", $"has {Wording.Quote(text)}. Give at least {FewestWinters} winters, as in \"1981-2020\".");
}
