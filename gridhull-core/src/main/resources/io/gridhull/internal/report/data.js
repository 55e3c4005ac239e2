// The page's data, and arithmetic on its series.

export const data = JSON.parse(document.getElementById("data").textContent);

export const range = (length, first = 0) => Array.from({ length }, (_, i) => first + i);

// A year has millions of values, over which loops are several times as fast as callbacks.
export function sum(values) {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Returns the greatest of some values times a sign, passing over those that are unknown. */
function extreme(values, sign) {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (sign * values[i] > most) most = sign * values[i];
  }
  return most;
}

export const mean = (values) => sum(values) / values.length;
export const largest = (values) => extreme(values, 1);
export const smallest = (values) => -extreme(values, -1);
export const isUsed = (values) => values.some((value) => Math.abs(value) > 0.005);

/** Returns the item with the highest score. */
export const best = (items, score) => items.reduce((a, b) => (score(b) > score(a) ? b : a));

/** Adds series step by step. */
export function addUp(all) {
  const total = new Float64Array(data.steps);
  for (const values of all) {
    for (let t = 0; t < total.length; t++) total[t] += values[t];
  }
  return total;
}

/** Remembers a function's value for each argument. */
export function memo(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

const DIGITS = new Uint8Array(127);
range(92, 35)
  .filter((code) => code !== 60 && code !== 92)
  .forEach((code, digit) => {
    DIGITS[code] = digit;
  });

/** Returns the series of a number, by node. SeriesCode.java describes the code. */
export const unpack = memo((index) => {
  const text = data.series[index];
  let at = 0;
  const next = () => {
    for (let value = 0, unit = 1; ; unit *= 45) {
      const digit = DIGITS[text.charCodeAt(at++)];
      value += (digit % 45) * unit;
      if (digit < 45) return value;
    }
  };
  const values = new Float64Array(next());
  const scale = next();
  for (let i = 0, whole = 0; i < values.length; ) {
    const token = next();
    if (token === 0) {
      const end = i + next();
      values.fill(i ? values[i - 1] : 0, i, end);
      i = end;
    } else if (token === 1) {
      values[i++] = NaN;
    } else {
      whole += token % 2 ? -(token - 1) / 2 : token / 2 - 1;
      values[i++] = whole / scale;
    }
  }
  return values;
});

/** A scenario is one path from the root to a leaf, in one case. */
function makeScenario(system, leaf, index) {
  const parents = unpack(data.parents);
  const nodes = [];
  for (let n = leaf.node; n >= 0; n = parents[n]) nodes.push(n);
  nodes.reverse();
  const names = [];
  if (data.cases.length > 1) names.push(system.name);
  if (data.leaves.length > 1) names.push(`Path ${index + 1}`);
  /** Returns a series by step, along this path. */
  const along = memo((series) => {
    const values = unpack(series);
    return values.length === data.steps ? values : Float64Array.from(nodes, (n) => values[n]);
  });
  const probability = system.probability * leaf.probability;
  return { system, nodes, along, probability, name: names.join(", "), cost: sum(along(system.cost)) };
}

export const scenarios = data.cases.flatMap((system) =>
  data.leaves.map((leaf, index) => makeScenario(system, leaf, index)),
);
export const isUncertain = scenarios.length > 1;

/** Returns a case's units, each with its totals and the numbers of its series. */
export const unitsOf = memo((system) => system.units.map((series) => ({ ...data.units[series.position], ...series })));

export const isCommitted = (unit) => unit.kind === "thermal" || unit.kind === "combined cycle";
export const averageCost = (unit) => (unit.energy > 1e-6 ? unit.cost / unit.energy : Infinity);
export const cheapestFirst = (a, b) => averageCost(a) - averageCost(b) || 0;

/** Returns the names in one list of every case, each once. */
export const namesIn = (list) => [...new Set(data.cases.flatMap((system) => system[list].map((item) => item.name)))];
