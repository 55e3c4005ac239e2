// Scenarios, reserves, storage, emissions and the user's constraints.

import { timeChart } from "./charts.js";
import { addUp, data, isUsed, largest, memo, namesIn, scenarios, sum, unitsOf } from "./data.js";
import { groupsByCategory } from "./dispatch.js";
import { Panel } from "./dom.js";
import { count, inMoney, number, PER_MWH } from "./format.js";
import { COLOUR, PALETTE } from "./paint.js";
import { inView, view } from "./view.js";

/** Makes a panel that shows one item of a list of the case. `draw` gives the chart and its note. */
function pickerPanel(panel, list, label, draw) {
  const names = namesIn(list);
  const choice = panel.chooser(label, names, () => redraw(view.scenario));

  function redraw({ system, along }) {
    const item = system[list].find(({ name }) => name === names[choice.selectedIndex]);
    const chart = item && draw(item, along);
    panel.note.textContent = chart?.note ?? "Not in this scenario.";
    return chart ? timeChart(panel, chart) : panel.clear();
  }
  return redraw;
}

const onRight = (label, values) =>
  isUsed(values) ? [{ label: `${label} (right axis)`, colour: COLOUR.orange, dash: 3, right: true, values }] : [];

export function scenarioPanel() {
  const panel = new Panel("scenarios", "Scenarios", { half: true });
  const of =
    (key) =>
    ({ system, along }) =>
      along(system[key]);
  const netLoad = (scenario) => of("load")(scenario).map((mw, t) => mw - of("profiled")(scenario)[t]);
  const measures = [
    !data.market && ["Load less profiled output (MW)", netLoad],
    (data.market || data.pricing) && [`Price (${PER_MWH})`, of("price")],
    [inMoney("Cost of a step"), of("cost")],
    ["Committed capacity (MW)", of("committed")],
    !data.market && ["Load shed (MW)", of("shed")],
    ["Curtailment (MW)", of("curtailed")],
  ].filter(Boolean);
  const choice = panel.chooser(
    "Measure",
    measures.map(([label]) => label),
    () => draw(view.scenario),
  );
  panel.note.textContent = `Each of ${count(scenarios.length, "scenario")}, with the one that is picked in bold.`;

  function draw(scenario) {
    const [unit, path] = measures[choice.selectedIndex];
    timeChart(panel, {
      unit,
      behind: scenarios.map(path),
      lines: [{ label: scenario.name, colour: COLOUR.blue, values: path(scenario), width: 3 }],
    });
  }
  return draw;
}

export const reservePanel = () =>
  pickerPanel(new Panel("reserves", "Reserves", { half: true }), "reserves", "Reserve product", (product, along) => {
    const price = onRight("Price", along(product.price));
    const shortfall = { label: "Shortfall", colour: COLOUR.red, hatch: 6, values: along(product.short) };
    return {
      note: `“${product.name}”, a ${product.type} reserve.`,
      unit: "Reserve (MW)",
      rightUnit: price.length && `Price (${PER_MWH})`,
      layers: [
        { label: "Held", colour: "#9fd0ee", values: along(product.held) },
        ...(isUsed(shortfall.values) ? [shortfall] : []),
      ],
      lines: [
        ...(data.market ? [] : [{ label: "Required", colour: COLOUR.ink, values: along(product.required) }]),
        ...price,
      ],
    };
  });

export const constraintPanel = () =>
  pickerPanel(new Panel("constraints", "Constraints", { half: true }), "constraints", "Constraint", (rule, along) => {
    const price = onRight("Price", along(rule.price));
    const bound = (label, series, dash) => ({ label, dash, colour: COLOUR.ink, values: along(series) });
    const broken = largest(inView(along(rule.violation)));
    return {
      note: `“${rule.name}”, with its value for each period (${rule.period}). ${broken > 0.005 ? `It is broken by up to ${number(broken)}.` : "It holds."}`,
      unit: "Value",
      rightUnit: price.length && inMoney("Price of a unit"),
      layers: [{ label: "Value", colour: "#9fd0ee", values: along(rule.value) }],
      lines: [
        ...[bound("Maximum", rule.maximum, 0), bound("Minimum", rule.minimum, 1)].filter(({ values }) =>
          values.some(Number.isFinite),
        ),
        ...price,
      ],
    };
  });

export function storagePanel() {
  const panel = new Panel("storage", "Storage and reservoirs", { half: true, link: "Storage" });
  const names = namesIn("stores");
  const choice = panel.chooser("Storage unit", names.length > 1 ? ["All units", ...names] : names, () =>
    draw(view.scenario),
  );

  function draw({ system, along }) {
    const stores = system.stores.filter(
      (store) => choice.selectedIndex === 0 || store.name === names[choice.selectedIndex - 1],
    );
    const totals = [
      ["Charged", "charge"],
      ["discharged", "discharge"],
      ["inflow", "inflow"],
      ["spilled", "spill"],
    ]
      .map(([word, key]) => [word, sum(stores.map((store) => sum(inView(along(store[key]))))) * data.stepHours])
      .filter(([, mwh], i) => i < 2 || mwh > 0.005)
      .map(([word, mwh]) => `${word} ${number(mwh)} MWh`);
    panel.note.textContent = `Energy held at the end of each step. ${totals.join(", ")}.`;
    let lines = stores.map(({ name, initial, level }, i) => ({
      label: name,
      colour: PALETTE[i],
      initial,
      values: along(level),
    }));
    if (lines.length > 5) {
      const values = addUp(lines.map((line) => line.values));
      lines = [
        {
          label: `Sum of ${count(lines.length, "unit")}`,
          colour: COLOUR.blue,
          initial: sum(lines.map((line) => line.initial)),
          values,
        },
      ];
    }
    const value = stores.length === 1 ? onRight("Value of stored energy", along(stores[0].value)) : [];
    timeChart(panel, {
      unit: "Level (MWh)",
      rightUnit: value.length && `Value (${PER_MWH})`,
      lines: [...lines, ...value],
    });
  }
  return draw;
}

export function emissionPanel() {
  const panel = new Panel("emissions", "Emissions and fuel", { half: true, link: "Emissions" });
  const choice = panel.chooser("Pollutant", [...data.pollutants, "Fuel"], () => draw(view.scenario));
  choice.selectedIndex = Math.max(0, data.pollutants.indexOf("CO2"));
  const layersOf = memo(({ system, along }) =>
    memo((index) => {
      const rate = (unit) => (index < data.pollutants.length ? unit.rates[index] : 1) / data.stepHours;
      const burnt = (unit) => along(unit.burnt).map((mmbtu) => mmbtu * rate(unit));
      return groupsByCategory(unitsOf(system).filter((unit) => unit.fuel && rate(unit))).map((group) => ({
        ...group,
        values: addUp(group.members.map(burnt)),
      }));
    }),
  );

  function draw(scenario) {
    const layers = layersOf(scenario)(choice.selectedIndex);
    const unit = choice.selectedIndex < data.pollutants.length ? "t" : "MMBtu";
    const total = sum(layers.map(({ values }) => sum(inView(values)))) * data.stepHours;
    panel.note.textContent = `${choice.value}: ${number(total)} ${unit} over the steps in view.`;
    timeChart(panel, { unit: `${choice.value} (${unit}/h)`, layers });
  }
  return draw;
}
