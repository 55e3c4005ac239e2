// The system's panels. Each function makes one, and returns what draws a scenario on it, if anything.

/** Returns the names in one list of every case, each once. */
const namesIn = (list) =>
  [...new Set(data.cases.flatMap((system) => system[list].map((item) => item.name)))];

function scenarioPanel() {
  const panel = new Panel("scenarios", "Scenarios", { half: true });
  const series = new Map(data.cases.map((system) => {
    if (data.market) return [system, unpack(system.prices[0].price)];
    const profiled = unpack(system.profiled);
    return [system, unpack(system.load).map((mw, n) => mw - profiled[n])];
  }));
  const path = ({ system, nodes }) => nodes.map((n) => series.get(system)[n]);
  const behind = scenarios.map(path);
  const what = data.market ? "The price" : "Load less profiled output";
  panel.note.textContent = `${what} in each of ${count(scenarios.length, "scenario")}.`;
  return (scenario) => timeChart(panel, {
    unit: data.market ? `Price (${PER_MWH})` : "Net load (MW)",
    behind,
    lines: [{ label: scenario.name, colour: COLOUR.blue, values: path(scenario), width: 3 }],
  });
}

function reservePanel() {
  const panel = new Panel("reserves", "Reserves", { half: true });
  const names = namesIn("reserves");
  const choice = chooser("Reserve product", names, () => redraw(draw));
  choice.hidden = names.length === 1;
  panel.heading.append(choice);

  function draw({ system, along }) {
    const named = (item) => item.name === names[choice.value];
    const product = system.reserves.find(named);
    panel.note.textContent =
      product ? `“${product.name}”, a ${product.type} reserve.` : "Not in this scenario.";
    if (!product) return panel.clear();
    const layers = [{ label: "Held", colour: "#9fd0ee", values: along(product.held) }];
    const shortfall = along(product.short);
    if (isUsed(shortfall)) layers.push({ label: "Shortfall", colour: COLOUR.red, values: shortfall });
    const lines = data.market ? []
      : [{ label: "Required", colour: COLOUR.ink, values: along(product.required) }];
    const priced = system.reservePrices.find(named);
    if (priced) {
      const values = along(priced.price);
      lines.push({ label: "Price (right axis)", colour: COLOUR.orange, values, right: true });
    }
    const rightUnit = priced && `Price (${PER_MWH})`;
    timeChart(panel, { unit: "Reserve (MW)", rightUnit, layers, lines });
  }
  return draw;
}

function pricePanel() {
  const panel = new Panel("prices", "Energy prices", { half: true, link: "Prices" });
  const names = namesIn("prices");
  const choice = chooser("Bus", ["All buses", ...names], () => redraw(draw));
  choice.hidden = names.length === 1;
  panel.heading.append(choice);
  panel.note.textContent = [
    data.pricing === "fixed" ? "With the commitment fixed." : "Convex-hull prices.",
    data.exactPrices ? "" : "Some figures are approximate.",
    ...data.priceNotes,
  ].join(" ");

  function draw({ system, along }) {
    const all = system.prices.map((bus) => along(bus.price));
    const across = (pick) => range(data.steps).map((t) => pick(all.map((prices) => prices[t])));
    const [high, low] = [across(largest), across(smallest)];
    const congested = high.some((price, t) => price - low[t] > 0.015);
    const mean = across((prices) => sum(prices) / prices.length);
    const lines = congested
      ? [
        { label: "Highest bus", colour: COLOUR.orange, values: high, width: 1.5 },
        { label: "Lowest bus", colour: COLOUR.sky, values: low, width: 1.5 },
        { label: "Mean over buses", colour: COLOUR.blue, values: mean },
      ]
      : [{ label: all.length > 1 ? "Every bus" : "Price", colour: COLOUR.blue, values: mean }];
    const chosen = system.prices.findIndex((bus) => bus.name === names[choice.value - 1]);
    if (chosen >= 0) {
      const label = system.prices[chosen].name;
      lines.push({ label, colour: COLOUR.ink, values: all[chosen], dash: true });
    }
    timeChart(panel, { unit: `Price (${PER_MWH})`, lines });
  }
  return draw;
}

function linePanel() {
  const panel = new Panel("lines", "Most loaded lines", { link: "Lines" });
  const stops = ["#f1f6fa", "#c3e0f3", "#6db3e0"];
  const shades = gradient(stops);
  const states = {
    limit: { label: "At its limit", colour: COLOUR.navy },
    outage: { label: "At its limit after an outage", colour: COLOUR.orange },
    over: { label: "Overloaded", colour: "#b3261e" },
  };
  panel.note.textContent = "Flow as a share of the limit, with each line's peak beside its name.";
  return ({ system, along, nodes }) => {
    const rows = system.lines.map((line) => {
      const [flow, intact, worst] = [line.flow, line.intact, line.worst].map(along);
      const byNode = new Map(line.outages.map((outage) => [outage.node, outage.name]));
      const outages = nodes.map((n) => byNode.get(n));
      const colour = (share, t) => (share > 100.05 ? states.over.colour
        : intact[t] >= 99.95 ? states.limit.colour
          : outages[t] !== undefined ? states.outage.colour : shades[Math.round(share)]);
      return {
        name: `${line.name}  ${number(largest(worst), 0)}%`,
        colours: worst.map(colour),
        describe: (t) => [
          [`${line.name}, from ${line.source} to ${line.target}`, `${number(flow[t])} MW`],
          ["Of the normal limit", `${number(intact[t], 1)}%`],
          ...(outages[t] === undefined ? []
            : [[`Of the emergency limit, after ${outages[t]}`, `${number(worst[t], 1)}%`]]),
        ],
      };
    });
    mapChart(panel, rows, "Lines", [{ label: "0 to 100%", stops }, ...Object.values(states)]);
  };
}

