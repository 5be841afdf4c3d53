import { firstWhere } from "../clock.js";
import { allowedIndex, allowedPlace, moveJob, moveOperation, timed } from "../editing.js";
import { valueOf } from "../goal.js";
import { moved, reassigned, timeOn } from "../plan.js";
import { state } from "../state.js";
import { amountOf, goalWords, placeName } from "../words.js";
import { showTip } from "./tooltip.js";
/** @import { Arrangement, Lane } from "../types.js" */
/** @import { Drop } from "./draw-marks.js" */
/** @import { Scene } from "./scene.js" */

/** @typedef {{ name: string, drop: Drop, arrangement: () => Arrangement, land: () => unknown }} Landing */

/**
 * A job on its way to another position, or one of its operations on its way to another machine of the stage. While it hovers, the server
 * prices the plan that dropping it would give.
 */
export class JobDrag {
  /** @type {Landing | null} */
  #landing = null;
  /** The values of the landings priced so far; null where a limit would break. @type {Map<string, number | null>} */
  #values = new Map();
  #pointer = { clientX: 0, clientY: 0 };
  #pricing = false;

  /**
   * @param {Scene} scene
   * @param {{ lane: Lane, index: number, job: number }} operation
   */
  constructor({ problem, plan }, { lane, index, job }) {
    this.problem = problem;
    this.plan = plan;
    this.job = job;
    this.from = lane;
    this.begun = lane.started.includes(index);
  }

  /**
   * Follows the pointer, and returns where to draw the landing mark.
   * @param {Scene} scene
   * @param {{ x: number, y: number }} point
   * @param {{ clientX: number, clientY: number }} pointer
   */
  over(scene, { x, y }, pointer) {
    const { problem, job, from } = this;
    const lane = scene.lanes[scene.row(y)];
    const beside = lane !== from && lane.factory === from.factory && lane.machine === from.machine;
    if (beside && (this.begun || timeOn(problem, job, lane) === null)) {
      return this.away(pointer, this.begun ? "This operation has begun" : `${lane.name} cannot do this job`);
    }
    this.#landing = beside ? this.#onMachine(lane, scene.time(x)) : this.#inOrder(lane, scene.time(x));
    this.#pointer = pointer;
    this.#show();
    return this.#landing.drop;
  }

  /**
   * The job has nowhere to land.
   * @param {{ clientX: number, clientY: number }} pointer
   */
  away(pointer, why = "Let go here to leave it where it is") {
    this.#landing = null;
    showTip(pointer, [this.problem.jobs[this.job].name, why]);
    return null;
  }

  /** @param {boolean} dropped */
  end(dropped) {
    const landing = this.#landing;
    this.#landing = null;
    if (dropped) {
      landing?.land();
    }
  }

  /**
   * @param {Lane} lane
   * @param {number} time
   * @returns {Landing}
   */
  #inOrder({ factory, jobs, starts, ends }, time) {
    const { problem, plan, job } = this;
    const others = plan.timeline.sequences[factory].filter((other) => other !== job);
    const passed = firstWhere(jobs.length, (index) => (starts[index] + ends[index]) / 2 > time);
    const before = jobs.slice(0, passed).findLast((other) => other !== job);
    const place = allowedPlace(plan, job, { factory, position: before === undefined ? 0 : others.indexOf(before) + 1 });
    const ahead = new Set(others.slice(0, place.position));
    const rows = problem.stations.length;
    return {
      name: placeName(problem, place),
      drop: { row: factory * rows, rows, time: ends[jobs.findLastIndex((other) => ahead.has(other))] ?? starts[0] ?? 0 },
      arrangement: () => moved(problem, plan, job, place),
      land: () => moveJob(job, () => place),
    };
  }

  /**
   * @param {Lane} lane
   * @param {number} time
   * @returns {Landing}
   */
  #onMachine(lane, time) {
    const { problem, plan, job } = this;
    const index = allowedIndex(plan, lane, time);
    return {
      name: `${lane.name}, ${index === 0 ? "first" : `behind ${problem.jobs[lane.jobs[index - 1]].name}`}`,
      drop: { row: plan.timeline.lanes.indexOf(lane), rows: 1, time: lane.ends[index - 1] ?? lane.starts[0] ?? time },
      arrangement: () => reassigned(problem, plan, job, lane, index),
      land: () => moveOperation(job, lane, time),
    };
  }

  #show() {
    const { problem, plan, job } = this;
    const { objective } = state;
    const landing = this.#landing;
    if (!landing) {
      return;
    }
    const value = this.#values.get(landing.name);
    const { measure } = goalWords(problem, objective);
    let verdict = value === null ? "This would break a limit" : `${measure} …`;
    if (typeof value === "number") {
      const change = value - valueOf(objective, plan.timeline);
      const effect = change === 0 ? "the same" : `${amountOf(problem, objective, Math.abs(change))} ${change < 0 ? "better" : "worse"}`;
      verdict = `${measure} ${amountOf(problem, objective, value)} (${plan.timeline.conflict ? "valid" : effect})`;
    }
    showTip(this.#pointer, [problem.jobs[job].name, `To ${landing.name}`, verdict]);
    if (value === undefined && !this.#pricing) {
      this.#price(landing);
    }
  }

  /** @param {Landing} landing */
  async #price({ name, arrangement }) {
    this.#pricing = true;
    const timeline = await timed(this.problem, this.plan, this.job, arrangement()).catch(() => null);
    this.#values.set(name, timeline && !timeline.conflict ? valueOf(state.objective, timeline) : null);
    this.#pricing = false;
    this.#show();
  }
}
