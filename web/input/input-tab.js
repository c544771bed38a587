// The tabs of the orders and of the fleet: how the file was understood, its faults, and its rows.

import { button, element, fill } from "../shared/dom.js";
import { countText, present } from "../shared/numbers.js";
import { matcherOf, searchable } from "../shared/search.js";
import { capitalised } from "../shared/wording.js";
import { entriesFor, fieldLabel, prefixOf, withEntries } from "./columns-choice.js";
import {
  chooseFiles,
  complain,
  emptyState,
  field,
  menuButton,
  openDialog,
  refill,
  select,
} from "../planner/dialogs.js";
import { findingItems, remarksOf } from "./findings.js";
import { FleetForm, asFleetSheet } from "./fleet-form.js";
import { Grid } from "./grid.js";
import { keepColumns } from "../planner/kept.js";
import { askAndPlan } from "../planner/plan-dialog.js";
import { askForRow, placePrefix, placeRow, placesOf, rowName, withTyped } from "./row-form.js";
import { TableSheet } from "./sheet.js";
import { loadSheet, sheetAtHand } from "./sheets.js";
import { askForTab } from "./tab-dialog.js";
import { editAsText } from "./text-dialog.js";
/** @import { Finding, Match, Reading } from "../planner/board.js" */
/** @import { Content } from "../planner/day.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Role } from "./sheets.js" */
/** @import { Workspace } from "../planner/workspace.js" */

const THINGS = { orders: "order", shipments: "shipment", fleet: "row" };

