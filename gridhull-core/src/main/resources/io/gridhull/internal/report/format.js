// Numbers, money and times, as the page writes them.

import { data, range, unpack } from "./data.js";

export const PER_MWH = data.currency ? `${data.currency}/MWh` : "per MWh";
export const inMoney = (label) => (data.currency ? `${label} (${data.currency})` : label);

const FORMATS = range(7).map((digits) => new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));

export function number(value, digits = Math.abs(value) < 100 ? 2 : Math.abs(value) < 1000 ? 1 : 0) {
  return Number.isFinite(value) ? FORMATS[digits].format(value).replace(/^-0$/, "0") : "–";
}

export function money(value) {
  const text = number(value, Math.abs(value) < 100 ? 2 : 0).replace(/\.\d$/, "$&0");
  return data.currency === "$" ? text.replace(/^-?(?=\d)/, (sign) => `${sign}$`) : `${text} ${data.currency}`.trim();
}

export const percent = (share) => `${Number((100 * share).toPrecision(3))}%`;
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/** Keeps the end of a long name too, since similar names mostly differ there. */
export const shorten = (text, most) =>
  text.length > most ? `${text.slice(0, Math.ceil(most / 2) - 1)}…${text.slice(-Math.floor(most / 2))}` : text;

/** When each step begins, in minutes on the local clock; without dates, since the start. */
export const MINUTES = unpack(data.minutes);

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Returns the parts of a step's beginning. */
export function calendar(t) {
  const time = new Date(60000 * MINUTES[t]);
  const month = MONTHS[time.getUTCMonth()];
  const day = `${time.getUTCDate()} ${month}`;
  return { year: time.getUTCFullYear(), month, day, clock: time.toISOString().slice(11, 16) };
}

const hoursTitle = (from, to) => `${number(from * data.stepHours, 2)}–${number(to * data.stepHours, 2)} h`;

export function timeTitle(t) {
  const { year, day, clock } = calendar(t);
  return data.dated ? `${day} ${year}, ${clock}` : hoursTitle(t, t + 1);
}

/** Names the steps from one up to, but not including, another. */
export function spanTitle(from, to) {
  if (to === from + 1) return `Step ${to}: ${timeTitle(from)}`;
  if (!data.dated) return hoursTitle(from, to);
  const [first, last] = [from, to - 1].map(calendar);
  const isOne = (edges) => edges.includes(from) && edges[edges.indexOf(from) + 1] === to;
  if (isOne(data.days)) return `${first.day} ${first.year}`;
  if (isOne(data.months) && first.day.startsWith("1 ") && parseInt(last.day, 10) >= 28) {
    return `${first.month} ${first.year}`;
  }
  return data.days.includes(from) && data.days.includes(to)
    ? `${first.day} ${first.year} to ${last.day} ${last.year}`
    : `${timeTitle(from)} to ${timeTitle(to - 1)}`;
}
