// The lists beside the map. The first has all groups, the chosen one's stops, or the stops that a
// search found. The second has the unserved stops.

import {
  column,
  faultLines,
  foundColumns,
  groupCell,
  groupColumns,
  memberColumns,
  stepColumns,
  stepLook,
  unservedColumns,
} from "./columns.js";
import { button, element, fill, offerPicking } from "./dom.js";
import { icon } from "./icons.js";
import { routeLinks, stopLink } from "./navigation.js";
import { costText, countText, joined, numberText, present } from "./numbers.js";
import { START, STOP, Step, Stop } from "./plan.js";
import { findStops } from "./search.js";
import { Table } from "./table.js";
import { capitalised, routeFacts } from "./wording.js";
/** @import { Child, Picked } from "./dom.js" */
/** @import { Group } from "./plan.js" */
/** @import { Change, Scene } from "./scene.js" */
/** @import { Column, Listing } from "./table.js" */

/**
 * @typedef {object} PanelOptions
 * @property {boolean} [editable] stops have a handle and a box to tick, in place of navigation links
 * @property {(group: Group | null) => Child[]} tools what stands beside the title
 */

/**
 * The stop that a row stands for.
 * @param {unknown} item
 */
function stopOfRow(item) {
  if (item instanceof Step) return item.kind === STOP ? item.stop : null;
  return item instanceof Stop ? item : null;
}

/**
 * A vehicle that is out breaks a rule for each of its stops, which would leave no room for the list.
 * @param {Group} route
 */
function firstFaults({ faults }) {
  return faults.length > 4 ? [...faults.slice(0, 3), `and ${numberText(faults.length - 3)} more`] : faults;
}

/** @param {Step} step @param {DOMRect} row @param {number} y @returns {Picked} */
function pickStep(step, row, y) {
  const below = step.kind === START || y > row.top + row.height / 2;
  return {
    stop: stopOfRow(step),
    group: step.route,
    gap: step.index + Number(below),
    outline: new DOMRect(row.left, below ? row.bottom : row.top, row.width, 0),
  };
}

export class Panel {
  #title = element("h2", { id: "panel-title" });
  #tools = element("div", "tools");
  #facts = element("div", { id: "panel-facts" });
  #back = button("All routes", () => this.scene.choose(null), "back", "bare quiet");
  #list = new Table(element("div", { id: "panel-list", className: "scroll" }));
  #unservedTitle = element("h2");
  #fold = button("Show or hide the unserved stops", () => this.#toggleUnserved(), "down", "bare quiet");
  #help = element("ul", "help");
  #unservedList = new Table(element("div", { id: "unserved-list", className: "scroll" }));
  /**
   * Whether the reader has opened or closed the unserved stops.
   * @type {boolean | null}
   */
  #wantsUnserved = null;
  search = element("input", {
    id: "search",
    type: "search",
    placeholder: "Find a stop",
    ariaLabel: "Find a stop",
    autocomplete: "off",
  });

