// Opens what the address names: the first screen, or a tab of a day, as in #day=ID&tab=plan.

import { byId, element, fill } from "../shared/dom.js";
import { offerPrinting } from "../shared/print.js";
import { Day } from "./day.js";
import { TABS } from "./day-bar.js";
import { complain, emptyState, field, messageOf, openDialog } from "./dialogs.js";
import { showHome } from "./home.js";
import { dayFromFiles } from "../input/intake.js";
import { askJson, connection, isRefusal, patiently } from "./service.js";
import { Workspace } from "./workspace.js";
/** @import { Intake } from "../input/intake.js" */

/** @type {Workspace | null} */
let workspace = null;
/** Counts the screens, so that one that was slow to come does not replace a later one. */
let screen = 0;

connection.onChange = () => {
  byId("offline").hidden = !connection.isLost;
  workspace?.show();
};

connection.askToken = async (wasWrong) => {
  const token = element("input", { type: "password", required: true, autocomplete: "current-password" });
  token.pattern = "[ -~]+";
  const body = [
    field("Token", token, wasWrong ? "That token was not accepted." : "Whoever runs the service has it."),
  ];
  await openDialog({ title: "This service asks for a token", body, confirm: "Sign in" });
  return token.validity.valid ? token.value.trim() : connection.askToken(wasWrong);
};

/** @type {Promise<import("./service.js").About>} */
const about = patiently(() => askJson("GET", "service"));

/** @param {string} text */
function leaveScreen(text) {
  workspace?.day.close();
  workspace = null;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  fill(byId("toasts"));
  fill(byId("main"), element("div", "empty", element("span", "spinner"), element("p", "", text)));
  return ++screen;
}

/** @param {Day} day @param {string | null} tab */
async function showDay(day, tab) {
  const service = await about;
  leaveScreen("");
  workspace = new Workspace(day, service, enterDay);
  workspace.goTo(TABS.find(([name]) => name === tab)?.[0] ?? "plan");
  return workspace;
}

/**
 * Shows a day that was just made, with an entry of its own in the browser's history.
 * @param {Day} day
 */
function enterDay(day) {
  history.pushState(null, "", `#day=${day.id}`);
  return showDay(day, "plan");
}

/** @param {() => Promise<Intake>} make */
async function begin(make) {
  const asked = leaveScreen("Reading the day…");
  try {
    const intake = await make();
    if (asked === screen) await (await enterDay(intake.day)).welcome(intake);
  } catch (error) {
    if (asked === screen) await openAddress();
    complain(error);
  }
}

async function openAddress() {
  const settings = new URLSearchParams(location.hash.slice(1));
  const [id, tab] = [settings.get("day"), settings.get("tab")];
  if (workspace && id === workspace.day.id) {
    workspace.goTo(TABS.find(([name]) => name === tab)?.[0] ?? "plan");
    return;
  }
  const asked = leaveScreen("Opening the day…");
  if (!id) {
    showHome(begin, about);
    return;
  }
  try {
    const day = await patiently(() => Day.open(id));
    if (asked === screen) await showDay(day, tab);
  } catch (error) {
    if (asked !== screen) return;
    const why = isRefusal(error, 404) ? "It was deleted, or the link is wrong." : messageOf(error);
    fill(
      byId("main"),
      emptyState(
        "alert",
        "This day cannot be opened",
        why,
        element("a", { href: "#", className: "button primary" }, "All days"),
      ),
    );
  }
}

/** Files make a new day, except that one on the fleet's tab replaces the fleet. */
function offerDropping() {
  const overlay = byId("drop-overlay");
  const isFleet = () => workspace?.tab === "fleet" && workspace.board.reading?.kind === "sheet";
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    overlay.textContent = isFleet() ? "Drop to replace the fleet" : "Drop to begin a new day";
    overlay.hidden = false;
  });
  addEventListener("dragleave", ({ relatedTarget }) => (overlay.hidden ||= relatedTarget === null));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    overlay.hidden = true;
    if (files.length === 0) return;
    event.preventDefault();
    if (isFleet() && files.length === 1) workspace?.replaceFile("fleet", files[0]).catch(complain);
    else begin(() => dayFromFiles(files));
  });
}

offerDropping();
offerPrinting(() => {
  const plan = workspace?.board.plan;
  const group = workspace?.tab === "plan" ? workspace.tabs.plan.views?.scene.group : null;
  return workspace && plan ? { plan, group: group ?? null, title: workspace.day.content.name } : null;
});
addEventListener("beforeunload", (event) => workspace && !workspace.day.isSaved && event.preventDefault());
addEventListener("hashchange", openAddress);
openAddress();
