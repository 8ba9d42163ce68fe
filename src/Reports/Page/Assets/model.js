"use strict";
// Evaluates model.json at a site, step for step as SnowLoad.Extremes.Spatial does. Tests compare the two for every kind.
// A site is {east, north, lon, lat, elevation, covariates}. A GEV is [location, scale, shape].
const Model = (() => {
  const clamp = (x, [least, greatest]) => Math.min(Math.max(x, least), greatest);
  const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const quadratic = (matrix, x) => dot(x, x.map((_, i) => dot(x, matrix.slice(i * x.length))));

  const variate = (years, zeroShare) => (1 / years / (1 - zeroShare) < 1 ? -Math.log(-Math.log1p(-1 / years / (1 - zeroShare))) : -Infinity);
  const atVariate = ([location, scale, shape], y) => location + scale * (Math.abs(shape) < 1e-9 ? y : Math.expm1(shape * y) / shape);
  const level = (gev, zeroShare, years) => (variate(years, zeroShare) === -Infinity ? 0 : Math.max(0, atVariate(gev, variate(years, zeroShare))));
  const gradient = ([, scale, shape], y) =>
    [1, atVariate([0, 1, shape], y), (atVariate([0, scale, shape + 1e-5], y) - atVariate([0, scale, shape - 1e-5], y)) / 2e-5];

  const place = (axes, site) => axes.map((axis) => {
    const value = clamp([site.east, site.north, site.elevation, ...site.covariates][axis.source], axis.range);
    return ((axis.logarithmic ? Math.log(value) : value) - axis.centre) / axis.unit;
  });

  function kriged(s, site) {
    const point = place(s.axes, site), sill = s.kernels.reduce((sum, kernel) => sum + kernel.variance, s.nugget);
    const terms = [2, point[2], 0.05 * point[2] ** 2, ...point.slice(point.length - s.supplied).map((x) => 0.3 * x)];
    let total = 0, mean = 0, isolation = 0, doubt = 0;
    for (const patch of s.patches) {
      const near = Math.max(0, 1 - Math.hypot(point[0] - clamp(point[0], patch.east), point[1] - clamp(point[1], patch.north)) / patch.fade);
      const say = near * near * (3 - 2 * near);
      if (say === 0) continue;
      const row = patch.stations.map((station) => s.kernels.reduce((sum, kernel) => {
        const r = Math.sqrt(3 * dot(kernel.rates, kernel.rates.map((_, a) => (s.points[station * point.length + a] - point[a]) ** 2)));
        return sum + kernel.variance * (1 + r) * Math.exp(-r);
      }, 0));
      const odds = row.map((c) => (c * c) / (sill * sill - c * c));
      total += say;
      mean += say * (dot(patch.weights, row) + dot(patch.trend, terms));
      isolation += say / (1 + Math.sqrt(dot(odds, odds)));
      doubt += say * Math.max(0, quadratic(patch.trend_covariance, terms));
    }
    const share = (isolation / total) ** s.exponent;
    return [s.centre + (s.unit * mean) / total, s.unit ** 2 * s.inflation * (s.nugget + share * (sill - s.nugget + (share * doubt) / total))];
  }

  function spline(s, site) {
    const point = place(s.axes, site), row = [1, ...point];
    for (const term of s.terms) {
      const at = point.slice(term.axis, term.axis + term.dimension);
      const radial = (knot) => {
        const square = at.reduce((sum, x, i) => sum + (x - knot[i]) ** 2, 0);
        return at.length === 1 ? square ** 1.5 : square > 0 ? square * Math.log(square) : 0;
      };
      const origin = radial([0, 0]), slopes = [radial([1, 0]) - origin, radial([0, 1]) - origin];
      for (let k = 0; k < term.knots.length; k += term.dimension) {
        const knot = term.knots.slice(k, k + term.dimension);
        row.push(radial(knot) - origin - dot(knot, slopes));
      }
    }
    return [dot(row, s.coefficients), s.nugget + Math.max(0, quadratic(s.covariance, row))];
  }

  function zeroShare(m, site) {
    const [angle, variance] = m.zero_share ? kriged(m.zero_share, site) : [0, 0];
    return (errors) => Math.sin(clamp(angle + errors * Math.sqrt(variance + (m.zero_share_noise ?? 0)), [0, Math.PI / 2])) ** 2;
  }

  const smooth = (surface) => (m, site, share, critical) => {
    const SMOOTHED = 2.25;
    let [mean, variance] = surface(m.level, site), disagreement = 0;
    if (m.covariate_reach > 0) {
      const informed = surface(m.level_with_covariates, site), gap = informed[0] - mean, trust = 1 / (1 + (gap / m.covariate_reach) ** 4);
      [mean, variance, disagreement] = [mean + trust * gap, variance + trust * (informed[1] - variance), trust * (1 - trust) * gap * gap];
    }
    variance *= Math.exp(m.spread.intercept + m.spread.slope * (clamp(mean, m.spread.range) - m.spread.range[0]));
    const allowance = Math.min(m.allowance * variance, 0.75 * Math.sqrt(variance));
    const rise = Math.log(1 + m.high_ground.rate_per_m * Math.max(0, site.elevation - m.high_ground.top_m));
    const dispersion = surface(m.dispersion, site), shape = surface(m.shape, site);
    const unit = [1, Math.exp(dispersion[0]), 0.1 + 0.5 * Math.tanh((shape[0] - 0.1) / 0.5)];
    const factor = Math.exp(mean + rise + allowance) / atVariate(unit, SMOOTHED), gev = [factor, factor * unit[1], unit[2]];
    const logSlope = (y) => {
      const g = gradient(gev, y);
      return [gev[0] + gev[1] * g[1], gev[1] * g[1], (1 - ((gev[2] - 0.1) / 0.5) ** 2) * g[2]].map((x) => x / atVariate(gev, y));
    };
    const [aa, ab, ac, bb, bc, cc] = m.shared_years.covariance;
    return { gev, at(years) {
      const value = level(gev, share, years), reference = Math.max(value, gev[0]);
      const g = logSlope(Math.max(0, variate(years, share))), beyond = logSlope(SMOOTHED).map((x, i) => g[i] - x);
      const width = critical * Math.sqrt(variance + (0.6 * rise) ** 2 + disagreement + dispersion[1] * beyond[1] ** 2 + shape[1] * beyond[2] ** 2
        + quadratic([aa, ab, ac, ab, bb, bc, ac, bc, cc], g));
      return [value, Math.max(0, value + reference * Math.expm1(-allowance - width)), Math.max(value, value + reference * Math.expm1(width - allowance))];
    } };
  };

  function linear(m, site, share, critical) {
    const names = ["intercept", "longitude", "latitude", "elevation", ...m.covariates.map((covariate) => covariate.name)];
    const values = [1, site.lon, site.lat, site.elevation, ...site.covariates];
    const forms = ["location", "scale", "shape"].map((parameter) =>
      names.flatMap((name, i) => (Object.hasOwn(m.coefficients[parameter], name) ? [[m.coefficients[parameter][name], values[i]]] : [])));
    const gev = forms.map((form) => form.reduce((sum, [coefficient, value]) => sum + coefficient * value, 0));
    return { gev, at(years) {
      const y = variate(years, share), value = y === -Infinity ? 0 : atVariate(gev, y), { shift, variance } = m.site_scatter;
      if (!(gev[1] > 0 && (value > 0 || y === -Infinity))) return null;
      const fitted = value > 0 ? quadratic(m.covariance, forms.flatMap((form, p) => form.map(([, x]) => gradient(gev, y)[p] * x))) / (value + shift) ** 2 : 0;
      const factor = Math.exp(critical * Math.sqrt(variance + Math.max(0, fitted)));
      const most = (1 + 2 * critical * Math.sqrt(Math.max(0, fitted))) * Math.exp(critical * Math.sqrt(variance));
      return [value, clamp((value + shift) / factor - shift, [0, value]), Math.max(value, (value + shift) * Math.min(factor, most) - shift)];
    } };
  }

  // As ConversionLimits: the variance of the six nearest stations, weighted by inverse distance. Null if it is not known.
  function conversionLogVariance(stations, site) {
    const NEAREST_STATIONS = 6;
    const NEAR_KM = 1;
    if (stations.some((station) => typeof station.conversion_log_variance !== "number")) return null;
    const near = stations
      .map((station) => ({ km: Math.hypot(station.east_km - site.east, station.north_km - site.north), station }))
      .sort((a, b) => a.km - b.km)
      .slice(0, NEAREST_STATIONS + 1);
    const edge = near.length > NEAREST_STATIONS ? 1 / (near.at(-1).km + NEAR_KM) : 0;
    const weights = near.map(({ km }) => 1 / (km + NEAR_KM) - edge);
    const variances = near.map(({ station }) => station.conversion_log_variance);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return total > 0 ? dot(weights, variances) / total : variances[0];
  }

  function widened([years, value, lower, upper], logWidth) {
    if (!(value > 0)) return [years, value, lower, upper];
    const below = Math.hypot(Math.log(value / lower), logWidth);
    const above = Math.hypot(Math.log(upper / value), logWidth);
    return [years, value, value / Math.exp(below), value * Math.exp(above)];
  }

  const kinds = { linear, field: smooth(kriged), spline: smooth(spline) };

  // Gives {levels: [[years, level, lower, upper]], flags: [word]}.
  function evaluate(m, site, critical) {
    if (![site.elevation, ...site.covariates].every(Number.isFinite)) return { levels: [], flags: ["no_covariate"] };
    const km = m.map.stations.reduce((least, s) => Math.min(least, Math.hypot(s.east_km - site.east, s.north_km - site.north)), Infinity);
    if (km > m.map.max_distance_km) return { levels: [], flags: ["beyond_stations"] };
    const depth = m.map.station_mean_depth;
    if (depth) site = { ...site, covariates: [...site.covariates, Math.max(0, Math.exp(kriged(depth, site)[0]) - depth.offset)] };
    const share = zeroShare(m, site), fit = kinds[m.kind](m, site, share(0), critical);
    let levels = m.map.return_periods.flatMap((years) => {
      const found = fit.at(years);
      if (!found) return [];
      const [value, lower, upper] = found, moved = (errors) => (m.zero_share ? level(fit.gev, share(errors), years) - value : 0);
      return [[years, value, Math.max(0, value - Math.hypot(value - lower, moved(critical))), value + Math.hypot(upper - value, moved(-critical))]];
    });
    const conversion = conversionLogVariance(m.map.stations, site);
    if (conversion !== null) levels = levels.map((load) => widened(load, critical * Math.sqrt(conversion)));
    const outside = (c, i) => c.source === "supplied" && Math.abs(clamp(site.covariates[i], c.range) - site.covariates[i]) > 1e-4 * (c.range[1] - c.range[0]);
    const s50 = levels.find(([years]) => years === 50);
    const flags = {
      covariate_outside_range: site.elevation < m.elevation_range[0] - 100 || m.covariates.some(outside),
      far_from_stations: km > m.map.far_km,
      above_25: s50?.[1] > 25,
      no_valid_value: !s50,
      wide_limits: s50 && (s50[3] > Math.max(3 * s50[1], 0.3) || levels[0][0] !== m.map.return_periods[0]),
      off_terrain: site.offTerrain,
      above_stations: site.elevation > m.elevation_range[1],
      above_valid_elevation: site.elevation > (m.map.max_elevation ?? Infinity),
    };
    return { levels: s50 ? levels : [], flags: Object.keys(flags).filter((word) => flags[word]) };
  }

  return { evaluate, level, knows: (kind) => Object.hasOwn(kinds, kind) };
})();
