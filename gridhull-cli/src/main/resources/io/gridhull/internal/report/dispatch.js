// Who runs and at what output. Each function makes a panel, and returns what draws a scenario on it.

const isCommitted = (unit) => unit.kind === "thermal" || unit.kind === "combined cycle";
const averageCost = (unit) => (unit.energy > 1e-6 ? unit.cost / unit.energy : Infinity);
const cheapestFirst = (a, b) => averageCost(a) - averageCost(b) || 0;

/** Returns the units of a scenario, each with its totals and its series by step. */
function unitsOf(scenario) {
  return scenario.system.units.map(({ position, output, on }) =>
    ({ ...data.units[position], position, output: scenario.along(output), on: scenario.along(on) }));
}

/** Groups depend on the totals alone, so that a colour means the same in every scenario. */
const producers = data.units.map((unit, position) => ({ ...unit, position }))
  .filter((unit) => unit.kind !== "storage" && Math.abs(unit.energy) > 1e-6);

function groupsByUnit() {
  const bySize = [...producers].sort((a, b) => b.energy - a.energy);
  const named = bySize.splice(0, bySize.length > 7 ? 6 : 7).sort(cheapestFirst);
  const colours = CATEGORIES.filter((colour) => colour !== COLOUR.purple);
  return [
    ...named.map((unit, i) => ({ label: unit.name, colour: colours[i], members: [unit] })),
    { label: count(bySize.length, "other unit"), colour: "#c5ced8", members: bySize },
  ];
}

function groupsByKind() {
  return [
    ["Profiled units", "profiled", "#5cc4a0"],
    ["Thermal", "thermal", COLOUR.blue],
    ["Combined cycle", "combined cycle", COLOUR.orange],
  ].map(([label, kind, colour]) =>
    ({ label, colour, members: producers.filter((unit) => unit.kind === kind) }));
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
    const span = [...new Set(ends)].join(" to ");
    const who = band.members.length === 1 ? band.members[0].name : count(band.members.length, "unit");
    band.label = `${span} ${PER_MWH} (${who})`;
  }
  return [...bands, groupsByKind()[0]];
}

function dispatchPanel() {
  const panel = new Panel("dispatch", data.market ? "Output and price" : "Dispatch");
  const groupings = [groupsByCost(), groupsByUnit(), groupsByKind()];
  const choice = chooser("Grouping", ["By average cost", "By unit", "By kind"], () => redraw(draw));
  choice.value = producers.length > 7 ? 0 : 1;
  panel.heading.append(choice);

  function draw({ system, along, units }) {
    const outputs = new Map(units.map((unit) => [unit.position, unit.output]));
    const layers = groupings[choice.value].map((group) => ({
      ...group,
      values: addUp(group.members.map((unit) => outputs.get(unit.position)).filter(Boolean)),
    }));
    const stores = units.filter((unit) => unit.kind === "storage");
    const storage = (side) => addUp(stores.map((unit) => unit.output.map((mw) => side(0, mw))));
    layers.push(
      { label: "Storage, discharging", colour: COLOUR.purple, values: storage(Math.max) },
      { label: "Load shed", colour: "#b3261e", values: along(system.shed) },
      { label: "Storage, charging", colour: "#e8c3d8", values: storage(Math.min), below: true });
    const lines = [];
    if (data.market) {
      const values = along(system.prices[0].price);
      lines.push({ label: "Price", colour: COLOUR.ink, values, right: true, width: 1.5 });
    } else {
      const load = along(system.load);
      lines.push({ label: "Load", colour: COLOUR.ink, values: load, width: 2.5 });
      if (isUsed(along(system.flexible))) {
        const values = addUp([load, along(system.flexible)]);
        lines.push({ label: "With price-sensitive load", colour: COLOUR.ink, values, dash: true });
      }
      const values = addUp([along(system.committed), along(system.profiled)]);
      const label = "Committed capacity" + (isUsed(along(system.profiled)) ? " and profiled output" : "");
      lines.push({ label, colour: COLOUR.muted, values, dash: true, width: 1 });
    }
    timeChart(panel, {
      unit: "Power (MW)", rightUnit: data.market && `Price (${PER_MWH})`, height: 340,
      layers: layers.filter((layer) => isUsed(layer.values)), lines,
    });
  }
  return draw;
}

