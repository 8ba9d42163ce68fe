"use strict";
// Puts an answer in the form of api/v1/site into words, with the governing load first.

const caution = (text) => element("p", { class: "caution" }, text);

// elevationNote says where the elevation came from, if the reader did not give it.
function answerElements(run, words, site, elevationNote) {
  const { text } = words;
  const cautions = site.flags.map((word) => caution(text(`flag_${word}`)));
  if (!Number.isFinite(site.s50)) {
    const isExplained =
      ["outside_map", "beyond_stations", "no_covariate", "no_valid_value"].some((word) => site.flags.includes(word));
    return isExplained ? cautions : [caution(text("not_tabulated")), ...cautions];
  }

  const note = (sentence) => element("p", { class: "quiet" }, sentence);
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell, i) => element(tag, { class: i ? "number" : "text" }, cell)));
  const table = (id, caption, titles, rows) => element("table", { id },
    element("caption", {}, caption), ...(titles ? [row("th", titles)] : []), ...rows.map((cells) => row("td", cells)));

  const names = {
    site: text("value_site"),
    cell: text("value_cell", { elevation: words.elevation(site.cell_elevation) }),
    zone: site.zone > 0 ? text("value_zone", { zone: site.zone }) : text("value_no_zone"),
  };
  const others = Object.keys(names).filter((kind) => kind !== run.governs && (kind !== "zone" || run.has_zones));
  const governing = element("div", { class: "governing" },
    element("h2", {}, text("governing", { symbol: run.basis })),
    element("p", { id: "governing" },
      (site.is_approximate && site.governing_load >= 0 ? "≈ " : "") + words.load(site.governing_load)),
    element("p", {}, names[run.governs]));
  const position = text("position",
    { lon: words.number(site.lon), lat: words.number(site.lat), elevation: words.elevation(site.elevation) });

  const levels = run.return_periods.map((years) => [
    text("years", { years }),
    words.bareLoad(site[`s${years}`]),
    `${words.bareLoad(site[`s${years}_lower`])} – ${words.bareLoad(site[`s${years}_upper`])}`,
  ]);
  const limitsTitle = text("limits", { percent: words.number(100 * run.confidence, 1) });
  const asceLoads = run.risk_categories.map((category) => words.bareLoad(site[`asce_${category.toLowerCase()}`]));
  const accuracy = ["approximate", ...(site.is_rough ? ["rough"] : []), ...(site.is_coarse ? ["coarse"] : []), "get_exact"];
  const unit = run.units.load;
  return [
    governing,
    element("p", { id: "position" }, position),
    ...cautions,
    ...(elevationNote ? [caution(elevationNote)] : []),
    ...(site.is_approximate ? [caution(accuracy.map((key) => text(key)).join(" "))] : []),
    note(text("rule")),
    table("others", text("not_governing"), null, others.map((kind) => [names[kind], words.load(site[`${kind}_load`])])),
    table("levels", text("ground_loads", { unit }), [text("return_period"), text("load"), limitsTitle], levels),
    note(text("limits_note")),
    ...(asceLoads.length === 0 ? [] : [
      table("asce", text("asce", { unit }), [text("risk_category"), ...run.risk_categories], [[text("load"), ...asceLoads]]),
      note(text("asce_note")),
    ]),
  ];
}
