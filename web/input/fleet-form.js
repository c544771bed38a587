// The depot, like vehicles and travel, which are options of the day and not rows of a sheet.

import { button, element } from "../shared/dom.js";
import { field } from "../planner/dialogs.js";
import { askForPlace } from "./place-dialog.js";
import { parsePosition, partOf } from "./sheet.js";
/** @import { Content, Options } from "../planner/day.js" */
/** @import { Workspace } from "../planner/workspace.js" */

/** Each with its label, its placeholder, and its header in a fleet's sheet. */
const VEHICLE_OPTIONS = [
  ["vehicles", "Vehicles", "As many as needed", "Count"],
  ["capacity", "Capacity of each", "No limit", "Capacity"],
  ["shift", "Working hours", "Any, or say 8-18", "Shift"],
  ["trips", "Trips a day", "1", "Max trips"],
  ["reload", "Minutes to reload", "0", "Reload time (min)"],
  ["wage", "Wage per hour", "0", "Wage per hour"],
];

/** @param {Options} options @returns {Options} */
export const withoutLikeVehicles = (options) => ({
  ...options,
  ...Object.fromEntries(VEHICLE_OPTIONS.map(([name]) => [name, undefined])),
});

/**
 * The same vehicles as a sheet, in which each can then differ.
 * @param {Options} options
 * @param {string[]} loadNames
 * @returns {Partial<Content>}
 */
export function asFleetSheet(options, loadNames) {
  const capacities = String(options.capacity ?? "").split(",");
  const columns = VEHICLE_OPTIONS.flatMap(([name, , , header]) => {
    if (name === "capacity" && capacities.length > 1) {
      return capacities.map((capacity, at) => [`Capacity ${loadNames[at] || at + 1}`, capacity.trim()]);
    }
    const value = String(options[name] ?? (name === "vehicles" ? "5" : ""));
    return value || name === "shift" || name === "capacity" ? [[header, value]] : [];
  });
  const rows = [0, 1].map((at) => [["Vehicle", "Van"], ...columns].map((column) => column[at]));
  return { fleet: partOf({ tabs: [{ name: "Fleet", rows }] }), options: withoutLikeVehicles(options) };
}

/** @param {string} name @param {string} text as it was typed */
function optionFrom(name, text) {
  if (text === "") return undefined;
  if (name === "depot") return parsePosition(text)?.toReversed().join(",") ?? text;
  if (name === "traffic") return text.split(/\s*[,;]\s*/);
  // In a capacity, a comma parts several loads.
  return name === "capacity" ? text : text.replace(/^(\d+),(\d\d?)$/, "$1.$2");
}

export class FleetForm {
  /** @type {Map<string, HTMLInputElement>} */ #inputs = new Map();

  /** @param {Workspace} workspace */
  constructor(workspace) {
    const { addresses, roads } = workspace.board.about;
    this.workspace = workspace;
    const depot = this.#field("depot", "Depot", addresses ? "Address or coordinates" : "Latitude, longitude");
    this.likeVehicles = VEHICLE_OPTIONS.map(([name, label, placeholder]) =>
      this.#field(name, label, placeholder),
    );
    this.box = element(
      "section",
      "card fleet-form",
      element(
        "div",
        "depot",
        depot,
        button("Place the depot", () => this.placeDepot(), "place", "shrinks"),
      ),
      ...this.likeVehicles,
      !roads && this.#field("speed", "Average speed in km/h", "40"),
      this.#field("traffic", "Rush hours", "Say 7-9=1.4"),
    );
  }

  /** @param {string} name @param {string} label @param {string} placeholder */
  #field(name, label, placeholder) {
    const input = element("input", {
      placeholder,
      autocomplete: "off",
      onchange: () => this.#set(name, input.value),
    });
    this.#inputs.set(name, input);
    return field(label, input);
  }

  /** @param {string} name @param {string} typed */
  #set(name, typed) {
    const { workspace } = this;
    const value = optionFrom(name, typed.trim());
    workspace.changeFleet(`Changed the ${name}`, {
      options: { ...workspace.day.content.options, [name]: value },
    });
  }

  async placeDepot() {
    const { board, day } = this.workspace;
    const position = parsePosition(String(day.content.options.depot));
    const placed = await askForPlace(board, { title: "Where is the depot?", position });
    if (placed) this.#set("depot", placed.toReversed().join(", "));
  }

  /** @param {boolean} hasSheet */
  show(hasSheet) {
    const { day, board } = this.workspace;
    for (const node of this.likeVehicles) node.hidden = hasSheet;
    for (const [name, input] of this.#inputs) {
      const value = [day.content.options[name] ?? []].flat().join(", ");
      // What is being typed is left alone, unless the option itself has changed.
      if (value !== input.defaultValue || input !== document.activeElement) {
        input.value = input.defaultValue = value;
      }
      input.ariaInvalid = String(board.reading?.faults.some(({ option }) => option === name));
    }
  }
}
