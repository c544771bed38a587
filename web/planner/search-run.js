// Runs a search on the day, shows its plans as they improve, and adopts the last one.

import { element } from "../shared/dom.js";
import { joined, present } from "../shared/numbers.js";
import { complain, openDialog, toast } from "./dialogs.js";
import { hasRoutes } from "./draft.js";
import { Offline, askJson, eventsOf, isRefusal, patiently } from "./service.js";
/** @import { Board } from "./board.js" */
/** @import { Content } from "./day.js" */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} state
 * @property {number} plans
 * @property {string | {error: string} | null} error
 */

/** @param {number} seconds */
function secondsText(seconds) {
  const [minutes, rest] = [Math.floor(seconds / 60), seconds % 60];
  return joined([minutes > 0 && `${minutes} min`, rest > 0 && `${rest} s`], " ");
}

export class SearchRun {
  isRunning = false;
  isStopping = false;
  /** @type {Job | null} */ job = null;
  /** When this tab began to follow it. */
  since = 0;
  /**
   * What this tab asked for. It is empty for a search that another began.
   * @type {import("./service.js").Query}
   */
  query = {};
  /** @type {(() => void)[]} */ #listeners = [];
  /** @type {Set<string>} */ #followed = new Set();
  onAdopted = () => {};

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    this.day = board.day;
    this.day.listen(() => this.resume());
  }

  /** @param {() => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  #tell() {
    if (!this.day.signal.aborted) for (const listener of this.#listeners) listener();
  }

  get progressText() {
    const { job, query } = this;
    if (this.isStopping) return "Stopping…";
    if (job?.state === "queued") return "Waiting for its turn…";
    const times = present([Math.round((Date.now() - this.since) / 1000) || 1, Number(query.time_limit)]);
    const isRough = query.from === "scratch" && job?.plans === 1;
    return joined([`Planning, ${times.map(secondsText).join(" of ")}`, isRough && "a rough first plan"]);
  }

  /** While a search runs, the day stays as it is. This says so, if it must. */
  forbidsChanges() {
    if (this.isRunning) toast("Stop the search first, or wait until it ends.");
    return this.isRunning;
  }

  /** Follows a job that began before a reload, or in another tab. */
  resume() {
    const { job, content } = this.day;
    if (job && job !== content.state.job && !this.#followed.has(job)) this.#run(async () => job, {}, false);
  }

  /** @param {import("./service.js").Query} query @param {Partial<Content>} [changes] to make first */
  start(query, changes) {
    const { day } = this;
    return this.#run(
      async () => {
        if (changes) day.change("Plan", changes);
        await day.whenSaved();
        return (await askJson("POST", `${day.path}/jobs`, { query, revision: day.revision })).id;
      },
      query,
      changes !== undefined,
    );
  }

  async stop() {
    this.isStopping = true;
    this.#tell();
    const { job, day } = this;
    if (job) await patiently(() => askJson("POST", `jobs/${job.id}/stop`), day.signal).catch(complain);
  }

  /**
   * @param {() => Promise<string>} begin
   * @param {SearchRun["query"]} query
   * @param {boolean} hasUndoStep the plan joins that step
   */
  async #run(begin, query, hasUndoStep) {
    if (this.isRunning) return;
    Object.assign(this, { isRunning: true, isStopping: false, job: null, since: Date.now(), query });
    this.#tell();
    const { day, board } = this;
    let isAdopted = false;
    try {
      const id = await begin();
      const { draft } = day.content;
      this.#followed.add(id);
      day.job = id;
      isAdopted = await this.#adopt(await patiently(() => this.#follow(id), day.signal), draft, hasUndoStep);
    } catch (error) {
      // The store deletes jobs after some days.
      if (!isRefusal(error, 404)) complain(error);
    }
    board.search = null;
    await board.settled();
    this.isRunning = false;
    this.#tell();
    if (isAdopted && !day.signal.aborted) this.onAdopted();
  }

  /**
   * Returns the job once it has ended.
   * @param {string} id
   * @returns {Promise<Job>}
   */
  async #follow(id) {
    for await (const { name, data: job } of eventsOf(`jobs/${id}/events`, this.day.signal)) {
      if (name === "end") return job;
      const wasStoppedEarly = this.isStopping && !this.job;
      this.job = job;
      if (wasStoppedEarly) this.stop();
      if (job.plans !== this.board.search?.plans) this.board.search = { job: id, plans: job.plans };
      this.board.settled();
      this.#tell();
    }
    // The service is shutting down. It runs the job again when it is back.
    throw new Offline();
  }

  /**
   * Returns whether all went well.
   * @param {Job} job
   * @param {Content["draft"]} began
   * @param {boolean} hasUndoStep
   */
  async #adopt(job, began, hasUndoStep) {
    const { day } = this;
    const failure = typeof job.error === "string" ? job.error : job.error?.error;
    if (failure) complain(new Error(`The search failed: ${failure}`));
    const query = { job: job.id, reasons: "false" };
    const view =
      job.plans > 0 && (await patiently(() => askJson("GET", `${day.path}/view`, { query }), day.signal));
    // Another tab may have been quicker.
    if (day.content.state.job === job.id) return false;
    const isWanted =
      view &&
      (JSON.stringify(day.content.draft) === JSON.stringify(began) ||
        (await openDialog({
          title: "The plan was changed during the search",
          body: [
            element("p", "", "Another tab has changed the routes. The search's plan would replace them."),
          ],
          confirm: "Use the search's plan",
        })));
    const { draft, state } = day.content;
    if (!isWanted) {
      day.amend({ state: { ...state, job: job.id } });
      return false;
    }
    if (!hasUndoStep) day.remember("Plan");
    day.amend(
      {
        draft: view.draft,
        state: { ...state, job: job.id, planned: view.draft, before: hasRoutes(draft) ? draft : undefined },
      },
      `plan-${job.id}`,
    );
    return !failure;
  }
}
