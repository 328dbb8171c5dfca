// Tables of a route's stops and of the orders in no route, for the screen and for paper.

import { setting } from "data";
import { element } from "dom";
import { amount, capitalised, figure, labelled, NAMES, roundingFor } from "format";
import { timeAt, waitAt, windowOf } from "words";

// A column has a `title`, and gives the cell `of` a visit: text, an element, or a number that is
// rounded like the rest of its column. One that is `text` is flush left.
export const NAME = { title: "Stop", text: true, of: ({ node }) => node.name };
export const SHARE = {
  title: labelled(`${capitalised(NAMES.emissions)} share`, setting.units.emissions),
  of: ({ cells, isDepot, kind }) => (isDepot || kind === "unserved" ? "" : +cells.emissions_share),
};
const WINDOW = { title: "Window", of: ({ node, isDepot }) => (isDepot ? "" : windowOf(node)) };
const ORDER = forEachCapacity(
  "Deliver",
  ({ node, isDepot }, suffix) => !isDepot && node.cells[`demand${suffix}`],
);
const ON_BOARD = forEachCapacity("On board", ({ cells }, suffix) => cells[`load${suffix}`]);

function forEachCapacity(title, cellOf) {
  return setting.demands.map(({ suffix, unit }) => ({
    title: unit ? labelled(title, unit) : title + suffix.replace("_", " "),
    of: (visit) => (cellOf(visit, suffix) ? amount(cellOf(visit, suffix)) : ""),
  }));
}

export function stopTable(route, name, last) {
  return table(route.visits, [
    { title: "#", of: ({ stop, isDepot }) => (isDepot ? (stop ? "End" : "Start") : `${stop}`) },
    name,
    WINDOW,
    { title: "Arrive", of: (visit) => timeAt(visit, "arrival") },
    { title: "Wait", of: waitAt },
    { title: "Leave", of: (visit) => timeAt(visit, "departure") },
    ...ORDER,
    ...ON_BOARD,
    {
      title: labelled("Leg", setting.units.length),
      of: ({ cells, stop }) => (stop ? +cells.leg : ""),
    },
    last,
  ]);
}

export function asideTable(orders, name, last) {
  return table(orders, [
    name,
    { title: "Status", of: ({ kind }) => kind },
    WINDOW,
    ...ORDER,
    {
      title: labelled("Tariff", setting.units.cost),
      of: ({ node }) => ("tariff" in node ? figure("cost", node.tariff) : ""),
    },
    last,
  ]);
}

/** A column that is empty throughout is left out. */
function table(visits, allColumns) {
  const columns = allColumns
    .map((column) => ({ ...column, cells: visits.map(column.of) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""))
    .map((column) => ({ ...column, cells: rounded(column.cells) }));
  const row = (tag, content) =>
    element(
      "tr",
      {},
      ...columns.map((column) =>
        element(tag, column.text ? { class: "text" } : {}, content(column))
      ),
    );
  const head = element("thead", {}, row("th", ({ title }) => title));
  const body = element("tbody", {}, ...visits.map((_, at) => row("td", ({ cells }) => cells[at])));
  return element("div", { class: "table" }, element("table", {}, head, body));
}

function rounded(cells) {
  const round = roundingFor(cells.filter(Number.isFinite));
  return cells.map((cell) => (Number.isFinite(cell) ? round(cell) : cell));
}
