// What the reader is looking at: a scenario and a stretch of steps, which all charts follow.

import { data, mean, range } from "./data.js";

export const view = { scenario: null, from: 0, to: data.steps, detail: "auto" };

const drawers = [];
const earlier = [];

/** Has a function called with the scenario, whenever the view changes. */
export const watch = (draw) => drawers.push(draw);

export function changeView(changes) {
  Object.assign(view, changes);
  for (const draw of drawers) draw(view.scenario);
}

/** Shows a stretch, which is moved into the horizon if need be. */
function showSteps(from, to) {
  const length = Math.max(1, Math.min(data.steps, Math.round(to) - Math.round(from)));
  const first = Math.max(0, Math.min(data.steps - length, Math.round(from)));
  changeView({ from: first, to: first + length });
}

export function zoomTo(from, to) {
  earlier.push([view.from, view.to]);
  showSteps(from, to);
}

export function zoomIn(centre = (view.from + view.to) / 2) {
  const half = (view.to - view.from) / 4;
  if (half >= 0.5) zoomTo(centre - half, centre + half);
}

export const zoomOut = () => showSteps(...(earlier.pop() ?? [0, data.steps]));

export function showAll() {
  earlier.length = 0;
  showSteps(0, data.steps);
}

/** Moves by the stretch's own length; from a whole month or day, to the next whole one. */
export function pan(direction) {
  for (const edges of [data.months, data.days]) {
    const at = edges.indexOf(view.from);
    if (at >= 0 && edges[at + 1] === view.to) {
      const next = Math.max(0, Math.min(edges.length - 2, at + direction));
      return showSteps(edges[next], edges[next + 1]);
    }
  }
  const shift = direction * (view.to - view.from);
  return showSteps(view.from + shift, view.to + shift);
}

/** Returns what a point of a chart stands for: months, days or steps. */
export function grain() {
  const days = ((view.to - view.from) * data.stepHours) / 24;
  if (view.detail !== "auto") return view.detail;
  return days > 100 ? "months" : days > 21 && data.stepHours < 24 ? "days" : "steps";
}

/** Returns the first step of each period in view, and then the end of the last. */
export function edgesInView(periods = grain()) {
  if (periods === "steps") return range(view.to - view.from + 1, view.from);
  return [view.from, ...data[periods].filter((t) => t > view.from && t < view.to), view.to];
}

/** Returns one figure of a series for each period. */
export const byPeriod = (values, edges, figure = mean) =>
  edges.slice(1).map((to, i) => (to - edges[i] === 1 ? values[to - 1] : figure(values.subarray(edges[i], to))));

export const inView = (values) => values.subarray(view.from, view.to);

/** Returns the position of the period that holds a place on the time axis. */
export const periodAt = (edges, x) =>
  Math.max(
    0,
    Math.min(
      edges.length - 2,
      edges.findLastIndex((edge) => edge <= x),
    ),
  );

/** Goes into a period of several steps, or opens a single one. */
export function drill(from, to) {
  if (to - from > 1) {
    view.detail = "auto";
    zoomTo(from, to);
  } else {
    dispatchEvent(new CustomEvent("openstep", { detail: from }));
  }
}
