// Colours, hatching and dashes. Whatever a colour tells apart, a texture or lightness does too.

import { range } from "./data.js";
import { element } from "./dom.js";

/** Okabe and Ito's colours, and some greys. */
export const COLOUR = {
  ink: "#1b2733",
  muted: "#566575",
  grid: "#e9edf2",
  grey: "#9aa7b4",
  empty: "#f1f3f6",
  blue: "#0072b2",
  sky: "#56b4e9",
  green: "#009e73",
  orange: "#e69f00",
  red: "#b3261e",
  purple: "#cc79a7",
  yellow: "#f0e442",
  navy: "#17365d",
};
export const PALETTE = ["sky", "orange", "blue", "purple", "green", "yellow", "navy", "grey"].map(
  (name) => COLOUR[name],
);
export const BLUES = ["#b9dcf2", "#56a8dc", "#1668a8", "#12305a"];
export const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [14, 5], [4, 4]];

/** The field's usual colours, in the order of a stack. */
const TECHNOLOGIES = [
  [/nuclear|uran/, "#820000"],
  [/lignite|brown/, "#7a5230"],
  [/coal/, "#3a3a3a"],
  [/geotherm/, "#a96235"],
  [/bio|waste|wood/, "#5b9844"],
  [/storage|batter|pump|\bphs\b/, "#ff4a88"],
  [/hydro\b|river|\bror\b|reservoir/, "#187f94"],
  [/\bcc\b|ccgt|combined/, "#6b3a8a"],
  [/oil|diesel|distillate|petrol/, "#853d65"],
  [/gas|\bng\b|\bct\b|ocgt|lng/, "#c2a1db"],
  [/wind/, "#00b6ef"],
  [/csp/, "#fc761a"],
  [/solar|pv/, "#ffc903"],
  [/^thermal$/, COLOUR.blue],
  [/^profiled$/, "#5cc4a0"],
];

/** Returns a category's place in a stack, and its colour. */
export function technology(category) {
  const words = category.toLowerCase().replaceAll("_", " ");
  const rank = TECHNOLOGIES.findIndex(([pattern]) => pattern.test(words));
  const hash = [...words].reduce((a, letter) => a + letter.codePointAt(0), 0);
  return rank < 0 ? { rank: 9.5, colour: PALETTE[hash % PALETTE.length] } : { rank, colour: TECHNOLOGIES[rank][1] };
}

const channels = (hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));

/** Returns 101 colours along the stops. */
export function gradient(stops) {
  const rgb = stops.map(channels);
  return range(101).map((level) => {
    const place = (level / 100) * (stops.length - 1);
    const low = Math.min(Math.floor(place), stops.length - 2);
    return `rgb(${rgb[low].map((c, i) => Math.round(c + (rgb[low + 1][i] - c) * (place - low)))})`;
  });
}

/** Paths on a tile of 8 by 8. */
const HATCHES = [
  "",
  "M0 8L8 0",
  "M3 4H5",
  "M0 0L8 8",
  "M0 4H8",
  "M4 0V8",
  "M0 8L8 0M0 0L8 8",
  "M0 4H8M4 0V8",
  "M0 6L4 2L8 6",
  "M2 2H6V6H2Z",
  "M4 2V6M2 4H6",
  "M2 0L6 4L2 8",
  "M0 2H4M4 6H8",
];

/** Returns a fill of a colour, hatched in one of several ways; the first is plain. */
export function hatched(colour, hatch = 0) {
  if (hatch % HATCHES.length === 0) return colour;
  const size = Math.round(8 * devicePixelRatio);
  const ctx = element("canvas", { width: size, height: size }).getContext("2d");
  ctx.scale(size / 8, size / 8);
  ctx.fillStyle = colour;
  ctx.fillRect(0, 0, 8, 8);
  const [red, green, blue] = channels(colour);
  ctx.strokeStyle = 2 * red + 5 * green + blue > 1150 ? "#00000050" : "#ffffff70";
  ctx.stroke(new Path2D(HATCHES[hatch % HATCHES.length]));
  return ctx.createPattern(ctx.canvas, "repeat");
}

/** Returns a label with a sample of its fill, its line or its scale of colours. */
export function legendItem({ label, colour, hatch, line, dash = 0, stops }) {
  const width = stops ? 110 : 24;
  const swatch = element("canvas", {
    className: "swatch",
    width: width * devicePixelRatio,
    height: 14 * devicePixelRatio,
  });
  swatch.style.width = `${width}px`;
  const ctx = swatch.getContext("2d");
  if (stops) {
    swatch.style.background = `linear-gradient(to right, ${stops})`;
  } else if (line) {
    ctx.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 2 });
    ctx.setLineDash(DASHES[dash % DASHES.length]);
    ctx.stroke(new Path2D("M0 7H24"));
  } else {
    ctx.fillStyle = hatched(colour, hatch);
    ctx.fillRect(0, 0, swatch.width, swatch.height);
  }
  return element("span", {}, swatch, label);
}
