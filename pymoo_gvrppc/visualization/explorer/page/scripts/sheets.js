// A sheet for each driver, made when the page is printed, by its button or by the browser's.

import { ordersAside, routesOf, setting } from "data";
import { byId, element } from "dom";
import { counted } from "format";
import { asideTable, NAME, stopTable } from "tables";
import { routeFacts, routeTitle } from "words";

const DONE = {
  title: "Done",
  of: ({ isDepot }) => (isDepot ? "" : element("span", { class: "box" })),
};
const PLACE = {
  ...NAME,
  of: ({ node: { name, cells } }) => {
    const position = () =>
      [cells.latitude, cells.longitude].map((degrees) => (+degrees).toFixed(5)).join(", ");
    return setting.isGeographic
      ? element("span", {}, name, element("small", {}, position()))
      : name;
  },
};

let onlyRoute = null;

/** Print the sheet of one route, or by default all sheets. */
export function printSheets(route = null) {
  onlyRoute = route;
  print();
}

export function offerSheets(choice) {
  byId("print").addEventListener("click", () => printSheets());
  addEventListener("beforeprint", () => byId("sheets").replaceChildren(...sheetsOf(choice.plan)));
  addEventListener("afterprint", () => (onlyRoute = null));
  choice.onChange(["plan", "route"], () => (onlyRoute = null));
}

function sheetsOf(plan) {
  if (onlyRoute) return [routeSheet(plan, onlyRoute)];
  const sheets = routesOf(plan).map((route) => routeSheet(plan, route));
  const orders = ordersAside(plan);
  if (orders.length === 0) return sheets;
  return [
    ...sheets,
    sheet(plan, `${counted(orders.length, "order")} in no route`, asideTable(orders, PLACE, DONE)),
  ];
}

function routeSheet(plan, route) {
  const blanks = ["Driver", "Date", "Registration"].map((name) => element("span", {}, name));
  return sheet(
    plan,
    routeTitle(route),
    element("p", {}, routeFacts(route).join(" \u00b7 ")),
    element("p", { class: "blanks" }, ...blanks),
    stopTable(route, PLACE, DONE),
  );
}

function sheet(plan, title, ...contents) {
  const source = [setting.name, `plan ${plan.number}`, counted(plan.routes.length, "route")].filter(
    Boolean,
  );
  return element(
    "section",
    { class: "sheet" },
    element("p", {}, source.join(" \u00b7 ")),
    element("h1", {}, title),
    ...contents,
  );
}
