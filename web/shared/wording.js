// The names of stops and routes, and what is said about them.

import { costText, countText, joined, numberText } from "./numbers.js";
import { COLLECT, DRIVING_BREAK, END, RELOAD, REST, START, STOP, VISIT } from "./plan.js";
/** @import { Group, Plan, Step, Stop } from "./plan.js" */

/**
 * A bare number says too little on its own.
 * @param {string} name
 */
const isBareNumber = (name) => /^\d+$/.test(name);

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {{name: string, description: string, plan?: Plan}} group */
export function groupName({ name, description, plan }) {
  if (!isBareNumber(name)) return name;
  return description ? `${description} (${name})` : `${plan?.isClusters ? "Cluster" : "Vehicle"} ${name}`;
}

/** @param {Stop} stop */
export function stopName({ id, description, isDepot, plan, pickup, delivery }) {
  if (description) return description;
  if (!isBareNumber(id)) return id;
  if (isDepot) return plan.depots.length === 1 ? "Depot" : `Depot ${id}`;
  return `${delivery ? "Pickup" : pickup ? "Delivery" : "Stop"} ${id}`;
}

/** @param {Step} step */
export function stepName(step) {
  const length = step.route.plan.units.duration(step.departure - step.begins);
  if (step.kind === REST) return `${joined(["Break", step.description], ": ")}, ${length}`;
  if (step.kind === DRIVING_BREAK) return `Driving break, ${length}`;
  const event = {
    [START]: "Start",
    [END]: step.route.isOut ? "Out of service" : "End",
    [RELOAD]: `Reload for trip ${step.trip}`,
    [COLLECT]: `Collect from ${groupName({ name: step.collection?.from ?? "", description: "" })}`,
    [VISIT]: capitalised(step.stop?.status || "wait"),
  }[step.kind];
  return joined([event, step.stop && stopName(step.stop)], ": ");
}

/** @param {Plan} plan @param {number} cost */
export const planCostText = (plan, cost) =>
  plan.costIsDistance ? plan.units.distance(cost) : costText(cost);

/** @param {Plan} plan @param {{deliver: number[], pickUp: number[]}} goods */
export function goodsText({ units }, { deliver, pickUp }) {
  /** @param {string} sign @param {number[]} amounts */
  const signed = (sign, amounts) => amounts.some(Boolean) && sign + units.amounts(amounts);
  return joined([signed("−", deliver), signed("+", pickUp)], " ");
}

/** @param {Group} route */
export function peakLoadText({ data: { peakLoad, capacity } }) {
  /** @param {number | null | undefined} limit */
  const against = (limit) => (typeof limit === "number" ? `/${numberText(limit)}` : "");
  return peakLoad.map((load, at) => numberText(load) + against(capacity[at])).join(" | ");
}

/** Those of addresses that need no checking. */
export const SURE_MATCHES = ["coordinates", "house"];

// The usual headers of an address's parts. Under any other, a part is shown with its header.
const ADDRESS_HEADERS = new RegExp(
  "^((delivery )?address( line)?( ?\\d)?|street|house (number|no\\.?)|post(al)? ?code|zip( code)?|city|town|" +
    "(liefer)?adresse|stra(ss|ß)e|haus-?(nummer|nr\\.?)|plz|ort|rue|code postal|ville|dirección|calle|ciudad)$",
  "i",
);

/**
 * The address comes first, in one piece. How it was found is told only if that is in doubt.
 * @param {Stop} stop
 */
export function notesText({ notes, plan }) {
  const headers = plan.data.noteHeaders;
  const isSure = SURE_MATCHES.includes(notes[headers.indexOf("Match")]);
  const isAddress = (/** @type {number} */ at) => ADDRESS_HEADERS.test(headers[at]);
  const isShown = (/** @type {number} */ at) =>
    !isAddress(at) && !(isSure && /^Match( note)?$/.test(headers[at]));
  return joined([
    joined(
      notes.filter((_, at) => isAddress(at)),
      ", ",
    ),
    ...notes.map((note, at) => note && isShown(at) && `${headers[at]}: ${note}`),
  ]);
}

/** @param {Step} step */
export const lateText = ({ lateness, route }) =>
  lateness > 0 ? `${route.plan.units.duration(lateness)} late` : "";

/** @param {Stop} stop */
export const dueText = ({ due, plan }) => (due === null ? "" : `due ${plan.units.time(due)}`);

/**
 * A pickup names its delivery, and a delivery its pickup.
 * @param {Stop} stop
 */
function shipmentText(stop) {
  const other = stop.delivery ?? stop.pickup;
  if (!other) return "";
  const where = other.step && other.group === stop.group ? ` (stop ${other.step.order})` : "";
  return `${stop.delivery ? "deliver to" : "picked up at"} ${stopName(other)}${where}`;
}

