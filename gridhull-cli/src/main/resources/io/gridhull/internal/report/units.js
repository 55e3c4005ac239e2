// The table of units, and the chart of the one that is picked.

const ROWS_AT_ONCE = 100;

function unitColumns() {
  const known = (unit, value) => (unit.revenue === null ? null : value);
  const columns = [
    { title: "Unit", text: true, value: (unit) => unit.name },
    { title: "Kind", text: true, value: (unit) => unit.kind },
    { title: "Capacity (MW)", digits: 1, value: (unit) => unit.capacity },
    { title: "Energy (MWh)", digits: 0, value: (unit) => unit.energy },
    { title: "Hours on", digits: 1, value: (unit) => unit.hoursOn },
    { title: "Starts", digits: 2, value: (unit) => (isCommitted(unit) ? unit.starts : null) },
    { title: inMoney("Cost"), digits: 0, value: (unit) => unit.cost },
    {
      title: `Average cost (${PER_MWH})`, digits: 2,
      value: (unit) => (unit.kind !== "storage" && unit.energy > 1e-6 ? averageCost(unit) : null),
    },
    { title: inMoney("Revenue"), digits: 0, value: (unit) => unit.revenue },
    { title: inMoney("Profit"), digits: 0, value: (unit) => known(unit, unit.revenue - unit.cost) },
    { title: inMoney("Make-whole"), digits: 0, value: (unit) => unit.makeWhole },
    { title: inMoney("Lost opportunity"), digits: 0, value: (unit) => unit.lostOpportunity },
  ];
  if (new Set(data.units.map((unit) => unit.bus)).size > 1) {
    columns.splice(2, 0, { title: "Bus", text: true, value: (unit) => unit.bus });
  }
  return columns.filter((column) => data.units.some((unit) => column.value(unit) !== null));
}

function unitPanel() {
  const panel = new Panel("units", "Units");
  const columns = unitColumns();
  const collator = new Intl.Collator("en", { numeric: true });
  const search = element("input",
    { type: "search", placeholder: "Search name, kind or bus", ariaLabel: "Search", oninput: list });
  const body = element("tbody");
  const more = element("button", { onclick: extend }, "Show more");
  const headers = columns.map((column) =>
    element("th", { className: column.text ? "text" : "" },
      element("button", { onclick: () => sortBy(column) }, column.title)));
  const scroll = element("div", { className: "scroll" },
    element("table", {}, element("thead", {}, element("tr", {}, ...headers)), body), more);
  scroll.onscroll = () => {
    if (scroll.scrollTop + 2 * scroll.clientHeight > scroll.scrollHeight) extend();
  };
  panel.heading.append(search);
  panel.note.after(scroll);
  let order = {};
  let matches = [];
  let picked = null;

  function sortBy(column) {
    const first = column.text ? 1 : -1;
    order = { column, direction: order.column === column ? -order.direction : first };
    const word = order.direction > 0 ? "ascending" : "descending";
    headers.forEach((header, i) => { header.ariaSort = columns[i] === column ? word : "none"; });
    list();
  }

  /** What is unknown goes last, in either direction. */
  function compare(first, second) {
    const [a, b] = [first, second].map(order.column.value);
    if (a === null || b === null) return (a === null) - (b === null);
    return order.direction * (order.column.text ? collator.compare(a, b) : a - b);
  }

  function list() {
    const query = search.value.trim().toLowerCase();
    matches = data.units
      .filter((unit) => [unit.name, unit.kind, unit.bus].some((t) => t.toLowerCase().includes(query)))
      .sort(compare);
    panel.note.textContent = `${number(matches.length)} of ${count(data.units.length, "unit")}` +
      `${isUncertain ? ", expected over all scenarios" : ""}. Pick a name to see its output.`;
    body.replaceChildren();
    scroll.scrollTop = 0;
    extend();
  }

  function extend() {
    body.append(...matches.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE).map(row));
    more.hidden = body.rows.length === matches.length;
  }

  function row(unit) {
    const onclick = () => {
      picked = unit;
      redraw(draw);
      panel.legend.scrollIntoView({ block: "nearest" });
    };
    return element("tr", {}, ...columns.map(({ text, value, digits }, i) => {
      if (!text) return element("td", {}, number(value(unit), digits));
      const content = i === 0 ? element("button", { onclick }, unit.name) : value(unit);
      return element("td", { className: "text", title: value(unit) }, content);
    }));
  }

  function draw({ units }) {
    const unit = units.find(({ position }) => data.units[position] === picked);
    if (!unit) return panel.clear();
    const capacity = unit.output.map(() => unit.capacity);
    timeChart(panel, {
      unit: "Output (MW)",
      layers: [{ label: unit.name, colour: COLOUR.sky, values: unit.output }],
      lines: [{ label: "Capacity", colour: COLOUR.muted, values: capacity, dash: true, width: 1 }],
    });
  }

  sortBy(columns.find((column) => column.title === "Energy (MWh)"));
  return draw;
}
