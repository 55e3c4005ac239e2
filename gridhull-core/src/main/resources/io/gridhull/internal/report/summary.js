// The headline, and the panels that sum up the whole horizon.

import { curveChart, timeChart } from "./charts.js";
import { data, isCommitted, isUncertain, isUsed, largest, scenarios, smallest, sum, unpack } from "./data.js";
import { byId, element, figureCard, Panel } from "./dom.js";
import { count, inMoney, money, number } from "./format.js";
import { COLOUR } from "./paint.js";
import { Table } from "./table.js";

function solutionFigures() {
  const sign = data.market ? -1 : 1;
  const total = (key, units = data.units) =>
    units.some((unit) => unit[key] !== null) ? sum(units.map((unit) => unit[key])) : null;
  const expected = (label) => (isUncertain ? `Expected ${label.toLowerCase()}` : label);
  const peak = largest(data.cases.map((system) => largest(unpack(system.load))));
  const curtailed =
    data.stepHours * sum(scenarios.map(({ system, along, probability }) => probability * sum(along(system.curtailed))));
  const mwh = (value) => `${number(value)} MWh`;
  return [
    [expected(data.market ? "Profit" : "Cost"), sign * data.cost, money],
    ["Proven bound", data.bound === null ? null : sign * data.bound, money],
    ["Gap", data.gap, (gap) => `${number(100 * gap, 4)}%`],
    [
      expected("Generation"),
      total(
        "energy",
        data.units.filter((unit) => unit.kind !== "storage"),
      ),
      mwh,
    ],
    [expected("Curtailment"), curtailed > 0.005 ? curtailed : null, mwh],
    ["Peak load", data.market ? null : peak, (mw) => `${number(mw)} MW`],
    [expected("Starts"), total("starts", data.units.filter(isCommitted)), number],
    ["Make-whole payments", total("makeWhole"), money],
    ["Solve time", data.seconds, (seconds) => `${number(seconds)} s`],
  ]
    .filter(([, value]) => value !== null)
    .map(([label, value, format]) => ({ label, text: format(value) }));
}

export function showHeadline() {
  document.title = `${data.title} – Gridhull`;
  byId("title").textContent = data.title;
  byId("size").textContent = data.size;
  Object.assign(byId("status"), { textContent: data.status, hidden: !data.status, className: data.status });
  const figures = [...(data.cases.length ? solutionFigures() : []), ...data.figures];
  byId("figures").append(...figures.map(({ label, text }) => figureCard(label, text)));
  byId("alarms").append(...data.alarms.map((alarm) => element("p", {}, alarm)));
  byId("remarks").append(...data.remarks.map((remark) => element("p", {}, remark)));
  const warnings = byId("warnings");
  warnings.hidden = !data.warnings.length;
  warnings.open = data.warnings.length <= 3;
  warnings.firstChild.textContent = count(data.warnings.length, "warning");
  warnings.lastChild.append(...data.warnings.map((warning) => element("li", {}, warning)));
}

export function costPanel() {
  const panel = new Panel("costs", data.market ? "Revenue and costs" : "Cost by part", { half: true, link: "Costs" });
  panel.note.textContent = isUncertain ? "Expected over all scenarios." : "Over the whole horizon.";
  const parts = data.costs.filter((part) => Math.abs(part.amount) >= 0.005);
  const most = largest(parts.map((part) => Math.abs(part.amount)));
  const row = (name, amount, bar) =>
    element(
      "tr",
      {},
      element("td", { className: "text" }, name),
      element("td", { className: "share" }, bar),
      element("td", {}, money(data.market ? -amount : amount)),
    );
  const rows = parts.map(({ name, amount }) => {
    const bar = element("div", { className: amount < 0 ? "negative" : "" });
    bar.style.width = `${(100 * Math.abs(amount)) / most}%`;
    return row(name, amount, bar);
  });
  const total = row(element("b", {}, data.market ? "Profit" : "Total"), data.cost, "");
  panel.section.append(element("table", {}, element("tbody", {}, ...rows, total)));
}

export function historyPanel() {
  const panel = new Panel("history", `Bound and ${data.market ? "profit" : "cost"} over the solve`, {
    half: true,
    link: "Solve",
  });
  const sign = data.market ? -1 : 1;
  const moments = [{ seconds: 0, cost: null, bound: null }, ...data.history];
  // A schedule that comes at the very end must still show as a line.
  const xs = [
    ...moments.map(({ seconds }) => seconds),
    1.05 * Math.max(moments.at(-1).seconds, data.seconds ?? 0, 0.01),
  ];
  const column = (key) => moments.map((moment) => (moment[key] === null ? null : sign * moment[key]));
  const lines = [
    { label: "Best schedule", colour: COLOUR.orange, width: 5, values: column("cost") },
    { label: "Proven bound", colour: COLOUR.blue, values: column("bound") },
  ];
  const choice = panel.chooser("Range", ["Near the end", "Whole range"], draw);
  panel.note.textContent = "No schedule is better than the bound.";

  function draw() {
    // The first bounds are far off, and would flatten all that follows.
    const reach = choice.selectedIndex ? Infinity : Math.max(0.01, 3 * (data.gap ?? 0)) * Math.abs(data.cost);
    const end = sign * data.cost;
    const near = [end, ...lines.flatMap((line) => line.values)].filter(
      (value) => value !== null && Math.abs(value - end) <= reach,
    );
    const room = Math.max(0.1 * (largest(near) - smallest(near)), 1e-5 * Math.abs(end), 0.01);
    curveChart(panel, {
      xs,
      lines,
      xLabel: "Solve time (s)",
      unit: inMoney(data.market ? "Profit" : "Cost"),
      title: (i) => `After ${number(xs[i])} s`,
      yRange: [smallest(near) - room, largest(near) + room],
    });
  }
  return draw;
}

/** A table that was worked out beforehand, whose first column names its rows. */
export function sheetPanel({ title, note, columns, rows }, index) {
  const panel = new Panel(`sheet-${index}`, title, { half: columns.length < 6, link: index ? null : "Tables" });
  panel.note.textContent = note;
  const table = new Table(
    title,
    columns.map((heading, i) => ({
      title: heading || "Name",
      text: rows.some((row) => typeof row[i] === "string"),
      value: (row) => row[i],
    })),
  );
  panel.section.append(table.show(rows).node);
  if (rows.length > 15) panel.heading.append(table.search);
}

/** A chart of series that were worked out beforehand. */
export function plotPanel({ title, unit, lines }, index) {
  const panel = new Panel(`plot-${index}`, title, { half: lines.length < 3, link: index ? null : "Side by side" });
  const colours = [COLOUR.blue, COLOUR.orange, COLOUR.green, COLOUR.purple, COLOUR.ink, COLOUR.sky];
  const drawn = lines.map(({ label, series }, i) => ({
    label,
    colour: colours[i % colours.length],
    values: unpack(series),
  }));
  panel.note.textContent = drawn.some(({ values }) => isUsed(values)) ? "" : "It is 0 throughout.";
  return () => timeChart(panel, { unit, lines: drawn });
}
