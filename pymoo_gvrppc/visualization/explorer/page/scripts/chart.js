// What the front and the map share: a plotly chart with zoom buttons and a tooltip.

import { byId, element } from "dom";
import { hideTooltip, showTooltip } from "tooltip";

export const INK = "#1c2530";

const ZOOM_STEP = 2;
const CONFIG = {
  displayModeBar: false,
  responsive: true,
  scrollZoom: true,
  doubleClick: false,
  showTips: false,
};
const isTouch = matchMedia("(pointer: coarse)").matches;

/** `text` as plotly must get it to draw it as written, for its labels take markup. */
export const literal = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** The range of an axis that shows all `values` with a margin. */
export function rangeOf(values, margin) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const room = margin * (high - low || Math.abs(high) || 1);
  return [low - room, high + room];
}

export class Chart {
  #node;
  #layout;
  #whole;
  #options;
  #items = null;

  /**
   * A trace's `items` stand for its points. Of the `options`, `describe` gives the lines of an
   * item's tooltip, `pick` gets one that is clicked, and `focus` may give the [x, y] to zoom in on.
   */
  constructor(id, layout, options) {
    this.#node = byId(id);
    this.#options = options;
    this.#whole = [[...layout.xaxis.range], [...layout.yaxis.range]];
    this.#layout = {
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
      showlegend: false,
      hovermode: "closest",
      // A finger scrolls the page until there is something to pan to.
      dragmode: isTouch ? false : "pan",
      ...layout,
    };
    const button = (text, title, click) =>
      element("button", { class: "small", title, "aria-label": title, click }, text);
    const buttons = [
      button("+", "Zoom in", () => this.#zoom(1 / ZOOM_STEP)),
      button("\u2212", "Zoom out", () => this.#zoom(ZOOM_STEP)),
      button("Fit", "Fit everything", () => this.#show(this.#whole, !isTouch)),
    ];
    this.#node.after(element("div", { class: "zoom" }, ...buttons));
  }

  /** The [low, high] in view, of x and of y. */
  get ranges() {
    const { xaxis, yaxis } = this.#node.layout ?? this.#layout;
    return [xaxis.range, yaxis.range];
  }

  /** Replace the traces and their annotations. The zoom stays, unless there are new `ranges`. */
  draw(traces, { annotations = [], ranges: [x, y] = this.ranges } = {}) {
    const isFirst = this.#items === null;
    const old = this.#node.layout ?? this.#layout;
    const layout = {
      ...old,
      annotations,
      xaxis: { ...old.xaxis, range: x },
      yaxis: { ...old.yaxis, range: y },
    };
    const data = traces.map(({ items, ...trace }) => ({
      hoverinfo: items ? "none" : "skip",
      ...trace,
    }));
    this.#items = traces.map((trace) => trace.items);
    Plotly.react(this.#node, data, layout, { ...CONFIG });
    hideTooltip();
    if (isFirst) this.#listen();
  }

  /** Listen to one of plotly's events. The chart must have been drawn. */
  on(name, listener) {
    this.#node.on(`plotly_${name}`, listener);
  }

  /** Where a point lies, in pixels from the chart's corner; null if it is out of view. */
  pixelOf(point) {
    const [x, y] = this.ranges.map(([low, high], axis) => (point[axis] - low) / (high - low));
    if (Math.min(x, y) < 0 || Math.max(x, y) > 1) return null;
    const area = this.#node.querySelector(".nsewdrag").getBoundingClientRect();
    const { left, top } = this.#node.getBoundingClientRect();
    return [area.left - left + x * area.width, area.bottom - top - y * area.height];
  }

  #listen() {
    const itemOf = ({ curveNumber, pointNumber }) => this.#items[curveNumber][pointNumber];
    const explain = (item, { bbox }) => {
      const { left, top } = this.#node.getBoundingClientRect();
      showTooltip(this.#options.describe(item), [left + bbox.x1, top + bbox.y1]);
    };
    this.on("hover", ({ points: [point] }) => explain(itemOf(point), point));
    this.on("unhover", hideTooltip);
    this.on("click", ({ points: [point] }) => {
      const item = itemOf(point);
      this.#options.pick(item);
      // A finger cannot hover, so a tap explains as well.
      if (isTouch) explain(item, point);
    });
  }

  #zoom(factor) {
    const focus = factor < 1 ? this.#options.focus() : null;
    const ranges = this.ranges.map(([low, high], axis) => {
      const middle = focus?.[axis] ?? (low + high) / 2;
      return [middle - (factor * (high - low)) / 2, middle + (factor * (high - low)) / 2];
    });
    this.#show(ranges, true);
  }

  #show([x, y], canPan) {
    Plotly.relayout(this.#node, {
      "xaxis.range": [...x],
      "yaxis.range": [...y],
      dragmode: canPan && "pan",
    });
  }
}
