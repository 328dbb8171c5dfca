// The chosen plan's routes.csv, put together from the cells that Python wrote.

import { ordersAside, routesOf, setting } from "data";
import { byId, element } from "dom";

export function offerDownload(choice) {
  let address = null;
  byId("download").addEventListener("click", () => {
    // Not revoked at once, as a browser may ask where to save before it reads the file.
    if (address) URL.revokeObjectURL(address);
    address = URL.createObjectURL(new Blob([csvOf(choice.plan)], { type: "text/csv" }));
    element("a", { href: address, download: `routes-plan-${choice.plan.number}.csv` }).click();
  });
}

function csvOf(plan) {
  const cellsOf = ({ node, cells }) => ({ plan: plan.number, ...node.cells, ...cells });
  const driven = routesOf(plan).flatMap((route) =>
    route.visits.map((visit) => ({
      route: route.number,
      stop: visit.stop,
      ...route.vehicle.cells,
      ...cellsOf(visit),
    }))
  );
  const rows = [...driven, ...ordersAside(plan).map(cellsOf)].map((cells) =>
    setting.header.map((name) => cells[name] ?? "")
  );
  const text = [setting.header, ...rows].map((row) => `${row.map(quoted).join(",")}\r\n`).join("");
  // Excel needs the mark to read UTF-8. It trips simple readers, so plain ASCII goes without.
  return /^\p{ASCII}*$/u.test(text) ? text : `\ufeff${text}`;
}

function quoted(cell) {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
