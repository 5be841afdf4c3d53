// What has happened is no part of a plan. It stays whatever else is changed or gone back to.
import * as api from "../api.js";
import { arrangementOf } from "../plan.js";
import { state } from "../state.js";
import { derive } from "./derive.js";
import { same, toSource } from "./document.js";
/** @import { Plan, Problem } from "../types.js" */
/** @import { Hours, Work } from "./document.js" */

/**
 * Negative if the first point in time is the earlier. Both are dates, or both are numbers.
 * @param {string} first
 * @param {string} second
 */
export const byTime = (first, second) => Number(first) - Number(second) || (/^\d{4}-/.test(first) ? first.localeCompare(second, "en") : 0);

/**
 * Whether an entry's hours are over by some time. A date alone takes in its whole day.
 * @param {Hours} hours
 * @param {string} time
 */
export const isOver = ({ to }, time) => to !== "" && byTime(/^\d{4}-[^T]*$/.test(to) ? `${to}T24:00` : to, time) <= 0;

/**
 * Overtime as far as it is over by some time. Further shifts go by whole days.
 * @param {Hours} hours
 * @param {string} time
 * @returns {Hours[]}
 */
function endedAt(hours, time) {
  const to = hours.shifts ? new Date(Date.parse(`${time.slice(0, 10)}T00:00Z`) - 1).toISOString().slice(0, 10) : time;
  return byTime(hours.from, to) < 0 || (hours.shifts && hours.from === to) ? [{ ...hours, to }] : [];
}

/**
 * The work before the last steps, as far as those only entered a breakdown that lasts at this time. The floor has the plan from before it.
 * @param {Work} work
 * @param {string} now
 */
function beforeBreakdown(work, now) {
  for (const { project: { work: earlier } } of state.past.toReversed()) {
    const [entered, keys] = [work.edits.downtime.at(-1), /** @type {(keyof Work)[]} */ (Object.keys(work))];
    const isAll = keys.every((key) => key === "edits" || key === "numbers" || earlier[key] === work[key]);
    if (!isAll || !entered || earlier.edits.downtime.length >= work.edits.downtime.length || byTime(entered.from, now) > 0 || isOver(entered, now)) {
      break;
    }
    work = earlier;
  }
  return work;
}

/**
 * The plan that the shop has worked to until now, as a file.
 * @param {Work} work
 * @param {string} now
 */
export async function floorPlan(work, now) {
  const earlier = await derive(beforeBreakdown(work, now));
  const { problem, plan, objective, anchor } = earlier.plan && !earlier.plan.timeline.conflict ? earlier : state;
  if (!problem || !plan || plan.timeline.conflict) {
    throw new Error("The plan on show is not valid, so the shop cannot have worked to it. Undo what broke it, or find a valid one first.");
  }
  const file = await api.ordersFile(problem, { ...arrangementOf(problem, plan), ...anchor, objective, closest: true }, "json");
  return toSource("the old plan", await file.blob());
}

/**
 * A scenario's work with the present facts: the progress, the hours that have begun, and the orders and machines that have been worked on.
 * @param {Work} scenario
 * @param {Work} work
 * @param {Problem | null} problem
 * @param {Plan | null} plan
 * @returns {Promise<Work>}
 */
export async function withFacts(scenario, work, problem, plan) {
  const { progress, edits } = work;
  if (!progress) {
    return scenario;
  }
  const hasBegun = (/** @type {Hours} */ { from }) => byTime(from, progress.now) <= 0;
  /** @param {"downtime" | "extraHours"} kind */
  const hours = (kind) => [...edits[kind].filter(hasBegun), ...scenario.edits[kind].filter((each) => !hasBegun(each))];
  // A breakdown lasts whatever the plan, but overtime that the scenario lacks ends now.
  const extraHours = hours("extraHours").flatMap((each) =>
    (isOver(each, progress.now) || scenario.edits.extraHours.some((own) => same(own, each)) ? each : endedAt(each, progress.now)));
  const worked = (plan?.timeline.lanes ?? []).filter(({ started }) => started.length > 0);
  const begun = new Set(worked.flatMap(({ jobs, started }) => started.map((index) => problem?.jobs[jobs[index]].name)));
  const addedIn = (/** @type {Work} */ { edits: { jobs } }) => new Set(jobs.filter(({ added }) => added).map(({ name }) => name));
  const added = [...addedIn(work)].filter((name) => begun.has(name) && !addedIn(scenario).has(name));
  const jobs = [...scenario.edits.jobs, ...edits.jobs.filter(({ name }) => added.includes(name))];
  const next = { ...scenario, progress, edits: { ...scenario.edits, jobs, downtime: hours("downtime"), extraHours } };
  const stations = (await derive({ ...next, progress: null })).problem?.stations ?? [];
  if (worked.every(({ unit, name }) => unit === 0 || stations.some((station) => station.name === name))) {
    return next;
  }
  const isMachine = (/** @type {{ kind: string }} */ { kind }) => kind === "extra-machine";
  const advice = [...edits.advice.filter(isMachine), ...next.edits.advice.filter((each) => !isMachine(each))];
  return { ...next, shop: { ...next.shop, stage: work.shop.stage ?? [] }, edits: { ...next.edits, advice } };
}
