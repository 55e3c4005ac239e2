// The kinds of chart, on uPlot. Colours are Okabe and Ito's or ordered by lightness, so that they
// stay distinct for colour-blind readers.

const COLOUR = {
  ink: "#1b2733", muted: "#566575", grid: "#e9edf2", grey: "#9aa7b4", empty: "#f1f3f6",
  blue: "#0072b2", sky: "#56b4e9", green: "#009e73", orange: "#e69f00",
  red: "#d55e00", purple: "#cc79a7", yellow: "#f0e442", navy: "#17365d",
};
const CATEGORIES = ["sky", "orange", "blue", "purple", "green", "yellow", "navy", "grey"]
  .map((name) => COLOUR[name]);
const BLUES = ["#b9dcf2", "#56a8dc", "#1668a8", "#12305a"];
const FONT = "12px system-ui, Helvetica, Arial, sans-serif";
const END_HOURS = data.steps * data.stepHours;

/** Returns 101 colours along the stops. */
function gradient(stops) {
  const channels = stops.map((hex) => [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16)));
  return range(101).map((level) => {
    const place = (level / 100) * (stops.length - 1);
    const low = Math.min(Math.floor(place), stops.length - 2);
    const mixed = channels[low].map((c, i) => c + (channels[low + 1][i] - c) * (place - low));
    return `rgb(${mixed.map(Math.round)})`;
  });
}

function legendItem({ label, colour, line, dash, stops }) {
  const shape = stops ? "scale" : line ? (dash ? "line dashed" : "line") : "";
  const swatch = element("i", { className: `swatch ${shape}` });
  if (stops) swatch.style.background = `linear-gradient(to right, ${stops})`;
  else swatch.style[line ? "borderColor" : "background"] = colour;
  return element("span", {}, swatch, label);
}

function axis(label, more = {}) {
  return {
    label, labelFont: FONT, labelSize: 20, font: FONT, stroke: COLOUR.muted,
    grid: { stroke: COLOUR.grid, width: 1 }, ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => number(tick, 4)),
    ...more,
  };
}

const valueAxis = (label, more) => axis(label, {
  size: (_, texts) => 20 + 7 * largest([5, ...(texts ?? []).map((text) => text.length)]),
  ...more,
});

const stepAt = (hours) =>
  Math.max(0, Math.min(data.steps - 1, Math.floor(hours / data.stepHours + 1e-9)));

function timeAxis() {
  const incrs = [1 / 12, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168, 336, 720, 1440, 2160, 8760, 87600]
    .filter((hours) => hours >= Math.min(data.stepHours, 24) - 1e-9);
  if (!data.timestamps.length) return axis("Time from the start (h)", { incrs, size: 26 });
  const text = (hours) => data.timestamps[stepAt(hours)].slice(0, 16).replace(/(?<=\d)T/, " ");
  return axis("Time", {
    incrs, size: 26, space: 130,
    // A label at the right edge would be cut off.
    values: (chart, ticks) => ticks.map((hours) =>
      (chart.valToPos(hours, "x") < chart.bbox.width / uPlot.pxRatio - 45 ? text(hours) : "")),
  });
}

function stepTitle(t) {
  const hours = `${number(t * data.stepHours, 2)}–${number((t + 1) * data.stepHours, 2)} h`;
  return `Step ${t + 1}: ${data.timestamps[t] ?? hours}`;
}

/** Returns the options of every chart. `describe` gives the tooltip's title, then its rows. */
function frame(height, describe) {
  const tooltip = byId("tooltip");
  const follow = (chart) => {
    const { left, top } = chart.cursor;
    tooltip.hidden = !(left >= 0);
    if (tooltip.hidden) return;
    const [title, ...rows] = describe(chart.posToVal(left, "x"), chart.posToVal(top, "y"), chart);
    tooltip.replaceChildren(element("b", {}, title),
      ...rows.map(([label, value]) => element("div", {}, element("span", {}, label), value)));
    const box = chart.over.getBoundingClientRect();
    const x = box.left + left;
    const fits = x + tooltip.offsetWidth + 40 < innerWidth;
    tooltip.style.left = `${Math.max(0, fits ? x + 16 : x - 16 - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${Math.min(box.top + top, innerHeight - tooltip.offsetHeight - 8)}px`;
  };
  return {
    height, padding: [10, 14, 0, 0], legend: { show: false },
    cursor: { y: false, points: { show: false } },
    hooks: { setCursor: [follow] },
  };
}

/** Calls `paint` with the canvas clipped to the plotting area. */
const clipped = (paint) => (chart) => {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  paint(ctx, (x) => chart.valToPos(x, "x", true), (y) => chart.valToPos(y, "y", true), chart);
  ctx.restore();
};

/** A y range that includes 0, and a little room above. */
const fromZero = (_, low, high) =>
  low || high ? uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.05, true) : [0, 1];

