// Runs plotly's script, which takes longer than all the rest of the page.

import { byId, element } from "dom";

// As a file of its own with this first line, Chromium compiles all of it in the background, while
// the data is unpacked and the plan is shown.
const HINT = "//# allFunctionsCalledOnLoad\n";
const file = new Blob([HINT, byId("plotly").textContent], {
  type: "text/javascript;charset=utf-8",
});

export const plotlyLoaded = new Promise((load, error) => {
  document.head.append(element("script", { src: URL.createObjectURL(file), load, error }));
});
