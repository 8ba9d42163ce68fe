using SnowLoad.Extremes.Spatial;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Page;

/// <summary>The report's lists of the stations that a person should look at.</summary>
internal sealed class StationSections(MapResult map)
{
    private const int MostRows = 10;

    /// <summary>Those that matter most to the map come first, and quality.csv has any beyond these.</summary>
    private const int MostFindings = 300;

    /// <summary>So many findings are shown at once, and the others on request.</summary>
    private const int OpenFindings = 6;

    private readonly Units _units = Units.Of(map.Method);
    private readonly StationResult[] _compared = [.. map.Stations.Where(station => station.Comparison is not null)];

    public Html Findings()
    {
        Html[] charts =
        [
            .. map.Stations.OrderBy(station => station.InfluenceRank ?? int.MaxValue)
                .SelectMany(station => station.Findings, Figure)
                .Take(MostFindings),
        ];
        if (charts.Length == 0)
        {
            return Html.None;
        }

        return Html.Of($"""
            <p>These maxima lie far from what the other stations suggest. The unit, the site or the observer may have changed.
            The models field and spline leave them out, or give them little weight; maxima.csv still has them.
            If they are right, keep the station or the winters in the table of decisions.</p>
            <p class="quiet">Dots: the winters' maxima in {_units.LoadUnit}, red where they are in question, open for a lower
            bound. Line: what the other stations suggest for each winter. The scale is logarithmic.</p>
            <div class="charts">{charts.Take(OpenFindings)}</div>
            {Html.If(charts.Length > OpenFindings, () => Html.Of($"""
                <details><summary>{charts.Length - OpenFindings} more</summary>
                <div class="charts">{charts.Skip(OpenFindings)}</div></details>
                """))}
            """);
    }

    public Html Underestimated() =>
        Html.If(_compared.Length > 0, () => Html.Of($"""
            <p>Stations whose winters lie furthest above what the other stations predict for their site. Such a place may have
            more snow than its surroundings. Loads are in {_units.LoadUnit}.</p>
            {Table(_compared.OrderByDescending(station => station.Comparison!.Score))}
            """));

    public Html Influential() =>
        Html.If(_compared.Length > 0, () => Html.Of($"""
            <p>These stations stand for a large area or a heavy load, and few others could make up for them. A fault in them
            would change the map most, so check them first. stations.csv ranks them all.</p>
            {Table(_compared.OrderBy(station => station.InfluenceRank ?? int.MaxValue))}
            """));

    private Html Table(IEnumerable<StationResult> stations)
    {
        string[] titles =
            ["Station", "Elevation", "Own 10-year load", "Predicted", "Standard errors", "Record", "Winters above the map"];
        return Html.Table(titles, stations.Take(MostRows), station =>
        {
            StationComparison comparison = station.Comparison!;
            double[] loads = station.Loads();
            double s50 = station.MappedS50()?.Level ?? double.NaN;
            return
            [
                $"{station.Label}{(station.Findings.Count > 0 ? ", in question" : "")}",
                $"{_units.Elevation(station.ElevationM())}",
                $"{_units.BareLoad(comparison.OwnLevel)}",
                $"{_units.BareLoad(comparison.ExpectedLevel)}",
                $"{comparison.Score:+0.0;−0.0}",
                $"{_units.BareLoad(loads.DefaultIfEmpty(double.NaN).Max())}",
                $"{loads.Count(load => load > s50)} of {loads.Length}",
            ];
        });
    }

    private Html Figure(StationResult station, Finding finding)
    {
        string winters = finding.FirstYear == finding.LastYear
            ? Invariant($"winter {finding.FirstYear}")
            : Invariant($"winters {finding.FirstYear} to {finding.LastYear}");
        string caption = Invariant($"{winters}, {finding.Factor:0.00} times the expected load ")
            + Invariant($"({Math.Abs(finding.Score):0.0} standard errors){(finding.Overruled ? "; kept by a decision" : "")}");
        Html chart = new FindingChart(finding, _units).Svg(caption);
        return Html.Of($"""<div><p><b>{station.Label}</b>: {caption}</p>{chart}</div>""");
    }
}
