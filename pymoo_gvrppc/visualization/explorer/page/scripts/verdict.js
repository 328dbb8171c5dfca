// The chosen plan beside the cheapest, in a sentence and in figures.

import { cheapest, OBJECTIVES, plans, setting } from "data";
import { byId, element, say } from "dom";
import {
  capitalised,
  change,
  counted,
  duration,
  figure,
  labelled,
  NAMES,
  number,
  quantity,
  stated,
} from "format";
import { changes, LONGEST, longestChange } from "words";

export function showVerdict(choice) {
  choice.watch(["plan", "limits"], () => {
    const { plan } = choice;
    const [sentence, context] = verdictOn(plan);
    const outside = choice.admitted.includes(plan) ? "" : "; outside your limits";
    byId("verdict").replaceChildren(element("strong", {}, sentence), ` ${context}${outside}`);
    byId("figures").replaceChildren(...measures().map((measure) => tile(measure, plan)));
    say(
      "unserved",
      plan.unserved.length &&
        `This plan leaves ${counted(plan.unserved.length, "customer")} unserved.`,
    );
  });
}

function verdictOn(plan) {
  if (plan !== cheapest) {
    return [
      `${changes(plan, ["cost", "emissions"])}, ${longestChange(plan)}`,
      "against the cheapest",
    ];
  }
  const figures = ["cost", "emissions"].map((name) => stated(name, plan[name]));
  return [plans.length > 1 ? "The cheapest plan:" : "The only plan:", figures.join(", ")];
}

function measures() {
  const objective = (name) => ({
    name,
    title: labelled(capitalised(NAMES[name]), setting.units[name]),
    of: (plan) => plan[name],
    text: (value) => figure(name, value),
  });
  const count = (name) => ({
    title: capitalised(name),
    of: (plan) => plan[name].length,
    text: number,
  });
  const longest = {
    name: LONGEST.figure,
    title: capitalised(LONGEST.name),
    of: (plan) => plan.longest,
    text: setting.hasHours ? duration : (value) => quantity("length", value),
  };
  const hasTariffs = setting.nodes.some((node) => "tariff" in node);
  return [
    ...OBJECTIVES.map(objective),
    longest,
    count("routes"),
    ...(hasTariffs ? [count("outsourced")] : []),
  ];
}

/** One figure of the plan, over that of the cheapest. Only a measure with a name is better lower. */
function tile({ name, title, of, text }, plan) {
  const [value, base] = [of(plan), of(cheapest)];
  const heading = element("dt", {}, title);
  const difference = name ? change(name, value, base) : "same";
  if (difference !== "same") {
    heading.append(" ", element("b", { class: value < base ? "better" : "worse" }, difference));
  }
  const parts = [heading, element("dd", { class: "value" }, text(value))];
  if (plans.length > 1) parts.push(element("dd", { class: "beside" }, `cheapest: ${text(base)}`));
  return element("div", {}, ...parts);
}
