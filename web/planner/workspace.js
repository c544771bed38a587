// An open day: its tabs, and the changes that reach across them.

import { button, byId, element, fill } from "../shared/dom.js";
import { countText } from "../shared/numbers.js";
import { stopName } from "../shared/wording.js";
import { Board } from "./board.js";
import { entriesFor } from "../input/columns-choice.js";
import { DayBar } from "./day-bar.js";
import { complain, emptyState, messageOf, toast } from "./dialogs.js";
import { doubtText, doubtfulMatches, tabOf } from "../input/findings.js";
import { withoutLikeVehicles } from "../input/fleet-form.js";
import { HandoutTab } from "./handout-tab.js";
import { InputTab } from "../input/input-tab.js";
import { applyKept, copyOf } from "../input/intake.js";
import { keepFleet } from "./kept.js";
import { showKeys } from "./keys-help.js";
import { askAndPlan } from "./plan-dialog.js";
import { PlanTab } from "./plan-tab.js";
import { askForRow } from "../input/row-form.js";
import { SearchRun } from "./search-run.js";
import { columnOf } from "../input/sheet.js";
import { loadSheet } from "../input/sheets.js";
import { editAsText } from "../input/text-dialog.js";
/** @import { Stop } from "../shared/plan.js" */
/** @import { Content, Day } from "./day.js" */
/** @import { TabName } from "./day-bar.js" */

export class Workspace {
  /** @type {TabName} */ tab = "plan";
  /** @type {Error | null} */ #toldFailure = null;

