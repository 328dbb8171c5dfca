// Each route through the day, with a lane for each stop: its window, the drive, waiting and service.

import { routesOf, setting } from "data";
import { byId, element, svgElement } from "dom";
import { isClock, moment } from "format";
import { listRoutes } from "route-list";
import { timeAt } from "words";

const MOST_TICKS = 10;
const CLOCK_STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
// The share of a lane's height that each kind of stretch fills.
const THICKNESS = { window: 0.86, drive: 0.3, wait: 0.86, service: 1 };

export function showTimeline(choice) {
  if (!setting.hasHours) return;
  byId("hours").hidden = false;
  const list = byId("timeline");
  listRoutes(list, choice, (routes) => {
    const scale = scaleOf(routes);
    const label = (time) => element("span", { style: `left: ${scale.place(time)}%` }, moment(time));
    byId("ticks").replaceChildren(element("div", {}, ...scale.ticks.map(label)));
    return (route) => [lanes(route, scale)];
  });
  choice.watch(["route"], () => {
    list.querySelector(".lanes")?.remove();
    if (choice.route) {
      list.children[choice.route - 1].append(laneNames(routesOf(choice.plan)[choice.route - 1]));
    }
  });
}

/** Round times as `ticks`, and the `place` of any time, in percent of the width. */
function scaleOf(routes) {
  if (routes.length === 0) return { ticks: [] };
  const startOf = (route) => +route.visits[0].cells.service_start;
  const first = Math.min(...routes.map(startOf));
  const span = Math.max(...routes.map((route) => startOf(route) + route.duration)) - first || 1;
  const decade = 10 ** Math.floor(Math.log10(span / MOST_TICKS));
  const steps = [
    ...(isClock ? CLOCK_STEPS : []),
    ...[1, 2, 5, 10].map((factor) => factor * decade),
  ];
  const step = steps.find((each) => span / each <= MOST_TICKS);
  const [from, width] = [first - 0.03 * span, 1.08 * span];
  const ticks = [];
  for (let count = Math.ceil(Math.max(from, 0) / step); count * step <= first + span; count++) {
    ticks.push(count * step);
  }
  return { ticks, place: (time) => Math.min(Math.max((100 * (time - from)) / width, 0), 100) };
}

/** The [from, to] of each kind of stretch that a visit has. */
function stretches({ node, cells, isDepot }, previous) {
  return {
    window: !isDepot && (node.opens || node.closes) ? [node.opens, node.closes ?? Infinity] : null,
    drive: previous && [+previous.cells.departure, +cells.arrival],
    wait: cells.arrival && cells.service_start && [+cells.arrival, +cells.service_start],
    service: cells.service_start && [+cells.service_start, +cells.departure],
  };
}

function lanes({ visits }, { ticks, place }) {
  const all = visits.map((visit, stop) => stretches(visit, visits[stop - 1]));
  const paths = Object.entries(THICKNESS).map(([kind, thickness]) => {
    const boxes = all.map(({ [kind]: stretch }, lane) => {
      if (!stretch) return "";
      const [left, right] = stretch.map(place);
      // A service that takes no time must still show.
      const width = Math.max(right - left, kind === "service" ? 0.3 : 0).toFixed(2);
      return +width
        ? `M${left.toFixed(2)} ${lane + (1 - thickness) / 2}h${width}v${thickness}h-${width}z`
        : "";
    });
    return svgElement("path", { class: kind, d: boxes.join("") });
  });
  const grid = svgElement("path", {
    class: "grid",
    d: ticks.map((time) => `M${place(time)} 0V${visits.length}`).join(""),
  });
  const box = {
    viewBox: `0 0 100 ${visits.length}`,
    preserveAspectRatio: "none",
    style: `--lanes: ${visits.length}`,
  };
  return svgElement("svg", box, ...paths, grid);
}

function laneNames({ visits }) {
  const time = (visit) =>
    element("span", { class: "hint" }, timeAt(visit, "service_start") || timeAt(visit, "arrival"));
  const lane = (visit) =>
    element("span", {}, element("span", { class: "name" }, visit.node.name), time(visit));
  return element("span", { class: "lanes" }, ...visits.map(lane));
}
