// What the user has chosen: limits, a plan, and one of its routes.

import { OBJECTIVES, plans, setting } from "data";

// As in `choose`, a plan exactly on a limit is within it.
const TOLERANCE = 1e-9;
const PREFERENCES = Object.keys(plans[0].ranks);

export const isWithin = (value, limit) => value <= limit + TOLERANCE * Math.abs(limit);

export class Choice {
  /** The highest value allowed, by objective. One that is absent has no limit. */
  limits = {};
  /** The plans within the limits, and the best of them by preference. */
  admitted = [];
  best = new Map();
  plan = plans.find((plan) => plan.number === setting.firstPlan);
  /** The number of the picked route, or null. */
  route = null;

  #preference = null;
  #watchers = [];

  constructor() {
    this.#admit();
  }

  /** Call `draw` whenever any of "limits", "plan" or "route" in `topics` changes. */
  onChange(topics, draw) {
    this.#watchers.push({ topics, draw });
  }

  /** Call `draw` now, and on each such change. */
  watch(topics, draw) {
    this.onChange(topics, draw);
    draw();
  }

  pickPlan(plan) {
    this.#preference = null;
    this.#announce(this.#moveTo(plan));
  }

  /** Pick the best plan for a preference, and keep to that preference as the limits move. */
  prefer(preference) {
    this.#preference = preference;
    this.#announce(this.#moveTo(this.best.get(preference)));
  }

  /** Pick a route, or let go of it if it was picked already. */
  toggleRoute(number) {
    this.route = number === this.route ? null : number;
    this.#announce(["route"]);
  }

  setLimits(limits) {
    this.limits = limits;
    this.#admit();
    const stays = this.#preference === null && this.admitted.includes(this.plan);
    const plan = stays ? this.plan : this.best.get(this.#preference ?? "compromise");
    this.#announce(["limits", ...this.#moveTo(plan ?? this.plan)]);
  }

  #admit() {
    this.admitted = plans.filter((plan) =>
      OBJECTIVES.every((name) => isWithin(plan[name], this.limits[name] ?? Infinity))
    );
    const bestFor = (name) =>
      this.admitted.reduce((a, b) => (b.ranks[name] < a.ranks[name] ? b : a));
    this.best = new Map(
      this.admitted.length ? PREFERENCES.map((name) => [name, bestFor(name)]) : [],
    );
  }

  #moveTo(plan) {
    if (plan === this.plan) return [];
    this.plan = plan;
    this.route = null;
    return ["plan"];
  }

  #announce(changes) {
    for (const { topics, draw } of this.#watchers) {
      if (topics.some((topic) => changes.includes(topic))) draw();
    }
  }
}
