"use strict";
// The page's grid: unpacks its rasters, and converts between degrees and cells. x runs east and y south, in cells.
async function openTerrain(data) {
  const { width, height, nodes } = data.grid, count = width * height;

  async function unpack({ packed }) {
    const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
    return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
  }

  async function values(raster) {
    const bytes = await unpack(raster), cells = new Float32Array(count);
    for (let i = 0, code = 0; i < count; i++) {
      code = (code + bytes[i] + (bytes[count + i] << 8)) & 0xffff;
      cells[i] = code === 0 ? NaN : raster.least + (code - 1) * raster.step;
    }
    return cells;
  }

  // Between those of four neighbours that have a value.
  function bilinear(cells, columns, u, v) {
    const column = Math.min(Math.max(Math.floor(u), 0), columns - 2), row = Math.min(Math.max(Math.floor(v), 0), cells.length / columns - 2);
    let sum = 0, weights = 0;
    for (const [dx, dy] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
      const value = cells[(row + dy) * columns + column + dx], weight = (dx ? u - column : 1 - u + column) * (dy ? v - row : 1 - v + row);
      if (Number.isFinite(value)) [sum, weights] = [sum + weight * value, weights + weight];
    }
    return sum / weights;
  }

  const degrees = (x, y) => [data.grid.lon, data.grid.lat].map((lattice) => bilinear(lattice, nodes, (x / width) * (nodes - 1), (y / height) * (nodes - 1)));

  // Newton's method. Null where it does not settle, which is far from the map.
  function position(lon, lat) {
    let x = width / 2, y = height / 2;
    lon -= 360 * Math.round((lon - degrees(x, y)[0]) / 360);
    for (let step = 0; step < 30; step++) {
      const [a, b] = degrees(x, y), [ax, bx] = degrees(x + 0.01, y), [ay, by] = degrees(x, y + 0.01);
      const det = ((ax - a) * (by - b) - (ay - a) * (bx - b)) / 0.01;
      const dx = ((lon - a) * (by - b) - (lat - b) * (ay - a)) / det, dy = ((lat - b) * (ax - a) - (lon - a) * (bx - b)) / det;
      [x, y] = [x + dx, y + dy];
      if (Math.hypot(dx, dy) < 1e-6) return [x, y];
    }
    return null;
  }

  const [elevation, factor, classes, ...covariates] =
    await Promise.all([values(data.elevation), data.factor && values(data.factor), unpack(data.layers[0]), ...data.covariates.map(values)]);

  // Null outside the map.
  function site(x, y, ownElevation) {
    const cell = Math.floor(y) * width + Math.floor(x), [lon, lat] = degrees(x, y);
    if (!(x >= 0 && x < width && y >= 0 && y < height) || classes[cell] === 0) return null;
    const reach = Math.min(Math.max(Math.round(1 / data.grid.cell_width_km), 1), 20), around = [];
    for (let row = Math.max(0, Math.floor(y) - reach); row <= Math.min(height - 1, y + reach); row++) {
      around.push(...elevation.subarray(row * width + Math.max(0, Math.floor(x) - reach), row * width + Math.min(width, Math.floor(x) + reach + 1)).filter(Number.isFinite));
    }
    return {
      offTerrain: around.length > 0 && (ownElevation < Math.min(...around) - 250 || ownElevation > Math.max(...around) + 250),
      east: data.grid.west_km + x * data.grid.cell_width_km, north: data.grid.north_km - y * data.grid.cell_height_km, lon, lat,
      elevation: ownElevation ?? elevation[cell], factor: factor ? factor[cell] : 1,
      covariates: covariates.map((cells, c) => (data.model.covariates[c].source === "terrain" ? bilinear(cells, width, x - 0.5, y - 0.5) : cells[cell])),
    };
  }

  // A layer's classes over shaded relief, as a picture.
  async function picture(layer) {
    const cells = await unpack(layer), canvas = Object.assign(document.createElement("canvas"), { width, height });
    const image = new ImageData(width, height), steepness = 1100 * data.grid.cell_width_km ** 0.75;
    const colours = ["#f3f3f1", "#bebebe", ...layer.colours].map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
    for (let i = 0; i < count; i++) {
      const facing = (elevation[i + 1] - elevation[i - 1] + elevation[i + width] - elevation[i - width]) / steepness || 0;
      const light = ((cells[i] ? 0.2 : 0.1) * facing) / Math.hypot(1, facing);
      image.data.set([...colours[cells[i]].map((c) => c + light * (light < 0 ? c : 255 - c)), 255], 4 * i);
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas.toDataURL();
  }

  return { degrees, position, site, picture };
}
