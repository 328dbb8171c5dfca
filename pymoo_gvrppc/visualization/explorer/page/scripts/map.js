// The chosen plan on a map. Pointing at a stop explains it, and a click picks its route.

import { Chart, rangeOf } from "chart";
import { routesOf, setting } from "data";
import { byId, say } from "dom";
import { stated } from "format";
import { isCrowded, traces } from "map-traces";
import { amounts, routeTitle, timeAt, waitAt, windowOf } from "words";

export function showMap(choice) {
  if (!setting.hasMap) {
    byId("map").parentElement.hidden = true;
    say("map-key", "There is no map, as the input had distances but no coordinates.");
    return;
  }
  const axis = (name) => ({
    visible: false,
    range: rangeOf(setting.nodes.map((node) => node[name]), 0.07),
  });
  // On a narrow map the zoom buttons would cover stops, so they get a margin.
  const margin = {
    l: 0,
    r: 0,
    t: byId("map").clientWidth < byId("map").clientHeight + 150 ? 36 : 0,
    b: 0,
  };
  const layout = { xaxis: axis("x"), yaxis: { ...axis("y"), scaleanchor: "x" }, margin };
  const picked = () => routesOf(choice.plan)[choice.route - 1];
  const chart = new Chart("map", { ...layout, plot_bgcolor: "#fafbfc" }, {
    describe,
    pick: ({ route }) => route && choice.toggleRoute(route.number),
    focus: () => picked() && middleOf(picked().visits),
  });
  choice.watch(["plan", "route"], () => {
    chart.draw(traces(choice.plan, picked()));
    say("map-key", keyOf(choice.plan));
  });
}

function middleOf(visits) {
  const stops = visits.filter((visit) => !visit.isDepot);
  return ["x", "y"].map((axis) =>
    stops.reduce((sum, { node }) => sum + node[axis], 0) / stops.length
  );
}

function describe(item) {
  const { node, route, cells, kind } = item;
  if (item.isDepot) return [node.name, "Depot", windowOf(node) && `Open ${windowOf(node)}`];
  if (!cells) return [routeTitle(route)];
  const wait = waitAt(item);
  return [
    node.name,
    route ? `${routeTitle(route)}, stop ${item.stop}` : `In no route: ${kind}`,
    `Order ${amounts(node.cells, "demand")}`,
    route && `On board after it ${amounts(cells, "load")}`,
    windowOf(node) && `Window ${windowOf(node)}`,
    cells.arrival &&
    `Arrives ${timeAt(item, "arrival")}, ${wait && `waits ${wait}, `}leaves ${
      timeAt(item, "departure")
    }`,
    kind !== "unserved" && `Its share: ${stated("emissions", +cells.emissions_share)}`,
  ];
}

function keyOf(plan) {
  const entries = [
    "\u2605 depot",
    routesOf(plan).some((route) => route.vehicle.fleet === "carrier") && "dashed: carrier",
    plan.outsourced.length && "\u25c7 outsourced",
    plan.unserved.length && "\u2716 unserved",
    setting.isGeographic && "lines are not roads",
    isCrowded && "pick a route to see its trips to the depot",
  ];
  return entries.filter(Boolean).join(" \u00b7 ");
}