export class InputTab {
  #findings = element("ul", { className: "findings card", ariaLabel: "To check" });
  #title = element("h2");
  #tools = element("div", "tools");
  #search = element("input", {
    type: "search",
    placeholder: "Find",
    ariaLabel: "Find a row",
    oninput: () => this.#render(),
  });
  #onlyRemarks = element("input", { type: "checkbox", onchange: () => this.#render() });
  #filter = element("label", "filter", this.#onlyRemarks, "Only rows to check");
  #blank = element("div", "blank");
  #notices = element("details", { className: "notices", hidden: true });
  #onward = button("Plan routes", () => this.#planRoutes(), "play", "primary");
  /**
   * What was last shown.
   * @type {unknown[]}
   */
  #shown = [];

  /** @param {Workspace} workspace @param {"orders" | "fleet"} name */
  constructor(workspace, name) {
    this.workspace = workspace;
    this.board = workspace.board;
    this.name = name;
    /** @type {Role} */
    this.role = name;
    this.form = name === "fleet" ? new FleetForm(workspace) : null;
    this.grid = new Grid(name, (row, column, text) => {
      const sheet = this.#sheet;
      if (!sheet || sheet.text(row, column) === text) return;
      this.#change(
        `Changed ${rowName(sheet, row)}`,
        withTyped(this.board, sheet, row, [[column, text]]).parts(),
      );
    });
    this.box = element(
      "div",
      "tab input-tab",
      this.#findings,
      this.form?.box,
      element(
        "section",
        "card sheet-card",
        element("div", "bar", this.#title, this.#filter, this.#search, this.#tools),
        this.grid.box,
        this.#blank,
      ),
      element("div", "onward", this.#onward, this.#notices),
    );
  }

  get #sheet() {
    return sheetAtHand(this.board, this.role);
  }

  /** @param {string} label @param {Partial<Content>} changes */
  #change(label, changes) {
    return this.name === "fleet"
      ? this.workspace.changeFleet(label, changes)
      : this.workspace.change(label, changes);
  }

  show() {
    const {
      plan,
      reading,
      day: {
        content: { input, fleet, options },
      },
    } = this.board;
    this.#onward.hidden = !plan?.isBlank || plan.unserved.length === 0 || this.workspace.run.isRunning;
    const sources = [reading, input, fleet, options];
    if (sources.every((source, at) => source === this.#shown[at])) return;
    this.#shown = sources;
    this.#render();
  }

  #render() {
    const {
      board,
      board: { reading },
    } = this;
    const sheet = this.#sheet;
    if (reading && sheet === undefined) loadSheet(board, this.role).then(() => this.#render(), complain);
    if (!reading || sheet === undefined) {
      if (!this.#title.textContent) this.#showBlank(this.workspace.notReady(true));
      return;
    }
    if (this.form) this.form.box.hidden = reading.kind !== "sheet";
    this.form?.show(sheet !== null);
    refill(
      this.#findings,
      ...findingItems(reading, this.name, {
        show: (finding) => this.#showFinding(finding),
        choose: (entries) => this.#chooseColumns(entries),
        chooseTab: (option) => askForTab(this.workspace, option).catch(complain),
        place: (matches) => this.#placeInTurn(matches).catch(complain),
      }),
    );
    this.#notices.hidden = reading.notices.length === 0 || this.name !== "orders";
    fill(
      this.#notices,
      element("summary", "", "How the file was read"),
      element("ul", "", ...reading.notices.map((notice) => element("li", "", capitalised(notice)))),
    );
    refill(this.#tools, ...this.#toolsFor(reading, sheet));
    this.#title.textContent =
      sheet && this.name === "orders"
        ? countText(sheet.rows.length, THINGS[this.role])
        : this.name === "fleet"
          ? "Vehicles"
          : "Orders";
    if (sheet) this.#showGrid(reading, sheet);
    else this.#showBlank(this.#withoutSheet(reading));
  }

  /** @param {HTMLElement} message */
  #showBlank(message) {
    for (const node of [this.grid.box, this.#search, this.#filter]) node.hidden = true;
    fill(this.#blank, message);
  }

  /** @param {Reading} reading */
  #withoutSheet({ kind }) {
    const { workspace, board } = this;
    const replace = button(this.name === "fleet" ? "Load a fleet file" : "Choose another file", () =>
      this.#chooseFile(),
    );
    if (kind === "sheet" && this.name === "fleet") {
      const list = () =>
        workspace.changeFleet(
          "Listed the vehicles",
          asFleetSheet(board.day.content.options, board.plan?.data.loadNames ?? []),
        );
      return emptyState(
        "truck",
        "All vehicles are alike",
        "List them to give each its own capacity, hours, depot, skills or costs. The fleet is kept for the next day.",
        button("List the vehicles", list, "list"),
        replace,
      );
    }
    const edit = button("Edit as text", () => editAsText(workspace), "edit");
    return kind === "benchmark"
      ? emptyState("list", "This file is no sheet", "Its stops and vehicles are edited as text.", edit)
      : emptyState(
          "alert",
          "This file could not be read",
          "Mend it, or choose another.",
          edit,
          this.name === "orders" && replace,
        );
  }

  /** @param {Reading} reading @param {Sheet} sheet */
  #showGrid(reading, sheet) {
    const remarks = remarksOf(reading, this.role);
    const matches = matcherOf(this.#search.value);
    /** @param {number} row */
    const isFound = (row) =>
      matches(searchable(sheet.columns.map((_, column) => sheet.text(row, column)).join("\n")));
    const rows = sheet.rows.filter(
      (row) =>
        (!this.#onlyRemarks.checked || remarks.size === 0 || remarks.has(row)) &&
        (!this.#search.value.trim() || isFound(row)),
    );
    this.grid.box.hidden = this.#search.hidden = false;
    this.#filter.hidden = remarks.size === 0;
    fill(
      this.#blank,
      rows.length === 0 && element("p", "lead", sheet.rows.length > 0 ? "No row matches." : "No rows yet."),
    );
    this.grid.show({ sheet, rows, remarks, heading: (column) => this.#heading(sheet, column) });
  }

  /**
   * A column's header, and what it is taken to mean.
   * @param {Sheet} sheet
   * @param {number} column
   */
  #heading({ columns, reading }, column) {
    const { header, field: meant } = columns[column];
    const name = element("b", { title: header }, reading ? header : capitalised(header));
    if (!reading || !header) return [name];
    const seconds = ["demand", "from", "to", "window", "capacity"].filter((each) =>
      reading.fields.includes(each),
    );
    const fields = [
      ...new Set(present(["note", ...reading.fields, ...seconds.map((each) => `${each}2`), meant])),
    ];
    const meaning = select(
      fields.map((each) => [each, fieldLabel(this.role, each)]),
      meant ?? "note",
    );
    meaning.ariaLabel = `Meaning of ${header}`;
    meaning.className = meaning.value === "note" ? "" : "bound";
    meaning.addEventListener("change", () =>
      this.#chooseColumns([`${prefixOf(this.role)}${meaning.value}=${header}`]),
    );
    return [name, meaning];
  }

  /** @param {string[]} entries */
  #chooseColumns(entries) {
    const { day, reading } = this.board;
    const { options } = day.content;
    const isMade = this.#change("Changed what a column means", {
      options: { ...options, column: withEntries(options.column, entries) },
    });
    if (!isMade) this.#render();
    for (const sheet of isMade ? (reading?.sheets ?? []) : []) {
      if (entriesFor(entries, sheet.role).length > 0) keepColumns(day.content, sheet).catch(complain);
    }
  }

  /** @param {Reading} reading @param {Sheet | null} sheet */
  #toolsFor({ kind }, sheet) {
    if (!sheet) return [];
    const { grid, workspace } = this;
    const tabOption = this.name === "fleet" ? "fleet_tab" : "tab";
    const other = this.role === "orders" ? "shipments" : "orders";
    const hasOther =
      this.name === "orders" && (other === "orders" || sheetAtHand(this.board, other)?.rows.length);
    return [
      hasOther &&
        button(`Show the ${other}`, () => {
          this.role = other;
          this.#render();
        }),
      ...placesOf(sheet, this.role).map(([prefix, label]) =>
        button(label, () => this.#place(grid.row, prefix), "place", "shrinks"),
      ),
      button("Delete the row", () => this.#deleteRow(), "trash", "bare"),
      button(
        this.name === "fleet" ? "Add a vehicle" : `Add ${this.role === "orders" ? "an order" : "a shipment"}`,
        () => this.#editRow(),
        "plus",
        "shrinks",
      ),
      menuButton("More for this sheet", () => [
        grid.row > 0 && ["Edit the row in a form…", () => this.#editRow(grid.row), "edit"],
        kind === "sheet"
          ? ["Add a column…", () => this.#addColumn(), "plus"]
          : ["Edit as text…", () => editAsText(workspace), "edit"],
        sheet instanceof TableSheet &&
          sheet.reading.part === "input" &&
          sheet.tables.tabs.length > 1 && [
            "Choose another tab…",
            () => askForTab(workspace, tabOption).catch(complain),
            "list",
          ],
        (kind === "sheet" || this.name === "orders") && [
          "Replace with another file…",
          () => this.#chooseFile(),
          "send",
        ],
      ]),
    ];
  }

  #planRoutes() {
    this.workspace.goTo("plan");
    askAndPlan(this.workspace);
  }

  #chooseFile() {
    chooseFiles(([file]) =>
      this.workspace.replaceFile(this.name === "fleet" ? "fleet" : "input", file).catch(complain),
    );
  }

  /**
   * Makes the change that a dialog leads to, unless the sheet has changed while it was open.
   * @param {string} label
   * @param {Promise<Sheet | null>} asking
   */
  async #changeAfter(label, asking) {
    const isAsBefore = this.workspace.watchFiles();
    const changed = await asking;
    return changed && isAsBefore() && this.#change(label, changed.parts());
  }

  /** @param {number} row @param {string} prefix */
  async #place(row, prefix) {
    const sheet = this.#sheet;
    if (sheet && row) {
      await this.#changeAfter(`Placed ${rowName(sheet, row)}`, placeRow(this.board, sheet, row, prefix));
    }
  }

  /**
   * Goes on until one is cancelled.
   * @param {Match[]} matches
   */
  async #placeInTurn(matches) {
    for (const { row, site } of matches) {
      const sheet = await loadSheet(this.board, this.role);
      if (!sheet) return;
      let isSkipped = false;
      const asking = placeRow(this.board, sheet, row, placePrefix(this.role, site), () => (isSkipped = true));
      if (!(await this.#changeAfter(`Placed ${rowName(sheet, row)}`, asking)) && !isSkipped) return;
    }
  }

  /** @param {number} [row] without one, it adds a row */
  async #editRow(row) {
    const sheet = this.#sheet;
    if (!sheet) return;
    const thing = this.name === "fleet" ? "vehicle" : THINGS[this.role];
    const asked = row
      ? { row, title: `Edit ${rowName(sheet, row)}`, confirm: "Save" }
      : { title: `New ${thing}`, confirm: "Add" };
    const label = row ? `Changed ${rowName(sheet, row)}` : `Added a new ${thing}`;
    if (await this.#changeAfter(label, askForRow(this.board, sheet, this.role, asked))) {
      this.showRow(row ?? sheet.nextRow);
    }
  }

  #deleteRow() {
    const [sheet, { row }] = [this.#sheet, this.grid];
    if (!sheet || !row) return;
    const label = `Deleted ${rowName(sheet, row)}`;
    if (this.#change(label, sheet.withoutRow(row).parts())) this.workspace.offerUndo(label);
  }

  async #addColumn() {
    const fields = this.#sheet?.reading?.fields ?? [];
    const used = new Set(this.#sheet?.columns.map((column) => column.field));
    const meaning = select(
      fields.filter((each) => !used.has(each)).map((each) => [each, fieldLabel(this.role, each)]),
      "",
    );
    if (!(await openDialog({ title: "Add a column", body: [field("It holds", meaning)], confirm: "Add" }))) {
      return;
    }
    const [sheet, { options }] = [this.#sheet, this.board.day.content];
    const header = capitalised(meaning.value.replaceAll("_", " "));
    const column = withEntries(options.column, [`${prefixOf(this.role)}${meaning.value}=${header}`]);
    if (!sheet) return;
    this.#change("Added a column", {
      ...sheet.withColumn(header, meaning.value).parts(),
      options: { ...options, column },
    });
    this.grid.goTo(this.grid.row, sheet.columns.length);
  }

  /** @param {Finding} finding */
  #showFinding({ rows, column, line }) {
    if (rows?.length) this.showRow(rows[0], column ?? 0);
    else if (line) editAsText(this.workspace, line);
    else this.form?.placeDepot();
  }

  /** @param {number} row */
  showRow(row, column = 0) {
    this.#search.value = "";
    this.#onlyRemarks.checked = false;
    this.#render();
    this.grid.goTo(row, column);
  }
}
