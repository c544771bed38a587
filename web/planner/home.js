// The first screen: ways to begin a day, and the days that are saved.

import { button, byId, element, fill } from "../shared/dom.js";
import { icon } from "../shared/icons.js";
import { chooseFiles, complain, openDialog } from "./dialogs.js";
import { dayFromFiles, emptyDay, exampleDay } from "../input/intake.js";
import { askJson, patiently } from "./service.js";
import { dropUnsent } from "./unsent.js";
/** @import { StoredDay } from "./day.js" */

const DAYS_AT_A_TIME = 30;
const moments = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  hour: "2-digit",
  minute: "2-digit",
});

/** @param {StoredDay} day */
function askAndDelete({ id, name, revision }) {
  return openDialog({
    title: `Delete “${name}”?`,
    body: [element("p", "", "Its orders, its plan and its drivers' links are deleted for good.")],
    confirm: "Delete",
    className: "grave",
    accept: () => askJson("DELETE", `days/${id}`, { revision }).then(() => dropUnsent(id)),
  });
}

/** @param {HTMLElement} box @param {number} limit */
async function listDays(box, limit) {
  /** @type {{days: StoredDay[]}} */
  const { days } = await patiently(() => askJson("GET", "days", { query: { limit: String(limit) } }));
  /** @param {number} count */
  const again = (count) => listDays(box, Math.min(count, 1000)).catch(complain);
  box.hidden = days.length === 0;
  fill(
    box,
    element("div", "bar", element("h2", "", "Saved days")),
    element(
      "ul",
      "rows",
      ...days.map((day) =>
        element(
          "li",
          "",
          element(
            "a",
            { href: `#day=${day.id}` },
            element("b", "", day.name || "Untitled day"),
            element(
              "small",
              "",
              `${day.parts.includes("draft") ? "Planned" : "Not planned"} · ${moments.format(
                new Date(day.changed_at),
              )}`,
            ),
          ),
          button(
            `Delete ${day.name}`,
            () => askAndDelete(day).then(() => again(limit)),
            "trash",
            "bare quiet",
          ),
        ),
      ),
      days.length === limit &&
        element(
          "li",
          "",
          button("Show more", () => again(limit + DAYS_AT_A_TIME)),
        ),
    ),
  );
}

/**
 * @param {(make: () => Promise<import("../input/intake.js").Intake>) => void} begin
 * @param {Promise<import("./service.js").About>} about
 */
export function showHome(begin, about) {
  const example = button("Open the example", () => begin(exampleDay));
  // The example lies in Munich, which a service's own roads seldom reach.
  about.then(({ roads }) => (example.hidden = roads), complain);
  const saved = element("section", { className: "card", hidden: true });
  const choose = () => chooseFiles((files) => files.length > 0 && begin(() => dayFromFiles(files)), true);
  document.title = "Parcelate";
  fill(
    byId("main"),
    element(
      "div",
      "tab home",
      element(
        "div",
        "",
        element("h1", "", "Plan the day's routes"),
        element(
          "p",
          "lead",
          "Bring in the orders, and get routes that you can change by hand and send to the drivers.",
        ),
        element(
          "section",
          "drop-zone",
          icon("send"),
          element("h2", "", "Drop the orders here"),
          element(
            "p",
            "",
            "Excel, CSV, ODS, VROOM's JSON or a benchmark file. A second file may list the fleet.",
          ),
          element(
            "div",
            "tools",
            button("Choose files", choose, null, "primary"),
            example,
            button("Start empty", () => begin(emptyDay)),
          ),
        ),
        saved,
      ),
    ),
  );
  listDays(saved, DAYS_AT_A_TIME).catch(complain);
}
