import { Clock } from "./clock.js";
/** @import { Orders, Place, Plan, Problem, Timeline } from "./types.js" */

/**
 * @param {Problem} problem
 * @param {Timeline} timeline
 * @returns {Plan}
 */
export function toPlan(problem, timeline) {
  const jobs = problem.jobs.length;
  const [position, factory] = [new Int32Array(jobs), new Int32Array(jobs)];
  const [start, finish] = [new Float64Array(jobs).fill(Infinity), new Float64Array(jobs)];
  timeline.sequences.forEach((sequence, line) =>
    sequence.forEach((job, index) => {
      position[job] = index;
      factory[job] = line;
    }),
  );
  for (const lane of timeline.lanes) {
    lane.jobs.forEach((job, index) => {
      start[job] = Math.min(start[job], lane.starts[index]);
      finish[job] = Math.max(finish[job], lane.ends[index]);
    });
  }
  return { timeline, position, factory, start, finish, clock: timeline.periods && new Clock(timeline.periods) };
}

/**
 * @param {Plan} plan
 * @param {number} job
 * @returns {Place}
 */
export const placeOf = (plan, job) => ({ factory: plan.factory[job], position: plan.position[job] });

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 */
export const isLate = (problem, plan, job) => plan.finish[job] > (problem.jobs[job].due ?? Infinity);

/**
 * The frozen jobs of all lines together.
 * @param {Plan} plan
 * @param {number} freeze
 */
export const frozenCount = ({ timeline }, freeze) => timeline.sequences.reduce((sum, { length }) => sum + Math.min(freeze, length), 0);

/**
 * The orders with one job at a new position on all machines. Passes among the other jobs stay.
 * @param {Plan} plan
 * @param {number} job
 * @param {Place} place
 * @returns {Orders}
 */
export function moved({ timeline }, job, place) {
  const others = (/** @type {number[]} */ order) => order.filter((other) => other !== job);
  const ahead = new Set(others(timeline.sequences[place.factory]).slice(0, place.position));
  return timeline.orders.map((rows, factory) =>
    rows.map(others).map((row) => (factory === place.factory ? row.toSpliced(row.filter((other) => ahead.has(other)).length, 0, job) : row)),
  );
}