function commitmentPanel() {
  const panel = new Panel("commitment", "Commitment");
  const shades = gradient(BLUES);
  const filters = [
    ["All units", () => true],
    ["Units that run", (unit) => unit.on.includes(1)],
    ["Units that start or stop", (unit) => unit.on.includes(1) && unit.on.includes(0)],
  ];
  const choice = chooser("Units shown", filters.map(([label]) => label), () => redraw(draw));
  choice.value = data.units.filter(isCommitted).length > 40 ? 1 : 0;
  panel.heading.append(choice);

  function draw({ units }) {
    const all = units.filter(isCommitted);
    const shown = all.filter(filters[choice.value][1])
      .map((unit) => ({ ...unit, steps: sum(unit.on), first: unit.on.indexOf(1) }))
      .sort((a, b) => b.steps - a.steps || a.first - b.first || cheapestFirst(a, b));
    panel.note.textContent =
      `${number(shown.length)} of ${count(all.length, "unit")}, the longest running first.`;
    const shade = (unit, mw) => shades[Math.min(100, Math.round(100 * mw / unit.capacity) || 0)];
    const rows = shown.map((unit) => ({
      name: unit.name,
      colours: unit.output.map((mw, t) => (unit.on[t] ? shade(unit, mw) : COLOUR.empty)),
      describe: (t) =>
        [["Output", unit.on[t] ? `${number(unit.output[t])} of ${number(unit.capacity)} MW` : "off"]],
    }));
    mapChart(panel, rows, "Units", [
      { label: "Off", colour: COLOUR.empty },
      { label: "On, from 0 to 100% of capacity", stops: BLUES },
    ]);
  }
  return draw;
}

function configurationPanel() {
  const panel = new Panel("plants", "Plant configurations", { link: "Plants" });
  const names = [...new Set(data.cases[0].plants.flatMap((plant) => plant.names.slice(1)))];
  // Too many names for distinct colours are shaded by their place in each plant's list.
  const byName = names.length <= CATEGORIES.length;
  const shades = gradient(BLUES);
  const colour = (plant, k) => (k === 0 ? COLOUR.empty
    : byName ? CATEGORIES[names.indexOf(plant.names[k])]
      : shades[Math.round(100 * k / (plant.names.length - 1))]);
  const legend = byName
    ? names.map((label, i) => ({ label, colour: CATEGORIES[i] }))
    : [{ label: "From a plant's first configuration to its last", stops: BLUES }];
  return ({ system, along }) => {
    const rows = system.plants.map((plant) => {
      const positions = along(plant.configuration);
      return {
        name: plant.name,
        colours: positions.map((k) => colour(plant, k)),
        describe: (t) => [["Configuration", plant.names[positions[t]]]],
      };
    });
    mapChart(panel, rows, "Plants", [{ label: "off", colour: COLOUR.empty }, ...legend]);
  };
}

/** A self-schedule's supply curve: each step's total output against its price. */
function responsePanel() {
  const panel = new Panel("response", "Output against price", { half: true, link: null });
  panel.note.textContent = "One point for each step.";
  return ({ system, along, units }) => {
    const prices = along(system.prices[0].price);
    const output = addUp(units.map((unit) => unit.output));
    const order = range(data.steps).sort((a, b) => prices[a] - prices[b]);
    const options = frame(250, (x, y, chart) => {
      const t = order[chart.cursor.idx ?? 0];
      return [stepTitle(t), ["Price", number(prices[t])], ["Output (MW)", number(output[t])]];
    });
    const points = { show: true, size: 7, width: 0, fill: `${COLOUR.blue}80` };
    options.series = [{}, { paths: () => null, points }];
    options.scales = { x: { time: false }, y: { range: fromZero } };
    options.axes = [axis(`Price (${PER_MWH})`, { size: 26 }), valueAxis("Output (MW)")];
    panel.draw(options, [order.map((t) => prices[t]), order.map((t) => output[t])], []);
  };
}
