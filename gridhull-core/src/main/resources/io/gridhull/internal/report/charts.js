// The kinds of chart, on uPlot.

import { axis, fromZero, timeAxis, valueAxis } from "./axes.js";
import { largest, mean, smallest } from "./data.js";
import { number, shorten, spanTitle } from "./format.js";
import { clipped, frame, timeFrame } from "./frame.js";
import { DASHES, hatched, legendItem } from "./paint.js";
import { byPeriod, edgesInView, periodAt, view } from "./view.js";

const stepped = uPlot.paths.stepped({ align: 1 });

const asLines = (lines) => lines.map((line, i) => ({ dash: i, ...line, line: true }));

const stroke = ({ colour, width = 2, dash }, points) => ({
  stroke: colour,
  width: points > 1000 ? 1 : width,
  dash: DASHES[dash % DASHES.length].map((length) => length * devicePixelRatio),
});

/** Returns the layers with their stacked tops, outermost first. Negative ones stack downwards. */
function stack(layers) {
  const tops = [[], []];
  return layers
    .map((layer) => {
      const side = layer.below ? 1 : 0;
      tops[side] = layer.shown.map((value, i) => value + (tops[side][i] ?? 0));
      return { ...layer, drawn: tops[side] };
    })
    .reverse();
}

/**
 * Draws series by step: `layers` as a stack, `lines` over it, and `behind` as a faint background.
 * Over a day or a month a series shows its mean, or its own `figure`. A line may go on the `right`
 * axis, or have an `initial` value and run through the ends of the steps.
 */
export function timeChart(
  panel,
  { unit, rightUnit, yRange = fromZero, layers = [], lines = [], behind = [], height = 250 },
) {
  const edges = edgesInView();
  const shown = (series) => {
    const figure = series.initial === undefined ? series.figure : (values) => values.at(-1);
    return { ...series, shown: byPeriod(series.values, edges, figure) };
  };
  const fills = layers.map((layer, i) => shown({ hatch: i, ...layer }));
  const strokes = asLines(lines).map(shown);
  const all = [...stack(fills), ...strokes];
  const options = timeFrame(panel, height, (x) => {
    const i = periodAt(edges, x);
    const rows = [...strokes, ...fills.toReversed()].map((s) => [legendItem(s), number(s.shown[i])]);
    return [spanTitle(edges[i], edges[i + 1]), ...rows];
  });
  options.series = [
    {},
    ...all.map((s) => ({
      scale: s.right ? "right" : "y",
      paths: s.initial === undefined ? stepped : undefined,
      points: { show: false },
      ...(s.line ? stroke(s, edges.length) : { fill: hatched(s.colour, s.hatch), width: 0, fillTo: 0 }),
    })),
  ];
  Object.assign(options.scales, { y: { range: yRange }, right: { range: fromZero } });
  options.axes = [timeAxis(), valueAxis(unit)];
  if (rightUnit) options.axes.push(valueAxis(rightUnit, { scale: "right", side: 1, grid: { show: false } }));
  if (behind.length)
    addBackground(
      options,
      behind.map((values) => byPeriod(values, edges)),
      edges,
    );
  const column = ({ values, shown, drawn = shown, initial }) =>
    (initial === undefined ? [...drawn, drawn.at(-1)] : [values[view.from - 1] ?? initial, ...drawn]).map((value) =>
      Number.isFinite(value) ? value : null,
    );
  panel.draw(options, [edges, ...all.map(column)], [...fills, ...strokes].map(legendItem));
}

function addBackground(options, paths, edges) {
  const ends = paths.flatMap((values) => [smallest(values), largest(values)]);
  options.scales.y.range = () => uPlot.rangeNum(smallest(ends), largest(ends), 0.1, true);
  options.hooks.drawAxes = [
    clipped((ctx, x, y) => {
      ctx.strokeStyle = "#b4c0cc";
      ctx.lineWidth = devicePixelRatio;
      ctx.beginPath();
      for (const values of paths) {
        ctx.moveTo(x(edges[0]), y(values[0]));
        values.forEach((value, i) => {
          ctx.lineTo(x(edges[i]), y(value));
          ctx.lineTo(x(edges[i + 1]), y(value));
        });
      }
      ctx.stroke();
    }),
  ];
}

/** Draws a band for each row {name, fill(from, to), describe(from, to)}, by step or else by day. */
export function bandChart(panel, rows, rowLabel, legend) {
  if (!rows.length) return panel.clear();
  const edges = edgesInView(view.to - view.from > 1500 ? "days" : "steps");
  const rowHeight = Math.max(1, Math.min(22, Math.floor(720 / rows.length)));
  const options = timeFrame(
    panel,
    rows.length * rowHeight + 56,
    (x, y) => {
      const row = rows[Math.max(0, Math.min(rows.length - 1, Math.floor(y)))];
      const [from, to] = edges.slice(periodAt(edges, x));
      return [row.name, [spanTitle(from, to), ""], ...row.describe(from, to)];
    },
    rows.length,
  );
  const names = rows.map((row) => shorten(row.name, panel.width < 500 ? 13 : 28));
  options.series = [{}, { paths: () => null, points: { show: false } }];
  options.scales.y = { dir: -1, range: [0, rows.length] };
  options.axes = [
    timeAxis(),
    rowHeight >= 11
      ? valueAxis(undefined, {
          splits: () => rows.map((_, i) => i + 0.5),
          values: () => names,
          space: 1,
          grid: { show: false },
          size: 20 + 7.5 * largest([7, ...names.map((name) => name.length)]),
        })
      : valueAxis(rowLabel, { grid: { show: false } }),
  ];
  options.hooks.draw = [
    clipped((ctx, x, y) => {
      const lefts = edges.map((t) => Math.round(x(t)));
      rows.forEach((row, i) => {
        const fills = edges.slice(1).map((to, k) => row.fill(edges[k], to));
        const top = Math.round(y(i));
        const height = Math.round(y(i + 1)) - top - (rowHeight >= 6 ? 1 : 0);
        for (let from = 0, to = 1; from < fills.length; from = to++) {
          while (to < fills.length && fills[to] === fills[from]) to++;
          ctx.fillStyle = fills[from];
          ctx.fillRect(lefts[from], top, lefts[to] - lefts[from], height);
        }
      });
    }),
  ];
  return panel.draw(options, [edges, edges.map(() => 0)], legend.map(legendItem));
}

export const meanOver = (values, from, to) => mean(values.subarray(from, to));

/** Draws stepped lines over numbers other than time. `title` names a place on the x axis. */
export function curveChart(panel, { xs, xLabel, unit, lines, title, yRange = fromZero }) {
  const strokes = asLines(lines);
  const options = frame(250, (x) => {
    const i = periodAt(xs, x);
    return [title(i), ...strokes.map((line) => [legendItem(line), number(line.values[i])])];
  });
  options.series = [{}, ...strokes.map((line) => ({ ...stroke(line, 0), paths: stepped, points: { show: false } }))];
  options.scales = { x: { time: false }, y: { range: yRange } };
  options.axes = [axis(xLabel), valueAxis(unit)];
  const columns = strokes.map(({ values }) => [...values, values.at(-1)]);
  panel.draw(options, [xs, ...columns], strokes.map(legendItem));
}
