"use strict";
// The look-up page. Its address holds the site and the language, as in #lon=11.4&lat=47.27&elevation=574&language=de.
(async () => {
  const PLACE_VIEW_KM = 60, RETRY_MS = 700, MOST_RETRIES = 4;
  const run = dataOf("run"), page = dataOf("lookup"), grid = openGrid(dataOf("grid"));
  const table = page.tile_levels === null ? await openTable(dataOf("table"), grid, run) : null;

  // The site is {lon, lat, elevation}, or null. The place is the one that it was taken from, if any.
  let words, site = null, place = null, questions = 0;

  function languageFor(code) {
    const wanted = [code, ...navigator.languages.flatMap((preferred) => [preferred, preferred.split("-")[0]])];
    return wanted.map((one) => run.languages.find((language) => language.code === one)).find(Boolean) ?? run.languages[0];
  }

  // The browser enlarges the finest tiles. The service refuses tiles while it is busy, so they are asked for again.
  function tiles() {
    const options = { bounds: grid.bounds, minZoom: -Infinity, minNativeZoom: -page.tile_levels, maxNativeZoom: 0 };
    const address = `tiles/{z}/{x}/{y}.png?run=${encodeURIComponent(run.id)}`;
    return L.tileLayer(address, { ...options, zoomOffset: page.tile_levels }).on("tileerror", ({ tile }) => {
      tile.retries = (tile.retries ?? 0) + 1;
      if (tile.retries <= MOST_RETRIES) setTimeout(() => tile.isConnected && (tile.src = `${tile.src}`), tile.retries * RETRY_MS);
    });
  }

  function ownPicture() {
    function classOf(cell) {
      const load = table.s50OfCell(cell) * run.units.per_load;
      return Number.isNaN(load) ? NaN : page.breaks.findLastIndex((edge) => load >= edge) + 1;
    }
    return L.imageOverlay(table.picture(page.colours, classOf), grid.bounds, { pane: "tilePane" });
  }

  const map = grid.newMap({ zoomControl: false });
  const zoom = L.control.zoom({ position: "bottomright" }).addTo(map);
  const pin = L.marker([0, 0],
    { icon: L.divIcon({ className: "pin", iconSize: [20, 20] }), interactive: false, keyboard: false });
  (table ? ownPicture() : tiles()).addTo(map);
  labelPlaces(page.places, grid, map);

  function showWords() {
    const { text } = words;
    document.documentElement.lang = byId("language").value = words.code;
    document.title = document.querySelector("h1").textContent = text("title", { name: run.name });
    document.querySelectorAll("[data-text]").forEach((node) => (node.textContent = text(node.dataset.text)));
    document.querySelectorAll("[data-label]").forEach((node) => node.setAttribute("aria-label", text(node.dataset.label)));
    [...zoom.getContainer().children].forEach((button, i) =>
      (button.title = button.ariaLabel = text(i ? "zoom_out" : "zoom_in")));
    byId("find").placeholder = text("find");
    byId("elevation-label").textContent = text("elevation_in", { unit: run.units.elevation });
    const swatch = (colour, i) => element("span", { style: `border-color:${colour}` },
      element("i", {}, i > 0 ? words.number(page.breaks[i - 1]) : "\u00a0"));
    byId("legend").replaceChildren(
      element("p", {}, text("legend", { unit: run.units.load })), element("div", {}, ...page.colours.map(swatch)));
  }

  function showMessage(message) {
    questions++;
    byId("answer").replaceChildren(message);
    byId("actions").hidden = true;
    pin.remove();
  }

  // An elevation with three decimals gets a fourth, so that nobody reads them as thousands.
  function query() {
    const values = new URLSearchParams(site ? { lon: site.lon, lat: site.lat } : {});
    if (site?.elevation !== undefined) values.set("elevation", `${site.elevation}`.replace(/\.\d{3}$/, "$&0"));
    return values;
  }

  async function askService() {
    const response = await fetch(`api/v1/site?${query()}`);
    if (!response.ok && response.status !== 404) throw new Error(response.statusText);
    const answer = await response.json();
    if (!answer.flags) throw new Error(response.statusText);
    return answer;
  }

  function elevationNote() {
    if (site.elevation === undefined) return words.text("elevation_of_cell");
    return place && words.text("elevation_of_place", { place: place.name });
  }

  async function showSite() {
    const address = query();
    address.set("language", words.code);
    history.replaceState(null, "", `#${address}`);
    if (!site) return showMessage(element("p", { class: "quiet" }, words.text("hint")));

    byId("lon").value = words.number(site.lon);
    byId("lat").value = words.number(site.lat);
    byId("elevation").value = site.elevation === undefined ? "" : words.number(site.elevation * run.units.per_metre, 2);

    // The last answer must not stand beside the new position, nor a slow one overwrite a later one.
    showMessage(element("p", { class: "quiet" }, "…"));
    const question = questions, answer = table ? table.lookUp(site) : await askService().catch(() => null);
    if (question !== questions) return;
    if (!answer) return showMessage(caution(words.text("no_answer")));

    byId("answer").replaceChildren(...answerElements(run, words, answer, elevationNote()));
    byId("actions").hidden = !Number.isFinite(answer.s50);
    byId("link").href = `#${address}`;
    byId("pdf").href = `api/v1/sheet?${address}`;
    const cell = grid.position(site.lon, site.lat);
    if (cell && !answer.flags.includes("outside_map")) pin.setLatLng(grid.toMap(...cell)).addTo(map);
  }

  function centreOnSite() {
    const cell = grid.position(site.lon, site.lat);
    if (!cell || !L.latLngBounds(grid.bounds).contains(grid.toMap(...cell))) return;
    const nearZoom = Math.log2(map.getSize().x / (PLACE_VIEW_KM / grid.cell_width_km));
    map.setView(grid.toMap(...cell), Math.max(map.getZoom(), nearZoom), { animate: false });
  }

  function choose(chosen, from = null) {
    [site, place] = [chosen, from];
    return showSite();
  }

  function chooseOnMap(point) {
    const [lon, lat] = grid.degrees(...grid.fromMap(point));
    byId("find").value = "";
    choose({ lon: +lon.toFixed(5), lat: +lat.toFixed(5) });
  }

  function chooseTyped() {
    const typed = typedSite(run, words);
    if (typed.fault) {
      site = null;
      return showMessage(caution(typed.fault));
    }
    const shown = choose(typed);
    centreOnSite();
    return shown;
  }

  // A link's elevation is in metres unless it names its unit, whatever the page's unit is.
  function followLink() {
    const link = new URLSearchParams(location.hash.slice(1)), elevation = link.get("elevation") ?? "";
    words = wordsOf(run, languageFor(link.get("language")));
    showWords();
    if (!link.has("lon")) return choose(null);
    byId("lon").value = link.get("lon");
    byId("lat").value = link.get("lat") ?? "";
    byId("elevation").value = /\d$/.test(elevation) ? `${elevation} m` : elevation;
    return chooseTyped();
  }

  byId("language").append(...run.languages.map(({ code, texts }) =>
    element("option", { value: code, lang: code }, texts.language)));
  byId("language").addEventListener("change", ({ target }) => {
    words = wordsOf(run, languageFor(target.value));
    showWords();
    showSite();
  });
  offerPlaces(page.places, () => words, (found) => {
    choose({ lon: found.lon, lat: found.lat, elevation: found.elevation ?? undefined }, found);
    centreOnSite();
  });
  map.on("click", ({ latlng }) => chooseOnMap(latlng));
  byId("map").addEventListener("keydown", ({ key, target }) =>
    key === "Enter" && target.id === "map" && chooseOnMap(map.getCenter()));
  byId("place").addEventListener("submit", (event) => {
    event.preventDefault();
    chooseTyped();
  });

  // Paper shows a part of the map, whose middle must be the site.
  addEventListener("beforeprint", () => {
    const { x, y } = map.getSize();
    byId("picture").style.cssText = `--map-width:${x}px; --map-height:${y}px`;
    if (site) centreOnSite();
  });
  byId("print").addEventListener("click", () => print());
  byId(table ? "print" : "pdf").hidden = false;
  byId("credit").hidden = !page.credits_geonames;
  addEventListener("hashchange", followLink);
  await followLink();
  document.body.classList.add("interactive");
})();
