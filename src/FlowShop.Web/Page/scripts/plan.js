import { Clock, firstWhere } from "./clock.js";
/** @import { Arrangement, Job, Lane, Place, Plan, Problem, Timeline } from "./types.js" */

/** @param {Problem} problem */
export const hasStages = ({ constraints }) => constraints.includes("units");

/**
 * Whether the order in which jobs enter the line may differ from that on its first machine.
 * @param {Problem} problem
 */
const isLoose = (problem) => hasStages(problem) || problem.now !== null;

/**
 * @param {Problem} problem
 * @param {Timeline} timed
 * @param {string[][]} frozen These stay first in the sequence, even if another job begins sooner on a machine beside them.
 * @returns {Plan}
 */
export function toPlan(problem, timed, frozen) {
  const ranks = new Map(isLoose(problem) ? frozen.flatMap((names) => names.map((name, rank) => [name, rank])) : []);
  const rank = (/** @type {number} */ job) => ranks.get(problem.jobs[job].name) ?? ranks.size;
  const timeline = ranks.size > 0 ? { ...timed, sequences: timed.sequences.map((sequence) => sequence.toSorted((a, b) => rank(a) - rank(b))) } : timed;
  const jobs = problem.jobs.length;
  const ahead = new Uint8Array(jobs);
  const [position, factory] = [new Int32Array(jobs), new Int32Array(jobs)];
  const [start, finish] = [new Float64Array(jobs).fill(Infinity), new Float64Array(jobs)];
  timeline.sequences.forEach((sequence, line) =>
    sequence.forEach((job, index) => {
      position[job] = index;
      factory[job] = line;
    }),
  );
  for (const lane of timeline.lanes) {
    const started = new Set(lane.started);
    lane.jobs.forEach((job, index) => {
      ahead[job] |= started.has(index) ? 0 : 1;
      start[job] = Math.min(start[job], lane.starts[index]);
      finish[job] = Math.max(finish[job], lane.ends[index]);
    });
  }
  const clock = timeline.periods && problem.timeUnit ? new Clock(timeline.periods, problem.timeUnit) : null;
  return { timeline, position, factory, start, finish, ahead, clock };
}

/**
 * The time for which a machine is open within a stretch.
 * @param {Lane} lane
 * @param {number} from
 * @param {number} to
 */
export function openTime({ closed }, from, to) {
  let open = to - from;
  for (let next = firstWhere(closed.length, (index) => closed[index][1] > from); next < closed.length && closed[next][0] < to; next++) {
    open -= Math.min(closed[next][1], to) - Math.max(closed[next][0], from);
  }
  return open;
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
export const isLate = (problem, plan, job) => plan.finish[job] > Math.min(problem.jobs[job].due ?? Infinity, problem.jobs[job].deadline ?? Infinity);

/** @param {Job} job */
export const isDated = ({ due, deadline }) => due !== null || deadline !== null;

/**
 * @param {Problem} problem
 * @param {number} machine
 */
export const unitsOf = ({ stations }, machine) => stations.filter((station) => station.machine === machine && station.unit !== null);

/**
 * What a job has a time for: each machine of a stage whose machines differ, and else the stage.
 * @param {Problem} problem
 */
export const placesOf = (problem) =>
  problem.machines.flatMap((name, machine) => {
    const units = unitsOf(problem, machine);
    const differ = units.some((unit) => problem.jobs.some(({ unitTimes }) => unitTimes && Object.hasOwn(unitTimes, unit.name)));
    return differ ? units : [{ name, machine }];
  });

/**
 * A job's time on one machine of a stage; null if that cannot do it.
 * @param {Problem} problem
 * @param {number} job
 * @param {{ machine: number, name: string }} unit
 */
export function timeOn(problem, job, { machine, name }) {
  const own = new Map(Object.entries(problem.jobs[job].unitTimes ?? {}));
  return unitsOf(problem, machine).some((unit) => own.has(unit.name)) ? (own.get(name) ?? null) : problem.times[job][machine];
}

/**
 * A plan's orders and machines. The first order lists the jobs as the page numbers them, which is what a freeze counts.
 * @param {Problem} problem
 * @param {Plan} plan
 * @returns {Arrangement}
 */
export function arrangementOf(problem, { timeline: { orders, units, sequences } }) {
  const whole = (/** @type {number[][]} */ rows, /** @type {number} */ line) =>
    problem.machines.map((_, machine) => (machine === 0 ? sequences[line] : (rows[machine] ?? rows[0])));
  return { orders: orders.map((rows, line) => (isLoose(problem) || rows.length > 1 ? whole(rows, line) : rows)), units };
}

/**
 * The frozen jobs of all lines together, as far as they have work ahead.
 * @param {Plan} plan
 * @param {number} freeze
 */
export const frozenCount = ({ timeline, ahead }, freeze) => timeline.sequences.flatMap((jobs) => jobs.slice(0, freeze)).filter((job) => ahead[job]).length;

/**
 * One job at a new position on all machines. Passes among the other jobs stay.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 * @param {Place} place
 * @returns {Arrangement}
 */
export function moved(problem, plan, job, place) {
  const { orders, units } = arrangementOf(problem, plan);
  const others = (/** @type {number[]} */ order) => order.filter((other) => other !== job);
  const ahead = new Set(others(plan.timeline.sequences[place.factory]).slice(0, place.position));
  const placed = (/** @type {number[]} */ row) => row.toSpliced(row.filter((other) => ahead.has(other)).length, 0, job);
  return { orders: orders.map((rows, factory) => rows.map(others).map((row) => (factory === place.factory ? placed(row) : row))), units };
}

/**
 * One operation on another machine of its stage.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 * @param {Lane} lane
 * @param {number} index How many of the lane's operations come before it.
 * @returns {Arrangement}
 */
export function reassigned(problem, plan, job, { factory, machine, unit, jobs }, index) {
  const { orders, units } = arrangementOf(problem, plan);
  const row = orders[factory][machine].filter((other) => other !== job);
  return {
    orders: orders.with(factory, orders[factory].with(machine, row.toSpliced(row.indexOf(jobs[index - 1]) + 1, 0, job))),
    units: units && units.with(machine, units[machine].with(job, unit)),
  };
}

/**
 * The place of the last frozen one among a machine's jobs, or -1.
 * @param {Plan} plan
 * @param {number} machine
 * @param {number[]} jobs
 * @param {{ freeze: number, frozenOperations: number[][] }} frozen
 */
export function lastFrozen({ position }, machine, jobs, { freeze, frozenOperations }) {
  const held = new Set(frozenOperations.filter(([, on]) => on === machine).map(([job]) => job));
  return jobs.findLastIndex((job) => position[job] < freeze || held.has(job));
}
