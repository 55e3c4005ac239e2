// One step by itself: its merit order, marginal units, binding limits and prices.

import { data, largest, smallest, sum, unitsOf } from "./data.js";
import { groupsByCategory } from "./dispatch.js";
import { byId, element, figureCard, shape } from "./dom.js";
import { number, PER_MWH, shorten, spanTitle } from "./format.js";
import { drawMap, hasMap } from "./map.js";
import { outageAt } from "./network.js";
import { COLOUR, legendItem, technology } from "./paint.js";
import { priceExtremes } from "./prices.js";
import { numberColumn, Table, textColumn } from "./table.js";
import { view } from "./view.js";

const MOST_NAMED = 12;

function stepFigures(scenario, t) {
  const { system, along } = scenario;
  const mw = (series) => along(series)[t] > 0.005 && `${number(along(series)[t])} MW`;
  const price = (value) => Number.isFinite(value) && `${number(value)} ${PER_MWH}`;
  const figures = [
    ["Load", mw(system.load)],
    ["Load shed", mw(system.shed)],
    ["Curtailment", mw(system.curtailed)],
    ["Price", price(along(system.price)[t])],
  ];
  if (data.pricing) {
    const { high, low } = priceExtremes(scenario);
    if (high.values[t] - low.values[t] > 0.015) {
      figures.push(
        [`Dearest bus: ${high.names[t]}`, price(high.values[t])],
        [`Cheapest bus: ${low.names[t]}`, price(low.values[t])],
      );
    }
  }
  return figures.filter(([, text]) => text).map(([label, text]) => figureCard(label, text));
}

function bindingLimits(scenario, t) {
  const { system, along } = scenario;
  const after = (series) =>
    outageAt(scenario, series, t) ? ` after the outage “${outageAt(scenario, series, t)}”` : "";
  const priced = system.limits
    .filter((limit) => along(limit.price)[t] > 0)
    .sort((a, b) => along(b.price)[t] - along(a.price)[t]);
  const full = system.lines.filter(
    (line) => along(line.worst)[t] >= 99.95 && !priced.some(({ name }) => name === line.name),
  );
  return [
    ...priced.map(
      (limit) => `The ${limit.kind} “${limit.name}”${after(limit.outage)}: ${number(along(limit.price)[t])} ${PER_MWH}`,
    ),
    ...full.map(
      (line) => `The line “${line.name}”${after(line.outage)}: ${number(along(line.worst)[t], 1)}% of its limit`,
    ),
    ...system.reserves
      .filter((product) => !data.market && along(product.price)[t] > 0)
      .map((product) => `The reserve “${product.name}”: ${number(along(product.price)[t])} ${PER_MWH}`),
    ...system.constraints
      .filter((rule) => along(rule.price)[t] > 0)
      .map((rule) => `The constraint “${rule.name}”: ${number(along(rule.price)[t])} ${data.currency} a unit`),
  ];
}

/** Each running unit is a bar as wide as its output and as high as its offer. */
function meritOrder(rows, price, width) {
  const bars = rows.filter((row) => row.mw > 0.005 && Number.isFinite(row.bid)).sort((a, b) => a.bid - b.bid);
  const totalMw = sum(bars.map((bar) => bar.mw));
  const levels = [0, ...bars.map((bar) => bar.bid), ...(Number.isFinite(price) ? [price] : [])];
  const [low, high] = [smallest(levels), Math.max(1, largest(levels))];
  const x = (mw) => 52 + ((width - 60) * mw) / totalMw;
  const y = (value) => 200 - (176 * (value - low)) / (high - low);
  const text = (left, top, anchor, words) => shape("text", { x: left, y: top, "text-anchor": anchor }, words);
  const chart = shape("svg", { class: "merit", viewBox: `0 0 ${width} 224`, role: "img", "aria-label": "Merit order" });
  if (!bars.length) return [];
  let before = 0;
  for (const { name, category, mw, bid, state } of bars) {
    const box = { x: x(before), width: x(mw) - x(0), y: y(Math.max(0, bid)) - 3, height: Math.abs(y(bid) - y(0)) + 3 };
    chart.append(
      shape(
        "rect",
        { ...box, fill: technology(category).colour },
        shape("title", {}, `${name} (${category}): ${number(mw)} MW at ${number(bid)}, ${state}`),
      ),
    );
    if (box.width > 14 && box.height > 70) {
      const transform = `translate(${x(before + mw / 2) + 4} ${box.y + box.height - 5}) rotate(-90)`;
      chart.append(shape("text", { class: "inside", transform }, shorten(name, Math.floor(box.height / 8))));
    }
    if (state === "marginal") chart.append(text(x(before + mw / 2), box.y - 3, "middle", "▼"));
    before += mw;
  }
  for (const level of new Set([low, (low + high) / 2, high]))
    chart.append(text(46, y(level) + 4, "end", number(level, 1)));
  chart.append(
    text(x(0), 218, "start", "0"),
    text(x(totalMw), 218, "end", `${number(totalMw)} MW`),
    text(0, 11, "start", PER_MWH),
  );
  const legend = groupsByCategory(bars).map(({ label, colour }) => ({ label, colour }));
  if (Number.isFinite(price)) {
    chart.append(
      shape("path", { d: `M${x(0)} ${y(price)}H${x(totalMw)}`, stroke: COLOUR.ink, "stroke-dasharray": "7 4" }),
    );
    legend.push({ label: "Price; ▼ is marginal", colour: COLOUR.ink, line: true, dash: 1 });
  }
  return [chart, element("div", { className: "legend" }, ...legend.map(legendItem))];
}

