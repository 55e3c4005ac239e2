// The parts of a page. Names from the case are only ever set as text.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function shape(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const figureCard = (label, text) => element("div", {}, element("dt", {}, label), element("dd", {}, text));

/** Paper is narrower than most screens, and the page is not laid out for it in time. */
const PAPER_PIXELS = 680;

const panels = [];
let printing = false;

/** A card of the page, with at most one chart. */
export class Panel {
  constructor(id, title, { half = false, link = title } = {}) {
    this.heading = element("div", { className: "heading" }, element("h2", {}, title));
    this.note = element("p", { className: "note" });
    this.plot = element("div", { className: "plot", role: "group", ariaLabel: title });
    this.legend = element("div", { className: "legend" });
    this.figure = element("figure", {}, this.plot, this.legend);
    this.section = element("section", { id, className: half ? "half" : "" }, this.heading, this.note, this.figure);
    byId("panels").append(this.section);
    if (link) byId("contents").append(element("a", { href: `#${id}` }, link));
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.plot);
    panels.push(this);
  }

  get width() {
    return printing ? PAPER_PIXELS : this.plot.clientWidth;
  }

  /** Adds a drop-down list, whose selectedIndex is the choice. One choice needs no list. */
  chooser(label, choices, onchange) {
    const select = element("select", { onchange, ariaLabel: label, hidden: choices.length < 2 });
    for (const choice of choices) select.add(new Option(choice));
    this.heading.append(select);
    return select;
  }

  fit() {
    if (this.chart && this.width > 0 && this.width !== this.chart.width) {
      this.chart.setSize({ width: this.width, height: this.chart.height });
    }
  }

  clear() {
    this.chart?.destroy();
    this.chart = null;
    this.legend.replaceChildren();
  }

  draw(options, columns, legend) {
    this.clear();
    // The old chart's height is kept meanwhile, so that the page does not jump.
    this.plot.style.minHeight = `${options.height}px`;
    this.chart = new uPlot({ width: this.width, ...options }, columns, this.plot);
    this.legend.append(...legend);
  }
}

for (const event of ["beforeprint", "afterprint"]) {
  addEventListener(event, () => {
    printing = event === "beforeprint";
    for (const panel of panels) panel.fit();
  });
}
