// The axes of charts. Time runs in steps, and is labelled by the calendar if there is one.

import { data, largest, range } from "./data.js";
import { calendar, MINUTES, number } from "./format.js";
import { COLOUR } from "./paint.js";
import { view } from "./view.js";

const FONT = "12px system-ui, Helvetica, Arial, sans-serif";
const TICK_PIXELS = 64;

export const axis = (label, more = {}) => ({
  label,
  labelFont: FONT,
  labelSize: 20,
  font: FONT,
  stroke: COLOUR.muted,
  size: 26,
  grid: { stroke: COLOUR.grid, width: 1 },
  ticks: { show: false },
  values: (_, ticks) => ticks.map((tick) => number(tick, 4)),
  ...more,
});

export const valueAxis = (label, more) =>
  axis(label, {
    size: (_, texts) => 16 + 7 * largest([5, ...(texts ?? []).map((text) => text.length)]),
    ...more,
  });

/** A y range that includes 0, and a little room above. */
export const fromZero = (_, low, high) =>
  low || high ? uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.05, true) : [0, 1];

/** Returns the finest round times of which at most so many are in view, and how to label them. */
function timeTicks(most) {
  const minutes = (view.to - view.from) * data.stepHours * 60;
  const thinned = (edges) => {
    const shown = edges.filter((t) => t >= view.from && t < view.to);
    return shown.filter((_, i) => i % Math.ceil(shown.length / most) === 0);
  };
  const spacing = [5, 15, 30, 60, 120, 180, 360, 720].find((m) => m >= data.stepHours * 60 && minutes / m <= most);
  if (spacing) {
    const steps = range(view.to - view.from, view.from);
    const round = steps.filter((t) => MINUTES[t] % spacing === 0);
    return { steps: round.length ? round : thinned(steps), parts: ["clock", "day"] };
  }
  return minutes > 70 * 1440
    ? { steps: thinned(data.months), parts: ["month", "year"] }
    : { steps: thinned(data.days), parts: ["day", "year"] };
}

export function timeAxis() {
  const ticks = (chart) => timeTicks(Math.max(2, chart.bbox.width / uPlot.pxRatio / TICK_PIXELS));
  const label = (t, parts) =>
    data.dated ? parts.map((part) => calendar(t)[part]).join("\n") : number(t * data.stepHours, 2);
  return axis(data.dated ? undefined : "Time from the start (h)", {
    size: data.dated ? 44 : 26,
    space: 1,
    splits: (chart) => ticks(chart).steps,
    values: (chart, steps) => {
      const { parts } = ticks(chart);
      return steps.map((t) => label(t, parts));
    },
  });
}