  /** @param {Day} day @param {import("./service.js").About} about @param {(day: Day) => void} reopen */
  constructor(day, about, reopen) {
    this.day = day;
    this.reopen = reopen;
    this.board = new Board(day, about);
    this.run = new SearchRun(this.board);
    this.tabs = {
      orders: new InputTab(this, "orders"),
      fleet: new InputTab(this, "fleet"),
      plan: new PlanTab(this),
      handout: new HandoutTab(this),
    };
    this.bar = new DayBar(this);
    fill(byId("main"), ...Object.values(this.tabs).map(({ box }) => box));
    day.listen((news) => {
      if (news instanceof Error) complain(news);
      else if (news) toast(news);
      this.show();
    });
    this.board.listen(() => this.show());
    this.run.listen(() => this.show());
    addEventListener("keydown", (event) => this.#press(event), { signal: day.signal });
    addEventListener("focus", () => day.refresh(), { signal: day.signal });
    this.board.settled();
    this.run.resume();
    day.watch();
  }

  show() {
    const { failure, plan } = this.board;
    if (failure && plan && failure !== this.#toldFailure) complain(failure);
    this.#toldFailure = failure;
    this.bar.show();
    for (const [name, { box }] of Object.entries(this.tabs)) box.hidden = name !== this.tab;
    this.tabs[this.tab].show();
  }

  /** @param {TabName} tab */
  goTo(tab) {
    this.tab = tab;
    history.replaceState(null, "", `#day=${this.day.id}&tab=${tab}`);
    this.show();
  }

  /**
   * A day that is in order is planned at once. Any other opens where it needs attention.
   * @param {import("../input/intake.js").Intake} intake
   */
  async welcome({ usesKeptFleet, keepsFleet }) {
    const { board } = this;
    if (usesKeptFleet) toast("This day has the fleet of the last one.");
    await board.settled();
    const { reading } = board;
    if (!reading) return;
    if (reading.ok && reading.warnings.length === 0 && doubtfulMatches(reading, "orders").length === 0) {
      this.run.start({ from: "scratch" });
    } else {
      this.showFindings();
    }
    if (keepsFleet) await keepFleet(board);
  }

  showFindings() {
    const { faults = [], warnings = [] } = this.board.reading ?? {};
    const tabs = (faults.length > 0 ? faults : warnings).map(tabOf);
    this.goTo(tabs.length === 0 || tabs.includes("orders") ? "orders" : "fleet");
  }

  /** What a tab shows while there is no plan. */
  notReady(isReading = false) {
    const { reading, failure } = this.board;
    if (failure) {
      return emptyState(
        "alert",
        "The day cannot be shown",
        messageOf(failure),
        button("Try again", () => this.board.settled()),
      );
    }
    if (isReading || !reading || reading.ok) {
      return element("div", "empty", element("span", "spinner"), element("p", "", "Reading the day…"));
    }
    return emptyState(
      "alert",
      `${countText(reading.faults.length, "thing")} to mend first`,
      "The day can be planned as soon as its orders and its fleet are in order.",
      button("Show me", () => this.showFindings(), null, "primary"),
    );
  }

  /**
   * Returns whether it was made.
   * @param {string} label
   * @param {Partial<Content>} changes
   */
  change(label, changes) {
    if (this.run.forbidsChanges()) return false;
    this.day.change(label, changes);
    return true;
  }

  /**
   * The same, and the fleet is kept for the next day.
   * @param {string} label
   * @param {Partial<Content>} changes
   */
  changeFleet(label, changes) {
    const isMade = this.change(label, changes);
    if (isMade) keepFleet(this.board).catch(complain);
    return isMade;
  }

  /** Gives a test of whether the files are still as they are now, which complains if they are not.
   * An edit that began on older ones would undo another tab's. */
  watchFiles() {
    const { input, fleet } = this.day.content;
    return () => {
      const isSame = this.day.content.input === input && this.day.content.fleet === fleet;
      if (!isSame) complain(new Error("Another tab changed the day meanwhile, so this was not saved."));
      return isSame;
    };
  }

  /** @param {string} label */
  offerUndo(label) {
    toast(label, { actions: [button("Undo", () => this.undo())] });
  }

  undo() {
    this.#travel("Undone", () => this.day.undo());
  }

  redo() {
    this.#travel("Redone", () => this.day.redo());
  }

  /** @param {string} word @param {() => string | undefined} step */
  #travel(word, step) {
    const { fleet, options } = this.day.content;
    const label = !this.run.forbidsChanges() && step();
    if (!label) return;
    toast(`${word}: ${label}`);
    const touchesFleet = fleet !== this.day.content.fleet || options.depot !== this.day.content.options.depot;
    if (touchesFleet || (this.tab === "fleet" && options !== this.day.content.options)) {
      keepFleet(this.board).catch(complain);
    }
  }

  /**
   * The plan stays, as far as its stops and vehicles do.
   * @param {"input" | "fleet"} part
   * @param {File} file
   */
  async replaceFile(part, file) {
    const { day } = this;
    const copy = await copyOf(file);
    const old = day.content.options;
    const column = entriesFor(old.column, part === "fleet" ? "orders" : "fleet");
    const options = {
      ...(part === "fleet" ? withoutLikeVehicles(old) : { ...old, tab: undefined }),
      column,
      fleet_tab: undefined,
    };
    if (!this.change(`Loaded ${file.name}`, { [part]: copy, options })) return;
    await applyKept(day, false);
    if (part === "fleet") await keepFleet(this.board);
  }

  /** Then offers to fit it in. */
  async addOrder() {
    const { board } = this;
    if (this.run.forbidsChanges()) return;
    const sheet = await loadSheet(board, "orders");
    if (!sheet) return editAsText(this);
    const [isAsBefore, known] = [this.watchFiles(), new Set(board.plan?.data.keys)];
    const changed = await askForRow(board, sheet, "orders", { title: "Rush order", confirm: "Add" });
    if (!changed || !isAsBefore() || !this.change("Added a rush order", changed.parts())) return;
    await board.settled();
    const stop = board.plan?.stops.find(({ key, isDepot }) => !isDepot && !known.has(key));
    if (!stop) return this.showFindings();
    this.tabs.plan.views?.scene.chooseStop(stop);
    const row = stop.plan.data.rows?.[stop.index];
    const doubt = board.reading && doubtfulMatches(board.reading, "orders").find((each) => each.row === row);
    if (doubt) {
      const edit = button("Edit the order", () => this.editOrder(stop).catch(complain));
      return toast(`Added ${stopName(stop)}, but check its address. ${doubtText(doubt)}.`, {
        alarm: true,
        actions: [edit],
      });
    }
    toast(`Added ${stopName(stop)}. Move it to a route, or plan again.`, {
      actions: [button("Plan again from now", () => askAndPlan(this, true))],
    });
  }

  /** @param {Stop} stop */
  async editOrder(stop) {
    const { board } = this;
    const isJson = board.reading?.kind === "json";
    const role = isJson && (stop.pickup || stop.delivery) ? "shipments" : "orders";
    const sheet = await loadSheet(board, role);
    if (!sheet) return editAsText(this);
    const ids = columnOf(sheet, role === "orders" ? "id" : stop.pickup ? "delivery.id" : "pickup.id");
    const row = isJson
      ? sheet.rows.find((each) => sheet.text(each, ids) === stop.id)
      : stop.plan.data.rows?.[stop.index];
    const isAsBefore = this.watchFiles();
    const changed =
      row && (await askForRow(board, sheet, role, { row, title: `Edit ${stopName(stop)}`, confirm: "Save" }));
    if (changed && isAsBefore()) this.change(`Changed ${stopName(stop)}`, changed.parts());
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const target = /** @type {Element} */ (event.target);
    if (target.closest("dialog, textarea, select, input:not([type=checkbox])") || event.defaultPrevented) {
      return;
    }
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      if (key !== "z" && key !== "y") return;
      if (key === "y" || event.shiftKey) this.redo();
      else this.undo();
    } else if (key === "?") {
      showKeys();
    } else if (this.tab !== "plan" || !this.tabs.plan.views?.press(event)) {
      return;
    }
    event.preventDefault();
  }
}
