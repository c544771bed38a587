// One sheet for each driver, or for the chosen one. Sheets exist only while the browser prints.

import { column, stepColumns, stepLook, unservedColumns } from "./columns.js";
import { element, swatch } from "./dom.js";
import { drawDepot, penFor, strokeTrips } from "./drawing.js";
import { basisText } from "./figures.js";
import { drawNumberedStops } from "./labels.js";
import { countText, extentOf, joined, present } from "./numbers.js";
import { STOP } from "./plan.js";
import { pixelOf } from "./projection.js";
import { cellsOf, titleRow } from "./table.js";
import { capitalised, groupName, notesText, routeFacts } from "./wording.js";
/** @import { Child } from "./dom.js" */
/** @import { Group, Plan, Step } from "./plan.js" */

const PIXELS_PER_MM = 96 / 25.4;
// What both A4 and Letter leave within the margins, less a sketch's own margin and some slack.
const SHEET_HEIGHT = 248 * PIXELS_PER_MM;
// The smallest type is then 7 pt. A longer list goes on to further pages.
const LEAST_ZOOM = 0.88;
const [LOWEST_SKETCH, TALLEST_SKETCH] = [55 * PIXELS_PER_MM, 90 * PIXELS_PER_MM];
// They leave room for the numbers that stand beside crowded stops.
const SKETCH_MARGINS = 100;
// Each takes megabytes of the browser's memory.
const MOST_SKETCHES = 100;

/** @param {Group} route @param {number} height */
function sketchOf(route, height) {
  const canvas = element("canvas");
  const width = 186 * PIXELS_PER_MM;
  canvas.style.height = `${height}px`;
  const pen = penFor(canvas, width, height, 2);
  const points = [...route.stops, ...route.line];
  const [us, vs] = [extentOf(points, ({ u }) => u), extentOf(points, ({ v }) => v)];
  const fitting = Math.min(
    (width - SKETCH_MARGINS) / (us[1] - us[0]),
    (height - SKETCH_MARGINS) / (vs[1] - vs[0]),
  );
  const scale = Number.isFinite(fitting) ? fitting : 1;
  const [left, top] = [(scale * (us[0] + us[1]) - width) / 2, (scale * (vs[0] + vs[1]) - height) / 2];
  const view = { scale, left, top, width, height };
  strokeTrips(pen, view, route, 1.5);
  for (const { stop } of route.steps) if (stop?.isDepot) drawDepot(pen, pixelOf(view, stop));
  drawNumberedStops(pen, view, route);
  return canvas;
}

/**
 * The heading is in the table's head, which the browser repeats on each page.
 * @param {Child[]} title
 * @param {string} facts
 * @param {HTMLTableRowElement} titles
 * @param {HTMLElement[]} bodies
 */
function sheetOf(title, facts, titles, bodies) {
  const heading = element(
    "td",
    { className: "heading", colSpan: titles.cells.length },
    element("h2", "", ...title),
    element("p", "", facts),
  );
  const table = element("table", "", element("thead", "", element("tr", "", heading), titles));
  for (const body of bodies) table.append(body);
  return element("section", "sheet", table);
}

/**
 * Paper has no map to zoom into, so it gives each position, for a navigation device.
 * @param {Step} step
 */
const positionText = ({ stop }) =>
  stop?.isPlaced && stop.plan.onEarth && `${stop.y.toFixed(5)}, ${stop.x.toFixed(5)}`;

/**
 * Addresses and other notes run under the whole row, where they take a line and not five.
 * @param {Group} route
 */
function routeSheet(route) {
  const { plan } = route;
  const hasNotes = route.stops.some(({ notes }) => notes.some(Boolean));
  const positionCell = (/** @type {Step} */ step) => element("small", "", positionText(step));
  const columns = present([
    ...stepColumns(plan, false),
    plan.onEarth && !hasNotes && column("Position", positionCell, "position"),
    column("Done", (/** @type {Step} */ { kind }) => kind === STOP && element("span", "tick")),
  ]);
  const bodies = route.steps.map((step) => {
    const notes =
      hasNotes && joined([step.kind === STOP && step.stop && notesText(step.stop), positionText(step)]);
    const under = element(
      "td",
      { className: "words", colSpan: columns.length - 1 },
      element("small", "", notes),
    );
    const row = element("tr", stepLook(step), ...cellsOf(columns, step));
    return element("tbody", "", row, notes && element("tr", "", element("td"), under));
  });
  const facts = joined([
    routeFacts(route),
    route.isOut && "out of service",
    ...route.faults.map(capitalised),
  ]);
  return sheetOf([swatch(route.colour), groupName(route)], facts, titleRow(columns), bodies);
}

/** @param {Plan} plan */
function unservedSheet(plan) {
  const columns = unservedColumns(plan, true);
  const bodies = plan.unserved.map((stop) =>
    element("tbody", "", element("tr", "", ...cellsOf(columns, stop))),
  );
  return sheetOf(["Unserved stops"], countText(plan.unserved.length, "stop"), titleRow(columns), bodies);
}

/** Without a group, it is all routes. @typedef {{plan: Plan, group: Group | null, title: string}} Subject */

/** @param {HTMLElement} box @param {Subject} subject */
function makeSheets(box, { plan, group: only, title }) {
  const routes = only ? [only] : plan.groups;
  const sheets = routes.map(routeSheet);
  if (!only && plan.unserved.length > 0) sheets.push(unservedSheet(plan));
  box.replaceChildren();
  for (const sheet of sheets) {
    sheet.querySelector(".heading")?.prepend(element("small", "", joined([title, basisText(plan)])));
    box.append(sheet);
  }

  // All are measured before any changes, so that the browser lays them out once for each measure.
  for (const sheet of sheets.filter((each) => each.scrollWidth > each.clientWidth)) {
    sheet.classList.add("tight");
  }
  const sizes = sheets.map((sheet) => [sheet.clientWidth / sheet.scrollWidth, sheet.offsetHeight]);
  const sketching = plan.hasMap && routes.length <= MOST_SKETCHES;
  sheets.forEach((sheet, at) => {
    const [widthZoom, height] = sizes[at];
    const zoom = Math.min(widthZoom, SHEET_HEIGHT / height >= LEAST_ZOOM ? SHEET_HEIGHT / height : 1);
    const spare = SHEET_HEIGHT - height;
    if (zoom < 1) {
      sheet.style.zoom = String(zoom);
    } else if (sketching && routes[at]?.stops.length > 0 && spare > LOWEST_SKETCH) {
      sheet.append(sketchOf(routes[at], Math.min(spare, TALLEST_SKETCH)));
    }
  });
}

/** @param {() => Subject | null} subject what to print, when that is asked */
export function offerPrinting(subject) {
  const box = document.body.appendChild(element("div", { id: "sheets" }));
  addEventListener("beforeprint", () => {
    const wanted = subject();
    if (wanted && !wanted.plan.isClusters) makeSheets(box, wanted);
  });
  addEventListener("afterprint", () => box.replaceChildren());
}
