using System.Text;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Page;

namespace SnowLoad.Reports.Lookup;

/// <summary>The public look-up page: one file that loads nothing from elsewhere. lookup.js puts its words in.</summary>
internal static class LookupPage
{
    /// <summary>lookup.html, which answers from a table of its own.</summary>
    /// <param name="run">The map.</param>
    /// <param name="scale">The classes of its colours, in the reader's unit.</param>
    /// <param name="gridAndTable">Those two blocks of data.</param>
    public static byte[] ForFile(RunFacts run, ClassScale scale, Html gridAndTable) =>
        Render(run, scale, tileLevels: null, Html.Of($"{gridAndTable}{PageBlocks.Scripts("table.js")}"));

    /// <summary>The page of the service, which asks that for tiles and values.</summary>
    public static byte[] ForService(RunFacts run, ClassScale scale, Html grid, int tileLevels) =>
        Render(run, scale, tileLevels, grid);

    private static byte[] Render(RunFacts run, ClassScale scale, int? tileLevels, Html source)
    {
        var text = new Phrases(run.Page.Languages[0], run.Method);
        string title = text["title", ("name", run.Name)];
        string fromService = tileLevels is null ? "" : "'self'";
        var data = new LookupData(
            scale.Breaks,
            [.. scale.Colours.Select(colour => colour.ToStringRGB())],
            [.. run.Page.Places.Select(place => new PlaceData(place.Name, place.Longitude, place.Latitude, place.ElevationM))],
            run.Page.PlacesAreFromGeoNames,
            tileLevels);
        var page = Html.Of($"""
            <!DOCTYPE html>
            <html lang="{run.Page.Languages[0].Code}"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none';
              img-src data: {fromService}; connect-src data: {fromService};
              style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,"><title>{title}</title>
            <style>{PageBlocks.Asset("leaflet.css")}{PageBlocks.Asset("answer.css")}{PageBlocks.Asset("lookup.css")}</style>
            </head><body>
            <header><div><p id="authority" dir="auto" data-text="authority">{text["authority"]}</p><h1>{title}</h1></div>
            <select id="language" data-label="choose_language"></select></header>
            <noscript><p class="caution">{text["needs_scripts"]}</p></noscript>
            <main>
            <div id="picture">
            <form id="search" role="search">
            <input id="find" type="search" role="combobox" autocomplete="off" aria-autocomplete="list" aria-controls="found"
              aria-expanded="false" data-label="find"><ul id="found" role="listbox" data-label="find" hidden></ul></form>
            <div id="map" role="application" data-label="map"></div><div id="legend"></div></div>
            <div id="panel">
            <form id="place" novalidate>
            <label><span data-text="longitude"></span><input id="lon" autocomplete="off"></label>
            <label><span data-text="latitude"></span><input id="lat" autocomplete="off"></label>
            <label><span id="elevation-label"></span><input id="elevation" autocomplete="off"></label>
            <button data-text="look_up"></button></form>
            <div id="answer" aria-live="polite"></div>
            <p id="actions" hidden><a id="link" data-text="link"></a>
            <a id="pdf" data-text="pdf_sheet" hidden></a><button id="print" data-text="print_sheet" hidden></button></p>
            <p id="notice" dir="auto" data-text="notice">{text["notice"]}</p>
            <div id="blanks"><p data-text="project"></p><p data-text="signature"></p></div>
            <footer><p><span data-text="run"></span> <span data-text="estimate"></span>
            <span data-text="translation_note"></span> <span id="credit" data-text="geonames_credit" hidden></span></p>
            <details><summary data-text="map_licence"></summary><pre lang="en">{PageBlocks.Asset("leaflet.txt").Markup}</pre>
            </details></footer>
            </div></main>
            {PageBlocks.Run(run, run.Page.Languages)}
            {PageBlocks.Data("lookup", data, LookupJson.Default.LookupData)}
            {source}
            {PageBlocks.Scripts("leaflet.js", "words.js", "grid.js", "answer.js", "places.js", "lookup.js")}
            </body></html>

            """);
        return Encoding.UTF8.GetBytes(page.Markup);
    }
}
