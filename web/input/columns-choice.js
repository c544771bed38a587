// What a column may mean, in plain words, and the option `column` that says so to the service.

import { capitalised } from "../shared/wording.js";

/**
 * Where a field's own name would not do.
 * @type {Record<string, string>}
 */
const FIELD_LABELS = {
  note: "Note only",
  id: "Order number",
  demand: "Load to deliver",
  pickup: "Load to take back",
  service: "Minutes at the stop",
  service_seconds: "Seconds at the stop",
  from: "Window opens",
  to: "Window closes",
  window: "Time window",
  skills: "Needs",
  late_ok: "May be late by",
  release: "Ready at",
  only_vehicles: "Only this vehicle",
  preferred_vehicle: "Usual driver",
  incompatible_goods: "Not with",
  is_pickup: "Is a pickup",
  is_depot: "Is the depot",
  "fleet.id": "Vehicle",
  "fleet.count": "How many",
  "fleet.skills": "Equipment and skills",
  "fleet.break": "Break, in minutes",
  "fleet.skip_if_done": "Skip break if done",
  "fleet.driving_break_after": "Break after driving",
  "fleet.driving_break_driven": "Already driven",
  "fleet.regular_time": "Regular hours",
  "fleet.cost_per_working_hour": "Wage per hour",
  "fleet.cost_per_overtime_hour": "Overtime per hour",
  "fleet.warehouse": "Depot",
  "fleet.profile": "Kind of roads",
};

/** @param {string} role */
export const prefixOf = (role) => (role === "fleet" ? "fleet." : "");

/** @param {string} role @param {string} field */
export function fieldLabel(role, field) {
  const [, name, number] = /^(.*?)(\d?)$/.exec(field) ?? [];
  const label =
    FIELD_LABELS[prefixOf(role) + name] ?? (name === "note" ? FIELD_LABELS.note : name.replaceAll("_", " "));
  return capitalised(label) + (number ? ` ${number}` : "");
}

/** @param {string} entry such as "fleet.capacity=Payload" */
export function parseEntry(entry) {
  const [, prefix, field, header] = /^(fleet\.)?([^=]*)=?(.*)$/s.exec(entry) ?? [];
  return { role: prefix ? "fleet" : "orders", field, header };
}

// Several columns may be these at once.
const REPEATABLE = ["note", "skills", "address", "pickup_address", "capacity"];

/**
 * New entries take the place of those for the same column, or for the same field.
 * @param {string[] | undefined} entries
 * @param {string[]} added
 */
export function withEntries(entries, added) {
  const news = added.map(parseEntry);
  const kept = (entries ?? []).filter((entry) => {
    const { role, field, header } = parseEntry(entry);
    return !news.some(
      (other) =>
        other.role === role &&
        ((other.header === header && header !== "") ||
          (other.field === field && !REPEATABLE.includes(field))),
    );
  });
  return [...kept, ...added];
}

/** @param {string[] | undefined} entries @param {string} role */
export const entriesFor = (entries, role) =>
  (entries ?? []).filter((entry) => parseEntry(entry).role === role);

/**
 * What a button that adds these entries says.
 * @param {string[]} entries
 */
export function choiceLabel(entries) {
  const { role, field, header } = parseEntry(entries[0]);
  if (entries.length > 1) {
    return `Pair ${entries.map((entry) => `“${parseEntry(entry).header}”`).join(" with ")}`;
  }
  if (field === "note") return "It does not matter";
  return header ? `Use as: ${fieldLabel(role, field)}` : `No column is: ${fieldLabel(role, field)}`;
}
