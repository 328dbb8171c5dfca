// Going from plan to plan by buttons, keys or number.

import { plans, setting } from "data";
import { byId } from "dom";

const STEPS = { ArrowLeft: -1, ArrowRight: 1 };
const STRIDE = 10;

export function showStepper(choice) {
  const input = byId("number");
  const axis = setting.minimised[0];
  const leftToRight = plans.toSorted((a, b) => a[axis] - b[axis]);

  /** The plans within the limits to one side of the chosen one, the nearest first. */
  function beyond(direction) {
    const at = leftToRight.indexOf(choice.plan);
    const side = direction > 0 ? leftToRight.slice(at + 1) : leftToRight.slice(0, at).reverse();
    const admitted = new Set(choice.admitted);
    return side.filter((plan) => admitted.has(plan));
  }

  function step(count) {
    const plan = beyond(count).slice(0, Math.abs(count)).at(-1);
    if (plan) choice.pickPlan(plan);
  }

  byId("previous").addEventListener("click", () => step(-1));
  byId("next").addEventListener("click", () => step(1));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") choice.toggleRoute(null);
    const isForOthers = event.target.matches("input") || event.altKey || event.ctrlKey ||
      event.metaKey;
    if (isForOthers || !(event.key in STEPS)) return;
    event.preventDefault();
    step(STEPS[event.key] * (event.shiftKey ? STRIDE : 1));
  });
  input.addEventListener("change", () => {
    const plan = plans.find(({ number }) => number === input.valueAsNumber);
    input.setCustomValidity(
      plan ? "" : `That plan is not on this page, which still shows plan ${choice.plan.number}.`,
    );
    if (plan) choice.pickPlan(plan);
    else input.reportValidity();
  });
  input.addEventListener("blur", () => (input.value = choice.plan.number));

  choice.watch(["plan", "limits"], () => {
    input.value = choice.plan.number;
    input.setCustomValidity("");
    byId("previous").disabled = beyond(-1).length === 0;
    byId("next").disabled = beyond(1).length === 0;
  });
}
