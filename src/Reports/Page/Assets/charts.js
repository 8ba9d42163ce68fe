"use strict";
// The level of a GEV distribution with a share of snow-free winters.
function returnLevel([location, scale, shape, zeroShare], years) {
  const exceedance = 1 / years / (1 - zeroShare);
  if (exceedance >= 1) return 0;
  const variate = -Math.log(-Math.log1p(-exceedance));
  return Math.max(0, location + scale * (Math.abs(shape) < 1e-9 ? variate : Math.expm1(shape * variate) / shape));
}

// A station's maxima through time, and its return levels (Winkler et al. 2021, figure C2).
function stationCharts(station, unit) {
  const [BLUE, RED, GREEN, INK] = ["#0072b2", "#d55e00", "#009e73", "#333"];
  const reduced = (years) => -Math.log(-Math.log(1 - 1 / years));
  const periods = [1.1, 1.3, 1.6, 2, 3, 5, 10, 20, 50, 100, 200];
  const curve = (fit) => (fit.length ? periods.map((years) => [reduced(years), returnLevel(fit, years)]) : []);
  const ranked = (winters, column) => winters.toSorted((a, b) => a[column] - b[column])
    .map((winter, i) => [-Math.log(-Math.log((i + 1) / (winters.length + 1))), winter[column], winter]);
  const colourOf = (winter) => (winter.length > 2 ? GREEN : INK);
  const own = curve(station.own), spatial = curve(station.spatial),
    modelled = station.winters.filter((winter) => winter[2] != null);
  const top = 1.05 * Math.max(0.1, ...station.winters.map((winter) => winter[1]),
    ...[...own, ...spatial].filter(([x]) => x < 4.7).map(([, y]) => y));

  function chart(title, [from, to], ticks, draw) {
    const x = (value) => 44 + (366 * (value - from)) / (to - from), y = (value) => 226 - (216 * value) / top;
    const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200].find((candidate) => top / candidate <= 6) ?? 500;
    const levels = Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => +(i * step).toFixed(2));
    return element("svg",
      { viewBox: "0 0 420 266", role: "img", "aria-label": `${title}, station ${station.name} ${station.id}` },
      ...levels.flatMap((level) => [element("line", { x1: 44, x2: 410, y1: y(level), y2: y(level), stroke: "#e3e3e3" }),
        element("text", { x: 39, y: y(level) + 4, "text-anchor": "end" }, `${level}`)]),
      ...ticks.map(([value, label]) => element("text", { x: x(value), y: 242, "text-anchor": "middle" }, `${label}`)),
      element("text", { x: 227, y: 261, "text-anchor": "middle" }, title),
      element("text", { transform: "translate(11 118) rotate(-90)", "text-anchor": "middle" }, unit),
      ...draw(x, y));
  }

  const years = station.winters.map((winter) => winter[0]), first = years[0] ?? 2000, last = years.at(-1) ?? 2000,
    every = last - first > 80 ? 20 : 10;
  const decades = Array.from({ length: last - first + 1 }, (_, i) => first + i)
    .filter((year) => year % every === 0).map((year) => [year, year]);
  const key = (colour, shape, label) => element("span", {}, element("b", { style: `color:${colour}` }, shape), ` ${label}`);
  return [
    element("div", { class: "charts" },
      chart("Winter", [first - 1, last + 1], decades, (x, y) => station.winters.map((winter) =>
        element("rect", { x: x(winter[0] - 0.4), width: x(0.8) - x(0),
          y: y(winter[1]), height: y(0) - y(winter[1]), fill: colourOf(winter) }))),
      chart("Return period (years)", [-1.6, 5.5],
        [1.1, 2, 5, 10, 20, 50, 100, 200].map((period) => [reduced(period), period]), (x, y) => [
        ...[[own, RED], [spatial, BLUE]].map(([points, stroke]) =>
          element("polyline",
            { points: points.map(([a, b]) => `${x(a)},${y(b)}`).join(" "), fill: "none", stroke, "stroke-width": 2 })),
        ...ranked(modelled, 2).map(([a, b]) => element("circle", { cx: x(a), cy: y(b), r: 2.5, fill: "none", stroke: INK })),
        ...ranked(station.winters, 1).map(([a, b, winter]) =>
          element("circle", { cx: x(a), cy: y(b), r: 2.5, fill: colourOf(winter) }))])),
    element("p", { class: "key" }, key(BLUE, "━", "spatial model"),
      ...(own.length ? [key(RED, "━", "the station's own fit")] : []),
      ...(station.winters.some((winter) => winter.length === 2) ? [key(INK, "●", "winter maxima")] : []),
      ...(station.winters.some((winter) => winter.length > 2) ? [key(GREEN, "●", "measured water equivalent")] : []),
      ...(modelled.length ? [key(INK, "○", "the same winters from depth")] : [])),
  ];
}