/** Returns the layers with their stacked tops, outermost first. Negative ones stack downwards. */
function stack(layers) {
  const tops = [Array(data.steps).fill(0), Array(data.steps).fill(0)];
  return layers.map((layer) => {
    const side = layer.below ? 1 : 0;
    tops[side] = addUp([tops[side], layer.values]);
    return { ...layer, drawn: tops[side] };
  }).reverse();
}

/**
 * Draws series by step: `layers` as a stack, `lines` over it, and `behind` as a faint background.
 * A line may go on the right axis, or have an `initial` value and run through the ends of the steps.
 */
function timeChart(panel, { unit, rightUnit, layers = [], lines = [], behind = [], height = 250 }) {
  const stacked = stack(layers);
  const strokes = lines.map((line) => ({ ...line, line: true }));
  const all = [...stacked, ...strokes];
  const options = frame(height, (hours) => {
    const t = stepAt(hours);
    return [stepTitle(t), ...[...strokes, ...stacked].map((s) => [legendItem(s), number(s.values[t])])];
  });
  const stepped = uPlot.paths.stepped({ align: 1 });
  options.series = [{}, ...all.map((s) => ({
    scale: s.right ? "right" : "y",
    paths: s.initial === undefined ? stepped : undefined,
    points: { show: false },
    ...(s.line
      ? { stroke: s.colour, width: data.steps > 1000 ? 1 : s.width ?? 2, dash: s.dash ? [6, 4] : [] }
      : { fill: s.colour, width: 0, fillTo: 0 }),
  }))];
  options.scales = { x: { time: false }, y: { range: fromZero }, right: { range: fromZero } };
  options.axes = [timeAxis(), valueAxis(unit)];
  if (rightUnit) {
    options.axes.push(valueAxis(rightUnit, { scale: "right", side: 1, grid: { show: false } }));
  }
  if (behind.length) {
    const ends = behind.flatMap((values) => [smallest(values), largest(values)]);
    options.scales.y.range = () => uPlot.rangeNum(smallest(ends), largest(ends), 0.1, true);
    options.hooks.drawAxes = [clipped((ctx, x, y) => {
      ctx.strokeStyle = "#b4c0cc";
      ctx.lineWidth = devicePixelRatio;
      ctx.beginPath();
      for (const values of behind) {
        ctx.moveTo(x(0), y(values[0]));
        values.forEach((value, t) => {
          ctx.lineTo(x(t * data.stepHours), y(value));
          ctx.lineTo(x((t + 1) * data.stepHours), y(value));
        });
      }
      ctx.stroke();
    })];
  }
  const column = ({ values, drawn = values, initial }) =>
    initial === undefined ? [...drawn, drawn.at(-1)] : [initial, ...drawn];
  panel.draw(options, [stepEdges(), ...all.map(column)], [...layers, ...strokes].map(legendItem));
}

const stepEdges = () => range(data.steps + 1).map((t) => t * data.stepHours);

/** Draws a band for each row {name, colours by step, describe(step)}. */
function mapChart(panel, rows, rowLabel, legend) {
  if (!rows.length) return panel.clear();
  const rowHeight = Math.max(1, Math.min(22, Math.floor(640 / rows.length)));
  const named = rowHeight >= 11;
  const rowAt = (y) => rows[Math.max(0, Math.min(rows.length - 1, Math.floor(y)))];
  const options = frame(rows.length * rowHeight + 56, (hours, y) =>
    [rowAt(y).name, [stepTitle(stepAt(hours)), ""], ...rowAt(y).describe(stepAt(hours))]);
  const names = rows.map((row) => shorten(row.name, 28));
  options.series = [{}, { paths: () => null, points: { show: false } }];
  options.scales = { x: { time: false }, y: { dir: -1, range: [0, rows.length] } };
  options.axes = [timeAxis(), named
    ? valueAxis(undefined, {
      splits: () => rows.map((_, i) => i + 0.5), values: () => names, space: 1, grid: { show: false },
      size: 30 + 7.5 * largest([7, ...names.map((name) => name.length)]),
    })
    : valueAxis(rowLabel, { grid: { show: false } })];
  options.hooks.draw = [clipped((ctx, x, y) => {
    const edges = stepEdges().map((hours) => Math.round(x(hours)));
    rows.forEach(({ colours }, i) => {
      const top = Math.round(y(i));
      const height = Math.round(y(i + 1)) - top - (rowHeight >= 6 ? 1 : 0);
      for (let from = 0, to = 1; from < data.steps; from = to++) {
        while (to < data.steps && colours[to] === colours[from]) to++;
        ctx.fillStyle = colours[from];
        ctx.fillRect(edges[from], top, edges[to] - edges[from], height);
      }
    });
  })];
  panel.draw(options, [stepEdges(), stepEdges().map(() => 0)], legend.map(legendItem));
}
