"use strict";
// The interactive map. Without scripts, or in print, the page shows the still map instead.
(async () => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("data").textContent), { grid, model } = data, terrain = await openTerrain(data);
  const toMap = (x, y) => [-y, x], bounds = [toMap(0, grid.height), toMap(grid.width, 0)];
  const cellOf = (station) => [(station.east - grid.west_km) / grid.cell_width_km, (grid.north_km - station.north) / grid.cell_height_km];
  const labelOf = (station) => (station.name && station.name !== station.id ? `${station.name} (${station.id})` : station.id);

  byId("explorer").hidden = false;
  byId("map").style.aspectRatio = Math.max(0.8, grid.width / grid.height);
  const map = L.map("map", { crs: L.CRS.Simple, minZoom: -5, maxZoom: 6, zoomSnap: 0, attributionControl: false, scrollWheelZoom: false });
  map.fitBounds(bounds).setMinZoom(map.getZoom() - 1).once("focus", () => map.scrollWheelZoom.enable());
  L.polyline(data.border.map((ring) => ring.map(([x, y]) => toMap(x, y))), { color: "#222", weight: 1, interactive: false }).addTo(map);
  const pin = L.circleMarker([0, 0], { radius: 8, color: "#d55e00", weight: 3, fill: false, interactive: false });
  const layers = [...data.layers, ...(data.zones ? [data.zones] : [])];
  const overlay = L.imageOverlay(await terrain.picture(layers.find((layer) => layer.name === "s50")), bounds, { pane: "tilePane" }).addTo(map);

  async function showLayer() {
    const layer = layers.find(({ name }) => name === byId("layer").value);
    overlay.setUrl(await terrain.picture(layer));
    byId("legend").replaceChildren(element("b", {}, `${layer.title.replace("kN/m2", "kN/m²")}${/^(s|asce|diff)/.test(layer.name) ? " (kN/m²)" : ""}`),
      ...layer.labels.map((label, i) => element("span", {}, element("i", { style: `background:${layer.colours[i]}` }), label)));
  }

  function published(rule, [, level, , upper], factor) {
    const load = Math.max((rule.value === "upper" ? upper : level) * rule.factor * factor, rule.floor);
    return rule.step > 0 ? Math.ceil(load / rule.step - 1e-9) * rule.step : load;
  }

  function showSite(cell, elevation) {
    const site = cell && terrain.site(...cell, elevation), say = (text, kind = "quiet") => element("p", { class: kind }, text);
    const { levels, flags } = site && Model.knows(model.kind) ? Model.evaluate(model, site, data.critical) : { levels: [], flags: [site ? "no_valid_value" : "outside_map"] };
    const cautions = data.cautions.filter(({ word }) => flags.includes(word)).map(({ sentence }) => say(sentence, "caution"));
    if (site) pin.setLatLng(toMap(...cell)).addTo(map); else pin.remove();
    if (levels.length === 0) return byId("answer").replaceChildren(...cautions);
    const show = (load) => load.toPrecision(load < 10 ? 3 : 4), s50 = levels.find(([years]) => years === 50), rule = model.map.publication;
    const row = (tag, cells) => element("tr", {}, ...cells.map((text) => element(tag, { class: "number" }, text)));
    const sk = rule && s50 && !flags.includes("above_valid_elevation") ? published(rule, s50, site.factor) : NaN;
    byId("elevation").placeholder = `${Math.round(terrain.site(...cell).elevation)}`;
    byId("answer").replaceChildren(
      element("h3", {}, `Longitude ${site.lon.toFixed(5)}, latitude ${site.lat.toFixed(5)}, at ${Math.round(site.elevation)} m`), ...cautions,
      element("table", {}, row("th", ["Return period", "Load (kN/m²)", `${+(100 * model.map.confidence).toFixed(1)} % limits`, ...(model.map.psf ? ["psf"] : [])]),
        ...levels.map(([years, level, lower, upper]) =>
          row("td", [`${years} years`, show(level), `${show(lower)} to ${show(upper)}`, ...(model.map.psf ? [(20.8855 * level).toFixed(1)] : [])]))),
      ...(Number.isFinite(sk) ? [say(`Published value: ${sk.toFixed(2)} kN/m².`, "")] : []),
      say(`${elevation === undefined ? "The elevation is that of the cell; type the site's own for its load. " : ""}${data.conversion}`),
      ...(grid.exact ? [] : [say("This page has a coarser grid than the map. For a value to rely on, use 'snowload site'.", "caution")]));
  }

  function lookUp() {
    const [lon, lat, elevation] = ["lon", "lat", "elevation"].map((id) => byId(id).value.trim()).map((text) => (text ? Number(text.replace(",", ".")) : undefined));
    if (Number.isFinite(lon + lat) && (elevation === undefined || (elevation >= -500 && elevation <= 9000))) showSite(terrain.position(lon, lat), elevation);
    else byId("answer").replaceChildren(element("p", { class: "caution" }, "Give longitude and latitude in decimal degrees, and an elevation from -500 to 9000 m."));
  }

  function choose(lon, lat, elevation) {
    [byId("lon").value, byId("lat").value, byId("elevation").value] = [lon.toFixed(5), lat.toFixed(5), elevation];
    lookUp();
  }

  function showStation(station) {
    choose(station.lon, station.lat, station.elevation);
    byId("station").replaceChildren(element("h3", {}, `Station ${labelOf(station)}`),
      element("p", {}, `${station.winters.length} winters at ${Math.round(station.elevation)} m.${station.left_out ? ` Left out of the fit: it ${station.left_out}.` : ""}`),
      ...stationCharts(station));
  }

  const renderer = L.canvas({ tolerance: 2 });
  const dots = L.layerGroup(data.stations.map((station) =>
    L.circleMarker(toMap(...cellOf(station)), { renderer, radius: innerWidth < 600 ? 1.8 : 3, color: "#222", weight: 1, fillColor: station.left_out ? "#999" : "#fff", fillOpacity: 1, bubblingMouseEvents: false })
      .bindTooltip(() => element("span", {}, labelOf(station))).on("click", () => showStation(station)))).addTo(map);

  map.on("click", ({ latlng }) => {
    byId("station").replaceChildren();
    choose(...terrain.degrees(Math.floor(latlng.lng) + 0.5, Math.floor(-latlng.lat) + 0.5), "");
  });
  byId("place").addEventListener("submit", (event) => { event.preventDefault(); lookUp(); });
  byId("elevation").addEventListener("input", () => byId("lon").value && lookUp());
  byId("dots").addEventListener("change", ({ target }) => (target.checked ? dots.addTo(map) : dots.remove()));
  byId("names").append(...data.stations.map((station) => element("option", { value: labelOf(station) })));
  byId("find").addEventListener("change", ({ target }) => {
    const text = target.value.trim().toLowerCase(), names = (s) => [labelOf(s), s.name, s.id].map((name) => name.toLowerCase());
    const found = text && (data.stations.find((s) => names(s).includes(text)) ?? data.stations.find((s) => names(s)[0].includes(text)));
    if (!found) return byId("station").replaceChildren(...(text ? [element("p", { class: "caution" }, "No station has that name.")] : []));
    map.setView(toMap(...cellOf(found)), Math.max(map.getZoom(), map.getMinZoom() + 2.5));
    showStation(found);
  });
  byId("layer").append(...layers.map(({ name, title }) => element("option", { value: name }, `${name}: ${title.split(":")[0]}`)));
  byId("layer").value = "s50";
  byId("layer").addEventListener("change", showLayer);
  await showLayer();
  document.body.classList.add("interactive");
})();
