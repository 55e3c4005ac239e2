// The network on a map, for buses that have coordinates.

import { meanOver } from "./charts.js";
import { best, data, largest, mean, smallest } from "./data.js";
import { element, Panel, shape } from "./dom.js";
import { number, PER_MWH, shorten, spanTitle } from "./format.js";
import { COLOUR, gradient, legendItem } from "./paint.js";
import { view } from "./view.js";

const PRICE_STOPS = ["#fff7d6", "#fdb863", "#c9401c", "#4a0c30"];
const MAP_MARGIN = 36;

const isPlaced = (bus) => bus.latitude !== null && bus.longitude !== null;
export const hasMap = data.cases.some((system) => system.buses.filter(isPlaced).length > 1);

/** Returns the buses with their places on a map of some width, and its height. */
function project(buses, width) {
  const squeeze = Math.cos((mean(buses.map((bus) => bus.latitude)) * Math.PI) / 180);
  const xs = buses.map((bus) => bus.longitude * squeeze);
  const ys = buses.map((bus) => -bus.latitude);
  const [left, top] = [xs, ys].map(smallest);
  const [across, down] = [largest(xs) - left, largest(ys) - top];
  const scale = Math.min((width - 2 * MAP_MARGIN) / (across || 1e-9), 520 / (down || 1e-9));
  const x = (i) => width / 2 + (xs[i] - left - across / 2) * scale;
  const placed = buses.map((bus, i) => ({ ...bus, x: x(i), y: MAP_MARGIN + (ys[i] - top) * scale }));
  return { placed, height: down * scale + 2 * MAP_MARGIN };
}

function drawBranch({ name, kind, mw, binds }, from, to, mostMw) {
  const width = 0.7 + (5 * Math.abs(mw)) / mostMw;
  const colour = binds ? COLOUR.red : kind === "link" ? COLOUR.blue : COLOUR.grey;
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI + (mw < 0 ? 180 : 0);
  const transform = `translate(${(from.x + to.x) / 2} ${(from.y + to.y) / 2}) rotate(${angle}) scale(${2.5 + width / 1.5})`;
  const dashes = binds ? "7 4" : kind === "link" ? "2 3" : "none";
  const hasArrow = Math.abs(mw) > 0.05 && Math.hypot(to.x - from.x, to.y - from.y) > 22;
  return shape(
    "g",
    { class: binds ? "branch binds" : "branch" },
    shape("title", {}, `${name}: ${number(mw)} MW from ${from.name} to ${to.name}`),
    shape("line", {
      x1: from.x,
      y1: from.y,
      x2: to.x,
      y2: to.y,
      stroke: colour,
      "stroke-width": binds ? Math.max(2.5, width) : width,
      "stroke-dasharray": dashes,
    }),
    hasArrow ? shape("path", { d: "M1 0L-1 1V-1Z", fill: colour, transform }) : "",
  );
}

/** Returns the map of mean prices and flows over some steps, and its legend. */
export function drawMap({ system, along }, from, to, width) {
  const over = (series) => meanOver(along(series), from, to);
  const { placed, height } = project(
    system.buses.filter(isPlaced).map((bus) => ({ ...bus, value: over(bus.price) })),
    width,
  );
  const byName = new Map(placed.map((bus) => [bus.name, bus]));
  const branches = system.branches
    .filter(({ source, target }) => byName.has(source) && byName.has(target))
    .map((branch) => ({ ...branch, mw: over(branch.flow), binds: over(branch.binding) > 0 }))
    .sort((a, b) => a.binds - b.binds);
  const mostMw = largest([1, ...branches.map(({ mw }) => Math.abs(mw))]);
  const ends = [-1, 1].map((sign) => best(placed, (bus) => sign * bus.value));
  const [low, high] = ends.map((bus) => bus.value);
  const shades = gradient(PRICE_STOPS);
  const shade = (bus) => shades[Math.round((100 * (bus.value - low)) / Math.max(0.05, high - low))] ?? "#fff";
  const caption = (bus) => (data.pricing ? `${shorten(bus.name, 18)}: ${number(bus.value)}` : shorten(bus.name, 18));
  const anchor = (bus) => (bus.x < 80 ? "start" : bus.x > width - 80 ? "end" : "middle");
  const map = shape("svg", {
    class: "map",
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": "Map of prices and flows",
  });
  for (const branch of branches)
    map.append(drawBranch(branch, byName.get(branch.source), byName.get(branch.target), mostMw));
  for (const bus of placed) {
    map.append(
      shape(
        "circle",
        { cx: bus.x, cy: bus.y, r: placed.length > 300 ? 3 : 6, fill: shade(bus) },
        shape("title", {}, caption(bus)),
      ),
    );
  }
  for (const bus of placed.length <= 20 ? placed : high - low > 0.015 ? ends : []) {
    map.append(shape("text", { x: bus.x, y: bus.y - 11, "text-anchor": anchor(bus) }, caption(bus)));
  }
  const legend = [
    ...(data.pricing ? [{ label: `${number(low)} to ${number(high)} ${PER_MWH}`, stops: PRICE_STOPS }] : []),
    { label: `Line; the widest carries ${number(mostMw)} MW`, colour: COLOUR.grey, line: true },
    ...(branches.some(({ kind }) => kind === "link")
      ? [{ label: "Link", colour: COLOUR.blue, line: true, dash: 2 }]
      : []),
    { label: to - from > 1 ? "At a limit in some step" : "At a limit", colour: COLOUR.red, line: true, dash: 1 },
  ];
  return [map, element("div", { className: "legend" }, ...legend.map(legendItem))];
}

export function mapPanel() {
  const panel = new Panel("map", "Map");
  return (scenario) => {
    panel.note.textContent = `Means over ${spanTitle(view.from, view.to)}. Open a step for its own map.`;
    panel.plot.replaceChildren(...drawMap(scenario, view.from, view.to, panel.width));
  };
}
