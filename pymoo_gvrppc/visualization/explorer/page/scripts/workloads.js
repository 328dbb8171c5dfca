// A bar for each route's workload.

import { setting } from "data";
import { byId, element } from "dom";
import { duration, quantity } from "format";
import { listRoutes } from "route-list";

export function showWorkloads(choice) {
  const { workload } = setting;
  const text = workload === "duration" ? duration : (value) => quantity(workload, value);
  byId("workload-title").textContent = `Workload: ${workload}`;
  listRoutes(byId("workloads"), choice, (routes) => {
    const largest = Math.max(...routes.map((route) => route[workload])) || 1;
    return (route) => [
      element("span", {}, text(route[workload])),
      element("span", { class: "bar", style: `width: ${(100 * route[workload]) / largest}%` }),
    ];
  });
}
