// Sets the plan beside an earlier one: the totals, and who serves what differently.

import { column } from "../shared/columns.js";
import { element, fill } from "../shared/dom.js";
import { costText, countText, numberText, present } from "../shared/numbers.js";
import { Table, cellsOf, titleRow } from "../shared/table.js";
import { groupName, stopName } from "../shared/wording.js";
import { field, messageOf, openDialog, select } from "./dialogs.js";
import { hasRoutes } from "./draft.js";
import { askJson, formOf } from "./service.js";
/** @import { Plan } from "../shared/plan.js" */
/** @import { Scene } from "../shared/scene.js" */
/** @import { Day } from "./day.js" */

/**
 * @typedef {{stop: number, before: string | null, after: string | null}} Moved
 * @typedef {{before: Record<string, number>, after: Record<string, number>, moved: Moved[]}} Comparison
 * @typedef {[title: string, key: string, text: (value: number) => string]} Measure
 */

/**
 * The earlier plans that differ from this one, the nearest first.
 * @param {Day} day
 */
function earlierPlans({ content: { draft, state }, past }) {
  const last = past.findLast(({ content }) => content.draft.routes !== draft.routes)?.content.draft;
  const isAsPlanned = JSON.stringify(state.planned?.routes) === JSON.stringify(draft.routes);
  return [
    { title: "The plan before the last change", draft: last },
    { title: "The plan as the last search left it", draft: isAsPlanned ? undefined : state.planned },
    { title: "The plan before the last search", draft: state.before },
  ].flatMap((plan) => (plan.draft && hasRoutes(plan.draft) ? [{ ...plan, draft: plan.draft }] : []));
}

/** @param {Plan} plan @param {Comparison} comparison */
function totalsTable({ units, costIsDistance }, { before, after }) {
  /** @type {Measure[]} */
  const measures = present([
    !costIsDistance && ["Cost", "cost", costText],
    units.hasDistances && ["Distance", "distance", (value) => units.distance(value)],
    ["Working time", "working_time", (value) => units.duration(value)],
    before.lateness + after.lateness > 0 && ["Lateness", "lateness", (value) => units.duration(value)],
    ["Routes", "routes", numberText],
    ["Unserved", "unserved", numberText],
  ]);
  /** @param {Measure} measure */
  const changeCell = ([, key, text]) => {
    const change = after[key] - before[key];
    const amount = text(Math.abs(change));
    if (!/[1-9]/.test(amount)) return element("small", "", "the same");
    return element("b", change > 0 ? "worse" : "better", `${change > 0 ? "+" : "−"}${amount}`);
  };
  const columns = [
    column("", (/** @type {Measure} */ [title]) => title, "words"),
    column("Before", (/** @type {Measure} */ [, key, text]) => text(before[key])),
    column("Now", (/** @type {Measure} */ [, key, text]) => text(after[key])),
    column("Change", changeCell),
  ];
  return element(
    "table",
    "totals",
    element("thead", "", titleRow(columns)),
    element("tbody", "", ...measures.map((measure) => element("tr", "", ...cellsOf(columns, measure)))),
  );
}

/** @param {Scene} scene @param {Moved[]} moved */
function movedList(scene, moved) {
  const {
    stops,
    data: { vehicles },
  } = scene.plan;
  /** @param {string | null} name */
  const vehicleText = (name) =>
    name === null
      ? "Unserved"
      : groupName(vehicles?.find((each) => each.name === name) ?? { name, description: "" });
  const table = new Table(element("div", "scroll moved"));
  table.show({
    items: moved,
    columns: [
      column("Stop", (/** @type {Moved} */ { stop }) => stopName(stops[stop]), "words"),
      column("Before", (/** @type {Moved} */ { before }) => vehicleText(before), "words"),
      column("Now", (/** @type {Moved} */ { after }) => vehicleText(after), "words"),
    ],
    activate({ stop }) {
      table.box.closest("dialog")?.close();
      scene.chooseStop(scene.plan.stops[stop]);
    },
  });
  return table.box;
}

/** @param {Day} day @param {Scene} scene */
export function showComparison(day, scene) {
  const plans = earlierPlans(day);
  if (plans.length === 0) {
    return openDialog({
      title: "Compare",
      body: [element("p", "", "There is no earlier plan to compare with yet.")],
    });
  }
  const which = select(
    plans.map(({ title }, at) => [String(at), title]),
    "0",
  );
  const result = element("div", "comparison", "Comparing…");
  const compare = async () => {
    const asked = which.value;
    try {
      const body = formOf({ before: plans[Number(asked)].draft, after: day.content.draft });
      /** @type {Comparison} */
      const comparison = await askJson("POST", `${day.path}/comparison`, { body });
      const { length } = comparison.moved;
      if (asked !== which.value) return;
      fill(
        result,
        totalsTable(scene.plan, comparison),
        element(
          "h3",
          "",
          length > 0 ? `${countText(length, "stop")} changed vehicle` : "No stop changed vehicle",
        ),
        length > 0 && movedList(scene, comparison.moved),
      );
    } catch (error) {
      fill(result, element("p", "dialog-fault", messageOf(error)));
    }
  };
  which.addEventListener("change", compare);
  compare();
  return openDialog({ title: "Compare", body: [field("With", which), result] });
}
