"use strict";
// Texts and numbers, in the reader's language and the map's units.

const byId = (id) => document.getElementById(id);
const dataOf = (name) => JSON.parse(byId(`${name}-data`).textContent);

// Builds elements from text nodes alone, so that a name can never be markup.
function element(tag, attributes, ...children) {
  const isSvg = ["svg", "line", "polyline", "circle", "rect", "text"].includes(tag);
  const node = isSvg ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function wordsOf(run, language) {
  const { units } = run;
  const marked = (digits) => digits.replace(".", language.texts.decimal_mark);
  const bareLoad = (load) => (Number.isFinite(load) ? marked((load * units.per_load).toFixed(units.load_decimals)) : "–");
  return {
    code: language.code,
    text: (key, values = {}) => language.texts[key].replace(/\{(\w+)\}/g, (whole, name) => values[name] ?? whole),
    number: (value, mostDecimals = 6) => marked(`${+value.toFixed(mostDecimals)}`),
    bareLoad,
    load: (load) => (Number.isFinite(load) ? `${bareLoad(load)} ${units.load}` : language.texts.none),
    elevation: (metres) => (Number.isFinite(metres) ? `${Math.round(metres * units.per_metre)} ${units.elevation}` : "–"),
  };
}

// Degrees with a decimal point or comma. NaN for anything else.
function parseDegrees(typed) {
  const digits = typed.trim().replace("−", "-").replace(",", ".").replace(/°$/, "");
  return /^[+-]?\d+(\.\d*)?$/.test(digits) ? Number(digits) : NaN;
}

// An elevation in metres, from a number in the given unit unless it names another. NaN for anything else.
// Nobody gives an elevation to the millimetre, so in every language 1.740, 1,740, 1'740 and 1 740 are all 1740.
function parseElevation(typed, unit) {
  const METRES_PER_FOOT = 0.3048;
  const [, sign, digits, named] = /^([+-]?)\s*([\d.,'’\s]*\d)\s*(m|ft|')?$/i.exec(typed.trim().replace("−", "-")) ?? [];
  const withThousands = /^([1-9]\d?)([.,'’\s])(\d{3})(?:(?!\2)[.,](\d+))?$/.exec(digits);
  const plain = /^(\d+)(?:[.,](\d+))?$/.exec(digits);
  if (!withThousands && !plain) return NaN;
  const [whole, fraction] = withThousands ? [withThousands[1] + withThousands[3], withThousands[4]] : plain.slice(1);
  const number = Number(`${sign}${whole}.${fraction ?? 0}`);
  return (named ?? unit).toLowerCase() === "m" ? number : +(number * METRES_PER_FOOT).toFixed(4);
}

// {lon, lat, elevation} from the form, or {fault} with a sentence. Without an elevation, that of the cell is meant.
function typedSite(run, words) {
  const [lon, lat] = [parseDegrees(byId("lon").value), parseDegrees(byId("lat").value)];
  if (!(lon >= -180 && lon <= 360 && Math.abs(lat) <= 90)) return { fault: words.text("bad_position") };
  if (byId("elevation").value.trim() === "") return { lon, lat };
  const elevation = parseElevation(byId("elevation").value, run.units.elevation);
  const [least, most] = run.elevation_range;
  if (elevation >= least && elevation <= most) return { lon, lat, elevation };
  return { fault: words.text("bad_elevation", { least: words.elevation(least), most: words.elevation(most) }) };
}
