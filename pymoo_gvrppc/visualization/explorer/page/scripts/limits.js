// Sliders that limit cost, emissions and equity, and buttons for a little extra cost.

import { isWithin } from "choice";
import { cheapest, OBJECTIVES, plans, setting } from "data";
import { byId, element } from "dom";
import { capitalised, change, NAMES, quantity } from "format";

export function showLimits(choice) {
  byId("sliders").append(...OBJECTIVES.map((name) => slider(choice, name)));
  byId("premiums").hidden = setting.premiums.length === 0;
  byId("premiums").append(
    element("span", { class: "hint" }, "Cost up to"),
    ...setting.premiums.map((premium) => premiumButton(choice, premium)),
  );
  byId("reset").addEventListener("click", () => choice.setLimits({}));
  choice.watch(
    ["limits"],
    () => (byId("reset").disabled = choice.admitted.length === plans.length),
  );
}

// It steps through the plans' own values, so it is finest where plans are densest.
function slider(choice, name) {
  const values = [...new Set(plans.map((plan) => plan[name]))].sort((a, b) => a - b);
  const output = element("output");
  const input = element("input", {
    id: `limit-${name}`,
    type: "range",
    max: values.length - 1,
    input: () => choice.setLimits({ ...choice.limits, [name]: values[input.valueAsNumber] }),
  });
  input.disabled = values.length === 1;
  choice.watch(["limits"], () => {
    const limit = choice.limits[name] ?? values.at(-1);
    input.value = values.findLastIndex((value) => isWithin(value, limit));
    output.value = `\u2264 ${quantity(name, limit)}`;
    if (name === "cost") output.value += ` (${change(name, limit, cheapest.cost)})`;
    input.setAttribute("aria-valuetext", output.value);
  });
  const title = name === "equity" ? "Fairness" : capitalised(NAMES[name]);
  const meaning = name === "equity" ? { title: `Equity: ${setting.equityMeaning}` } : {};
  return element("label", meaning, element("span", {}, title), input, output);
}

function premiumButton(choice, premium) {
  const cost = cheapest.cost + premium * Math.abs(cheapest.cost);
  const click = () => choice.setLimits({ ...choice.limits, cost });
  const button = element("button", { class: "small", click }, `+${Math.round(100 * premium)}%`);
  choice.watch(["limits"], () => button.setAttribute("aria-pressed", choice.limits.cost === cost));
  return button;
}