/** @param {Stop} stop */
function rideText({ longestRide, step, pickup, plan: { units } }) {
  if (longestRide === null) return "";
  const longest = units.duration(longestRide);
  if (!step || !pickup?.step) return `ride at most ${longest}`;
  return `ride ${units.duration(step.begins - pickup.step.departure)} of ${longest}`;
}

/** @param {Stop} stop */
function loadingText({ release, depot, notes, plan }) {
  // A sheet's column of warehouses is among the notes already.
  const isNews = depot && !notes.includes(depot.id);
  return joined([isNews && `from ${stopName(depot)}`, release > 0 && `ready at ${plan.units.time(release)}`]);
}

/**
 * What binds a stop, beside its windows.
 * @param {Stop} stop
 */
export function termsText(stop) {
  const ties = stop.ties.filter(({ text }) => !stop.notes.includes(text));
  return joined([
    shipmentText(stop),
    rideText(stop),
    loadingText(stop),
    ...ties.map(({ title, text }) => `${title}: ${text}`),
  ]);
}

/**
 * In whole minutes of the clock, so that the wait and the times around it add up.
 * @param {Step} step
 */
export function waitText({
  arrival,
  wait,
  route: {
    plan: { units },
  },
}) {
  /** @param {number} time */
  const minuteOf = (time) => Math.floor(Math.round(time) / 60) * 60;
  const shown = units.isClock ? minuteOf(arrival + wait) - minuteOf(arrival) : wait;
  return shown > 0 ? `wait ${units.duration(shown)}` : "";
}

/** @param {Stop} stop */
export function statusText({ status, step }) {
  return status || (step?.isOver ? "done" : step?.hasBegun ? "under way" : "");
}

/** @param {Group} route */
function idleFacts({ data: { capacity, shift, skills }, plan: { units } }) {
  const limits = capacity.filter((limit) => limit !== null);
  return joined([
    "No stops",
    shift && units.windows([{ from: shift[0], to: shift[1] ?? Infinity }]),
    limits.length > 0 && `room for ${limits.map(numberText).join(" | ")}`,
    skills?.join(", "),
  ]);
}

/** @param {Group} route */
export function routeFacts(route) {
  if (route.steps.length === 0) return idleFacts(route);
  const {
    totals,
    plan: { units, rules },
  } = route;
  return joined([
    !isBareNumber(route.name) && route.description,
    countText(totals.stops, "stop"),
    rules.has("trips") && countText(totals.trips, "trip"),
    `${units.time(route.start)} to ${units.time(route.end)}`,
    units.hasDistances && `${units.isMetres ? "" : "distance "}${units.distance(totals.distance)}`,
    units.isClock && `${units.duration(totals.driving)} driving`,
    rules.has("paidTime") && `${units.duration(totals.paid)} paid`,
    totals.overtime > 0 && `${units.duration(totals.overtime)} overtime`,
    totals.lateStops > 0 && `${countText(totals.lateStops, "stop")} late`,
    route.data.peakLoad.some(Boolean) && `load ${peakLoadText(route)}`,
  ]);
}

/** @param {Step} step */
export function stepTimesText(step) {
  const { units } = step.route.plan;
  if (step.kind === START) return `leave ${units.time(step.departure)}`;
  return joined([
    `arrive ${units.time(step.arrival)}`,
    waitText(step),
    lateText(step),
    step.kind !== END && `leave ${units.time(step.departure)}`,
  ]);
}

/**
 * Its vehicle, and its place in the route.
 * @param {Stop} stop
 */
export function placeText({ group, step, plan }) {
  const trip = step && plan.rules.has("trips") && `trip ${step.trip}`;
  return joined([group && groupName(group), trip, step && `stop ${step.order}`], ", ");
}

/** @param {Stop} stop */
export function stopTip(stop) {
  const windows = stop.plan.units.windows(stop.windows);
  return joined(
    [
      stopName(stop),
      joined([placeText(stop), statusText(stop), stop.isPinned && "pinned"]),
      stop.step && stepTimesText(stop.step),
      windows && `window ${windows}`,
      joined([dueText(stop), termsText(stop)]),
      stop.reason !== null && !stop.plan.isBlank && joined(["Unserved", stop.reason], ": "),
      ...stop.faults.map(capitalised),
    ],
    "\n",
  );
}

/** @param {Step} step */
export function stepTip(step) {
  if (step.kind === STOP && step.stop) return stopTip(step.stop);
  return joined([stepName(step), stepTimesText(step), ...step.faults.map(capitalised)], "\n");
}
