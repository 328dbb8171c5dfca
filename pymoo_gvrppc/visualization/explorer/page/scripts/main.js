// Opens the page: each view draws itself, and again whenever the choice changes.

import { showAbout } from "about";
import { Choice } from "choice";
import { offerDownload } from "csv";
import { byId } from "dom";
import { showFront } from "front";
import { showLimits } from "limits";
import { showMap } from "map";
import { plotlyLoaded } from "plotly";
import { offerSheets } from "sheets";
import { showShortlist } from "shortlist";
import { showStepper } from "stepper";
import { showStops } from "stops";
import { showTimeline } from "timeline";
import { showVerdict } from "verdict";
import { showWorkloads } from "workloads";

byId("opening").hidden = true;
byId("app").hidden = false;

const choice = new Choice();
const texts = [showAbout, showStepper, showVerdict, showLimits, showShortlist];
const routes = [showWorkloads, showTimeline, showStops, offerDownload, offerSheets];
for (const show of [...texts, ...routes]) show(choice);
performance.mark("plan shown");

await plotlyLoaded;
showFront(choice);
showMap(choice);
performance.mark("charts drawn");
document.body.dataset.ready = "";