function bullets(id, title, items, none) {
  const shown =
    items.length > MOST_NAMED ? [...items.slice(0, MOST_NAMED), `and ${items.length - MOST_NAMED} more`] : items;
  return [
    element("h3", {}, title),
    element("ul", { id }, ...(shown.length ? shown : [none]).map((item) => element("li", {}, item))),
  ];
}

export function makeStepView() {
  const dialog = byId("step");
  const units = new Table("units in this step", [
    textColumn("Unit", "name"),
    textColumn("Category", "category"),
    numberColumn("Output (MW)", "mw", 1),
    numberColumn(`Offer (${PER_MWH})`, "bid", 2),
    numberColumn("Price at its bus", "paid", 2),
    textColumn("State", "state"),
  ]);
  const buses = new Table(
    "prices in this step",
    [textColumn("Bus", "name"), textColumn("Zone", "zone"), numberColumn(`Price (${PER_MWH})`, "paid", 2)],
    `Price (${PER_MWH})`,
  );
  let open = 0;

  function show(step) {
    open = Math.max(0, Math.min(data.steps - 1, step));
    const { system, along, name } = view.scenario;
    const at = (series) => along(series)[open];
    const priced = system.buses.map((bus) => ({ ...bus, paid: at(bus.price) }));
    const prices = new Map(priced.map((bus) => [bus.name, bus.paid]));
    const rows = unitsOf(system)
      .map((unit) => ({
        ...unit,
        mw: at(unit.output),
        bid: at(unit.offer),
        paid: prices.get(unit.bus),
        state: data.holds[at(unit.hold)],
      }))
      .sort((a, b) => (b.mw > 0) - (a.mw > 0) || b.bid - a.bid || 0);
    const marginal = rows
      .filter((row) => row.state === "marginal")
      .map((row) => `“${row.name}”, ${number(row.mw)} MW at ${number(row.bid)} ${PER_MWH}`);
    if (!dialog.open) dialog.showModal();
    byId("tooltip").hidden = true;
    const width = byId("step-body").clientWidth;
    byId("step-title").textContent = [spanTitle(open, open + 1), name].filter(Boolean).join(" · ");
    byId("step-body").replaceChildren(
      element("dl", { className: "figures" }, ...stepFigures(view.scenario, open)),
      ...(data.pricing
        ? bullets("marginal", "Marginal units", marginal, "None; the table says what holds each unit.")
        : []),
      ...bullets(
        "binding",
        "Binding limits",
        bindingLimits(view.scenario, open),
        "None in the network, the reserves or the constraints.",
      ),
      element("h3", {}, "Merit order"),
      ...meritOrder(rows, at(system.price), width),
      units.search,
      units.show(rows).node,
      ...(data.pricing && priced.length > 1
        ? [element("h3", {}, "Prices"), buses.search, buses.show(priced).node]
        : []),
      ...(hasMap ? drawMap(view.scenario, open, open + 1, width) : []),
      element(
        "p",
        { className: "note" },
        "In words: ",
        element("code", {}, `gridhull explain CASE SOLUTION --at ${open + 1}`),
      ),
    );
  }
  addEventListener("openstep", (event) => show(event.detail));
  byId("step-before").onclick = () => show(open - 1);
  byId("step-after").onclick = () => show(open + 1);
  byId("step-close").onclick = () => dialog.close();
}
