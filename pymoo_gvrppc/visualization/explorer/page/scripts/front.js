// Every plan as a point, with the chosen one ringed and the best within the limits named.

import { Chart, INK, literal, rangeOf } from "chart";
import { cheapest, OBJECTIVES, plans, setting } from "data";
import { byId } from "dom";
import { labelled, NAMES, stated } from "format";
import { changes } from "words";

// Where each label lies from its point, in pixels. They differ, as the points may be close.
const OFFSETS = {
  cheapest: [14, -28],
  greenest: [16, -28],
  fairest: [-42, -14],
  compromise: [-24, 26],
};
// Drawing many points is slow, so of those in one cell of a grid this fine, only the top one is.
const CELLS_ACROSS = 110;
// While a slider or the wheel moves, the points wait for a pause of so many milliseconds.
const PAUSE = 120;
const DIGITS = { exponentformat: "none", separatethousands: true };
const COLOUR_BAR = { thickness: 9, outlinewidth: 0, len: 0.88, y: 0, yanchor: "bottom", ...DIGITS };

// As in front.png, the objectives take the axes, and any figure that was not minimised the colour.
const shade = OBJECTIVES.findLast((name) => !setting.minimised.includes(name)) ?? "equity";
const [across, up] = OBJECTIVES.filter((name) => name !== shade);
const size = Math.min(Math.max(170 / Math.sqrt(plans.length), 5), 11);

const placeOf = (plan) => [plan[across], plan[up]];
const rangesOf = (some, margin) =>
  [across, up].map((name) => rangeOf(some.map((plan) => plan[name]), margin));

export function showFront(choice) {
  if (plans.length === 1) return;
  const whole = rangesOf(plans, 0.1);
  const layout = {
    xaxis: axis(across, whole[0]),
    yaxis: axis(up, whole[1]),
    margin: { l: 56, r: 0, t: 8, b: 40 },
  };
  const chart = new Chart("front", layout, {
    describe,
    pick: (plan) => choice.pickPlan(plan),
    focus: () => placeOf(choice.plan),
  });
  const draw = (ranges) =>
    chart.draw(traces(choice, ranges), { annotations: labels(choice.best), ranges });
  const fitted = () => {
    const { admitted } = choice;
    return admitted.length > 1 && admitted.length < plans.length
      ? rangesOf(admitted, 0.25)
      : rangesOf(plans, 0.1);
  };
  let timer;
  const drawSoon = (ranges) => {
    clearTimeout(timer);
    timer = setTimeout(() => draw(ranges()), PAUSE);
  };
  draw(fitted());
  choice.onChange(["limits"], () => drawSoon(fitted));
  chart.on("relayout", () => drawSoon(() => chart.ranges));

  // The ring is not in the chart, which would draw all its points again to move it.
  const moveRing = () => {
    const pixel = chart.pixelOf(placeOf(choice.plan));
    byId("ring").hidden = !pixel;
    if (pixel) byId("ring").style.translate = `${pixel[0]}px ${pixel[1]}px`;
  };
  choice.watch(["plan"], moveRing);
  chart.on("afterplot", moveRing);
  chart.on("relayout", moveRing);
  chart.on("relayouting", () => (byId("ring").hidden = true));
}

function title(name) {
  return literal(labelled(NAMES[name], setting.units[name])) +
    (name === "equity" ? ", lower is fairer" : "");
}

function axis(name, range) {
  return {
    title: { text: title(name), standoff: 6 },
    range,
    automargin: true,
    zeroline: false,
    gridcolor: "#edf0f3",
    ...DIGITS,
  };
}

function points(items, marker) {
  return {
    items,
    mode: "markers",
    x: items.map((plan) => plan[across]),
    y: items.map((plan) => plan[up]),
    marker,
  };
}

/** The last of `some` in each cell. Zooming in brings the others out. */
function uncovered(some, ranges) {
  const cellOf = (plan) =>
    placeOf(plan).map((value, axis) =>
      Math.floor((CELLS_ACROSS * value) / (ranges[axis][1] - ranges[axis][0]))
    );
  const last = new Set(new Map(some.map((plan) => [cellOf(plan).join(), plan])).values());
  return some.filter((plan) => last.has(plan));
}

function traces({ admitted, best }, ranges) {
  const isAdmitted = new Set(admitted);
  // The best in colour go on top: the others form the front's lower edge and show anyway.
  const within = uncovered(admitted.toSorted((a, b) => b[shade] - a[shade]), ranges);
  const [cmin, cmax] = rangeOf(
    (admitted.length ? admitted : plans).map((plan) => plan[shade]),
    1e-3,
  );
  const colorbar = { title: { text: title(shade), side: "right" }, ...COLOUR_BAR };
  return [
    points(uncovered(plans.filter((plan) => !isAdmitted.has(plan)), ranges), {
      size,
      color: "#d9dee4",
    }),
    points(within, {
      size,
      color: within.map((plan) => plan[shade]),
      colorscale: "Viridis",
      cmin,
      cmax,
      colorbar,
    }),
    points([...new Set(best.values())], {
      size: 10,
      symbol: "diamond",
      color: "white",
      line: { color: INK, width: 2 },
    }),
  ];
}

function labels(best) {
  return [...new Set(best.values())].map((plan) => {
    const names = [...best.keys()].filter((name) => best.get(name) === plan);
    const [ax, ay] = OFFSETS[names[0]];
    const look = {
      arrowhead: 0,
      arrowwidth: 1,
      arrowcolor: INK,
      standoff: 6,
      bgcolor: "rgba(255,255,255,0.85)",
    };
    return { x: plan[across], y: plan[up], text: names.join(", "), ax, ay, ...look };
  });
}

function describe(plan) {
  return [
    `Plan ${plan.number}`,
    ...OBJECTIVES.map((name) => stated(name, plan[name])),
    plan !== cheapest && changes(plan, OBJECTIVES),
  ];
}
