// The picked route's stops, and the plan's orders in no route.

import { ordersAside, routesOf } from "data";
import { byId, element } from "dom";
import { counted, NAMES, stated } from "format";
import { printSheets } from "sheets";
import { asideTable, NAME, SHARE, stopTable } from "tables";
import { routeFacts, routeTitle } from "words";

export function showStops(choice) {
  choice.watch(["plan", "route"], () => {
    const routes = routesOf(choice.plan);
    const hint = routes.length
      ? `Pick a route to see its stops, and each order\u2019s share of the ${NAMES.emissions}.`
      : "This plan has no routes.";
    const parts = choice.route
      ? details(routes[choice.route - 1])
      : [element("p", { class: "hint" }, hint)];
    byId("stops").replaceChildren(...parts);
  });
  choice.watch(["plan"], () => {
    const orders = ordersAside(choice.plan);
    byId("aside").hidden = orders.length === 0;
    const title = element("h2", {}, `${counted(orders.length, "order")} in no route`);
    byId("aside").replaceChildren(title, asideTable(orders, NAME, SHARE));
  });
}

function details(route) {
  const figures = ["cost", "emissions"].map((name) => stated(name, route[name]));
  const print = element(
    "button",
    { class: "small", click: () => printSheets(route) },
    "Print this sheet",
  );
  return [
    element("div", { class: "heading" }, element("h2", {}, routeTitle(route)), print),
    element("p", { class: "hint" }, [...routeFacts(route), ...figures].join(" \u00b7 ")),
    stopTable(route, NAME, SHARE),
  ];
}
