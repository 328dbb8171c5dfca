// A list with a button for each route, in which the picked one is marked and kept in view.

import { routesOf } from "data";
import { element } from "dom";
import { colourOf } from "palette";
import { routeTitle } from "words";

/** `contentsFor(routes)` gives a function that makes the elements after a route's name. */
export function listRoutes(list, choice, contentsFor) {
  choice.watch(["plan"], () => {
    const routes = routesOf(choice.plan);
    const contents = contentsFor(routes);
    list.replaceChildren(...routes.map((route) => row(choice, route, contents(route))));
  });
  choice.watch(["route"], () => {
    [...list.children].forEach((button, at) =>
      button.setAttribute("aria-pressed", at + 1 === choice.route)
    );
    if (choice.route) reveal(list, list.children[choice.route - 1]);
  });
}

function row(choice, route, contents) {
  const attributes = {
    class: `route ${route.vehicle.fleet}`,
    style: `--colour: ${colourOf(route)}`,
    title: routeTitle(route),
    "aria-pressed": false,
    click: () => choice.toggleRoute(route.number),
  };
  const name = element(
    "span",
    { class: "name" },
    element("b", {}, route.number),
    ` ${route.vehicle.name}`,
  );
  return element("button", attributes, name, ...contents);
}

// Not scrollIntoView, which would also move the page away from where the user clicked.
function reveal(list, button) {
  const bottom = button.offsetTop + button.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, bottom), button.offsetTop);
}
