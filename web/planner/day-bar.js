// The top bar of an open day: its name, its tabs, undo, and whether it is saved.

import { badge } from "../shared/columns.js";
import { button, byId, element, fill } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { complain } from "./dialogs.js";
import { tabOf, warningCount } from "../input/findings.js";
import { showKeys } from "./keys-help.js";
import { connection } from "./service.js";
/** @import { Workspace } from "./workspace.js" */

export const TABS = /** @type {const} */ ([
  ["orders", "Orders", "list"],
  ["fleet", "Fleet", "truck"],
  ["plan", "Plan", "route"],
  ["handout", "Hand out", "send"],
]);
/** @typedef {(typeof TABS)[number][0]} TabName */

const OBSTACLES = {
  conflict: "This day was changed elsewhere, so your latest changes here are not saved.",
  gone: "This day was deleted elsewhere, and is no longer saved.",
};

export class DayBar {
  #name = element("input", { className: "day-name", ariaLabel: "Name of the day", maxLength: 200 });
  #status = element("span", { id: "saved", role: "status" });
  /** @type {string | null} */ #obstacle = null;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    const { day } = workspace;
    this.workspace = workspace;
    this.#name.addEventListener("change", () =>
      day.amend({ name: this.#name.value.trim() || day.content.name }),
    );
    this.#name.addEventListener("keydown", ({ key }) => key === "Enter" && this.#name.blur());
    this.links = TABS.map(([name, label, picture]) =>
      element(
        "a",
        { href: `#day=${day.id}&tab=${name}` },
        icon(picture),
        element("span", "", label),
        element("span"),
      ),
    );
    this.undo = button("Undo", () => workspace.undo(), "undo", "bare quiet repeats");
    this.redo = button("Redo", () => workspace.redo(), "redo", "bare quiet repeats");
    fill(
      byId("day-bar"),
      this.#name,
      element("nav", { ariaLabel: "Parts of the day" }, ...this.links),
      element(
        "div",
        "tools",
        this.#status,
        this.undo,
        this.redo,
        button("Keyboard", showKeys, "help", "bare quiet keys-button"),
      ),
    );
    day.signal.addEventListener("abort", () => {
      fill(byId("day-bar"));
      fill(byId("obstacle"));
    });
  }

  show() {
    const {
      day,
      board: { reading },
      run,
      tab,
    } = this.workspace;
    document.title = `${day.content.name} – Parcelate`;
    if (document.activeElement !== this.#name) this.#name.value = day.content.name;
    TABS.forEach(([name], at) => {
      const faults = reading?.faults.filter((finding) => tabOf(finding) === name).length;
      const warnings = warningCount(reading, [name]);
      this.links[at].ariaCurrent = name === tab ? "page" : null;
      fill(
        this.links[at].children[2],
        faults ? badge(String(faults), "failed") : warnings && badge(String(warnings), "caution"),
      );
    });
    for (const [node, [entry], verb] of /** @type {const} */ ([
      [this.undo, day.past.slice(-1), "Undo"],
      [this.redo, day.future.slice(-1), "Redo"],
    ])) {
      node.disabled = !entry || run.isRunning;
      node.title = entry ? `${verb}: ${entry.label}` : verb;
    }
    const isStuck = day.obstacle !== null || (connection.isLost && !day.isSaved);
    const status = isStuck ? "Not saved" : day.isSaved ? "Saved" : "Saving…";
    if (status !== this.#status.textContent) {
      this.#status.className = isStuck ? "stuck" : "";
      fill(
        this.#status,
        icon(isStuck ? "alert" : day.isSaved ? "check" : "clock"),
        element("span", "", status),
      );
    }
    if (day.obstacle !== this.#obstacle) this.#showObstacle();
  }

  #showObstacle() {
    const { day, reopen } = this.workspace;
    this.#obstacle = day.obstacle;
    fill(
      byId("obstacle"),
      day.obstacle &&
        element(
          "div",
          "banner",
          icon("alert"),
          element("p", "", OBSTACLES[day.obstacle]),
          button("Save mine as a copy", () => day.saveCopy().then(reopen).catch(complain)),
          day.obstacle === "conflict" && button("Discard mine", () => day.takeStored().catch(complain)),
        ),
    );
  }
}
