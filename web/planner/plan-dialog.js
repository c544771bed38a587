// Asks, in plain words, what a search should start from and aim at.

import { element } from "../shared/dom.js";
import { countText, joined } from "../shared/numbers.js";
import { likelyNow, timeInput } from "./clock.js";
import { choice, field, openDialog, select } from "./dialogs.js";
import { beforeTheDay, isUnderWay } from "./draft.js";
/** @import { Plan } from "../shared/plan.js" */
/** @import { Content } from "./day.js" */
/** @import { Workspace } from "./workspace.js" */

const AIMS = [
  ["", "The lowest cost"],
  ["vehicles", "The fewest vehicles"],
];
const BALANCES = [
  ["", "No need"],
  ["hours", "Similar hours"],
  ["stops", "Similar numbers of stops"],
  ["load", "Similar loads"],
  ["distance", "Similar distances"],
];

// None is without an end: a search paces itself by its limit, and gains little in the first part of it.
const DURATIONS = [
  ["", "As the day's size needs"],
  ["10", "10 seconds"],
  ["60", "1 minute"],
  ["300", "5 minutes"],
  ["1800", "30 minutes"],
];

/** @param {Plan} plan @param {Content["draft"]} draft @param {boolean} isForNow */
function startChoices(plan, draft, isForNow) {
  const wasUnderWay = isUnderWay(draft);
  const [improve, now, scratch] = [0, 1, 2].map(() => element("input", { type: "radio", name: "start" }));
  (plan.isBlank ? scratch : isForNow || wasUnderWay ? now : improve).checked = true;
  const time = timeInput(plan, likelyNow(plan));
  time.input.addEventListener("input", () => (now.checked = true));
  const pins = [
    [plan.stops.filter(({ isPinned }) => isPinned).length, "stop"],
    [plan.groups.filter(({ isPinned }) => isPinned).length, "route"],
  ].map(([count, thing]) => count && countText(Number(count), String(thing)));
  const box =
    !plan.isBlank &&
    element(
      "fieldset",
      "",
      element("legend", "", "Start from"),
      !wasUnderWay && choice(improve, "The present plan", "Improves it, and fits in what is unserved."),
      choice(now, "Now, with the day under way", "What began before this time stays as it is.", time.input),
      choice(
        scratch,
        "Scratch",
        wasUnderWay ? "Begins the day again, and forgets what is marked as done." : "Makes new routes.",
      ),
      pins.some(Boolean) && element("small", "", `Pinned, and kept in any case: ${joined(pins, " and ")}.`),
    );
  const read = () => ({
    from: scratch.checked ? "scratch" : "draft",
    draft: now.checked ? { ...draft, now: time.read() } : wasUnderWay ? beforeTheDay(draft) : draft,
  });
  return { box, read, isNow: now.checked };
}

/** @param {Workspace} workspace */
export async function askAndPlan({ day, board, run }, isForNow = false) {
  await board.settled();
  const { plan } = board;
  if (!plan || run.forbidsChanges()) return;
  const { options, draft } = day.content;
  const start = startChoices(plan, draft, isForNow);
  const aim = select(AIMS, String(options.objective));
  const balance = select(BALANCES, String(options.balance));
  const duration = select(
    DURATIONS.filter(([seconds]) => Number(seconds) <= board.about.max_time),
    // A rush order must not wait for as long as the morning's plan did.
    start.isNow ? "" : (sessionStorage.getItem("duration") ?? ""),
  );
  const compact = element("input", { type: "checkbox", checked: options.compact !== undefined });
  const calm = element("input", { type: "checkbox", checked: start.isNow });
  const isAccepted = await openDialog({
    title: plan.isBlank ? "Plan routes" : "Plan again",
    confirm: "Plan",
    body: [
      start.box,
      element("div", "fields", field("Aim for", aim), field("Share the work evenly", balance)),
      plan.hasMap &&
        choice(compact, "Give each driver an area", "Routes overlap less, for a little more cost."),
      !plan.isBlank && choice(calm, "Change little", "A stop gets another vehicle only for a real gain."),
      field(
        "Search for",
        duration,
        "Stop keeps the best plan so far, but a search gains most if it runs to its end.",
      ),
    ],
  });
  if (!isAccepted) return;
  if (!start.isNow) sessionStorage.setItem("duration", duration.value);
  const wishes = {
    objective: aim.value || undefined,
    balance: balance.value || undefined,
    compact: compact.checked ? (options.compact ?? "1") : undefined,
  };
  const isAsBefore = Object.entries(wishes).every(([name, value]) => options[name] === value);
  const begin = start.read();
  // About what a stop costs, so that no stop moves for less.
  const changeCost = plan.cost / Math.max(1, plan.totals.stops);
  run.start(
    {
      from: begin.from,
      time_limit: duration.value || undefined,
      change_cost: calm.checked && begin.from === "draft" ? changeCost.toFixed(3) : undefined,
    },
    {
      ...(!isAsBefore && { options: { ...day.content.options, ...wishes } }),
      ...(begin.draft !== draft && { draft: begin.draft }),
    },
  );
}
