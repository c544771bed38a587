// What the service found in a day's files: faults, warnings and doubtful addresses.

import { button, element } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { countText, joined } from "../shared/numbers.js";
import { SURE_MATCHES, capitalised } from "../shared/wording.js";
import { choiceLabel } from "./columns-choice.js";
/** @import { Finding, Match, Reading } from "../planner/board.js" */
/** @import { Remark } from "./grid.js" */

const MOST_FINDINGS = 50;

/**
 * The tab on which it can be mended.
 * @param {Finding} finding
 */
export const tabOf = ({ role, option }) =>
  role === "fleet" || (option && !["column", "tab"].includes(option)) ? "fleet" : "orders";

/**
 * Whether another tab of the workbook would mend it.
 * @param {Finding} finding
 */
const tabOptionOf = ({ message }) => /--(fleet-)?tab\b/.exec(message)?.[0].slice(2).replace("-", "_");

/**
 * Without the file's name and the advice on flags, where buttons and fields do that job.
 * @param {Finding} finding
 */
function findingText({ message, option }) {
  if (option === "depot" && /--depot/.test(message) && !/'/.test(message)) return "Say where the depot is.";
  const [first, ...rest] = message
    .replace(/^(input|fleet)(, line \d+)?[:,] /, "")
    .replace(new RegExp(`^--${option}\\b:?`), `the ${option}`)
    .split("; ");
  return capitalised(
    [first, ...rest.filter((clause) => !/--(column|tab|fleet-tab)\b/.test(clause))].join("; "),
  );
}

/** @param {Reading} reading @param {string} role */
export function remarksOf(reading, role) {
  const { faults, warnings } = reading;
  /** @type {Map<number, Remark[]>} */
  const remarks = new Map();
  /** @param {number} row @param {Remark} remark */
  const add = (row, remark) => remarks.set(row, [...(remarks.get(row) ?? []), remark]);
  for (const match of doubtfulMatches(reading, role)) {
    add(match.row, { text: doubtText(match), isFault: false, column: null });
  }
  const looked = new Set(remarks.keys());
  for (const [findings, isFault] of /** @type {const} */ ([
    [faults, true],
    [warnings, false],
  ])) {
    for (const finding of findings.filter((each) => each.role === role)) {
      for (const row of finding.rows ?? []) {
        if (isFault || !looked.has(row)) {
          add(row, { text: findingText(finding), isFault, column: finding.column ?? null });
        }
      }
    }
  }
  return remarks;
}

/** @param {Reading} reading @param {string} role */
export function doubtfulMatches({ sheets }, role) {
  const matches = sheets.find((sheet) => sheet.role === role)?.matches ?? [];
  return matches.filter(({ match }) => !SURE_MATCHES.includes(match));
}

/**
 * Why an address is in doubt, without the candidates.
 * @param {Match} match
 */
export const doubtText = ({ match, note }) =>
  capitalised(joined([match, note.replace(/; nearest: .*/, "")], match === "not found" ? ": " : ", "));

/**
 * Without those that only sum up the doubtful addresses, and with the notices about stops off the roads.
 * @param {Reading} reading
 * @returns {Finding[]}
 */
function otherWarnings({ warnings, notices }) {
  const sumsUp = /^(check the house that was|only the street is|no sure place is) found/;
  return [
    ...warnings.filter(({ message }) => !sumsUp.test(message)),
    ...notices
      .filter((text) => /^(far from the nearest road|no road within)/.test(text))
      .map((message) => ({ message })),
  ];
}

/**
 * Each doubtful address counts as one.
 * @param {Reading | null} reading
 * @param {string[]} tabs
 */
export function warningCount(reading, tabs = ["orders", "fleet"]) {
  if (!reading) return 0;
  const others = otherWarnings(reading).filter((finding) => tabs.includes(tabOf(finding)));
  return others.length + tabs.flatMap((tab) => doubtfulMatches(reading, tab)).length;
}

/** @param {Match[]} doubtful @param {Remedies} remedies */
function addressesItem(doubtful, remedies) {
  const lost = doubtful.filter(({ match }) => match === "not found").length;
  const text = joined(
    [
      `${doubtful.length} ${doubtful.length === 1 ? "address is" : "addresses are"} in doubt.`,
      lost > 0 && `${lost} ${lost === 1 ? "is" : "are"} not found, and cannot be planned.`,
      "Correct the cells, or place them on the map.",
    ],
    " ",
  );
  const check = button("Check them on the map", () => remedies.place(doubtful));
  return element("li", "doubtful", icon("place"), element("p", "", text), check);
}

/**
 * @typedef {object} Remedies
 * @property {(finding: Finding) => void} show
 * @property {(entries: string[]) => void} choose
 * @property {(option: string) => void} chooseTab
 * @property {(matches: Match[]) => void} place
 */

/** @param {Finding} finding @param {string} look @param {Remedies} remedies */
function findingItem(finding, look, remedies) {
  const { rows = [], line, option, choices = [] } = finding;
  const tabOption = tabOptionOf(finding);
  const where =
    rows.length === 1
      ? `Row ${rows[0]}`
      : rows.length > 1
        ? countText(rows.length, "row")
        : line
          ? `Line ${line}`
          : "";
  return element(
    "li",
    look,
    icon("alert"),
    element("p", "", where && element("b", "", `${where} `), findingText(finding)),
    ...choices.map((entries) => button(choiceLabel(entries), () => remedies.choose(entries))),
    tabOption && button("Choose the tab", () => remedies.chooseTab(tabOption)),
    (where || option === "depot") &&
      button(where ? "Show" : "Place on the map", () => remedies.show(finding)),
  );
}

/** @param {Reading} reading @param {string} tab @param {Remedies} remedies */
export function findingItems(reading, tab, remedies) {
  const own = [
    ...reading.faults.map((finding) => ({ finding, look: "faulty" })),
    ...otherWarnings(reading).map((finding) => ({ finding, look: "doubtful" })),
  ].filter(({ finding }) => tabOf(finding) === tab);
  const doubtful = doubtfulMatches(reading, tab);
  return [
    doubtful.length > 0 && addressesItem(doubtful, remedies),
    ...own.slice(0, MOST_FINDINGS).map(({ finding, look }) => findingItem(finding, look, remedies)),
    own.length > MOST_FINDINGS &&
      element("li", "", element("p", "", `And ${own.length - MOST_FINDINGS} more.`)),
  ];
}
