// One order or vehicle as a form, and its places on the map.

import { button, element, fill } from "../shared/dom.js";
import { joined } from "../shared/numbers.js";
import { capitalised } from "../shared/wording.js";
import { field, openDialog } from "../planner/dialogs.js";
import { doubtText } from "./findings.js";
import { askForPlace } from "./place-dialog.js";
import { columnOf, positionOf, withPosition } from "./sheet.js";
/** @import { Board } from "../planner/board.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Role } from "./sheets.js" */

/**
 * The prefixes of the fields of a row's places, with what a button for each says.
 * @param {Sheet} sheet
 * @param {Role} role
 */
export function placesOf(sheet, role) {
  /** @param {string} prefix */
  const has = (prefix) =>
    ["latitude", "coordinates", "address"].some((name) => columnOf(sheet, prefix + name) >= 0);
  if (role === "fleet") {
    return [["start_", "Place its depot"], ...(has("end_") ? [["end_", "Place its end"]] : [])];
  }
  return has("pickup_")
    ? [
        ["pickup_", "Place the pickup"],
        ["", "Place the delivery"],
      ]
    : [["", "Place on the map"]];
}

/** @param {string | undefined} role @param {import("../planner/board.js").Match["site"]} site */
export function placePrefix(role, site) {
  return role === "fleet" ? (site === "own" ? "start_" : "end_") : site === "pickup" ? "pickup_" : "";
}

/** @param {Sheet} sheet @param {number} row */
export function rowName(sheet, row) {
  const names = ["name", "id"]
    .map((name) => columnOf(sheet, name))
    .map((at) => at >= 0 && sheet.text(row, at));
  return names.find(Boolean) || `row ${row}`;
}

/**
 * Resolves to the sheet with the row's new place, or to null.
 * @param {Board} board
 * @param {Sheet} sheet
 * @param {number} row
 * @param {string} prefix
 * @param {() => void} [onSkip]
 */
export async function placeRow(board, sheet, row, prefix, onSkip) {
  const match = sheet.reading?.matches?.find(
    (each) => each.row === row && placePrefix(sheet.reading?.role, each.site) === prefix,
  );
  const address = sheet.columns.map(
    (column, at) => column.field === `${prefix}address` && sheet.text(row, at),
  );
  const position = await askForPlace(board, {
    title: `Where is ${rowName(sheet, row)}?`,
    text: joined([joined(address, ", "), match && match.match !== "coordinates" && doubtText(match)]),
    position: positionOf(sheet, row, prefix) ?? match?.position ?? null,
    candidates: match?.candidates,
    onSkip,
  });
  return position && withPosition(sheet, row, prefix, position);
}

/**
 * Coordinates win over an address, so those of an address that is changed are emptied. Otherwise
 * the driver would be sent to the old place.
 * @param {Board} board
 * @param {Sheet} sheet
 * @param {number} row
 * @param {[column: number, text: string][]} cells
 */
export function withTyped({ about }, sheet, row, cells) {
  const typed = cells.filter(([, text]) => text !== "").map(([at]) => sheet.columns[at].field);
  const stale = ["", "pickup_", "start_", "end_", "depot_"].flatMap((prefix) => {
    const fields = ["latitude", "longitude", "coordinates"].map((name) => prefix + name);
    const isStale =
      about.addresses && typed.includes(`${prefix}address`) && !fields.some((each) => typed.includes(each));
    return isStale ? fields.map((each) => columnOf(sheet, each)).filter((at) => at >= 0) : [];
  });
  return sheet.withCells(row, [...cells, ...stale.map((at) => /** @type {[number, string]} */ ([at, ""]))]);
}

/**
 * The next of the ids that end in a number: M-181 after M-180.
 * @param {Sheet} sheet
 * @param {number} column
 */
function nextId(sheet, column) {
  const ids = new Set(sheet.rows.map((row) => sheet.text(row, column)));
  const [, stem = "", digits = "0"] = /^(.*?)(\d+)$/.exec([...ids].at(-1) ?? "") ?? [];
  for (let number = BigInt(digits) + 1n; ; ++number) {
    const id = stem + String(number).padStart(digits.length, "0");
    if (!ids.has(id)) return id;
  }
}

/**
 * Resolves to the sheet with the row as it was filled in, or to null.
 * @param {Board} board
 * @param {Sheet} given
 * @param {Role} role
 * @param {{row?: number, title: string, confirm: string}} asked without a row, it adds one
 */
export async function askForRow(board, given, role, { row = given.nextRow, title, confirm }) {
  let sheet = given;
  const idColumn = columnOf(sheet, "id");
  if (row === sheet.nextRow && idColumn >= 0) {
    sheet = sheet.withCells(row, [[idColumn, nextId(sheet, idColumn)]]);
  }
  const fields = element("div", "fields");
  const examples = given.columns.map((_, at) =>
    given.rows
      .slice(0, 50)
      .map((each) => given.text(each, at))
      .find(Boolean),
  );
  /** @type {HTMLInputElement[]} */
  let inputs = [];
  const showFields = () => {
    inputs = sheet.columns.map((_, at) =>
      element("input", {
        value: sheet.text(row, at),
        autocomplete: "off",
        autofocus: sheet.text(row, at) === "",
        placeholder: examples[at] ? `e.g. ${examples[at]}` : "",
      }),
    );
    fill(
      fields,
      ...sheet.columns.map(({ header }, at) => field(capitalised(header) || `Column ${at + 1}`, inputs[at])),
    );
  };
  const readFields = () => {
    sheet = withTyped(
      board,
      sheet,
      row,
      inputs.flatMap(({ value }, at) =>
        value === sheet.text(row, at) ? [] : [/** @type {[number, string]} */ ([at, value])],
      ),
    );
  };
  const placers = placesOf(sheet, role).map(([prefix, label]) =>
    button(
      label,
      async () => {
        readFields();
        sheet = (await placeRow(board, sheet, row, prefix)) ?? sheet;
        showFields();
      },
      "place",
    ),
  );
  showFields();
  const body = [fields, element("div", "tools", ...placers)];
  return (await openDialog({ title, confirm, body, accept: readFields })) ? sheet : null;
}
