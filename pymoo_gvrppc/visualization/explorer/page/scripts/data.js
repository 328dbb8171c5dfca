// The setting, plans and routes that `packing.py` put into the page.

import { byId } from "dom";

async function unpacked(base64) {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const text = await new Response(stream).text();
  return text.trimEnd().split("\n").map((line) => JSON.parse(line));
}

const [first, ...records] = await unpacked(byId("data").textContent);
const routeRecords = records.flatMap((plan) => plan.newRoutes);

export const setting = first;
export const plans = records.sort((a, b) => a.number - b.number);
export const cheapest = plans.find((plan) => plan.ranks.cheapest === 0);
export const OBJECTIVES = ["cost", "emissions", "equity"];

const vehicles = new Map(setting.vehicles.map((vehicle) => [vehicle.name, vehicle]));
let opened = { plan: null, routes: [] };

/** A plan's routes. Each has `visits`, with their `node` and their `cells` of routes.csv. */
export function routesOf(plan) {
  if (opened.plan !== plan) {
    opened = {
      plan,
      routes: plan.routes.map((place, at) => openRoute(routeRecords[place], at + 1)),
    };
  }
  return opened.routes;
}

/** A plan's orders in no route, in the form of visits. */
export function ordersAside(plan) {
  return ["outsourced", "unserved"].flatMap((kind) =>
    plan[kind].map((row) => {
      const node = setting.nodes[row];
      const share = kind === "outsourced" ? node.outsourcedShare : "0";
      return { node, kind, cells: { fleet: kind, emissions_share: share } };
    })
  );
}

function openRoute(record, number) {
  const visits = record.nodes.map((row, stop) => ({
    node: setting.nodes[row],
    stop,
    isDepot: row < setting.depotCount,
    cells: {},
  }));
  for (const [name, joined] of Object.entries(record.cells)) {
    joined.split(",").forEach((cell, stop) => (visits[stop].cells[name] = cell));
  }
  const stops = visits.filter((visit) => !visit.isDepot).length;
  return { ...record, number, vehicle: vehicles.get(record.vehicle), visits, stops };
}
