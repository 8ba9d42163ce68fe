using System.Text.RegularExpressions;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Page;

/// <summary>report.html: one file that needs no network. It opens with the result, and the evidence follows.</summary>
internal sealed partial class ReportPage(FittedMap map, Lazy<byte[]> picture, Lazy<byte[]?> difference, Lazy<string> data)
{
    private static readonly string[] Scripts = ["leaflet.js", "model.js", "terrain.js", "charts.js", "explorer.js"];

    public string Render()
    {
        var evidence = new EvidenceSections(map);
        (string Title, Html Body)[] sections =
        [
            ("The data", evidence.Data()),
            ("The model", evidence.Model()),
            ("Cross-validation", evidence.CrossValidation()),
            ("Load and elevation", evidence.Elevation()),
            ("Stations most underestimated", evidence.Underestimated()),
            ("Exceptional winters", evidence.Exceptional()),
            ("Trend", evidence.Trend()),
            ("For the code", new CodeSections(map).Render(difference.Value)),
            ("Provenance", evidence.Provenance()),
        ];

        // The map's picture is asked for last, since another thread may still be drawing it.
        sections = [("The map", Map()), .. sections.Where(section => section.Body != Html.None)];
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,"><title>{map.Configuration.Name}: ground snow load</title>
            <style>{Asset("leaflet.css")}{Asset("report.css")}</style></head>
            <body><main>
            <header><h1>{map.Configuration.Name}: ground snow load</h1>
            <p class="quiet">SnowLoad {map.Provenance.Version}, run {map.Provenance.Id},
            {Invariant($"{map.Provenance.Created:yyyy-MM-dd}")}</p></header>
            {Opening()}
            <nav>{sections.Select((section, i) => Html.Of($"""<a href="#part{i}">{section.Title}</a>"""))}</nav>
            {sections.Select(
                (section, i) => Html.Of($"""<section id="part{i}"><h2>{section.Title}</h2>{section.Body}</section>""")
            )}
            <footer><details><summary>The interactive map uses Leaflet, under its own licence</summary>
            <pre>{Asset("leaflet.txt").Markup}</pre></details></footer>
            </main>
            <script type="application/json" id="data">{new Html(data.Value)}</script>
            {Scripts.Select(name => Html.Of($"<script>{Asset(name)}</script>"))}
            </body></html>

            """).Markup;
    }

    // Leaflet's files point to pictures and a source map that the page neither uses nor has.
    [GeneratedRegex(@"//# sourceMappingURL=\S*|(background-image|behavior): url\([^)]*\);")]
    private static partial Regex OutsideReference();

    private static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return new Html(OutsideReference().Replace(reader.ReadToEnd(), ""));
    }

    private static string Share(long part, long whole) =>
        100.0 * part / whole is var percent && percent < 0.1 ? "Under 0.1 %" : Invariant($"{percent:0.#} %");

    private Html Opening()
    {
        MapSummary summary = map.Summary;
        float[] level = map.Overview["s50"], lower = map.Overview["s50_lower"], upper = map.Overview["s50_upper"];
        int step = summary.Cells < 5000 ? 1 : 5;
        double Median(Func<int, double> ofCell)
        {
            List<double> values = [];
            for (int i = 0; i < level.Length; i += step)
            {
                if (level[i] > 0)
                {
                    values.Add(ofCell(i));
                }
            }

            values.Sort();
            return values.Count > 0 ? values[values.Count / 2] : 0;
        }

        string psf = map.Model.Output.Psf
            ? Invariant($" ({summary.Least.PoundsPerSquareFoot:0} to {summary.Greatest.PoundsPerSquareFoot:0} psf)")
            : "";
        int[] winters = [.. map.Inputs.Used.SelectMany(station => station.Maxima.Counted).Select(winter => winter.Winter)];
        List<string> onStations = NoticeLog.TextOf(
            map.Notices.Where(notice => notice.Station is not null).OrderByDescending(notice => notice.Severity));
        string[] warnings =
        [
            .. NoticeLog.TextOf(
                map.Notices.Where(notice => notice.Station is null).OrderByDescending(notice => notice.Severity)),
            .. summary.Flagged.Where(flag => flag.Key != Cautions.Above25)
                .Select(flag =>
                    Invariant($"{Share(flag.Value, summary.Cells)} of the cells ({flag.Value:N0}) ")
                    + $"{CautionText.All.First(text => text.Flag == flag.Key).Cells}."),
        ];
        return Html.Of(
            $"""
            <section class="opening"><h2>Result</h2>
            <p>The 50-year ground snow load, which is exceeded in 2 % of winters, ranges from
            <b>{summary.Least.KilonewtonsPerSquareMetre:0.00} to {summary.Greatest.KilonewtonsPerSquareMetre:0.0} kN/m²</b>{psf},
            and is below {Median(i => level[i]):0.0} kN/m² on half of the land.
            It rests on {winters.Length:N0} winters at {map.Model.Stations.Count} stations,
            from {winters.Min()} to {winters.Max()}.</p>
            <h2>Accuracy</h2>
            <p>At a typical place the {map.Model.Output.Confidence * 100:0.#} % limits reach from
            {100 * Median(i => 1 - (lower[i] / level[i])):0} % below the value to
            {100 * Median(i => (upper[i] / level[i]) - 1):0} % above it. {Skill()}</p>
            <p>{map.Model.ConversionNote} {map.Conversion}</p>
            <h2>Warnings</h2>
            {(warnings.Length == 0 ? Html.Of($"<p>None on the map as a whole.</p>") : Html.List(warnings))}
            {Html.If(onStations.Count > 0, () => Html.Of($"""
                <details><summary>Warnings on single stations; quality.csv has them all</summary>
                {Html.List(onStations)}</details>
                """))}
            </section>
            """);
    }

    private string Skill()
    {
        if (map.Validation?.Kinds[0].Overall is not { } s)
        {
            return "The map has not been cross-validated; output.validate = true adds that.";
        }

        return "Where stations were left out and predicted from the others, their winters exceeded the map in "
            + Invariant($"{100 * s.ExceedanceRate:0.0} % of cases ")
            + Invariant($"(2 % is ideal), and the limits held at {100 * s.Coverage:0} % of them.");
    }

    private Html Map() =>
        Html.Of(
            $"""
            <div class="still">{Html.Picture(picture.Value, "Map of the 50-year ground snow load")}</div>
            <div id="explorer" hidden>
            <div class="controls">
            <label>Show <select id="layer"></select></label>
            <label>Find a station <input id="find" type="search" list="names" autocomplete="off" placeholder="name or id"></label>
            <datalist id="names"></datalist>
            <label class="check"><input id="dots" type="checkbox" checked> Stations</label></div>
            <div id="map" role="application" aria-label="Interactive map"></div><div id="legend"></div>
            <p class="quiet">Click the map for the loads of a cell, or a dot for a station.
            Or type a position, and the site's own elevation.</p>
            <form id="place" class="controls">
            <label>Longitude <input id="lon" inputmode="text" required size="9"></label>
            <label>Latitude <input id="lat" inputmode="text" required size="9"></label>
            <label>Elevation (m) <input id="elevation" inputmode="text" size="6" placeholder="of the cell"></label>
            <button>Look up</button></form>
            <div id="answer" aria-live="polite"></div><div id="station"></div></div>
            """);
}
