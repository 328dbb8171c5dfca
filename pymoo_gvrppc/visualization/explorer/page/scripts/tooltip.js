// A tooltip of plain text. Plotly's own would read markup in users' names.

import { byId, element } from "dom";

const GAP = 14;

/** Show the lines that are not empty, beside a point of the window. */
export function showTooltip(lines, [x, y]) {
  const tooltip = byId("tooltip");
  tooltip.replaceChildren(...lines.filter(Boolean).map((line) => element("div", {}, line)));
  tooltip.style.left = 0;
  tooltip.hidden = false;
  const { width, height } = tooltip.getBoundingClientRect();
  tooltip.style.left = `${Math.max(0, Math.min(x + GAP, innerWidth - width - GAP))}px`;
  tooltip.style.top = `${y + GAP + height < innerHeight ? y + GAP : y - GAP - height}px`;
}

export function hideTooltip() {
  byId("tooltip").hidden = true;
}

addEventListener("scroll", hideTooltip);
