using SnowLoad.Climate.Fitting;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Reading;
using SnowLoad.Climate.Tasks;
using SnowLoad.Codes;
using SnowLoad.Files;
using SnowLoad.Geography;

namespace SnowLoad.Climate;

/// <summary>Joins the tasks' files into a run's result.</summary>
internal sealed class ClimateJoin
{
    public const string FlagsLayer = "flags";

    private readonly TaskFiles _files;
    private readonly ClimatePlan _plan;
    private readonly ClimateMethod _method;
    private readonly CellLayout? _layout;
    private readonly CellFlags[] _flags;
    private readonly List<Notice> _notices;

    public ClimateJoin(TaskFiles files)
    {
        (_files, _plan, _method) = (files, files.Plan, files.Plan.Method);
        _flags = [.. files.ReadLayer(FitLayers.Flags).Select(flags => (CellFlags)flags)];
        _notices = [.. ClimateNotices.Of(_plan)];
        if (FirstTask.Reading is { } reading)
        {
            _layout = FileSurvey.Of(FirstTask.Files[0].Path, reading).Layout;
        }
    }

    private MaximaTask FirstTask => _plan.Members[0].Tasks[0];

    public ClimateResult Result()
    {
        ClimateFlag[] flags =
            [.. CellFlagText.All.Select(flag => Describe(flag.Flag, flag.Name, flag.Meaning)).Where(flag => flag.Cells > 0)];
        if (_flags.All(cell => (cell & CellFlagText.TakesNearest) != 0))
        {
            throw new InputException(
                $"{Paths.Show(FirstTask.Files[0].Path)}: no cell or place can be fitted. "
                    + $"{flags.MaxBy(flag => flag.Cells)!.Meaning.Split('.')[0]}. Check the values and their unit.");
        }

        ClimateLayer[] layers = [.. Layers()];
        _notices.AddRange(ClimateNotices.Of(flags, _flags.Length, _plan.Cells.ArePoints));
        bool isGrid = !_plan.Cells.ArePoints;
        return new ClimateResult(_plan)
        {
            Members = [.. _plan.Members.Select(Describe)],
            Layers = layers,
            Flags = flags,
            Notices = _notices,
            Places = isGrid ? [] : PlaceNames(),
            Raster = isGrid ? ClimateRaster.Of(_layout!) : null,
            CellKm = isGrid ? _layout!.UsualSizeKm : null,
            Layout = _layout,
        };
    }

    private IEnumerable<ClimateLayer> Layers()
    {
        string at = _method.Factors == 0 ? "" : $" at {_method.Title(_method.ReferenceLabel)}";
        float[] loads = _files.ReadLayer(FitLayers.ReferenceLoad);
        yield return new(
            "s50",
            $"50-year ground snow load of the model{at}",
            "kN/m2",
            Array.ConvertAll(loads, swe => (float)GroundLoad.FromSweMillimetres(swe).KilonewtonsPerSquareMetre));
        if (_method.Factors == 0)
        {
            yield return new(
                "mean_max_swe_mm", "Mean of the winters' greatest SWE", "mm", Filled(_files.ReadLayer(FitLayers.MeanMaximum)));
        }

        foreach (ClimateLayer layer in _method.Labels.SelectMany(FactorLayers))
        {
            yield return layer;
        }

        if (_method.Factors > 0)
        {
            yield return ClimateFactor();
        }

        yield return new(
            FlagsLayer, "Why a value is missing or deserves caution", "", Array.ConvertAll(_flags, flags => (float)flags));
    }

