// Runs plotly's script, which takes longer than all the rest of the page.

import { byId, element } from "dom";

/** As a file of its own, it is compiled in the background while the page is painted. */
export function loadPlotly() {
  const file = new Blob([byId("plotly").textContent], { type: "text/javascript;charset=utf-8" });
  return new Promise((load, error) => {
    document.head.append(element("script", { src: URL.createObjectURL(file), load, error }));
  });
}
