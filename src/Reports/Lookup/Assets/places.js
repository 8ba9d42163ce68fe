"use strict";
// Finds places by name, and labels the larger ones. The list of places has the largest first.

// So that "poelten", "Polten" and "Pölten" all find St. Pölten.
function foldName(name) {
  const PLAIN = { "ß": "ss", "ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i" };
  return name.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replace(/[ßøłđæœı]/g, (letter) => PLAIN[letter])
    .replace(/([aou])e/g, "$1").replace(/[^\p{L}\p{N}]+/gu, " ").trim();
}

const shortenSaint = (folded) => folded.replace(/\b(sankt|sainte?)\b/g, "st");

// A combo box. wordsNow gives the current language, and onChoice receives a place.
function offerPlaces(places, wordsNow, onChoice) {
  const MOST_OFFERED = 30, input = byId("find"), list = byId("found");
  let folded = null, offered = [], active = 0;

  // Whole names first, then names that begin so, then those with a word that does, then any.
  function matches(typed) {
    const plain = foldName(typed), wanted = shortenSaint(plain);
    folded ??= places.map((place) => foldName(place.name)).map((name) => [shortenSaint(name), name]);
    const tests = [
      (name) => name === wanted, (name) => name.startsWith(wanted), (name) => name.includes(` ${wanted}`),
      (name, asWritten) => name.includes(wanted) || asWritten.includes(plain),
    ];
    const found = wanted ? tests.flatMap((test) => places.filter((_, i) => test(...folded[i]))) : [];
    return [...new Set(found)].slice(0, MOST_OFFERED);
  }

  function open(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    if (!isOpen) input.removeAttribute("aria-activedescendant");
  }

  function highlight(index) {
    active = index;
    offered.forEach((_, i) => list.children[i].setAttribute("aria-selected", i === active));
    input.setAttribute("aria-activedescendant", `found-${active}`);
    list.children[active].scrollIntoView({ block: "nearest" });
  }

  function choose(place) {
    input.value = place.name;
    open(false);
    onChoice(place);
  }

  // Places of one name are told apart by their position and elevation.
  function option(place, index) {
    const words = wordsNow(), height = place.elevation === null ? "" : ` · ${words.elevation(place.elevation)}`;
    const item = element("li", { id: `found-${index}`, role: "option" }, element("bdi", {}, place.name),
      element("small", {}, `${words.number(place.lon, 2)}° · ${words.number(place.lat, 2)}°${height}`));
    item.addEventListener("click", () => choose(place));
    return item;
  }

  function offer() {
    offered = matches(input.value);
    list.replaceChildren(...offered.map(option));
    open(input.value.trim() !== "");
    if (offered.length > 0) highlight(0);
    else list.append(element("li", { role: "alert" }, wordsNow().text("found_none")));
  }

  input.addEventListener("input", offer);
  input.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // Keeps the focus in the box.
  input.addEventListener("keydown", (event) => {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") open(false);
    if (!move) return;
    event.preventDefault();
    if (list.hidden) offer();
    else if (offered.length > 0) highlight((active + move + offered.length) % offered.length);
  });
  byId("search").addEventListener("submit", (event) => {
    event.preventDefault();
    if (!list.hidden && offered.length > 0) choose(offered[active]);
    else offer();
  });
}

// Labels as many places as have room, the largest first.
function labelPlaces(places, grid, map) {
  const [MOST_CONSIDERED, LETTER_PIXELS, ROOM_X, ROOM_Y, PIXELS_PER_LABEL] = [20000, 7, 24, 30, 16000];
  const labels = L.layerGroup().addTo(map);
  const spots = places.slice(0, MOST_CONSIDERED)
    .map((place) => ({ name: place.name, cell: grid.position(place.lon, place.lat) }));

  function draw() {
    const size = map.getSize(), taken = [];
    labels.clearLayers();
    for (const { name, cell } of spots.filter((spot) => spot.cell)) {
      const at = grid.toMap(...cell), { x, y } = map.latLngToContainerPoint(at), right = x + LETTER_PIXELS * name.length;
      const isInView = x > 0 && right < size.x && y > 0 && y < size.y;
      const touches = (other) => Math.abs(y - other.y) < ROOM_Y && x < other.right + ROOM_X && other.x < right + ROOM_X;
      if (!isInView || taken.some(touches)) continue;
      const icon = L.divIcon({ className: "place", iconSize: null, html: element("bdi", {}, name) });
      labels.addLayer(L.marker(at, { icon, interactive: false, keyboard: false }));
      if (taken.push({ x, y, right }) >= (size.x * size.y) / PIXELS_PER_LABEL) break;
    }
  }

  map.on("moveend", draw);
  draw();
}
