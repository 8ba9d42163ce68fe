using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Reports.Page;

/// <summary>
/// A station's winters beside what the other stations suggest. It is written as SVG, since a continent has too many of these
/// for the plotting library's pace.
/// </summary>
internal sealed class FindingChart
{
    private const int Width = 400;
    private const int Height = 170;
    private const int Left = 44;
    private const int Right = 16;
    private const int Top = 8;
    private const int Bottom = 22;

    /// <summary>A smaller load, in kN/m², is drawn as this one: a logarithmic scale has no zero.</summary>
    private const double LeastLoad = 0.01;

    private const int MostYearTicks = 6;

    private static readonly int[] YearSteps = [5, 10, 20, 50, 100];

    private readonly Finding _finding;
    private readonly Units _units;
    private readonly int _firstYear;
    private readonly int _lastYear;
    private readonly int _lowestDecade;
    private readonly int _highestDecade;

    public FindingChart(Finding finding, Units units)
    {
        (_finding, _units) = (finding, units);
        _firstYear = finding.Years.Min(year => year.Year) - 1;
        _lastYear = finding.Years.Max(year => year.Year) + 1;
        double[] logs =
        [
            .. finding.Years.SelectMany(year => new[] { year.Observed, year.Expected }).Where(double.IsFinite).Select(Log),
        ];
        _lowestDecade = (int)Math.Floor(logs.Min());
        _highestDecade = Math.Max(_lowestDecade + 1, (int)Math.Ceiling(logs.Max()));
    }

    public Html Svg(string description)
    {
        string expected = string.Join(' ', _finding.Years.Where(year => double.IsFinite(year.Expected))
            .OrderBy(year => year.Year)
            .Select(year => Invariant($"{X(year.Year):0},{Y(year.Expected):0}")));
        return Html.Of($"""
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{description}">{LoadAxis()}{YearAxis()}
            <polyline points="{expected}" fill="none" stroke="#0072b2"/>{_finding.Years.Select(Dot)}</svg>
            """);
    }

    private double Log(double load) => Math.Log10(_units.InLoadUnit(Math.Max(LeastLoad, load)));

    private double X(int year) => double.Lerp(Left, Width - Right, (double)(year - _firstYear) / (_lastYear - _firstYear));

    private double Y(double load) => YOfLog(Log(load));

    private double YOfLog(double log) =>
        double.Lerp(Height - Bottom, Top, (log - _lowestDecade) / (_highestDecade - _lowestDecade));

    private IEnumerable<Html> LoadAxis()
    {
        for (int decade = _lowestDecade; decade <= _highestDecade; decade++)
        {
            double shown = Math.Pow(10, decade), y = YOfLog(decade);
            yield return Html.Of($"""<path d="M{Left} {y:0}H{Width - Right}" stroke="#ddd"/>""");
            yield return Html.Of($"""<text x="{Left - 6}" y="{y + 4:0}" text-anchor="end">{shown:0.##}</text>""");
        }
    }

    private IEnumerable<Html> YearAxis()
    {
        int step = YearSteps.FirstOrDefault(years => _lastYear - _firstYear < years * MostYearTicks, YearSteps[^1]);
        for (int year = ((_firstYear / step) + 1) * step; year <= _lastYear; year += step)
        {
            yield return Html.Of($"""<text x="{X(year):0}" y="{Height - 6}" text-anchor="middle">{year}</text>""");
        }
    }

    private Html Dot(ComparedYear year)
    {
        bool isInQuestion = year.Year >= _finding.FirstYear && year.Year <= _finding.LastYear;
        string colour = isInQuestion ? "#d55e00" : "#222";
        string fill = year.IsLowerBound ? "none" : colour;
        return Html.Of($"""<circle cx="{X(year.Year):0}" cy="{Y(year.Observed):0}" r="2" fill="{fill}" stroke="{colour}"/>""");
    }
}
