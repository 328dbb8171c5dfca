// What the page holds, and what its figures mean.

import { cheapest, OBJECTIVES, plans, setting } from "data";
import { byId, element, say } from "dom";
import { counted, NAMES, number } from "format";

export function showAbout() {
  const isSingle = plans.length === 1;
  const customers = counted(setting.nodes.length - setting.depotCount, "customer");
  const only = setting.minimised.map((name) => NAMES[name]).join(" and ");
  const summary = [
    `${counted(setting.planCount, "plan")} for ${customers}.`,
    cheapest.unserved.length
      ? "It is the cheapest found that leaves fewest out."
      : setting.minimised.length < OBJECTIVES.length && `The search minimised only ${only}.`,
    setting.reach,
    !isSingle && "Pick one, or step with \u2190\u00a0\u2192.",
  ];
  document.title = setting.name ? `Plans for ${setting.name}` : "Plans";
  say("title", document.title);
  say("summary", summary.filter(Boolean).join(" "));
  say("thinned", plans.length < setting.planCount && thinning());
  byId("alternatives").hidden = isSingle;
  document.querySelector("main").classList.toggle("single", isSingle);
  byId("notes").append(...notes().filter(Boolean).map((note) => element("p", {}, note)));
}

function thinning() {
  return (
    `To stay small, this page holds ${number(plans.length)} of the ${
      number(setting.planCount)
    } plans, ` +
    "spread over the front. They keep their numbers, and \u201cgvrppc show\u201d has them all."
  );
}

function notes() {
  return [
    `Equity is ${setting.equityMeaning}: lower is fairer. The compromise is the plan nearest the ` +
    "best value of every objective at once.",
    setting.usesIndex &&
    "Emissions are an index, not kilograms: the vehicles have no fuel figures or emission class.",
    !setting.units.emissions &&
    "The unit of the emissions is that of the vehicles\u2019 rates, which was not recorded.",
    "A route\u2019s emissions are shared among its orders by mass \u00d7 direct distance from the depot. " +
    "They are estimates from a model, and are not certified.",
  ];
}
