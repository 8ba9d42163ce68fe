using SnowLoad.Pipeline;
using static SnowLoad.Reports.Lookup.PageBlocks;

namespace SnowLoad.Reports.Page;

/// <summary>report.html: one file that needs no network. It opens with the result, and the evidence follows.</summary>
internal sealed class ReportPage(MapResult map, Lazy<byte[]> picture, Lazy<byte[]?> difference, Lazy<Html> data)
{
    public string Render()
    {
        var evidence = new EvidenceSections(map);
        var stations = new StationSections(map);
        (string Title, Html Body)[] sections =
        [
            ("The data", evidence.Data()),
            ("Decisions", DecisionSection.Render(map.Decisions)),
            ("Correction by measurements", new ConversionSection(map).Render()),
            ("The model", evidence.Model()),
            ("Cross-validation", evidence.CrossValidation()),
            ("Load and elevation", evidence.Elevation()),
            ("Stations and winters in question", stations.Findings()),
            ("Stations that matter most", stations.Influential()),
            ("Stations most underestimated", stations.Underestimated()),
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
            <style>{Asset("leaflet.css")}{Asset("report.css")}{Asset("answer.css")}</style></head>
            <body><main>
            <header><h1>{map.Configuration.Name}: ground snow load</h1>
            <p class="quiet">SnowLoad {map.Provenance.Version}, run {map.Provenance.Id},
            {Invariant($"{map.Provenance.Created:yyyy-MM-dd}")}</p></header>
            {new OpeningSection(map).Render()}
            <nav>{sections.Select((section, i) => Html.Of($"""<a href="#part{i}">{section.Title}</a>"""))}</nav>
            {sections.Select(
                (section, i) => Html.Of($"""<section id="part{i}"><h2>{section.Title}</h2>{section.Body}</section>""")
            )}
            <footer><details><summary>The interactive map uses Leaflet, under its own licence</summary>
            <pre>{Asset("leaflet.txt").Markup}</pre></details></footer>
            </main>
            {data.Value}
            {Scripts("leaflet.js", "words.js", "grid.js", "table.js", "answer.js", "charts.js", "explorer.js")}
            </body></html>

            """).Markup;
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
            <label>Elevation ({Units.Of(map.Method).ElevationUnit})
            <input id="elevation" inputmode="text" size="9" placeholder="of the cell"></label>
            <button>Look up</button></form>
            <div id="answer" aria-live="polite"></div><div id="station"></div></div>
            """);
}
