// Prices over time, by bus, and by how long they last.

import { curveChart, timeChart } from "./charts.js";
import { best, data, largest, mean, memo, namesIn, range, smallest } from "./data.js";
import { Panel } from "./dom.js";
import { number, PER_MWH, timeTitle } from "./format.js";
import { COLOUR } from "./paint.js";
import { addTable, numberColumn, textColumn } from "./table.js";
import { inView, view } from "./view.js";

/** Returns the highest and the lowest price in each step, and the bus that has it. */
export const priceExtremes = memo(({ system, along }) => {
  const [high, low] = [1, -1].map((sign) => {
    const values = new Float64Array(data.steps).fill(-sign * Infinity);
    const names = [];
    for (const bus of system.buses) {
      const prices = along(bus.price);
      for (let t = 0; t < prices.length; t++) {
        if (sign * prices[t] > sign * values[t]) {
          values[t] = prices[t];
          names[t] = bus.name;
        }
      }
    }
    return { values, names };
  });
  return { high, low, congested: high.values.some((price, t) => price - low.values[t] > 0.015) };
});

function priceLines(scenario, picked) {
  const { system, along } = scenario;
  const values = along(system.price);
  if (data.market) return [{ label: "Price", colour: COLOUR.blue, values }];
  const { high, low, congested } = priceExtremes(scenario);
  const bus = system.buses.find(({ name }) => name === picked);
  return [
    {
      label: congested ? "Mean, weighted by load" : system.buses.length > 1 ? "Every bus" : "Price",
      colour: COLOUR.blue,
      values,
    },
    ...(congested
      ? [
          { label: "Highest bus", colour: COLOUR.orange, width: 1.5, ...high },
          { label: "Lowest bus", colour: COLOUR.green, width: 1.5, ...low },
        ]
      : []),
    ...(bus ? [{ label: bus.name, colour: COLOUR.ink, dash: 3, values: along(bus.price) }] : []),
  ];
}

function describeExtremes(scenario) {
  const { high, low, congested } = priceExtremes(scenario);
  const steps = range(view.to - view.from, view.from);
  return [
    ["Dearest", high, 1],
    ["Cheapest", low, -1],
  ].map(([word, { values, names }, sign]) => {
    const t = best(steps, (step) => sign * values[step]);
    return `${word}: ${congested ? `bus “${names[t]}”, ` : ""}${number(values[t])} ${PER_MWH} at ${timeTitle(t)}.`;
  });
}

/** Returns a range that leaves out the few prices that would flatten all others, if there are such. */
function usualRange(lines) {
  const all = Float64Array.from(lines.flatMap(({ values }) => [...inView(values)])).sort();
  const cut = Math.floor(0.03 * all.length);
  const [low, high] = [Math.min(0, all[cut]), Math.max(0, all.at(-1 - cut))];
  const spiky = high > low && all.at(-1) - all[0] > 5 * (high - low);
  return spiky ? [1.2 * low, 1.2 * high] : undefined;
}

function drawDuration(panel, lines, yRange) {
  const xs = range(view.to - view.from + 1).map((t) => t * data.stepHours);
  curveChart(panel, {
    xs,
    yRange,
    xLabel: "Hours at or above the price",
    unit: `Price (${PER_MWH})`,
    title: (i) => `For ${number(xs[i + 1])} h, at least`,
    lines: lines.map((line) => ({ ...line, values: inView(line.values).toSorted().reverse() })),
  });
}

function busTable(pick) {
  const panel = new Panel("buses", "Prices by bus", { link: "Buses" });
  panel.note.textContent = `Over the steps in view, in ${PER_MWH}. Pick a bus to add it to the charts of prices.`;
  const table = addTable(
    panel,
    "buses",
    [
      textColumn("Bus", "name", pick),
      textColumn("Zone", "zone"),
      numberColumn("Mean", "mean", 2),
      numberColumn("Highest", "high", 2),
      numberColumn("Lowest", "low", 2),
    ],
    "Mean",
  );
  table.node.classList.add("short");
  return ({ system, along }) =>
    table.show(
      system.buses.map((bus) => {
        const prices = inView(along(bus.price));
        return { ...bus, mean: mean(prices), high: largest(prices), low: smallest(prices) };
      }),
    );
}

export function pricePanels() {
  const panel = data.market ? null : new Panel("prices", "Energy prices", { half: true, link: "Prices" });
  const duration = new Panel("duration", "Price duration", { half: true, link: null });
  duration.note.textContent = "The steps in view, dearest first.";
  const names = namesIn("buses");
  const choice = panel?.chooser("Bus", names.length > 1 ? ["All buses", ...names] : [], () =>
    drawCharts(view.scenario),
  );
  const scale = duration.chooser("Range", ["Without spikes", "Whole range"], () => drawCharts(view.scenario));
  const pick = (bus) => {
    choice.selectedIndex = 1 + names.indexOf(bus.name);
    drawCharts(view.scenario);
    panel.section.scrollIntoView({ block: "nearest" });
  };
  const drawTable = panel && names.length > 1 ? busTable(pick) : null;

  function drawCharts(scenario) {
    const lines = priceLines(scenario, names[choice?.selectedIndex - 1]);
    const usual = usualRange(lines);
    const yRange = scale.selectedIndex ? undefined : usual;
    scale.hidden = !usual;
    drawDuration(duration, lines, yRange);
    if (!panel) return;
    panel.note.textContent = [
      data.pricing === "fixed" ? "With the commitment fixed." : "Convex-hull prices.",
      ...(data.exactPrices ? [] : ["Some figures are approximate."]),
      ...data.priceNotes,
      ...describeExtremes(scenario),
      ...(yRange ? ["Spikes run off the chart."] : []),
    ].join(" ");
    timeChart(panel, { unit: `Price (${PER_MWH})`, lines, yRange });
  }
  return (scenario) => {
    drawCharts(scenario);
    drawTable?.(scenario);
  };
}
