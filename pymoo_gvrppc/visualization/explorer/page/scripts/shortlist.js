// The best plans within the limits, each a button.

import { cheapest, plans } from "data";
import { byId, element } from "dom";
import { counted, number, quantity } from "format";
import { changes } from "words";

const SHOWN = { fairest: ["cost", "equity"] };

export function showShortlist(choice) {
  for (const preference of choice.best.keys()) byId("shortlist").append(card(choice, preference));
  choice.watch(["limits"], () => (byId("admitted").textContent = heading(choice.admitted.length)));
}

function heading(count) {
  if (count === 0) return "No plan is within all these limits. Widen one.";
  if (count === plans.length) return `The best of all ${number(count)} plans`;
  return `The best of ${counted(count, "plan")} within the limits`;
}

function card(choice, preference) {
  const button = element("button", { id: preference, click: () => choice.prefer(preference) });
  choice.watch(["limits", "plan"], () => {
    const plan = choice.best.get(preference);
    button.disabled = !plan;
    button.setAttribute("aria-pressed", plan === choice.plan);
    button.replaceChildren(
      element("strong", {}, preference),
      plan ? ` plan ${plan.number}` : "",
      element("span", { class: "hint" }, plan ? price(plan, preference) : "none"),
    );
  });
  return button;
}

function price(plan, preference) {
  if (plan === cheapest) return `cost ${quantity("cost", plan.cost)}`;
  return changes(plan, SHOWN[preference] ?? ["cost", "emissions"]);
}
