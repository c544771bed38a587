// The plan: its totals, map, lists and timeline, and the controls that change it.

import { button, element, fill } from "../shared/dom.js";
import { basisText, showFigures, violationList } from "../shared/figures.js";
import { icon } from "../shared/icons.js";
import { PlanMap } from "../shared/map.js";
import { countText } from "../shared/numbers.js";
import { Panel } from "../shared/panel.js";
import { Scene } from "../shared/scene.js";
import { Timeline } from "../shared/timeline.js";
import { groupName } from "../shared/wording.js";
import { warningCount } from "../input/findings.js";
import { showComparison } from "./comparison.js";
import { complain, menuButton, openDialog, toast } from "./dialogs.js";
import { offerDragging } from "./dragging.js";
import { Edits } from "./edits.js";
import { copyDriverLink } from "./handout-tab.js";
import { askAndMove } from "./move-dialog.js";
import { askAndPlan } from "./plan-dialog.js";
import { selectionOf, showSelection } from "./selection.js";
import { streetOptions } from "./streets-choice.js";
/** @import { Group, Plan } from "../shared/plan.js" */
/** @import { Workspace } from "./workspace.js" */

const MOST_FIGURES = 10;

/** The views of a day's plans. Plans on another ground need another map, and so another of these. */
class PlanViews {
  #totals = element("dl", { id: "totals" });
  #basis = element("small", "basis");
  #selection = element("section", { id: "selection", ariaLabel: "Selected stops", hidden: true });
  #progress = element("span", "search-progress");

