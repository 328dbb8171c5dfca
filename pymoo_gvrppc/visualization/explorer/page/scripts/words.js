// Plans, routes and visits in words.

import { cheapest, setting } from "data";
import {
  amount,
  change,
  counted,
  duration,
  isClock,
  moment,
  NAMES,
  percent,
  quantity,
  withUnit,
} from "format";

/** The figure of the route that takes longest, and what to call it. */
export const LONGEST = setting.hasHours
  ? { figure: "duration", name: "longest day" }
  : { figure: "length", name: "longest route" };

/** As in "+3.1% cost, −9.4% CO2". */
export function changes(plan, objectives) {
  return objectives.map((name) => `${change(name, plan[name], cheapest[name])} ${NAMES[name]}`)
    .join(", ");
}

/** As in "longest day 41 minutes shorter". */
export function longestChange(plan) {
  const difference = Math.abs(plan.longest - cheapest.longest);
  const inMinutes = setting.hasHours && isClock;
  if (difference <= 1e-9 * cheapest.longest || (inMinutes && difference < 0.5)) {
    return `same ${LONGEST.name}`;
  }
  let gap = quantity(LONGEST.figure, difference);
  if (inMinutes) gap = counted(Math.round(difference), "minute");
  else if (!setting.units[LONGEST.figure] && cheapest.longest) {
    gap = percent(difference / cheapest.longest);
  }
  return `${LONGEST.name} ${gap} ${plan.longest < cheapest.longest ? "shorter" : "longer"}`;
}

export const routeTitle = (route) => `Route ${route.number}: ${route.vehicle.name}`;

/** What a driver needs to know of a whole route. */
export function routeFacts(route) {
  const last = route.visits.at(-1);
  const facts = [
    counted(route.stops, "stop"),
    `length ${quantity("length", route.length)}`,
    `load ${amounts(route.visits[0].cells, "load")}`,
  ];
  if (setting.hasHours) {
    const start = timeAt(route.visits[0], "service_start");
    const end = timeAt(last, last.isDepot ? "arrival" : "departure");
    facts.push(`from ${start} to ${end} (${duration(route.duration)})`);
  }
  return last.isDepot ? facts : [...facts, "ends at its last stop"];
}

/** The "demand" or "load" in `cells`, for every capacity. */
export function amounts(cells, name) {
  return setting.demands.map(({ suffix, unit }) => withUnit(amount(cells[name + suffix]), unit))
    .join(" / ");
}

/** A visit's "arrival", "service_start" or "departure"; empty if it has none. */
export function timeAt({ cells }, name) {
  return cells[name] ? (cells[`${name}_clock`] ?? moment(+cells[name])) : "";
}

/** How long the vehicle waits at a visit; empty if that is too short to show. */
export function waitAt({ cells }) {
  const wait = cells.arrival && cells.service_start ? cells.service_start - cells.arrival : 0;
  return wait >= (isClock ? 0.5 : 1e-9 * cells.service_start) && wait > 0 ? duration(wait) : "";
}

/** When service may begin; empty if at any time. */
export function windowOf({ opens = 0, closes = null }) {
  if (closes === null) return opens ? `from ${moment(opens)}` : "";
  return `${moment(opens)}\u2013${moment(closes)}`;
}
