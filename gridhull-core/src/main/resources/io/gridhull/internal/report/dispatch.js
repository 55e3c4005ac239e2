// Who runs and at what output. Each function makes a panel, and returns what draws a scenario on it.

import { axis, fromZero, valueAxis } from "./axes.js";
import { bandChart, meanOver, timeChart } from "./charts.js";
import {
  addUp,
  averageCost,
  cheapestFirst,
  data,
  isCommitted,
  isUsed,
  largest,
  memo,
  range,
  smallest,
  sum,
  unitsOf,
} from "./data.js";
import { Panel } from "./dom.js";
import { count, number, PER_MWH, spanTitle } from "./format.js";
import { frame } from "./frame.js";
import { BLUES, COLOUR, gradient, hatched, PALETTE, technology } from "./paint.js";
import { inView, view } from "./view.js";

/** Groups depend on the totals alone, so that a colour means the same in every scenario. */
const producers = data.units
  .map((unit, position) => ({ ...unit, position }))
  .filter((unit) => unit.kind !== "storage" && Math.abs(unit.energy) > 1e-6);

export function groupsByCategory(units = producers) {
  return [...new Set(units.map((unit) => unit.category))]
    .map((label) => ({ label, ...technology(label), members: units.filter((unit) => unit.category === label) }))
    .sort((a, b) => a.rank - b.rank);
}

function groupsByUnit() {
  const bySize = [...producers].sort((a, b) => b.energy - a.energy);
  const named = bySize.splice(0, bySize.length > 7 ? 6 : 7).sort(cheapestFirst);
  const colours = PALETTE.filter((colour) => colour !== COLOUR.purple);
  return [
    ...named.map((unit, i) => ({ label: unit.name, colour: colours[i], members: [unit] })),
    { label: count(bySize.length, "other unit"), colour: "#c5ced8", members: bySize },
  ];
}

/** Cuts the committed units, cheapest first, into bands at these shares of their energy. */
function groupsByCost() {
  const cuts = [0.3, 0.6, 0.8, 0.95];
  const colours = ["#17365d", "#1f6fb0", "#7dbde6", "#f6d98b", "#e69f00"];
  const units = producers.filter(isCommitted).sort(cheapestFirst);
  const total = sum(units.map((unit) => unit.energy));
  const bands = colours.map((colour) => ({ colour, members: [] }));
  let before = 0;
  for (const unit of units) {
    bands[cuts.filter((cut) => before + unit.energy / 2 > cut * total).length].members.push(unit);
    before += unit.energy;
  }
  for (const band of bands) {
    const ends = [smallest, largest].map((end) => number(end(band.members.map(averageCost)), 1));
    const who = band.members.length === 1 ? band.members[0].name : count(band.members.length, "unit");
    band.label = `${[...new Set(ends)].join(" to ")} ${PER_MWH} (${who})`;
  }
  return [...bands, ...groupsByCategory(producers.filter((unit) => !isCommitted(unit)))];
}

function dispatchLayers({ system, along }, groups) {
  const units = unitsOf(system);
  const outputs = new Map(units.map((unit) => [unit.position, unit.output]));
  const stores = units.filter((unit) => unit.kind === "storage");
  const hydro = (unit) => unit.charged < 1e-6 && unit.category !== "Storage";
  const discharge = (unit) => addUp([along(unit.output), along(unit.charge)]);
  return [
    ...groups.map((group) => ({
      ...group,
      values: addUp(
        group.members.filter((unit) => outputs.has(unit.position)).map((unit) => along(outputs.get(unit.position))),
      ),
    })),
    ...groupsByCategory(stores.filter(hydro)).map((group) => ({
      ...group,
      values: addUp(group.members.map(discharge)),
    })),
    {
      label: "Storage, discharging",
      colour: "#ff4a88",
      values: addUp(stores.filter((unit) => !hydro(unit)).map(discharge)),
    },
    { label: "Load shed", colour: COLOUR.red, hatch: 6, values: along(system.shed) },
    { label: "Curtailment", colour: "#dfe4ea", hatch: 1, values: along(system.curtailed) },
    {
      label: "Storage, charging",
      colour: "#ffc2d8",
      below: true,
      values: addUp(stores.map((unit) => along(unit.charge))).map((mw) => -mw),
    },
  ].filter((layer) => isUsed(layer.values));
}

function dispatchLines({ system, along }) {
  const colour = COLOUR.ink;
  if (data.market) return [{ label: "Price", colour, values: along(system.price), right: true, width: 1.5 }];
  const [load, flexible, profiled] = [system.load, system.flexible, system.profiled].map(along);
  const label = `Committed capacity${isUsed(profiled) ? " and profiled output" : ""}`;
  return [
    { label: "Load", colour, values: load, width: 2.5 },
    { label, colour: COLOUR.muted, values: addUp([along(system.committed), profiled]), width: 1 },
    ...(isUsed(flexible) ? [{ label: "With price-sensitive load", colour, values: addUp([load, flexible]) }] : []),
  ];
}

