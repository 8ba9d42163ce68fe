"use strict";
// Looks a site up in the page's own table (LoadTable.cs), and answers in the form of the service's api/v1/site.

async function unpackBytes(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// See PackedValues.cs.
async function unpackValues(values) {
  if (!values) return null;
  const bytes = await unpackBytes(values.packed), count = bytes.length / 2, numbers = new Float32Array(count);
  for (let i = 0, code = 0; i < count; i++) {
    code = (code + bytes[i] + (bytes[count + i] << 8)) & 0xffff;
    numbers[i] = code === 0 ? NaN : values.least + (code - 1) * values.step;
  }
  return numbers;
}

async function unpackAll(byName) {
  return Object.fromEntries(
    await Promise.all(Object.entries(byName).map(async ([name, one]) => [name, await unpackValues(one)])));
}

async function openTable(table, grid, run) {
  // As the flags of the site command have them.
  const [OFF_TERRAIN_M, BELOW_STATIONS_M, IMPLAUSIBLE_LOAD] = [250, 100, 25];

  const { width, height } = grid, { profiles, publication, zones } = table;
  const cells = await unpackAll({
    elevation: table.elevation, flags: table.flags, published: table.published, factor: table.factor, zone: zones?.numbers,
  });
  const cellLoads = await unpackAll(table.loads), profileLoads = await unpackAll(profiles.loads);
  const zoneLoads = await Promise.all((zones?.loads ?? []).map(unpackValues));
  const cellRises = await Promise.all((table.cell_profiles?.rises ?? []).map(unpackValues));
  const extrapolatedAbove = await unpackValues(profiles.extrapolated_above_m);
  const loadOf = (logarithm) => Math.max(0, Math.exp(logarithm) - table.load_offset);

  // Between the centres of the four squares around a point, of which those without a value are passed over.
  function bilinear(x, y, columns, rows, valueOf) {
    const [left, top] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
    let [sum, weights] = [0, 0];
    for (const [column, row] of [[left, top], [left + 1, top], [left, top + 1], [left + 1, top + 1]]) {
      const weight = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row));
      const value = column >= 0 && column < columns && row >= 0 && row < rows ? valueOf(row * columns + column) : NaN;
      if (Number.isFinite(value)) [sum, weights] = [sum + weight * value, weights + weight];
    }
    return sum / weights;
  }

  // In a list of equally spaced values. NaN beyond its ends.
  function linear(values, start, count, place) {
    if (!(place >= 0 && place <= count - 1)) return NaN;
    const below = Math.min(Math.floor(place), count - 2);
    return values[start + below] + (values[start + below + 1] - values[start + below]) * (place - below);
  }

  // The logarithm of a load that is usual around a point, at an elevation.
  function profile(name, x, y, elevation) {
    const place = (elevation - profiles.lowest_m) / profiles.step_m;
    return bilinear(x / profiles.block, y / profiles.block, profiles.columns, profiles.rows, (block) =>
      linear(profileLoads[name], block * profiles.elevations, profiles.elevations, place));
  }

  // What a cell's own profile of s50 adds to the usual one, as far as it goes; 0 if the page has no such profiles.
  function ownDeparture(cell, x, y, elevation) {
    if (cellRises.length === 0) return 0;
    const stepM = table.cell_profiles.step_m, stepsEachWay = (cellRises.length - 1) / 2, own = cells.elevation[cell];
    const steps = Math.min(Math.max((elevation - own) / stepM, -stepsEachWay), stepsEachWay);
    const rise = linear(cellRises.map((rises) => rises[cell]), 0, cellRises.length, steps + stepsEachWay);
    return rise - (profile("s50", x, y, own + steps * stepM) - profile("s50", x, y, own));
  }

  // Each of the cells around gives its load, moved along the profile from its own elevation to the site's.
  // A load that has no raster keeps the ratio to s50 that the profiles have.
  function loadAt(name, x, y, elevation) {
    const anchor = name in cellLoads ? name : "s50";
    const stored = (cell) => cellLoads.s50[cell] + (anchor === "s50" ? 0 : cellLoads[anchor][cell]);
    const excess = bilinear(x, y, width, height, (cell) =>
      stored(cell) - profile(anchor, x, y, cells.elevation[cell]) + ownDeparture(cell, x, y, elevation));
    return loadOf(profile(name, x, y, elevation) + excess);
  }

  function isOffTerrain(x, y, elevation) {
    const radius = Math.min(Math.max(Math.round(1 / grid.cell_width_km), 1), 20), around = [];
    const [left, right] = [Math.max(0, Math.floor(x) - radius), Math.min(width, Math.floor(x) + radius + 1)];
    for (let row = Math.max(0, Math.floor(y) - radius); row <= Math.min(height - 1, y + radius); row++) {
      around.push(...cells.elevation.subarray(row * width + left, row * width + right).filter(Number.isFinite));
    }
    return around.length > 0
      && (elevation < Math.min(...around) - OFF_TERRAIN_M || elevation > Math.max(...around) + OFF_TERRAIN_M);
  }

  // A site above a cell that has the flag has it too.
  function isAboveStations(x, y, site, cellHasFlag) {
    if (cellHasFlag && site.elevation >= site.cell_elevation) return true;
    const blockOf = (place) => place / profiles.block;
    return site.elevation >
      bilinear(blockOf(x), blockOf(y), profiles.columns, profiles.rows, (block) => extrapolatedAbove[block]);
  }

  // The cell's flags, with those that depend on the elevation decided anew.
  function flagsAt(x, y, cell, site) {
    const flags = Object.fromEntries(
      Object.entries(table.flag_bits).map(([word, bit]) => [word, (cells.flags[cell] & bit) !== 0]));
    const hasValue = Number.isFinite(site.s50);
    flags.borrowed_covariate = flags.no_covariate && hasValue;
    flags.no_covariate &&= !hasValue;
    flags.no_valid_value &&= !hasValue;
    flags.covariate_outside_range ||= site.elevation < table.lowest_station_m - BELOW_STATIONS_M;
    flags.above_stations = isAboveStations(x, y, site, flags.above_stations);
    flags.above_valid_elevation = site.elevation > (publication?.max_elevation_m ?? Infinity);
    flags.above_25 = site.s50 > IMPLAUSIBLE_LOAD;
    flags.off_terrain = isOffTerrain(x, y, site.elevation);
    return Object.keys(flags).filter((word) => flags[word]);
  }

  function published(site, x, y) {
    if (!publication) return site.s50;
    const localFactor = cells.factor ? bilinear(x, y, width, height, (cell) => cells.factor[cell]) : 1;
    const chosen = publication.is_upper_limit ? site.s50_upper : site.s50;
    const load = Math.max(chosen * publication.factor * localFactor, publication.floor);
    return publication.step > 0 ? Math.ceil(load / publication.step - 1e-9) * publication.step : load;
  }

  function zoneLoad(zone, elevation) {
    const curve = zoneLoads[zone - 1];
    return curve ? loadOf(linear(curve, 0, curve.length, (elevation - zones.lowest_m) / zones.step_m)) : NaN;
  }

  function lookUp({ lon, lat, elevation }) {
    const [x, y] = grid.position(lon, lat) ?? [NaN, NaN], cell = Math.floor(y) * width + Math.floor(x);
    const isOnGrid = x >= 0 && x < width && y >= 0 && y < height;
    if (!isOnGrid || (Number.isNaN(cells.flags[cell]) && !grid.isInsideBorder(x, y))) return { flags: ["outside_map"] };
    if (cells.flags[cell] & table.flag_bits.beyond_stations) return { flags: ["beyond_stations"] };

    const site = { lon, lat, elevation: elevation ?? cells.elevation[cell], cell_elevation: cells.elevation[cell] };
    for (const name of Object.keys(profileLoads)) site[name] = loadAt(name, x, y, site.elevation);
    site.flags = flagsAt(x, y, cell, site);
    const isTooHigh = site.flags.includes("above_valid_elevation");
    site.zone = cells.zone?.[cell];
    site.site_load = isTooHigh ? NaN : published(site, x, y);
    site.cell_load = publication ? cells.published[cell] : loadOf(cellLoads.s50[cell]);
    site.zone_load = isTooHigh ? NaN : zoneLoad(site.zone, site.elevation);
    site.governing_load = isTooHigh ? NaN : site[`${run.governs}_load`];
    return { ...site, is_approximate: true, is_rough: cellRises.length === 0, is_coarse: !table.has_every_cell };
  }

  // A picture of the cells over shaded relief, as Relief.cs paints it. classOf gives an index of colours, or NaN for no value.
  function picture(colours, classOf) {
    const [OUTSIDE, NO_VALUE] = ["#f3f3f1", "#bebebe"], steepRise = 1100 * grid.cell_width_km ** 0.75, land = cells.elevation;
    const channels = [OUTSIDE, NO_VALUE, ...colours].map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
    const image = new ImageData(width, height);
    for (let i = 0; i < width * height; i++) {
      const isOutside = Number.isNaN(cells.flags[i]), colour = channels[isOutside ? 0 : classOf(i) + 2 || 1];
      const facing = (land[i + 1] - land[i - 1] + land[i + width] - land[i - width]) / steepRise || 0;
      const light = ((isOutside ? 0.1 : 0.2) * facing) / Math.hypot(1, facing);
      for (let c = 0; c < 3; c++) image.data[4 * i + c] = colour[c] + light * (light < 0 ? colour[c] : 255 - colour[c]);
      image.data[4 * i + 3] = 255;
    }
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas.toDataURL();
  }

  return { lookUp, picture, s50OfCell: (cell) => loadOf(cellLoads.s50[cell]) };
}
