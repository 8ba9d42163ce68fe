using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Page;

/// <summary>What the report begins with: the result, its accuracy and the warnings.</summary>
internal sealed class OpeningSection(MapResult map)
{
    /// <summary>From this many cells on, the medians are taken over every fifth.</summary>
    private const int ManyCells = 5000;

    private const int MostWarningsOfAKind = 10;

    private readonly Units _units = Units.Of(map.Method);
    private readonly float[] _level = map.View["s50"].Values;

    public Html Render() => Html.Of($"""
        <section class="opening">{Result()}
        {Accuracy()}
        {Warnings()}
        </section>
        """);

    private static string Share(long part, long whole)
    {
        double percent = 100.0 * part / whole;
        return percent < 0.1 ? "Under 0.1 %" : Invariant($"{percent:0.#} %");
    }

    /// <summary>The most severe first, and of a kind with many only the first.</summary>
    private static List<string> Lines(IEnumerable<Notice> notices)
    {
        List<string> lines = [];
        foreach (IGrouping<string, Notice> kind in notices.OrderByDescending(n => n.Severity).GroupBy(n => n.Code))
        {
            lines.AddRange(
                kind.Take(MostWarningsOfAKind).Select(n => n.Severity == Severity.Serious ? $"Serious: {n.Message}" : n.Message));
            if (kind.Count() > MostWarningsOfAKind)
            {
                lines.Add(Invariant($"… and {kind.Count() - MostWarningsOfAKind:N0} more of this kind."));
            }
        }

        return lines;
    }

    private Html Result()
    {
        (GroundLoad least, GroundLoad greatest) = (map.Summary.Least, map.Summary.Greatest);
        int[] winters = [.. map.UsedStations().SelectMany(station => station.CountedWinters()).Select(winter => winter.EndYear)];
        return Html.Of($"""
            <h2>Result</h2>
            <p>The 50-year ground snow load, which is exceeded in 2 % of winters, ranges from
            <b>{_units.BareLoad(least.KilonewtonsPerSquareMetre)} to {_units.Load(greatest.KilonewtonsPerSquareMetre)}</b>,
            and is below {_units.Load(Median(cell => _level[cell]))} on half of the land.
            It rests on {winters.Length:N0} winters at {map.Method.StationCount} stations,
            from {winters.Min()} to {winters.Max()}.</p>
            """);
    }

    private Html Accuracy()
    {
        float[] lower = map.View["s50_lower"].Values, upper = map.View["s50_upper"].Values;
        return Html.Of($"""
            <h2>Accuracy</h2>
            <p>At a typical place the {map.Configuration.Confidence * 100:0.#} % limits run from
            {100 * Median(cell => 1 - (lower[cell] / _level[cell])):0} % below the value to
            {100 * Median(cell => (upper[cell] / _level[cell]) - 1):0} % above it. {Skill()}</p>
            <p>{map.Method.LimitsNote} {map.ConversionNote}</p>
            """);
    }

    private string Skill()
    {
        if (map.Validation?.Kinds[0].Overall is not { } scores)
        {
            return "The map has not been cross-validated; output.validate = true adds that.";
        }

        return "Where stations were left out and predicted from the others, their winters exceeded the map in "
            + Invariant($"{100 * scores.ExceedanceRate:0.0} % of cases ")
            + Invariant($"(2 % is ideal), and the limits held at {100 * scores.Coverage:0} % of them.");
    }

    private Html Warnings()
    {
        List<string> onStations = Lines(map.Notices.Where(notice => notice.Station is not null));
        List<string> onMap = Lines(map.Notices.Where(notice => notice.Station is null));

        // Loads above 25 kN/m² have a warning of their own.
        foreach ((Cautions flag, long cells) in map.Summary.Flagged.Where(flagged => flagged.Key != Cautions.Above25))
        {
            string what = CautionMeaning.Of(flag).Single().OfCells;
            onMap.Add(Invariant($"{Share(cells, map.Summary.Cells)} of the cells ({cells:N0}) {what}."));
        }

        return Html.Of($"""
            <h2>Warnings</h2>
            {(onMap.Count == 0 ? Html.Of($"<p>None on the map as a whole.</p>") : Html.List(onMap.Select(_units.Annotated)))}
            {Html.If(onStations.Count > 0, () => Html.Of($"""
                <details><summary>Warnings on single stations; run.json has them all</summary>
                {Html.List(onStations.Select(_units.Annotated))}</details>
                """))}
            """);
    }

    /// <summary>Over the cells with a load.</summary>
    private double Median(Func<int, double> ofCell)
    {
        int step = map.Summary.Cells < ManyCells ? 1 : 5;
        List<double> values = [];
        for (int cell = 0; cell < _level.Length; cell += step)
        {
            if (_level[cell] > 0)
            {
                values.Add(ofCell(cell));
            }
        }

        values.Sort();
        return values.Count > 0 ? values[values.Count / 2] : 0;
    }
}
