"use strict";
// Converts between degrees and the page's cells, and makes the map. x runs east and y south, in cells.
function openGrid(grid) {
  const { width, height, nodes } = grid;

  // Bilinear in the lattice, and straight on beyond it.
  function degrees(x, y) {
    const [u, v] = [(x / width) * (nodes - 1), (y / height) * (nodes - 1)];
    const [column, row] = [u, v].map((place) => Math.min(Math.max(Math.floor(place), 0), nodes - 2));
    const between = (a, b, share) => a + (b - a) * share;
    const along = (lattice, line) => between(lattice[line * nodes + column], lattice[line * nodes + column + 1], u - column);
    return [grid.lon, grid.lat].map((lattice) => between(along(lattice, row), along(lattice, row + 1), v - row));
  }

  // Newton's method. Null where it does not settle, which is far from the map.
  function position(lon, lat) {
    const [MOST_STEPS, PROBE, SETTLED] = [30, 0.01, 1e-6];
    let [x, y] = [width / 2, height / 2];
    lon -= 360 * Math.round((lon - degrees(x, y)[0]) / 360);
    for (let step = 0; step < MOST_STEPS; step++) {
      const [a, b] = degrees(x, y), [ax, bx] = degrees(x + PROBE, y), [ay, by] = degrees(x, y + PROBE);
      const determinant = ((ax - a) * (by - b) - (ay - a) * (bx - b)) / PROBE;
      const dx = ((lon - a) * (by - b) - (lat - b) * (ay - a)) / determinant;
      const dy = ((lat - b) * (ax - a) - (lon - a) * (bx - b)) / determinant;
      [x, y] = [x + dx, y + dy];
      if (Math.hypot(dx, dy) < SETTLED) return [x, y];
    }
    return null;
  }

  // A point is inside if a line from it to the east crosses the border an odd number of times.
  function isInsideBorder(x, y) {
    let isInside = false;
    for (const ring of grid.border) {
      for (let i = 1; i < ring.length; i++) {
        const [[ax, ay], [bx, by]] = [ring[i - 1], ring[i]];
        if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
      }
    }
    return isInside;
  }

  const toMap = (x, y) => [-y, x];
  const fromMap = ({ lat, lng }) => [lng, -lat];
  const bounds = [toMap(0, height), toMap(width, 0)];

  // A Leaflet map of the whole border. At zoom 0 a cell is a pixel.
  function newMap(options) {
    const map = L.map("map", { crs: L.CRS.Simple, minZoom: -12, maxZoom: 6, zoomSnap: 0, attributionControl: false, ...options });
    const rings = grid.border.map((ring) => ring.map(([x, y]) => toMap(x, y)));
    map.fitBounds(rings.length > 0 ? L.latLngBounds(rings.flat()).pad(0.02) : bounds).setMinZoom(map.getZoom() - 1);
    L.polyline(rings, { color: "#222", weight: 1, interactive: false }).addTo(map);
    return map;
  }

  return { ...grid, degrees, position, isInsideBorder, toMap, fromMap, bounds, newMap };
}
