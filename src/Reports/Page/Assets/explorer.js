"use strict";
// The report's interactive map. Without scripts, or in print, the page shows the still map instead.
(async () => {
  const run = dataOf("run"), report = dataOf("report"), grid = openGrid(dataOf("grid"));
  const table = await openTable(dataOf("table"), grid, run), words = wordsOf(run, run.languages[0]);
  const labelOf = (station) => (station.name && station.name !== station.id ? `${station.name} (${station.id})` : station.id);
  const placeOf = (station) =>
    grid.toMap((station.east - grid.west_km) / grid.cell_width_km, (grid.north_km - station.north) / grid.cell_height_km);

  byId("explorer").hidden = false;
  byId("map").style.aspectRatio = Math.max(0.8, grid.width / grid.height);
  const map = grid.newMap({ scrollWheelZoom: false }).once("focus", () => map.scrollWheelZoom.enable());
  const pin = L.circleMarker([0, 0], { radius: 8, color: "#d55e00", weight: 3, fill: false, interactive: false });
  const overlay = L.imageOverlay("data:,", grid.bounds, { pane: "tilePane" });

  async function showLayer() {
    const layer = report.layers.find(({ name }) => name === byId("layer").value), classes = await unpackBytes(layer.packed);
    overlay.setUrl(table.picture(layer.colours, (cell) => (classes[cell] === 0 ? NaN : classes[cell] - 1))).addTo(map);
    const key = (label, i) => element("span", {}, element("i", { style: `background:${layer.colours[i]}` }), label);
    byId("legend").replaceChildren(element("b", {}, layer.title), ...layer.labels.map(key));
  }

  function lookUp() {
    const typed = typedSite(run, words);
    pin.remove();
    if (typed.fault) return byId("answer").replaceChildren(caution(typed.fault));
    const site = table.lookUp(typed), elevationNote = typed.elevation === undefined && words.text("elevation_of_cell");
    byId("answer").replaceChildren(...answerElements(run, words, site, elevationNote));
    if (!site.flags.includes("outside_map")) pin.setLatLng(grid.toMap(...grid.position(typed.lon, typed.lat))).addTo(map);
  }

  function choose(lon, lat, elevation) {
    byId("lon").value = lon.toFixed(5);
    byId("lat").value = lat.toFixed(5);
    byId("elevation").value = elevation === undefined ? "" : words.number(elevation * run.units.per_metre, 1);
    lookUp();
  }

  function showStation(station) {
    const leftOut = station.left_out ? ` Left out of the fit: it ${station.left_out}.` : "";
    choose(station.lon, station.lat, station.elevation);
    byId("station").replaceChildren(
      element("h3", {}, `Station ${labelOf(station)}`),
      element("p", {}, `${station.winters.length} winters at ${words.elevation(station.elevation)}.${leftOut}`),
      ...stationCharts(station, run.units.load));
  }

  function findStation(typed) {
    const text = typed.trim().toLowerCase();
    if (text === "") return byId("station").replaceChildren();
    const names = (station) => [labelOf(station), station.name, station.id].map((name) => name.toLowerCase());
    const found = report.stations.find((station) => names(station).includes(text))
      ?? report.stations.find((station) => names(station)[0].includes(text));
    if (!found) return byId("station").replaceChildren(caution("No station has that name."));
    map.setView(placeOf(found), Math.max(map.getZoom(), map.getMinZoom() + 2.5));
    showStation(found);
  }

  const dotStyle = {
    renderer: L.canvas({ tolerance: 2 }), radius: innerWidth < 600 ? 1.8 : 3, color: "#222", weight: 1, fillOpacity: 1,
    bubblingMouseEvents: false,
  };
  const dotOf = (station) => L.circleMarker(placeOf(station), { ...dotStyle, fillColor: station.left_out ? "#999" : "#fff" })
    .bindTooltip(() => element("span", {}, labelOf(station)))
    .on("click", () => showStation(station));
  const dots = L.layerGroup(report.stations.map(dotOf)).addTo(map);

  map.on("click", ({ latlng }) => {
    byId("station").replaceChildren();
    choose(...grid.degrees(...grid.fromMap(latlng).map((place) => Math.floor(place) + 0.5)));
  });
  byId("place").addEventListener("submit", (event) => {
    event.preventDefault();
    lookUp();
  });
  byId("elevation").addEventListener("input", () => byId("lon").value && lookUp());
  byId("dots").addEventListener("change", ({ target }) => (target.checked ? dots.addTo(map) : dots.remove()));
  byId("names").append(...report.stations.map((station) => element("option", { value: labelOf(station) })));
  byId("find").addEventListener("change", ({ target }) => findStation(target.value));
  const optionOf = ({ name, title }) => element("option", { value: name }, `${name}: ${title.split(":")[0]}`);
  byId("layer").append(...report.layers.map(optionOf));
  byId("layer").value = "s50";
  byId("layer").addEventListener("change", showLayer);
  await showLayer();
  document.body.classList.add("interactive");
})();
