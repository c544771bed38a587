// One driver's route, for a phone. Its key follows the # of its address. It keeps up with the
// dispatcher's changes, and shows the last route that it had while there is no connection.

import { badge, faultLines } from "../shared/columns.js";
import { byId, element, fill } from "../shared/dom.js";
import { isDone } from "../shared/drawing.js";
import { routeLinks, stopLink } from "../shared/navigation.js";
import { countText, joined, numberText } from "../shared/numbers.js";
import { END, Plan, START, STOP } from "../shared/plan.js";
import {
  capitalised,
  dueText,
  groupName,
  lateText,
  notesText,
  statusText,
  stepName,
  stopName,
  termsText,
  waitText,
} from "../shared/wording.js";
import { askJson, isRefusal } from "../planner/service.js";
/** @import { Group, Step } from "../shared/plan.js" */

const REFRESH_MS = 20_000;
/** The answer that is on show, as text. */
let shown = "";

/**
 * So much of "Chilled (kg)" is "80 kg Chilled", and of "Weight (kg)" just "80 kg".
 * @param {number} amount
 */
function amountText(amount, loadName = "") {
  const [, name = loadName, unit] = /^(.*?) *\((.+)\)$/.exec(loadName) ?? [];
  return joined([numberText(amount), unit, !(unit && /^(weight|volume)$/i.test(name)) && name], " ");
}

/** @param {Step} step */
function goodsLine({
  deliver,
  pickUp,
  route: {
    plan: { data },
  },
}) {
  /** @param {string} verb @param {number[]} amounts */
  const told = (verb, amounts) =>
    amounts.some(Boolean) &&
    `${verb} ${joined(
      amounts.map((amount, at) => amount && amountText(amount, data.loadNames[at])),
      ", ",
    )}`;
  return joined([told("Unload", deliver), told("Load", pickUp)]);
}

/** @param {Step} step */
const isBehind = ({ isOver, kind, stop }) => isOver || (kind === STOP && stop !== null && isDone(stop));

/** @param {Step} step @param {boolean} isNext */
function stepCard(step, isNext) {
  const { units } = step.route.plan;
  const stop = step.kind === STOP ? step.stop : null;
  const status = stop && statusText(stop);
  const windows = units.windows(step.windows);
  const link = step.kind !== START && !isBehind(step) && stopLink(step.stop);
  if (link) link.append("Navigate");
  const lines = [
    joined([windows && `Window ${windows}`, stop && dueText(stop), waitText(step), lateText(step)]),
    goodsLine(step),
    step.collection?.stops.map(stopName).join(", "),
    stop && termsText(stop),
    stop && notesText(stop),
  ];
  return element(
    "li",
    joined([!stop && "aside", isBehind(step) && "over", isNext && "next"], " "),
    element("span", "number", step.order > 0 && String(step.order)),
    element(
      "div",
      "",
      element(
        "time",
        "",
        units.time(step.kind === START ? step.departure : step.arrival),
        isNext && badge("Next", "under-way"),
        status && badge(capitalised(status), status.replace(" ", "-")),
      ),
      element("h2", "", stepName(step), " ", stop?.description && element("small", "", stop.id)),
      ...lines.map((line) => line && element("p", "", capitalised(line))),
      ...faultLines(step.faults),
    ),
    link,
  );
}

/** @param {string} day @param {Group} route */
function routeView(day, route) {
  const {
    steps,
    stops,
    plan: { units },
  } = route;
  const ahead = steps.filter((step) => !isBehind(step));
  const next = ahead.find(({ kind }) => kind === STOP) ?? ahead.find(({ kind }) => kind === END);
  const [links, done] = [routeLinks(ahead), stops.filter(isDone).length];
  return [
    element(
      "header",
      "",
      element("p", "", day),
      element("h1", "", groupName(route)),
      element(
        "p",
        "",
        joined([
          done > 0 ? `${done} of ${countText(stops.length, "stop")} done` : countText(stops.length, "stop"),
          `${units.time(route.start)} to ${units.time(route.end)}`,
          units.isMetres && units.distance(route.totals.distance),
          route.isOut && "out of service",
          units.dateNote,
        ]),
      ),
    ),
    links.length > 0 &&
      element("nav", { className: "links", ariaLabel: "Navigate the route" }, "Whole route:", ...links),
    element("ol", "", ...steps.map((step) => stepCard(step, step === next))),
  ];
}

/** @param {string} title @param {string} text */
const showMessage = (title, text) =>
  fill(byId("route"), element("header", "", element("h1", "", title), element("p", "", text)));

/** @param {string} text the service's answer */
function showAnswer(text) {
  if (text === shown) return;
  shown = text;
  const { day, problem, view } = JSON.parse(text);
  const [route] = new Plan({ ...problem, ...view }).groups;
  document.title = joined([route && groupName(route), day], " – ");
  if (route) fill(byId("route"), ...routeView(day, route));
  else showMessage("No stops", `You have none on ${day} at the moment.`);
}

/** @param {string} text */
function notify(text) {
  Object.assign(byId("notice"), { textContent: text, hidden: !text });
}

/** @param {string} text @returns {unknown} the stops in their order */
const orderIn = (text) => {
  const { problem, view } = JSON.parse(text);
  return String(new Plan({ ...problem, ...view }).groups[0]?.stops.map(({ id }) => id));
};

async function refresh() {
  const key = location.hash.slice(1);
  const stored = sessionStorage.getItem(`route ${key}`);
  try {
    const { day, problem, view } = await askJson("GET", `drivers/${encodeURIComponent(key || "-")}`);
    const text = JSON.stringify({ day, problem, view });
    const hasChanged = stored !== null && orderIn(stored) !== orderIn(text);
    showAnswer(text);
    sessionStorage.setItem(`route ${key}`, text);
    if (hasChanged || !byId("notice").classList.contains("news")) {
      notify(hasChanged ? "Your route has changed." : "");
    }
    byId("notice").classList.toggle("news", !byId("notice").hidden);
  } catch (error) {
    byId("notice").classList.remove("news");
    if (isRefusal(error, 404)) {
      shown = "";
      showMessage("This link does not work", "Ask the dispatcher for a new one.");
    } else if (stored) {
      showAnswer(stored);
      notify("No news can be fetched. This is the route as it last was.");
    } else {
      showMessage("The route cannot be loaded", "This page keeps trying.");
    }
  }
}

byId("notice").addEventListener("click", () => notify(""));
addEventListener("hashchange", refresh);
addEventListener("online", refresh);
document.addEventListener("visibilitychange", () => document.hidden || refresh());
setInterval(() => document.hidden || refresh(), REFRESH_MS);
refresh();
