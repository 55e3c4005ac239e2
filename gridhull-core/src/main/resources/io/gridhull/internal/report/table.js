// A table that sorts, searches and grows as it is scrolled, and is whole on paper.

import { element } from "./dom.js";
import { number } from "./format.js";

const ROWS_AT_ONCE = 100;
const collator = new Intl.Collator("en", { numeric: true });
const isKnown = (value) => typeof value === "string" || Number.isFinite(value);

/**
 * A column is {title, value(row)}, with `text`, or `digits` for a number. One with `pick` holds
 * buttons. One that no row has a value for is left out.
 */
export class Table {
  constructor(label, columns, sortedBy) {
    this.columns = columns;
    this.rows = [];
    this.search = element("input", {
      type: "search",
      placeholder: "Search",
      ariaLabel: `Search ${label}`,
      oninput: () => this.list(),
    });
    this.headers = columns.map((column) =>
      element(
        "th",
        { className: column.text ? "text" : "", scope: "col" },
        element("button", { onclick: () => this.sortBy(column) }, column.title),
      ),
    );
    this.body = element("tbody");
    this.more = element("button", { className: "more", onclick: () => this.extend() }, "Show more");
    const table = element(
      "table",
      { ariaLabel: label },
      element("thead", {}, element("tr", {}, ...this.headers)),
      this.body,
    );
    this.node = element("div", { className: "scroll" }, table, this.more);
    this.node.onscroll = () => {
      if (this.node.scrollTop + 2 * this.node.clientHeight > this.node.scrollHeight) this.extend();
    };
    this.sortBy(columns.find((column) => column.title === sortedBy));
    addEventListener("beforeprint", () => this.extend(Infinity));
  }

  show(rows) {
    this.rows = rows;
    this.columns.forEach((column, i) => {
      this.headers[i].hidden = !rows.some((row) => isKnown(column.value(row)) && column.value(row) !== "");
    });
    this.node.hidden = !rows.length;
    this.search.hidden = rows.length < 2;
    this.list();
    return this;
  }

  sortBy(column) {
    this.direction = this.sorted === column ? -this.direction : column?.text ? 1 : -1;
    this.sorted = column;
    const word = this.direction > 0 ? "ascending" : "descending";
    this.headers.forEach((header, i) => {
      header.ariaSort = this.columns[i] === column ? word : "none";
    });
    this.list();
  }

  /** What is unknown goes last, in either direction. */
  compare(first, second) {
    const [a, b] = [first, second].map((row) => this.sorted.value(row));
    if (!isKnown(a) || !isKnown(b)) return isKnown(b) - isKnown(a);
    return this.direction * (this.sorted.text ? collator.compare(a, b) : a - b);
  }

  list() {
    const query = this.search.value.trim().toLowerCase();
    const texts = this.columns.filter((column) => column.text);
    this.matches = this.rows.filter((row) => texts.some((column) => column.value(row).toLowerCase().includes(query)));
    if (this.sorted) this.matches.sort((a, b) => this.compare(a, b));
    this.body.replaceChildren();
    this.extend();
    this.onlist?.(this.matches);
  }

  extend(most = ROWS_AT_ONCE) {
    const { length } = this.body.rows;
    for (const row of this.matches.slice(length, length + most)) this.body.append(this.row(row));
    this.more.hidden = this.body.rows.length === this.matches.length;
  }

  row(row) {
    const cells = this.columns
      .filter((_, i) => !this.headers[i].hidden)
      .map(({ text, value, digits, pick }) => {
        if (!text) return element("td", {}, number(value(row), digits));
        const content = pick ? element("button", { onclick: () => pick(row) }, value(row)) : value(row);
        return element("td", { className: "text", title: value(row) }, content);
      });
    return element("tr", {}, ...cells);
  }
}

export const textColumn = (title, key, pick) => ({ title, text: true, value: (row) => row[key] ?? "", pick });
export const numberColumn = (title, key, digits) => ({ title, digits, value: (row) => row[key] });

/** Returns a table at the foot of a panel, with its search box in the heading. */
export function addTable(panel, label, columns, sortedBy) {
  const table = new Table(label, columns, sortedBy);
  panel.heading.append(table.search);
  panel.section.append(table.node);
  return table;
}
