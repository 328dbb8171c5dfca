// A plan as plotly's traces. A picked route stands out, and the others fade.

import { INK, literal } from "chart";
import { ordersAside, routesOf, setting } from "data";
import { colourOf } from "palette";

// Past this, dots, arrows and trips to the depot would hide the routes, and take long to draw.
const MOST_IN_DETAIL = 250;
const MOST_NAMED = 40;
const MOST_NUMBERED = 40;
const LONGEST_NAME = 16;
const ASIDE_MARKERS = {
  outsourced: { symbol: "diamond", size: 8, color: "white", line: { color: INK, width: 1.3 } },
  unserved: { symbol: "x", size: 12, color: "#b00020" },
};

export const isCrowded = setting.nodes.length > MOST_IN_DETAIL;

export function traces(plan, picked) {
  const routes = routesOf(plan);
  const isDetailed = !isCrowded;
  const others = alike(routes.filter((route) => route !== picked));
  const shown = picked ? [picked] : routes;
  const aside = ordersAside(plan);
  const depots = setting.nodes.slice(0, setting.depotCount).map((node) => ({
    node,
    isDepot: true,
  }));
  return [
    ...others.map((group) => ({
      ...lines(group, isDetailed, isDetailed ? 2 : 1.5),
      opacity: picked ? 0.2 : 1,
    })),
    ...(picked ? [lines([picked], true, 3.5)] : []),
    arrows(picked || isDetailed ? shown : []),
    ...Object.entries(ASIDE_MARKERS).map(([kind, marker]) =>
      marks(aside.filter((order) => order.kind === kind), marker)
    ),
    marks(depots, { symbol: "star", size: 17, color: INK, line: { color: "white", width: 1 } }),
    names(
      isDetailed ? shown.flatMap((route) => route.visits.filter((visit) => !visit.isDepot)) : [],
    ),
    numbers(shown.length <= MOST_NUMBERED ? shown : [], picked || isDetailed),
  ].filter((trace) => trace.x.length);
}

/** Routes that look alike, to be one trace: plotly slows down with each further one. */
function alike(routes) {
  const groups = new Map();
  for (const route of routes) {
    const look = `${colourOf(route)} ${route.vehicle.fleet}`;
    groups.set(look, [...(groups.get(look) ?? []), route]);
  }
  return [...groups.values()];
}

function placed(items) {
  return {
    x: items.map((item) => item?.node.x ?? null),
    y: items.map((item) => item?.node.y ?? null),
  };
}

function drawn(route, isDetailed) {
  return route.visits.filter((visit) => isDetailed || !visit.isDepot || route.stops === 1);
}

/** A route's drawn legs, the longest first, each as a point at a `share` of its way. */
function legsOf(route, isDetailed, share) {
  const nodes = drawn(route, isDetailed).map((visit) => visit.node);
  const legs = nodes.slice(1).map((to, at) => {
    const from = nodes[at];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const node = { x: from.x + share * dx, y: from.y + share * dy };
    return { route, node, length: Math.hypot(dx, dy), angle: (Math.atan2(dx, dy) * 180) / Math.PI };
  });
  return legs.sort((a, b) => b.length - a.length);
}

function lines(routes, isDetailed, width) {
  const [first] = routes;
  // A null lifts the pen between routes.
  const items = routes.flatMap((
    route,
  ) => [...drawn(route, isDetailed).map((visit) => ({ ...visit, route })), null]);
  return {
    ...placed(items),
    items,
    mode: isDetailed ? "lines+markers" : "lines",
    line: {
      color: colourOf(first),
      width,
      dash: first.vehicle.fleet === "carrier" ? "6px,3px" : "solid",
      simplify: false,
    },
    marker: { color: colourOf(first), size: 3 + 2 * width },
  };
}

function marks(items, marker) {
  return { ...placed(items), items, mode: "markers", marker };
}

/** An arrowhead on each route's two longest legs. */
function arrows(routes) {
  const items = routes.flatMap((route) =>
    legsOf(route, true, 0.35).slice(0, 2).filter((leg) => leg.length)
  );
  const [angle, color] = [items.map((leg) => leg.angle), items.map((leg) => colourOf(leg.route))];
  return marks(items, {
    symbol: "arrow",
    size: 15,
    angle,
    color,
    line: { color: "white", width: 1 },
  });
}

function names(visits) {
  const named = visits.length <= MOST_NAMED ? visits : [];
  const text = named.map(({ node }) => {
    const letters = [...node.name];
    return literal(
      letters.length > LONGEST_NAME
        ? `${letters.slice(0, LONGEST_NAME - 1).join("")}\u2026`
        : node.name,
    );
  });
  const look = { textposition: "top center", textfont: { size: 10, color: "#566270" } };
  // An unseen marker keeps the name clear of the stop's dot.
  return { ...placed(named), mode: "markers+text", marker: { size: 7, opacity: 0 }, text, ...look };
}

/** Each route's number on its longest leg, past the arrowhead. */
function numbers(routes, isDetailed) {
  const items = routes.map((route) => legsOf(route, isDetailed, 0.62)[0]);
  const marker = {
    size: 19,
    color: "white",
    opacity: 1,
    line: { color: routes.map(colourOf), width: 2 },
  };
  return {
    ...marks(items, marker),
    mode: "markers+text",
    text: routes.map((route) => `${route.number}`),
  };
}
