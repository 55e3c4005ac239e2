// The table of units, and the chart of the one that is picked.

import { timeChart } from "./charts.js";
import { addUp, averageCost, data, isCommitted, isUncertain, isUsed, unitsOf } from "./data.js";
import { element, Panel } from "./dom.js";
import { count, inMoney, number, PER_MWH } from "./format.js";
import { COLOUR } from "./paint.js";
import { addTable, numberColumn, textColumn } from "./table.js";
import { view } from "./view.js";

function unitColumns(pick) {
  const only = (test, title, value, digits = 0) => ({
    title,
    digits,
    value: (unit) => (test(unit) ? value(unit) : null),
  });
  const stores = (unit) => unit.kind === "storage";
  const generates = (unit) => !stores(unit);
  const varied = (key) => new Set(data.units.map((unit) => unit[key])).size > 1;
  return [
    textColumn("Unit", "name", pick),
    textColumn("Category", "category"),
    ...(varied("bus") ? [textColumn("Bus", "bus")] : []),
    numberColumn("Capacity (MW)", "capacity", 1),
    only(generates, "Energy (MWh)", (unit) => unit.energy),
    only(stores, "Charge (MWh)", (unit) => unit.charged),
    only(stores, "Discharge (MWh)", (unit) => unit.energy),
    only(
      (unit) => unit.kind === "profiled",
      "Curtailed (MWh)",
      (unit) => unit.curtailment,
    ),
    only(
      (unit) => unit.capacity > 0,
      "Capacity factor (%)",
      (unit) => 100 * unit.factor,
      1,
    ),
    numberColumn("Hours on", "hoursOn", 1),
    only(isCommitted, "Starts", (unit) => unit.starts, 2),
    numberColumn(inMoney("Cost"), "cost", 0),
    only(generates, `Average cost (${PER_MWH})`, averageCost, 2),
    numberColumn(inMoney("Revenue"), "revenue", 0),
    only(
      (unit) => unit.revenue !== null,
      inMoney("Profit"),
      (unit) => unit.revenue - unit.cost,
    ),
    numberColumn(inMoney("Make-whole"), "makeWhole", 0),
    numberColumn(inMoney("Lost opportunity"), "lostOpportunity", 0),
  ];
}

export function unitPanel() {
  const panel = new Panel("units", "Units");
  const title = element("h3");
  let picked = null;
  const pick = (unit) => {
    picked = unit;
    draw(view.scenario);
    panel.figure.scrollIntoView({ block: "nearest" });
  };
  const table = addTable(panel, "units", unitColumns(pick), "Energy (MWh)");
  panel.figure.prepend(title);
  panel.section.append(panel.figure);
  table.onlist = (matches) => {
    panel.note.textContent = `${number(matches.length)} of ${count(data.units.length, "unit")}, over the whole horizon${isUncertain ? " and all scenarios" : ""}. Pick a name to see its output.`;
    if (picked && !matches.includes(picked)) {
      picked = matches[0] ?? picked;
      draw(view.scenario);
    }
  };
  table.show(data.units);

  function draw({ system, along, name }) {
    const unit = unitsOf(system).find(({ position }) => data.units[position] === picked);
    panel.figure.hidden = !picked;
    title.textContent = [picked?.name, name].filter(Boolean).join(" · ") + (unit ? "" : ": not in this scenario");
    if (!unit) return panel.clear();
    const [output, charge, curtailed] = [unit.output, unit.charge, unit.curtailed].map(along);
    const price = along(system.buses.find((bus) => bus.name === unit.bus)?.price ?? system.price);
    const others = [
      { label: "Curtailment", colour: "#dfe4ea", values: curtailed },
      { label: "Charging", colour: "#ffc2d8", below: true, values: charge.map((mw) => -mw) },
    ];
    return timeChart(panel, {
      unit: "Output (MW)",
      rightUnit: isUsed(price) && `Price (${PER_MWH})`,
      layers: [
        { label: unit.name, colour: COLOUR.sky, values: addUp([output, charge]) },
        ...others.filter(({ values }) => isUsed(values)),
      ],
      lines: [
        { label: "Capacity", colour: COLOUR.muted, values: output.map(() => unit.capacity), dash: 1, width: 1 },
        ...(isUsed(price)
          ? [{ label: "Price (right axis)", colour: COLOUR.orange, dash: 0, right: true, values: price }]
          : []),
      ],
    });
  }
  return draw;
}
