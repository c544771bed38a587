// Keeps what is on show in step with the day: how its files were read, and its plan with all times.
// After a change to a few routes, only those are fetched.

import { Plan } from "../shared/plan.js";
import { changedVehicles } from "./draft.js";
import { askJson, patiently, unless } from "./service.js";
/** @import { ProblemData, ViewData } from "../shared/data.js" */
/** @import { Content, Day } from "./day.js" */
/** @import { Draft } from "./draft.js" */

/**
 * @typedef {object} Finding a fault or a warning
 * @property {string} message
 * @property {string | null} [role] of the sheet that it is in
 * @property {number[]} [rows]
 * @property {number | null} [column]
 * @property {number} [line] in a file that is no sheet
 * @property {string} [option] that is missing or wrong
 * @property {string[][]} [choices] each is what to add to the option `column` to mend it
 *
 * @typedef {{address: string, position: number[]}} Candidate
 * @typedef {{row: number, site: "own" | "pickup" | "other", match: string, note: string,
 *            position: number[] | null, candidates: Candidate[]}} Match
 *
 * @typedef {object} SheetReading
 * @property {string} role orders or fleet
 * @property {"input" | "fleet"} part
 * @property {number} tab
 * @property {number} header_row
 * @property {string} layout the same for all sheets with these headers
 * @property {number[]} skipped_rows
 * @property {{header: string, field: string | null, chosen: boolean}[]} columns
 * @property {string[]} fields what a column may be
 * @property {Match[]} [matches]
 *
 * @typedef {object} Reading
 * @property {"sheet" | "json" | "benchmark" | "unknown"} kind
 * @property {boolean} ok
 * @property {SheetReading[]} sheets
 * @property {Finding[]} faults
 * @property {Finding[]} warnings
 * @property {string[]} notices
 */

// Reasons and road shapes take longer, so they wait for a pause in the editing.
const DETAILS_AFTER_MS = 400;
const MOST_VEHICLES_IN_A_QUERY = 20;

/** @param {Content | null} one @param {Content} other */
const readsAlike = (one, other) =>
  one?.input === other.input && one.fleet === other.fleet && one.options === other.options;

/**
 * A whole view, from an older one and the new routes of some vehicles.
 * @param {ViewData} old
 * @param {ViewData} part
 * @param {string[]} vehicles
 * @returns {ViewData}
 */
function merged(old, part, vehicles) {
  const reasons = new Map(old.unserved?.map(([stop, reason]) => [stop, reason]));
  const routes = [
    ...(old.routes ?? []).filter(({ name }) => !vehicles.includes(name)),
    ...(part.routes ?? []),
  ];
  return {
    ...part,
    help: old.help,
    advice: old.advice,
    routes,
    unserved: part.unserved?.map(([stop]) => [stop, reasons.get(stop)]),
  };
}

/**
 * The service calls a day beyond its map a failure of the roads, but it is mended in the sheets.
 * Any other error is thrown again.
 * @param {Error} error
 * @returns {Finding}
 */
function offMapFault(error) {
  const [, place] = / has no road within .* of (the depot|any stop)/.exec(error.message) ?? [];
  if (!place) throw error;
  return { message: error.message, role: place === "the depot" ? "fleet" : "orders" };
}

export class Board {
  /** @type {Reading | null} */ reading = null;
  /**
   * Null while the input has faults.
   * @type {Plan | null}
   */
  plan = null;
  /**
   * Why the day cannot be shown.
   * @type {Error | null}
   */
  failure = null;
  /** @type {ProblemData | null} */ #problem = null;
  /** @type {ViewData} */ #view = {};
  /**
   * What was read.
   * @type {Content | null}
   */
  #read = null;
  /**
   * What the view is of.
   * @type {Draft | Board["search"]}
   */
  #drawn = null;
  /**
   * While a search runs, its best plan is shown in place of the draft.
   * @type {{job: string, plans: number} | null}
   */
  search = null;
  /** @type {Promise<void> | null} */ #work = null;
  /** @type {(() => void)[]} */ #listeners = [];
  #detailsTimer = 0;

  /** @param {Day} day @param {import("./service.js").About} about */
  constructor(day, about) {
    this.day = day;
    this.about = about;
    day.listen(() => this.settled());
  }

  /** @param {() => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  #tell() {
    if (!this.day.signal.aborted) for (const listener of this.#listeners) listener();
  }

  /** Whether the reading is that of the day's files as they are now. */
  get isRead() {
    return readsAlike(this.#read, this.day.content);
  }

  get #wanted() {
    return this.search?.plans ? this.search : this.day.content.draft;
  }

