// The data, its formats, and the parts of a page. Names from the case are only ever set as text.

const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const range = (length) => Array.from({ length }, (_, i) => i);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const smallest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const isUsed = (values) => values.some((value) => Math.abs(value) > 0.005);

/** Adds series step by step. */
const addUp = (all) => range(data.steps).map((t) => sum(all.map((series) => series[t])));

/** A market's prices may be in any currency. */
const CURRENCY = data.market ? "" : "$";
const PER_MWH = data.market ? "per MWh" : "$/MWh";
const inMoney = (label) => (data.market ? label : `${label} ($)`);

const FORMATS = range(7).map((digits) =>
  new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));

function number(value, digits = Math.abs(value) < 100 ? 2 : Math.abs(value) < 1000 ? 1 : 0) {
  return Number.isFinite(value) ? FORMATS[digits].format(value).replace(/^-0$/, "0") : "–";
}

function money(value) {
  const text = number(value, Math.abs(value) < 100 ? 2 : 0).replace(/\.\d$/, "$&0");
  return text.replace(/^-?(?=\d)/, (sign) => sign + CURRENCY);
}

const percent = (share) => `${Number((100 * share).toPrecision(3))}%`;
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/** Keeps the end of a long name too, since similar names mostly differ there. */
const shorten = (text, most) =>
  (text.length > most ? `${text.slice(0, most - 11)}…${text.slice(-10)}` : text);

/** Expands a series in which [value, length] stands for a run. */
function unpack(packed) {
  const values = [];
  for (const item of packed) {
    const [value, length] = Array.isArray(item) ? item : [item, 1];
    for (let i = 0; i < length; i++) values.push(value);
  }
  return values;
}

/** A scenario is one path from the root to a leaf, in one case. */
function listScenarios() {
  const parents = unpack(data.parents);
  return data.cases.flatMap((system) => {
    const costs = unpack(system.cost);
    return data.leaves.map((leaf, index) => {
      const nodes = [];
      for (let n = leaf.node; n >= 0; n = parents[n]) nodes.push(n);
      nodes.reverse();
      const names = [];
      if (data.cases.length > 1) names.push(system.name);
      if (data.leaves.length > 1) names.push(`Path ${index + 1}`);
      return {
        system,
        nodes,
        name: names.join(", "),
        probability: system.probability * leaf.probability,
        cost: sum(nodes.map((n) => costs[n])),
        /** Returns a packed series by step, along this path. */
        along(packed) {
          const values = unpack(packed);
          return nodes.map((n) => values[n]);
        },
      };
    });
  });
}

const scenarios = listScenarios();
const isUncertain = scenarios.length > 1;

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Returns a drop-down list, whose value is the position of the choice. */
function chooser(label, choices, onchange) {
  const select = element("select", { onchange, ariaLabel: label });
  choices.forEach((choice, index) => select.add(new Option(choice, index)));
  return select;
}

/** A card of the page, with at most one chart. */
class Panel {
  constructor(id, title, { half = false, link = title } = {}) {
    this.heading = element("div", { className: "heading" }, element("h2", {}, title));
    this.note = element("p", { className: "note" });
    this.plot = element("div", { className: "plot", role: "img", ariaLabel: title });
    this.legend = element("div", { className: "legend" });
    this.section = element("section", { id, className: half ? "half" : "" },
      this.heading, this.note, this.plot, this.legend);
    byId("panels").append(this.section);
    if (link) byId("contents").append(element("a", { href: `#${id}` }, link));
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.plot);
  }

  fit() {
    const width = this.plot.clientWidth;
    if (this.chart && width > 0 && width !== this.chart.width) {
      this.chart.setSize({ width, height: this.chart.height });
    }
  }

  clear() {
    this.chart?.destroy();
    this.chart = null;
    this.legend.replaceChildren();
  }

  draw(options, columns, legend) {
    this.clear();
    this.chart = new uPlot({ width: this.plot.clientWidth, ...options }, columns, this.plot);
    this.legend.append(...legend);
  }
}
