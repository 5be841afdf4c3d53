import * as api from "../api.js";
import { firstWhere } from "../clock.js";
import { allowedPlace, moveJob } from "../editing.js";
import { moved } from "../plan.js";
import { state } from "../state.js";
import { duration, objectiveWords, placeName } from "../words.js";
import { showTip } from "./tooltip.js";
/** @import { Place } from "../types.js" */
/** @import { Scene } from "./scene.js" */

/** A job on its way to another position. While it hovers, the server prices the order that dropping it would give. */
export class JobDrag {
  /** @type {Place | null} */
  #place = null;
  /** The values of the places priced so far; null where the rules allow no timing. @type {Map<string, number | null>} */
  #values = new Map();
  #pointer = { clientX: 0, clientY: 0 };
  #pricing = false;

  /**
   * @param {Scene} scene
   * @param {number} job
   */
  constructor({ problem, plan }, job) {
    this.problem = problem;
    this.plan = plan;
    this.job = job;
  }

  /**
   * Follows the pointer, and returns where to draw the landing mark.
   * @param {Scene} scene
   * @param {{ x: number, y: number }} point
   * @param {{ clientX: number, clientY: number }} pointer
   */
  over(scene, { x, y }, pointer) {
    const { plan, job } = this;
    const { factory, jobs, starts, ends } = scene.lanes[scene.row(y)];
    const others = plan.timeline.sequences[factory].filter((other) => other !== job);
    const passed = firstWhere(jobs.length, (index) => (starts[index] + ends[index]) / 2 > scene.time(x));
    const before = jobs.slice(0, passed).findLast((other) => other !== job);
    const place = (this.#place = allowedPlace(plan, job, { factory, position: before === undefined ? 0 : others.indexOf(before) + 1 }));
    this.#pointer = pointer;
    this.#show();
    const ahead = new Set(others.slice(0, place.position));
    return { factory, time: ends[jobs.findLastIndex((other) => ahead.has(other))] ?? starts[0] ?? 0 };
  }

  /**
   * Off the chart the job has nowhere to land.
   * @param {{ clientX: number, clientY: number }} pointer
   */
  away(pointer) {
    this.#place = null;
    showTip(pointer, [this.problem.jobs[this.job].name, "Let go here to leave it where it is"]);
    return null;
  }

  /** @param {boolean} dropped */
  end(dropped) {
    const place = this.#place;
    this.#place = null;
    if (dropped && place) {
      moveJob(this.job, () => place);
    }
  }

  #show() {
    const { problem, plan, job } = this;
    const place = this.#place;
    if (!place) {
      return;
    }
    const name = placeName(problem, place);
    const value = this.#values.get(name);
    const { measure } = objectiveWords(state.objective);
    let verdict = value === null ? "This order cannot be timed" : `${measure} …`;
    if (typeof value === "number") {
      const change = value - plan.timeline.values[state.objective];
      const effect = change === 0 ? "the same" : `${duration(problem, Math.abs(change))} ${change < 0 ? "better" : "worse"}`;
      verdict = `${measure} ${duration(problem, value)} (${effect})`;
    }
    showTip(this.#pointer, [problem.jobs[job].name, `To ${name}`, verdict]);
    if (value === undefined && !this.#pricing) {
      this.#price(place, name);
    }
  }

  /**
   * @param {Place} place
   * @param {string} name
   */
  async #price(place, name) {
    this.#pricing = true;
    const timeline = await api.time(this.problem, moved(this.plan, this.job, place)).catch(() => null);
    this.#values.set(name, timeline?.values[state.objective] ?? null);
    this.#pricing = false;
    this.#show();
  }
}