  get isCurrent() {
    return this.isRead && (!this.#problem || this.#drawn === this.#wanted);
  }

  /** Resolves once what is shown is the day as it stands, or has failed to be. */
  async settled() {
    if (!this.isCurrent) this.#work ??= this.#catchUp().finally(() => (this.#work = null));
    await this.#work;
  }

  async #catchUp() {
    const { signal } = this.day;
    clearTimeout(this.#detailsTimer);
    try {
      this.failure = null;
      while (!this.isCurrent) await patiently(() => (this.isRead ? this.#draw() : this.#readFiles()), signal);
    } catch (error) {
      this.failure = /** @type {Error} */ (error);
      this.#tell();
    }
  }

  async #readFiles() {
    const { day } = this;
    await day.whenSaved();
    const { content } = day;
    /** @type {Finding[]} */
    const offMap = [];
    // The problem comes first, as only then does the reading know what the roads make of the day.
    const problem = await unless(askJson("GET", `${day.path}/problem`), 400).catch((error) => {
      offMap.push(offMapFault(error));
      return null;
    });
    /** @type {Reading} */
    const reading = await askJson("GET", `${day.path}/reading`);
    if (offMap.length > 0) Object.assign(reading, { ok: false, faults: [...offMap, ...reading.faults] });
    this.reading = reading;
    this.#problem = reading.ok ? problem : null;
    this.#read = content;
    this.#drawn = null;
    if (!this.#problem) this.plan = null;
    this.#tell();
  }

  /**
   * @param {Draft} draft
   * @param {import("./service.js").Query} query
   * @returns {Promise<ViewData & {draft?: Draft}>} with a draft if stops were to be added
   */
  viewOf(draft, query) {
    return askJson("POST", `${this.day.path}/view`, { query, body: JSON.stringify(draft) });
  }

  /** @param {Draft} draft */
  #servesAll({ routes = [] }) {
    const served = new Set(routes.flatMap(({ stops }) => stops));
    const { keys = [], depots = 0 } = this.#problem ?? {};
    return keys.slice(depots).every((key) => served.has(key));
  }

  async #draw() {
    const [wanted, drawn, { draft, state }] = [this.#wanted, this.#drawn, this.day.content];
    const isEdit = wanted === draft && draft !== state.planned && drawn !== null && !("plans" in drawn);
    const vehicles = isEdit ? changedVehicles(drawn, draft) : null;
    let view = this.#view;
    if ("plans" in wanted) {
      // After a restart of the service, the job begins again without a plan.
      const query = { job: wanted.job, reasons: "false" };
      view = (await unless(askJson("GET", `${this.day.path}/view`, { query }), 409)) ?? {};
    } else if (!vehicles || vehicles.length > MOST_VEHICLES_IN_A_QUERY) {
      // Advice comes with the reasons, which take no time where no stop needs one.
      view = await this.viewOf(draft, { reasons: String(this.#servesAll(draft)) });
    } else if (vehicles.length > 0) {
      // Advice is about the plan as it was.
      view = { ...merged(view, await this.viewOf(draft, { vehicle: vehicles }), vehicles), advice: [] };
    }
    // A view's stops are those of the input that the service had, which may no longer be ours.
    if (!this.isRead) return;
    this.#drawn = wanted;
    this.#show(view);
    if (wanted === draft) {
      this.#detailsTimer = setTimeout(() => this.#addDetails(), isEdit ? DETAILS_AFTER_MS : 0);
    }
  }

  async #addDetails() {
    const {
      day: {
        content: { draft },
        signal,
      },
      about: { roads },
    } = this;
    const { routes = [], unserved = [] } = this.#view;
    const bare =
      roads && this.plan?.onEarth ? routes.filter(({ line }) => !line).map(({ name }) => name) : [];
    const needsReasons = unserved.length > 0 && routes.length > 0;
    if (!this.isCurrent || this.search || (bare.length === 0 && !needsReasons)) return;
    const isWhole = needsReasons || bare.length > MOST_VEHICLES_IN_A_QUERY;
    const query = { shapes: String(roads), vehicle: isWhole ? undefined : bare };
    const old = this.#view;
    try {
      const view = await patiently(() => this.viewOf(draft, query), signal);
      if (this.isCurrent && this.#view === old) this.#show(isWhole ? view : merged(old, view, bare));
    } catch (error) {
      this.failure = /** @type {Error} */ (error);
      this.#tell();
    }
  }

  /** @param {ViewData} view */
  #show(view) {
    if (!this.#problem) return;
    const { name, draft } = this.day.content;
    const indices = new Map(this.#problem.keys?.map((key, index) => [key, index]));
    const marks = Object.entries(draft.statuses ?? {}).filter(([key]) => indices.has(key));
    this.#view = view;
    this.plan = new Plan({
      ...this.#problem,
      ...view,
      name,
      routes: view.routes?.toSorted((one, other) => Number(one.vehicle) - Number(other.vehicle)),
      help: view.unserved?.length ? view.help : [],
      now: draft.now ?? view.now,
      statuses: [
        ...(view.statuses ?? []),
        ...marks.map(([key, { status }]) => /** @type {[number, string]} */ ([indices.get(key), status])),
      ],
      pinnedStops: draft.pinned?.flatMap((key) => indices.get(key) ?? []),
      pinnedRoutes: draft.routes?.filter(({ pinned }) => pinned).map(({ vehicle }) => vehicle),
      vehiclesOut: draft.out_of_service,
    });
    this.#tell();
  }
}
