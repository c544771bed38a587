// The bar that says which stops are chosen, and what can be done with them.

import { button, element } from "../shared/dom.js";
import { countText, joined } from "../shared/numbers.js";
import { RELOAD } from "../shared/plan.js";
import { capitalised, placeText, stepTimesText, stopName } from "../shared/wording.js";
import { timeInput } from "./clock.js";
import { complain, field, menuButton, openDialog, refill } from "./dialogs.js";
import { stopsName } from "./edits.js";
import { askAndMove } from "./move-dialog.js";
/** @import { Stop } from "../shared/plan.js" */
/** @import { Scene } from "../shared/scene.js" */
/** @import { Edits } from "./edits.js" */

/**
 * The ticked stops, or else the chosen one.
 * @param {Scene} scene
 */
export function selectionOf({ ticked, stop }) {
  return ticked.size > 0 ? [...ticked] : stop && !stop.isDepot ? [stop] : [];
}

/** @param {Stop} stop @param {Edits} edits */
async function askWhenDone(stop, edits) {
  const time = timeInput(stop.plan, stop.step?.departure ?? 0);
  const body = [field("The driver left at", time.input, "Later times on the route follow from it.")];
  if (await openDialog({ title: `${stopName(stop)} is done`, body, confirm: "Mark as done" })) {
    edits.mark([stop], { status: "done", done_at: time.read() });
  }
}

/** @param {Stop[]} stops @param {Edits} edits */
function moreActions(stops, edits) {
  const only = stops.length === 1 ? stops[0] : null;
  const served = stops.filter(({ group }) => group);
  const isServed = served.length > 0;
  const step = only?.step;
  const hasReload =
    step?.route.steps.slice(0, step.index).findLast(({ isBreak }) => !isBreak)?.kind === RELOAD;
  return menuButton("More for these stops", () => [
    only && ["Edit the order…", () => edits.workspace.editOrder(only).catch(complain), "edit"],
    isServed && ["Take off the route", () => edits.unassign(stops), "close"],
    only &&
      step &&
      only.plan.rules.has("trips") && [
        hasReload ? "No reload before it" : "Reload before it",
        () => edits.toggleReload(only),
        "truck",
      ],
    only && step && ["Done at…", () => askWhenDone(only, edits), "clock"],
    isServed && ["Failed", () => edits.mark(served, { status: "failed" }), "alert"],
    ["Cancelled", () => edits.mark(stops, { status: "cancelled" }), "trash"],
    stops.some(({ status }) => status) && ["Still to do", () => edits.mark(stops, null), "undo"],
  ]);
}

/** @param {Stop[]} stops */
function selectionFacts(stops) {
  const [stop] = stops;
  if (stops.length > 1) {
    return `in ${countText(new Set(stops.flatMap(({ group }) => group ?? [])).size, "route")}`;
  }
  if (!stop.step) return capitalised(stop.reason || "not planned");
  return joined([placeText(stop), stepTimesText(stop.step)]);
}

/** @param {Stop[]} stops @param {Edits} edits */
function selectionTools(stops, edits) {
  const served = stops.filter(({ group }) => group);
  const move = button("Move to…", () => askAndMove(stops, edits), "move");
  const earlier = button("Earlier", () => edits.nudge(stops, -1), "up", "bare repeats");
  const later = button("Later", () => edits.nudge(stops, 1), "down", "bare repeats");
  const pin = button("Pin", () => edits.togglePin(stops), "pin", "shrinks");
  const done = button("Done", () => edits.toggleDone(stops), "check", "shrinks");
  for (const [keys, node] of Object.entries({ M: move, "Alt+↑": earlier, "Alt+↓": later, P: pin, D: done })) {
    node.title += ` (${keys})`;
    node.disabled = node !== move && served.length === 0;
  }
  pin.ariaPressed = String(served.length > 0 && served.every(({ isPinned }) => isPinned));
  done.ariaPressed = String(served.length > 0 && served.every(({ status }) => status === "done"));
  return element("div", "tools", move, earlier, later, pin, done, moreActions(stops, edits));
}

/** @param {HTMLElement} box @param {Scene} scene @param {Edits} edits */
export function showSelection(box, scene, edits) {
  const stops = selectionOf(scene);
  box.hidden = stops.length === 0;
  if (box.hidden) return;
  const clear = () => {
    scene.tick(stops, false);
    scene.choose(scene.group);
  };
  const name = element(
    "div",
    "",
    element("b", "", stopsName(stops)),
    element("small", "", selectionFacts(stops)),
  );
  const head = element(
    "div",
    "selection-head",
    name,
    button("Clear the selection", clear, "close", "bare quiet"),
  );
  refill(box, head, selectionTools(stops, edits));
}