  /** @param {HTMLElement} box @param {Workspace} workspace @param {Plan} plan */
  constructor(box, workspace, plan) {
    const scene = new Scene(plan);
    this.workspace = workspace;
    this.scene = scene;
    this.edits = new Edits(workspace);
    this.idle = element(
      "div",
      "tools",
      button("Compare", () => showComparison(workspace.day, scene), "compare", "shrinks planned"),
      button("Rush order", () => workspace.addOrder().catch(complain), "plus", "planned"),
      (this.planButton = button("Plan", () => askAndPlan(workspace), "play", "primary")),
    );
    this.stopButton = button("Stop", () => workspace.run.stop(), "stop", "primary");
    this.busy = element("div", "tools", element("span", "spinner"), this.#progress, this.stopButton);
    const [mapBox, lists] = [
      element("section", { id: "map", className: "card" }),
      element("div", { id: "lists" }),
    ];
    const timelineBox = element("section", { id: "timeline", className: "card" });
    const stage = element(
      "div",
      plan.hasMap ? "stage" : "stage no-map",
      element("div", "side", lists, this.#selection),
      element("div", "pictures", mapBox, timelineBox),
    );
    this.root = element(
      "div",
      "plan-views",
      element("div", "summary", this.#totals, this.idle, this.busy),
      stage,
      this.#basis,
    );
    fill(box, this.root);

    this.panel = new Panel(lists, scene, { editable: true, tools: (route) => this.#routeTools(route) });
    this.#addTimeline(timelineBox);
    mapBox.hidden = !plan.hasMap;
    this.map = plan.hasMap
      ? new PlanMap(mapBox, scene, {
          streets: streetOptions(workspace.board.about),
          takesClick({ stop }, { originalEvent: { ctrlKey, metaKey, shiftKey } }) {
            const ticks = ctrlKey || metaKey || shiftKey;
            if (ticks && stop) scene.tick([stop], !scene.ticked.has(stop));
            return ticks;
          },
        })
      : null;
    Object.assign(window, { planMap: this.map });
    offerDragging(this.root, scene, this.edits, this.map);
    scene.listen((change) => this.#follow(change));
    this.#follow({ plan: true });
  }

  /** @param {HTMLElement} box */
  #addTimeline(box) {
    const timeline = new Timeline(box, this.scene);
    const detail = button(
      "Stop by stop",
      () => {
        timeline.stopByStop = !timeline.stopByStop;
        detail.ariaPressed = String(timeline.stopByStop);
        box.classList.toggle("detailed", timeline.stopByStop);
        timeline.show({});
      },
      null,
      "quiet",
    );
    const fold = button(
      "Show or hide the timeline",
      () => {
        fold.ariaExpanded = String(!box.classList.toggle("folded"));
      },
      "down",
      "bare quiet",
    );
    timeline.stopByStop = false;
    detail.ariaPressed = "false";
    fold.ariaExpanded = "true";
    timeline.bar.append(detail, fold);
    this.scene.listen(() => (detail.hidden = !this.scene.group));
    detail.hidden = true;
  }

  /** @param {Group | null} route */
  #routeTools(route) {
    if (!route) return [];
    const { edits, scene, workspace } = this;
    const hasStops = route.stops.length > 0;
    const pin = button("Pin this route", () => edits.toggleRoutePin(route), "pin", "bare");
    pin.ariaPressed = String(route.isPinned);
    return [
      hasStops && pin,
      menuButton("More for this route", () => [
        hasStops && ["Select all its stops", () => scene.tick(scene.group?.stops ?? [], true), "check"],
        hasStops && ["Copy the driver's link", () => copyDriverLink(workspace.day, route), "link"],
        hasStops && ["Print", () => print(), "print"],
        [route.isOut ? "Put back in service" : "Take out of service", () => this.#toggleOut(route), "truck"],
      ]),
    ];
  }

  /** @param {Group} route */
  async #toggleOut(route) {
    if (this.workspace.run.forbidsChanges()) return;
    await this.edits.toggleOut(route);
    if (route.isOut || route.stops.length === 0) return;
    toast(`${groupName(route)} is out of service. Plan again, so that others take its stops.`, {
      actions: [button("Plan again from now", () => askAndPlan(this.workspace, true))],
    });
  }

  /** @param {import("../shared/scene.js").Change} change */
  #follow(change) {
    const {
      scene,
      scene: { plan },
    } = this;
    showSelection(this.#selection, scene, this.edits);
    if (!change.plan) return;
    showFigures(
      this.#totals,
      plan,
      {
        Unserved: () => this.panel.showUnserved(),
        "Broken rules": () => {
          const list = violationList(scene, () => list.closest("dialog")?.close());
          openDialog({ title: "Broken rules", body: [list] });
        },
      },
      MOST_FIGURES,
    );
    this.root.classList.toggle("blank", plan.isBlank);
    this.planButton.title = plan.isBlank ? "Plan routes" : "Plan again";
    this.planButton.lastChild?.replaceWith(element("span", "", this.planButton.title));
    const warnings = warningCount(this.workspace.board.reading);
    fill(
      this.#basis,
      basisText(plan),
      warnings > 0 &&
        element(
          "span",
          "caution",
          icon("alert"),
          button(
            `${countText(warnings, "warning")} about the input`,
            () => this.workspace.showFindings(),
            null,
            "plain",
          ),
        ),
    );
  }

  showRun() {
    const { isRunning, progressText } = this.workspace.run;
    const hadFocus = this.idle.contains(document.activeElement) || this.busy.contains(document.activeElement);
    this.idle.hidden = isRunning;
    this.busy.hidden = !isRunning;
    this.root.ariaBusy = String(isRunning);
    if (hadFocus && !document.activeElement?.checkVisibility()) {
      (isRunning ? this.stopButton : this.planButton).focus();
    }
    this.#progress.textContent = progressText;
  }

  /**
   * Returns whether the key meant something.
   * @param {KeyboardEvent} event
   */
  press({ key, altKey }) {
    const { scene, edits, panel } = this;
    const focused = scene.ticked.size === 0 && panel.focusedStop;
    const stops = focused ? [focused] : selectionOf(scene);
    /** @type {Record<string, () => unknown>} */
    const onStops = altKey
      ? { arrowup: () => edits.nudge(stops, -1), arrowdown: () => edits.nudge(stops, 1) }
      : {
          m: () => askAndMove(stops, edits),
          p: () => edits.togglePin(stops),
          d: () => edits.toggleDone(stops),
          delete: () => edits.unassign(stops),
          backspace: () => edits.unassign(stops),
        };
    /** @type {Record<string, () => unknown>} */
    const actions = {
      "/": () => panel.search.focus(),
      escape: () => (scene.ticked.size > 0 ? scene.tick([...scene.ticked], false) : scene.choose(null)),
      ...(stops.length > 0 && onStops),
    };
    actions[key.toLowerCase()]?.();
    return key.toLowerCase() in actions;
  }
}

export class PlanTab {
  box = element("div", "tab plan-tab");
  /** @type {PlanViews | null} */ views = null;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    const { run, day } = workspace;
    this.workspace = workspace;
    run.listen(() => this.views?.showRun());
    const ticking = setInterval(() => run.isRunning && this.views?.showRun(), 500);
    day.signal.addEventListener("abort", () => {
      clearInterval(ticking);
      this.views?.map?.remove();
    });
    run.onAdopted = () => {
      const { plan } = workspace.board;
      if (!plan) return;
      const left = plan.unserved.filter(({ status }) => !status).length;
      const compare =
        this.views &&
        day.content.state.before &&
        button("Compare", () => this.views && showComparison(day, this.views.scene));
      toast(
        `Planned ${countText(plan.totals.stops, "stop")} in ${countText(plan.groups.length, "route")}.` +
          (left > 0 ? ` ${countText(left, "stop")} ${left === 1 ? "is" : "are"} unserved.` : ""),
        { actions: compare ? [compare] : [] },
      );
    };
  }

  show() {
    const {
      workspace,
      workspace: {
        board: { plan },
      },
    } = this;
    if (this.views && this.views.scene.plan.data.ground !== plan?.data.ground) {
      this.views.map?.remove();
      this.views = null;
    }
    if (!plan) {
      fill(this.box, workspace.notReady());
      return;
    }
    this.views ??= new PlanViews(this.box, workspace, plan);
    if (this.views.scene.plan !== plan) this.views.scene.show(plan);
    this.views.showRun();
  }
}
