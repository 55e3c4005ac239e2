// Lines, links and interfaces: how loaded they are, and what their limits cost.

import { bandChart, timeChart } from "./charts.js";
import { best, data, isUsed, largest, namesIn, range, sum } from "./data.js";
import { Panel } from "./dom.js";
import { inMoney, number, PER_MWH } from "./format.js";
import { COLOUR, gradient, hatched } from "./paint.js";
import { addTable, numberColumn, textColumn } from "./table.js";
import { inView, view } from "./view.js";

const LOADING_STOPS = ["#f1f6fa", "#c3e0f3", "#6db3e0"];
const LINE_STATES = [
  { label: "At its limit", colour: COLOUR.navy, hatch: 0 },
  { label: "At its limit after an outage", colour: COLOUR.orange, hatch: 1 },
  { label: "Overloaded", colour: COLOUR.red, hatch: 6 },
];

/** Returns the name of the outage in a series of their positions, or nothing. */
export const outageAt = ({ system, along }, series, t) => system.outages[along(series)[t]] ?? "";

export function linePanel() {
  const panel = new Panel("lines", "Most loaded lines", { link: "Lines" });
  const shades = gradient(LOADING_STOPS);
  const [atLimit, afterOutage, overloaded] = LINE_STATES.map(({ colour, hatch }) => hatched(colour, hatch));
  panel.note.textContent =
    "Flow as a share of the limit, in the intact network or after the worst outage. Each line's peak is beside its name.";
  return (scenario) => {
    const rows = scenario.system.lines.map((line) => {
      const [flow, intact, worst] = [line.flow, line.intact, line.worst].map(scenario.along);
      const peak = (from, to) => best(range(to - from, from), (t) => worst[t]);
      const fill = (t) => {
        if (worst[t] < 99.95) return shades[Math.round(worst[t])];
        return worst[t] > 100.05 ? overloaded : intact[t] >= 99.95 ? atLimit : afterOutage;
      };
      const describe = (t) => {
        const outage = outageAt(scenario, line.outage, t);
        return [
          [`${line.name}, from ${line.source} to ${line.target}`, `${number(flow[t])} MW`],
          ["Of the normal limit", `${number(intact[t], 1)}%`],
          ...(outage ? [[`Of the emergency limit, after ${outage}`, `${number(worst[t], 1)}%`]] : []),
        ];
      };
      const top = Math.round(largest(inView(worst)));
      return {
        top,
        name: `${line.name}  ${top}%`,
        fill: (...span) => fill(peak(...span)),
        describe: (...span) => describe(peak(...span)),
      };
    });
    rows.sort((a, b) => b.top - a.top);
    bandChart(panel, rows, "Lines", [{ label: "0 to 100%", stops: LOADING_STOPS }, ...LINE_STATES]);
  };
}

export function limitPanel() {
  const panel = new Panel("limits", "What congestion costs", { link: "Congestion" });
  panel.note.textContent = "Over the steps in view. A limit's price is what one more MW of it would save.";
  const table = addTable(
    panel,
    "limits",
    [
      textColumn("Name", "name"),
      textColumn("Kind", "kind"),
      textColumn("Outage at the highest price", "after"),
      numberColumn("Hours binding", "hours", 1),
      numberColumn(`Mean price (${PER_MWH})`, "mean", 2),
      numberColumn(`Highest price (${PER_MWH})`, "high", 2),
      numberColumn(inMoney("Rent"), "total", 0),
    ],
    inMoney("Rent"),
  );
  table.node.classList.add("short");
  return (scenario) =>
    table.show(
      scenario.system.limits.flatMap((limit) => {
        const prices = inView(scenario.along(limit.price));
        const binding = prices.filter((price) => price > 0);
        const high = largest(prices);
        const after = outageAt(scenario, limit.outage, view.from + prices.indexOf(high));
        const total = sum(inView(scenario.along(limit.rent)));
        const hours = binding.length * data.stepHours;
        return hours ? [{ ...limit, after, hours, high, total, mean: sum(binding) / binding.length }] : [];
      }),
    );
}

export function transferPanel() {
  const panel = new Panel("transfers", "Links and interfaces", { half: true, link: "Links" });
  const names = namesIn("transfers");
  const choice = panel.chooser("Link or interface", names, () => draw(view.scenario));

  function draw({ system, along }) {
    const transfer = system.transfers.find(({ name }) => name === names[choice.selectedIndex]);
    panel.note.textContent = transfer ? `${transfer.name}: ${transfer.about}.` : "Not in this scenario.";
    if (!transfer) return panel.clear();
    const limit = system.limits.find(({ name, kind }) => name === transfer.name && kind === transfer.kind);
    const lines = [
      { label: "Upper limit", colour: COLOUR.muted, dash: 1, width: 1, values: along(transfer.upper) },
      { label: "Lower limit", colour: COLOUR.muted, dash: 2, width: 1, values: along(transfer.lower) },
      ...(limit
        ? [{ label: "Price (right axis)", colour: COLOUR.orange, dash: 0, right: true, values: along(limit.price) }]
        : []),
    ].filter((line) => isUsed(line.values));
    const layers = [{ label: "Flow", colour: "#9fd0ee", values: along(transfer.flow) }];
    return timeChart(panel, { unit: "Flow (MW)", rightUnit: limit && `Price (${PER_MWH})`, layers, lines });
  }
  return draw;
}
