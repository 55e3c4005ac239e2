// What all charts share: the tooltip, and for those over time, zooming by mouse and keyboard.

import { byId, element } from "./dom.js";
import { drill, edgesInView, pan, periodAt, showAll, view, zoomIn, zoomOut, zoomTo } from "./view.js";

/** Returns the options of every chart. `describe` gives the tooltip's title, then its rows. */
export function frame(height, describe) {
  const tooltip = byId("tooltip");
  const follow = (chart) => {
    const { left, top } = chart.cursor;
    tooltip.hidden = !(left >= 0);
    if (tooltip.hidden) return;
    const [title, ...rows] = describe(chart.posToVal(left, "x"), chart.posToVal(top, "y"), chart);
    tooltip.replaceChildren(
      element("b", {}, title),
      ...rows.map(([label, value]) => element("div", {}, element("span", {}, label), value)),
    );
    const box = chart.over.getBoundingClientRect();
    const x = box.left + left;
    const fits = x + tooltip.offsetWidth + 40 < innerWidth;
    tooltip.style.left = `${Math.max(0, fits ? x + 16 : x - 16 - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${Math.max(0, Math.min(box.top + top, innerHeight - tooltip.offsetHeight - 8))}px`;
  };
  return {
    height,
    padding: [10, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, setScale: false }, bind: { dblclick: () => null } },
    hooks: { setCursor: [follow] },
  };
}

/** Returns the options of a chart over the steps in view. With rows, the keys go up and down too. */
export function timeFrame(panel, height, describe, rows = 1) {
  const options = frame(height, describe);
  const edges = edgesInView();
  const open = (i) => drill(edges[i], edges[i + 1]);
  options.scales = { x: { time: false, range: [view.from, view.to] } };
  Object.assign(options.cursor.drag, { x: true, dist: 6 });
  options.hooks.setSelect = [
    (chart) => {
      const { left, width } = chart.select;
      const [from, to] = [left, left + width].map((x) => chart.posToVal(x, "x"));
      // The chart is replaced only once the click that ends the drag has passed.
      if (width > 0) setTimeout(() => zoomTo(Math.floor(from), Math.ceil(to)));
    },
  ];
  options.hooks.ready = [
    (chart) => {
      chart.over.onclick = (event) => {
        const x = event.clientX - chart.over.getBoundingClientRect().left;
        if (!chart.select.width) open(periodAt(edges, chart.posToVal(x, "x")));
      };
    },
  ];
  listen(panel, edges, rows, open);
  return options;
}

function listen(panel, edges, rows, open) {
  let period = -1;
  let row = 0;
  const point = (toPeriod, toRow = row) => {
    period = Math.max(0, Math.min(edges.length - 2, toPeriod));
    row = Math.max(0, Math.min(rows - 1, toRow));
    const { chart } = panel;
    const left = chart.valToPos((edges[period] + edges[period + 1]) / 2, "x");
    chart.setCursor({ left, top: (chart.over.clientHeight * (row + 0.5)) / rows });
  };
  const closer = () => zoomIn(period < 0 ? undefined : edges[period] + 0.5);
  const keys = {
    ArrowRight: () => point(period + 1),
    ArrowLeft: () => point(period - 1),
    Home: () => point(0),
    End: () => point(edges.length),
    Enter: () => open(Math.max(0, period)),
    "+": closer,
    "=": closer,
    "-": zoomOut,
    0: showAll,
    PageDown: () => pan(1),
    PageUp: () => pan(-1),
    ...(rows > 1 && { ArrowDown: () => point(period, row + 1), ArrowUp: () => point(period, row - 1) }),
  };
  panel.plot.tabIndex = 0;
  panel.plot.setAttribute("aria-describedby", "help");
  panel.plot.onblur = () => {
    byId("tooltip").hidden = true;
  };
  panel.plot.onkeydown = (event) => {
    if (panel.chart && keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      keys[event.key]();
    }
  };
}

/** Calls `paint` with the canvas clipped to the plotting area. */
export const clipped = (paint) => (chart) => {
  const { ctx, bbox } = chart;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  paint(
    ctx,
    (x) => chart.valToPos(x, "x", true),
    (y) => chart.valToPos(y, "y", true),
  );
  ctx.restore();
};