    private IEnumerable<ClimateLayer> FactorLayers(string label, int factor)
    {
        (FactorStatistic Statistic, string Suffix, string Description)[] statistics =
        [
            (FactorStatistic.Median, "", "the members' median"),
            (FactorStatistic.Lower, "_lower", "lower 90 % limit of the median's sampling error"),
            (FactorStatistic.Upper, "_upper", "upper 90 % limit of the median's sampling error"),
            (
                FactorStatistic.MembersLow,
                "_members_low",
                Invariant($"the members' {100 * (1 - _method.Quantile):0.#} % quantile")),
            (FactorStatistic.MembersHigh, "_members_high", Invariant($"the members' {100 * _method.Quantile:0.#} % quantile")),
            (FactorStatistic.Agreement, "_agreement", "share of the members that agree with the median's sign"),
            (FactorStatistic.Members, "_members", "number of members"),
        ];
        string change = $"Factor on the 50-year load from {_method.Title(_method.ReferenceLabel)} to {_method.Title(label)}";
        return statistics.Select(layer => new ClimateLayer(
            $"factor_{label}{layer.Suffix}", $"{change}: {layer.Description}", "",
            _files.ReadLayer(FitLayers.Of(factor, layer.Statistic))));
    }

    /// <summary>
    /// A building lives through the reference and all levels, so the greatest factor counts, and never less than 1.
    /// </summary>
    private ClimateLayer ClimateFactor()
    {
        FactorStatistic statistic = _method.PublishesUpper ? FactorStatistic.MembersHigh : FactorStatistic.Median;
        float[] greatest = [.. _flags.Select(flags => (flags & CellFlagText.TakesNearest) == 0 ? 1 : float.NaN)];
        for (int factor = 0; factor < _method.Factors; factor++)
        {
            float[] values = _files.ReadLayer(FitLayers.Of(factor, statistic));
            for (int cell = 0; cell < values.Length; cell++)
            {
                greatest[cell] = values[cell] > greatest[cell] ? values[cell] : greatest[cell];
            }
        }

        if (greatest.Count(factor => factor > CodeSettings.MostFactor) is > 0 and var capped)
        {
            _notices.Add(new ClimateFactorCapped(capped, CodeSettings.MostFactor));
            greatest = Array.ConvertAll(greatest, factor => Math.Min(factor, (float)CodeSettings.MostFactor));
        }

        string of = _method.PublishesUpper ? Invariant($"{100 * _method.Quantile:0.#} % quantile") : "median";
        return new(
            "climate_factor",
            $"Climate factor: the members' {of} at the level where it is greatest, and at least 1",
            "",
            Filled(greatest));
    }

    /// <summary>
    /// A model's coast and glaciers are not the real ones, so a raster for the map gets the nearest value there.
    /// </summary>
    private float[] Filled(float[] values)
    {
        if (_plan.Cells.ArePoints)
        {
            return values;
        }

        ILookup<bool, int> areEmpty =
            Enumerable.Range(0, values.Length).Where(_layout!.HasPosition).ToLookup(cell => float.IsNaN(values[cell]));
        int[] known = [.. areEmpty[false]];
        var index = new PointIndex(known.Select(_layout.InSpace));
        foreach (int cell in areEmpty[true])
        {
            values[cell] = values[known[index.Nearest(_layout.InSpace(cell), 1)[0].Index]];
        }

        return values;
    }

    private ClimateFlag Describe(CellFlags flag, string name, string meaning)
    {
        if (flag == CellFlags.NearlySnowFree && _method.Factors > 0)
        {
            meaning += " There is no factor, and the climate factor is 1.";
        }
        else if (CellFlagText.TakesNearest.HasFlag(flag) && !_plan.Cells.ArePoints)
        {
            meaning += $" The {(_method.Factors > 0 ? "climate factor" : "mean maximum")} is that of the nearest cell with "
                + "values.";
        }

        return new ClimateFlag(name, (int)flag, meaning, _flags.Count(cell => cell.HasFlag(flag)));
    }

    private ClimateMember Describe(Member member, int index)
    {
        double Median(int factor) => ClimateResult.RangeOf(_files.ReadLayer(_files.Layers.MemberFactor(index, factor))).Median;
        return new(member.Name, member.Winters, member.WarmingC, [.. Enumerable.Range(0, _method.Factors).Select(Median)]);
    }

    private string[] PlaceNames() => _layout is null
        ? [.. PlaceMaxima.Read(FirstTask.Files[0].Path).Places]
        : _layout.Names ?? [.. Enumerable.Range(1, _flags.Length).Select(number => Invariant($"{number}"))];
}
