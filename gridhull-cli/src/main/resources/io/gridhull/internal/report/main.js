// Puts the page together.

let current = null;

/** Draws one panel again for the scenario that is picked. */
const redraw = (draw) => draw(current);

function showHeadline() {
  document.title = `${data.title} – Gridhull`;
  byId("title").textContent = data.title;
  byId("size").textContent = data.size;
  byId("status").textContent = data.status;
  byId("status").classList.toggle("optimal", data.status === "optimal");

  const sign = data.market ? -1 : 1;
  const total = (key, units = data.units) =>
    (units.some((unit) => unit[key] !== null) ? sum(units.map((unit) => unit[key])) : null);
  const expected = (label) => (isUncertain ? `Expected ${label.toLowerCase()}` : label);
  const peak = largest(data.cases.map((system) => largest(unpack(system.load))));
  const generators = data.units.filter((unit) => unit.kind !== "storage");
  const figures = [
    [expected(data.market ? "Profit" : "Cost"), sign * data.cost, money],
    ["Proven bound", data.bound === null ? null : sign * data.bound, money],
    ["Gap", data.gap, (gap) => `${number(100 * gap, 4)}%`],
    [expected("Generation"), total("energy", generators), (mwh) => `${number(mwh)} MWh`],
    ["Peak load", data.market ? null : peak, (mw) => `${number(mw)} MW`],
    [expected("Starts"), total("starts", data.units.filter(isCommitted)), number],
    ["Make-whole payments", total("makeWhole"), money],
    ["Solve time", data.seconds, (seconds) => `${number(seconds)} s`],
  ];
  for (const [label, value, format] of figures.filter(([, value]) => value !== null)) {
    byId("figures").append(
      element("div", {}, element("dt", {}, label), element("dd", {}, format(value))));
  }

  byId("alarms").append(...data.alarms.map((alarm) => element("p", {}, alarm)));
  const warnings = byId("warnings");
  warnings.hidden = !data.warnings.length;
  warnings.open = data.warnings.length <= 3;
  warnings.firstChild.textContent = count(data.warnings.length, "warning");
  warnings.lastChild.append(...data.warnings.map((warning) => element("li", {}, warning)));
}

/** Makes the panels that this solution has something for, and returns what draws them. */
function makePanels() {
  const has = (list) => data.cases.some((system) => system[list].length);
  return [
    [true, dispatchPanel],
    [data.units.some(isCommitted), commitmentPanel],
    [has("plants"), configurationPanel],
    [has("lines"), linePanel],
    [isUncertain, scenarioPanel],
    [data.market, responsePanel],
    [has("prices") && !data.market, pricePanel],
    [has("reserves"), reservePanel],
    [has("stores"), storagePanel],
    [data.history.length, historyPanel],
    [true, costPanel],
    [data.units.length, unitPanel],
  ].filter(([wanted]) => wanted).map(([, make]) => make()).filter(Boolean);
}

function showScenarios(drawers) {
  const select = byId("scenario");
  const pick = (index) => {
    select.selectedIndex = (index + scenarios.length) % scenarios.length;
    const scenario = scenarios[select.selectedIndex];
    current = { ...scenario, units: unitsOf(scenario) };
    drawers.forEach(redraw);
  };
  for (const { name, probability, cost } of scenarios) {
    const result = data.market ? `profit ${money(-cost)}` : money(cost);
    select.add(new Option(`${name} · ${percent(probability)} · ${result}`));
  }
  const costs = scenarios.map((scenario) => scenario.cost);
  const probabilities = scenarios.map((scenario) => scenario.probability);
  select.onchange = () => pick(select.selectedIndex);
  byId("previous").onclick = () => pick(select.selectedIndex - 1);
  byId("next").onclick = () => pick(select.selectedIndex + 1);
  byId("best").onclick = () => pick(costs.indexOf(smallest(costs)));
  byId("worst").onclick = () => pick(costs.indexOf(largest(costs)));
  byId("picker").hidden = !isUncertain;
  pick(probabilities.indexOf(largest(probabilities)));
}

showHeadline();
showScenarios(makePanels());