  /** @param {HTMLElement} box @param {Scene} scene @param {PanelOptions} options */
  constructor(box, scene, options) {
    this.scene = scene;
    this.options = options;
    const main = element(
      "section",
      { id: "panel", className: "card" },
      element("div", "bar", this.#back, this.#title, this.search, this.#tools),
      this.#facts,
      this.#list.box,
    );
    this.unserved = element(
      "section",
      { id: "unserved", className: "card" },
      element("div", "bar", this.#unservedTitle, this.#fold),
      this.#unservedList.box,
    );
    this.#unservedList.box.prepend(this.#help);
    fill(box, main, this.unserved);
    offerPicking(this.unserved, () => this.#pickUnserved(null));
    offerPicking(main, () =>
      this.#query ? {} : { group: scene.group, outline: main.getBoundingClientRect() },
    );
    this.search.addEventListener("input", () => this.#showList(false));
    this.search.addEventListener("keydown", (event) => this.#searchKey(event));
    scene.listen((change) => this.#follow(change));
    this.#follow({ plan: true, group: true });
  }

  get #query() {
    return this.search.value.trim();
  }

  /** The stop whose row has the focus. */
  get focusedStop() {
    return stopOfRow(this.#list.focused ?? this.#unservedList.focused);
  }

  focus() {
    this.#list.focus();
  }

  showUnserved() {
    this.#wantsUnserved = true;
    this.#foldUnserved();
    this.unserved.scrollIntoView({ block: "nearest" });
    this.#unservedList.focus();
  }

  /** @param {KeyboardEvent} event */
  #searchKey(event) {
    if (!this.#query) return;
    const [first] = this.#list.items;
    if (event.key === "Enter" && first) this.#chooseFound(first);
    else if (event.key === "ArrowDown") this.#list.focus();
    else if (event.key === "Escape") this.#endSearch();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #endSearch() {
    this.search.value = "";
    this.#showList(false);
  }

  /** @param {Stop} stop */
  #chooseFound(stop) {
    this.scene.chooseStop(stop);
    if (stop.reason !== null) this.showUnserved();
    else this.#list.focus();
  }

  /** @param {Change} change */
  #follow(change) {
    const hadFocus = this.#list.box.contains(document.activeElement) || document.activeElement === this.#back;
    // The focus stays with a stop that has moved.
    const key = change.plan ? this.focusedStop?.key : change.stop && this.scene.stop?.key;
    this.#renew(change);
    for (const list of [this.#list, this.#unservedList]) {
      list.restyle((row, item) => this.#markRow(row, item));
      if (key) list.reveal(list.items.find((item) => stopOfRow(item)?.key === key));
    }
    if (hadFocus && !this.#list.box.contains(document.activeElement)) this.#list.focus();
  }

  /** @param {Change} change */
  #renew(change) {
    const endsSearch = this.#query !== "" && !change.plan && (change.group || change.stop);
    if (endsSearch) this.search.value = "";
    if (change.group) this.#wantsUnserved = null;
    if (change.stop && this.scene.stop?.reason !== null) this.#wantsUnserved = true;
    if (change.group || endsSearch || change.plan) this.#showList(!change.group && !endsSearch);
    if (change.plan) this.#showUnservedList();
    this.#foldUnserved();
  }

  /** @param {HTMLElement} row @param {unknown} item */
  #markRow(row, item) {
    const [box, stop] = [row.querySelector("input"), stopOfRow(item)];
    if (box && stop) box.checked = this.scene.ticked.has(stop);
  }

  /** @param {boolean} inPlace */
  #showList(inPlace) {
    const { plan, group } = this.scene;
    const hadFocus = [...this.#tools.children].findIndex((tool) => tool === document.activeElement);
    this.#back.hidden = !group;
    this.search.placeholder = group ? "Find" : "Find a stop";
    fill(this.#tools, ...this.options.tools(group));
    /** @type {HTMLElement | undefined} */ (this.#tools.children[hadFocus])?.focus();
    if (this.#query) {
      const found = findStops(plan, this.#query);
      this.#head([`${numberText(found.length)} found`]);
      this.#list.show(
        this.#ofStops(foundColumns(plan), found, (stop) => this.#chooseFound(stop)),
        inPlace,
      );
    } else if (group && plan.isClusters) {
      this.#head(groupCell(group), countText(group.stops.length, "stop"));
      this.#list.show(this.#ofStops(memberColumns(plan), group.stops), inPlace);
    } else if (group) {
      this.#showRoute(group, inPlace);
    } else {
      const advice = (plan.data.advice ?? []).map((text) => element("p", "advice", capitalised(text)));
      this.#head([plan.isClusters ? "Clusters" : "Routes"], ...advice);
      this.#list.show(
        {
          columns: groupColumns(plan),
          items: plan.fleet,
          activate: (chosen) => this.scene.choose(chosen),
          look: ({ stops }) => (stops.length === 0 ? "aside" : ""),
          pick: (chosen, outline) => ({ group: chosen, outline }),
        },
        inPlace,
      );
    }
  }

  /** @param {Group} route @param {boolean} inPlace */
  #showRoute(route, inPlace) {
    const columns = stepColumns(route.plan);
    const links = this.options.editable ? [] : routeLinks(route.steps);
    if (links.length > 0) columns.push(column("", ({ stop }) => stopLink(stop), "link"));
    // A line may end only between facts.
    const { cost } = route.data;
    const text = joined([routeFacts(route), cost && !route.plan.costIsDistance && `cost ${costText(cost)}`]);
    const facts = text.split(/(?<=·) /).map((fact) => element("span", "fact", `${fact} `));
    this.#head(
      groupCell(route),
      ...facts,
      ...faultLines(firstFaults(route)),
      links.length > 0 && element("details", "links", element("summary", "", "Navigate the route"), ...links),
    );
    const listing = this.#ofStops(columns, route.steps, (step) => this.scene.choose(route, step.stop));
    this.#list.show(
      { ...listing, pick: pickStep, look: (step) => joined([stepLook(step), listing.look?.(step)], " ") },
      inPlace,
    );
  }

  /** @param {Child[]} title @param {...Child} facts */
  #head(title, ...facts) {
    fill(this.#title, ...title);
    fill(this.#facts, ...facts);
  }

  /**
   * A listing whose rows are stops, and can be chosen, ticked and dragged as such.
   * @template {Stop | Step} Item
   * @param {Column<Item>[]} columns
   * @param {Item[]} items
   * @param {(item: Item) => void} [choose]
   * @returns {Listing<Item>}
   */
  #ofStops(columns, items, choose = (stop) => stop instanceof Stop && this.scene.chooseStop(stop)) {
    const {
      scene,
      options: { editable },
    } = this;
    const handle = column("", (/** @type {Item} */ item) => this.#handleOf(stopOfRow(item)), "handle");
    return {
      columns: editable ? [handle, ...columns] : columns,
      items,
      activate: (item, event) => {
        if (!editable || !this.#tickBy(event, items, item)) choose(item);
      },
      look: (item) => {
        const stop = stopOfRow(item);
        return stop ? joined([stop === scene.stop && "chosen", scene.ticked.has(stop) && "ticked"], " ") : "";
      },
      pick: (item) => ({ stop: stopOfRow(item) }),
    };
  }

  /** @param {Stop | null} stop */
  #handleOf(stop) {
    if (!stop) return null;
    const box = element("input", {
      type: "checkbox",
      checked: this.scene.ticked.has(stop),
      tabIndex: -1,
      ariaLabel: `Select ${stop.id}`,
      onchange: () => this.scene.tick([stop], box.checked),
    });
    return [element("span", "grip", icon("grip")), box];
  }

  /**
   * Space or a click with Ctrl ticks a stop, and a click with Shift all from the chosen one to it.
   * @param {MouseEvent | KeyboardEvent} event
   * @param {unknown[]} items
   * @param {unknown} item
   */
  #tickBy(event, items, item) {
    const { scene } = this;
    const stop = stopOfRow(item);
    const toggles = event.ctrlKey || event.metaKey || ("key" in event && event.key === " ");
    if (!stop || !(toggles || event.shiftKey)) return false;
    const stops = present(items.map(stopOfRow));
    const anchor = stops.indexOf([...scene.ticked].at(-1) ?? scene.stop ?? stop);
    const ends = [stops.indexOf(stop), ...(anchor >= 0 ? [anchor] : [])];
    if (toggles) scene.tick([stop], !scene.ticked.has(stop));
    else scene.tick(stops.slice(Math.min(...ends), Math.max(...ends) + 1), true);
    return true;
  }

  /** @param {Stop | null} stop @returns {Picked} */
  #pickUnserved(stop) {
    return { stop, unserved: true, outline: this.unserved.getBoundingClientRect() };
  }

  #showUnservedList() {
    const { plan } = this.scene;
    // The planner keeps the empty list in sight, as a place to drop stops on.
    this.unserved.hidden = plan.unserved.length === 0 && !this.options.editable;
    this.unserved.classList.toggle("alarm", plan.unserved.length > 0 && !plan.isBlank);
    this.#fold.hidden = plan.unserved.length === 0;
    fill(
      this.#unservedTitle,
      plan.isBlank ? "Stops to plan" : "Unserved stops",
      element("span", "badge", numberText(plan.unserved.length)),
    );
    const { help = [] } = plan.isBlank ? {} : plan.data;
    fill(
      this.#help,
      ...help.map(({ stops, text }) =>
        element("li", "", element("b", "", `${countText(stops.length, "stop")}: `), text),
      ),
    );
    this.#unservedList.show(
      { ...this.#ofStops(unservedColumns(plan), plan.unserved), pick: (stop) => this.#pickUnserved(stop) },
      true,
    );
  }

  #toggleUnserved() {
    this.#wantsUnserved = this.#unservedList.box.hidden === true;
    this.#foldUnserved();
  }

  /** A chosen route's stops need the room, unless the reader says otherwise. */
  #foldUnserved() {
    const isOpen = (this.#wantsUnserved ?? !this.scene.group) && this.scene.plan.unserved.length > 0;
    this.#unservedList.box.hidden = !isOpen;
    this.#fold.ariaExpanded = String(isOpen);
  }
}
