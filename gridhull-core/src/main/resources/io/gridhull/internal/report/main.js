// Puts the page together.

import { best, data, isCommitted, isUncertain, range, scenarios } from "./data.js";
import { commitmentPanel, configurationPanel, dispatchPanel, responsePanel } from "./dispatch.js";
import { byId } from "./dom.js";
import { money, percent, spanTitle } from "./format.js";
import { hasMap, mapPanel } from "./map.js";
import { limitPanel, linePanel, transferPanel } from "./network.js";
import { pricePanels } from "./prices.js";
import { makeStepView } from "./step.js";
import { costPanel, historyPanel, plotPanel, sheetPanel, showHeadline } from "./summary.js";
import { constraintPanel, emissionPanel, reservePanel, scenarioPanel, storagePanel } from "./system.js";
import { unitPanel } from "./units.js";
import { changeView, drill, grain, pan, showAll, view, watch, zoomIn, zoomOut } from "./view.js";

/** Makes the panels that this page has something for, and returns what draws them. */
function makePanels() {
  const has = (list) => data.cases.some((system) => system[list].length);
  const solved = data.cases.length > 0;
  return [
    [solved, dispatchPanel],
    ...data.plots.map((plot, i) => [true, () => plotPanel(plot, i)]),
    [data.units.some(isCommitted), commitmentPanel],
    [has("plants"), configurationPanel],
    [data.market, responsePanel],
    [data.market || data.pricing, pricePanels],
    [hasMap, mapPanel],
    [has("lines"), linePanel],
    [has("limits"), limitPanel],
    [has("transfers"), transferPanel],
    [isUncertain, scenarioPanel],
    [has("reserves"), reservePanel],
    [has("stores"), storagePanel],
    [data.units.some((unit) => unit.fuel), emissionPanel],
    [has("constraints"), constraintPanel],
    [data.history.length, historyPanel],
    [solved, costPanel],
    ...data.sheets.map((sheet, i) => [true, () => sheetPanel(sheet, i)]),
    [data.units.length, unitPanel],
  ]
    .filter(([wanted]) => wanted)
    .map(([, make]) => make())
    .filter(Boolean);
}

/** The step of the highest price in view; without prices, of the highest load. */
function peakStep() {
  const { system, along } = view.scenario;
  const values = along(data.market || data.pricing ? system.price : system.load);
  return best(range(view.to - view.from, view.from), (t) => values[t]);
}

function makeTimeBar() {
  byId("earlier").onclick = () => pan(-1);
  byId("later").onclick = () => pan(1);
  byId("zoom-in").onclick = () => zoomIn();
  byId("zoom-out").onclick = zoomOut;
  byId("whole").onclick = showAll;
  byId("detail").onchange = () => changeView({ detail: byId("detail").value });
  byId("detail").hidden = data.days.length < 9;
  byId("peak").onclick = () => drill(peakStep(), peakStep() + 1);
  byId("peak").hidden = !data.cases.length;
  byId("time").hidden = !data.cases.length && !data.plots.length;
  watch(() => {
    const means = grain() === "steps" ? "" : `, means by ${grain().slice(0, -1)}`;
    byId("span").textContent = spanTitle(view.from, view.to) + means;
    byId("detail").value = view.detail;
  });
}

function makeScenarioBar() {
  const select = byId("scenario");
  const pick = (index) => {
    select.selectedIndex = (index + scenarios.length) % scenarios.length;
    changeView({ scenario: scenarios[select.selectedIndex] });
  };
  for (const { name, probability, cost } of scenarios) {
    select.add(
      new Option(`${name} · ${percent(probability)} · ${data.market ? `profit ${money(-cost)}` : money(cost)}`),
    );
  }
  const pickBest = (score) => pick(scenarios.length ? scenarios.indexOf(best(scenarios, score)) : 0);
  select.onchange = () => pick(select.selectedIndex);
  byId("previous").onclick = () => pick(select.selectedIndex - 1);
  byId("next").onclick = () => pick(select.selectedIndex + 1);
  byId("best").onclick = () => pickBest(({ cost }) => -cost);
  byId("worst").onclick = () => pickBest(({ cost }) => cost);
  byId("picker").hidden = !isUncertain;
  pickBest(({ probability }) => probability);
}

showHeadline();
makeTimeBar();
for (const draw of makePanels()) watch(draw);
if (data.cases.length) makeStepView();
makeScenarioBar();