function storagePanel() {
  const panel = new Panel("storage", "Storage levels", { half: true, link: "Storage" });
  const names = namesIn("stores");
  const choice = chooser("Storage unit", ["All units", ...names], () => redraw(draw));
  choice.hidden = names.length === 1;
  panel.heading.append(choice);
  panel.note.textContent = "Energy held at the end of each step.";

  function draw({ system, along }) {
    let lines = system.stores
      .filter((store) => choice.selectedIndex === 0 || store.name === names[choice.value - 1])
      .map(({ name, initial, level }, i) =>
        ({ label: name, colour: CATEGORIES[i], initial, values: along(level) }));
    if (lines.length > 5) {
      lines = [{
        label: `Sum of ${count(lines.length, "unit")}`,
        colour: COLOUR.blue,
        initial: sum(lines.map((line) => line.initial)),
        values: addUp(lines.map((line) => line.values)),
      }];
    }
    timeChart(panel, { unit: "Level (MWh)", lines });
  }
  return draw;
}

function costPanel() {
  const title = data.market ? "Revenue and costs" : "Cost by part";
  const panel = new Panel("costs", title, { half: true, link: "Costs" });
  panel.plot.hidden = true;
  panel.note.textContent = isUncertain ? "Expected over all scenarios." : "Over the whole horizon.";
  const parts = data.costs.filter((part) => Math.abs(part.amount) >= 0.005);
  const most = largest(parts.map((part) => Math.abs(part.amount)));
  const row = (name, amount, bar) => element("tr", {},
    element("td", { className: "text" }, name),
    element("td", { className: "share" }, bar),
    element("td", {}, money(data.market ? -amount : amount)));
  const rows = parts.map(({ name, amount }) => {
    const bar = element("div", { className: amount < 0 ? "negative" : "" });
    bar.style.width = `${100 * Math.abs(amount) / most}%`;
    return row(name, amount, bar);
  });
  const total = row(element("b", {}, data.market ? "Profit" : "Total"), data.cost, "");
  panel.section.append(element("table", {}, element("tbody", {}, ...rows, total)));
}

function historyPanel() {
  const title = `Bound and ${data.market ? "profit" : "cost"} over the solve`;
  const panel = new Panel("history", title, { half: true, link: "Solve" });
  const sign = data.market ? -1 : 1;
  const last = { ...data.history.at(-1) };
  // A schedule that comes at the very end must still show as a line.
  last.seconds = 1.05 * Math.max(last.seconds, data.seconds ?? 0, 0.01);
  const moments = [...data.history, last];
  const column = (key) => moments.map((moment) => (moment[key] === null ? null : sign * moment[key]));
  const lines = [
    { label: "Best schedule", colour: COLOUR.orange, line: true, width: 5, values: column("cost") },
    { label: "Proven bound", colour: COLOUR.blue, line: true, width: 2, values: column("bound") },
  ];
  const choice = chooser("Range", ["Near the end", "Whole range"], () => draw());
  panel.heading.append(choice);
  panel.note.textContent = "No schedule is better than the bound.";

  function draw() {
    // The first bounds are far off, and would flatten all that follows.
    const reach = choice.selectedIndex === 0
      ? Math.max(0.01, 3 * (data.gap ?? 0)) * Math.abs(data.cost) : Infinity;
    const end = sign * data.cost;
    const near = [end, ...lines.flatMap((line) => line.values)]
      .filter((value) => value !== null && Math.abs(value - end) <= reach);
    const room = Math.max(0.1 * (largest(near) - smallest(near)), 1e-5 * Math.abs(end), 0.01);
    const options = frame(250, (seconds) => {
      const i = Math.max(0, moments.findLastIndex((moment) => moment.seconds <= seconds));
      const rows = lines.map((line) => [legendItem(line), money(line.values[i])]);
      return [`After ${number(moments[i].seconds)} s`, ...rows];
    });
    options.series = [{}, ...lines.map(({ colour, width }) => ({
      stroke: colour, width, paths: uPlot.paths.stepped({ align: 1 }), points: { show: false },
    }))];
    options.scales = { x: { time: false }, y: { range: [smallest(near) - room, largest(near) + room] } };
    options.axes = [
      axis("Solve time (s)", { size: 26 }),
      valueAxis(data.market ? "Profit" : "Cost ($)"),
    ];
    const columns = [[0, ...moments.map((moment) => moment.seconds)],
      ...lines.map((line) => [null, ...line.values])];
    panel.draw(options, columns, lines.map(legendItem));
  }
  draw();
}