export function dispatchPanel() {
  const panel = new Panel("dispatch", data.market ? "Output and price" : "Dispatch");
  const groupings = [groupsByCost(), groupsByUnit(), groupsByCategory()];
  const choice = panel.chooser("Grouping", ["By average cost", "By unit", "By category"], () => draw(view.scenario));
  const labelled = producers.some((unit) => unit.category.toLowerCase() !== unit.kind);
  choice.selectedIndex = labelled ? 2 : producers.length > 7 ? 0 : 1;
  const layers = memo((scenario) => memo((grouping) => dispatchLayers(scenario, groupings[grouping])));

  function draw(scenario) {
    timeChart(panel, {
      unit: "Power (MW)",
      rightUnit: data.market && `Price (${PER_MWH})`,
      height: 340,
      layers: layers(scenario)(choice.selectedIndex),
      lines: dispatchLines(scenario),
    });
  }
  return draw;
}

export function commitmentPanel() {
  const panel = new Panel("commitment", "Commitment");
  const shades = gradient(BLUES);
  const filters = [
    ["All units", () => true],
    ["Units that run", (on) => on.includes(1)],
    ["Units that start or stop", (on) => on.includes(1) && on.includes(0)],
  ];
  const choice = panel.chooser(
    "Units shown",
    filters.map(([label]) => label),
    () => draw(view.scenario),
  );
  choice.selectedIndex = data.units.filter(isCommitted).length > 40 ? 1 : 0;

  function draw({ system, along }) {
    const all = unitsOf(system).filter(isCommitted);
    const shown = all
      .map((unit) => ({ ...unit, running: inView(along(unit.on)) }))
      .filter((unit) => filters[choice.selectedIndex][1](unit.running))
      .map((unit) => ({ ...unit, steps: sum(unit.running), first: unit.running.indexOf(1) }))
      .sort((a, b) => b.steps - a.steps || a.first - b.first || cheapestFirst(a, b));
    panel.note.textContent = `${number(shown.length)} of ${count(all.length, "unit")}, the longest running first.`;
    const rows = shown.map(({ name, output, on, capacity }) => {
      const mw = (from, to) => meanOver(along(output), from, to);
      const runs = (from, to) => meanOver(along(on), from, to) > 0;
      return {
        name,
        fill: (...span) =>
          runs(...span) ? shades[Math.min(100, Math.round((100 * mw(...span)) / capacity) || 0)] : COLOUR.empty,
        describe: (...span) => [["Output", runs(...span) ? `${number(mw(...span))} of ${number(capacity)} MW` : "off"]],
      };
    });
    bandChart(panel, rows, "Units", [
      { label: "Off", colour: COLOUR.empty },
      { label: "On, from 0 to 100% of capacity", stops: BLUES },
    ]);
  }
  return draw;
}

export function configurationPanel() {
  const panel = new Panel("plants", "Plant configurations", { link: "Plants" });
  const names = [...new Set(data.cases[0].plants.flatMap((plant) => plant.names.slice(1)))];
  // Too many names for distinct fills are shaded by their place in each plant's list.
  const byName = names.length <= PALETTE.length;
  const shades = gradient(BLUES);
  const fills = PALETTE.map(hatched);
  const fill = (plant, k) =>
    byName ? fills[names.indexOf(plant.names[k])] : shades[Math.round((100 * k) / (plant.names.length - 1))];
  const legend = byName
    ? names.map((label, i) => ({ label, colour: PALETTE[i], hatch: i }))
    : [{ label: "From a plant's first configuration to its last", stops: BLUES }];
  return ({ system, along }) => {
    const rows = system.plants.map((plant) => {
      const middle = (from, to) => along(plant.configuration)[(from + to) >> 1];
      return {
        name: plant.name,
        fill: (...span) => (middle(...span) ? fill(plant, middle(...span)) : COLOUR.empty),
        describe: (...span) => [["Configuration", plant.names[middle(...span)]]],
      };
    });
    bandChart(panel, rows, "Plants", [{ label: "off", colour: COLOUR.empty }, ...legend]);
  };
}

/** A self-schedule's supply curve: each step's total output against its price. */
export function responsePanel() {
  const panel = new Panel("response", "Output against price", { half: true, link: null });
  panel.note.textContent = "One point for each step in view.";
  return ({ system, along }) => {
    const prices = along(system.price);
    const output = addUp(system.units.map((unit) => along(unit.output)));
    const order = range(view.to - view.from, view.from).sort((a, b) => prices[a] - prices[b]);
    const options = frame(250, (_x, _y, chart) => {
      const t = order[chart.cursor.idx ?? 0];
      return [spanTitle(t, t + 1), ["Price", number(prices[t])], ["Output (MW)", number(output[t])]];
    });
    const points = { show: true, size: 7, width: 0, fill: `${COLOUR.blue}80` };
    options.series = [{}, { paths: () => null, points }];
    options.scales = { x: { time: false }, y: { range: fromZero } };
    options.axes = [axis(`Price (${PER_MWH})`), valueAxis("Output (MW)")];
    panel.draw(options, [order.map((t) => prices[t]), order.map((t) => output[t])], []);
  };
}
