/** @import { Job, Plan, Problem } from "./types.js" */

// One fixed language, so that a figure reads the same on every desk.
const numbers = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 4 });
const percents = new Intl.NumberFormat("en-GB", { style: "percent", maximumSignificantDigits: 2, roundingMode: "trunc" });
const ceilings = new Intl.NumberFormat("en-GB", { style: "percent", maximumSignificantDigits: 2, roundingMode: "ceil" });
const days = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });
const hours = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit", timeZone: "UTC" });

/** @type {Record<string, string>} */
const units = { seconds: "s", minutes: "min", hours: "h", days: "d" };

/** @type {Record<string, { goal: string, measure: string, help: string }>} */
const objectives = {
  makespan: { goal: "Finish everything soonest", measure: "Makespan", help: "Makespan: the time until the last job is done." },
  "total-completion": { goal: "Get jobs out sooner on average", measure: "Total completion time", help: "Total completion time: all finish times added up, by weight." },
  "total-tardiness": { goal: "Meet the due dates", measure: "Total tardiness", help: "Total tardiness: all delays added up, by weight." },
  "earliness-tardiness": { goal: "Finish just in time", measure: "Earliness + tardiness", help: "Earliness plus tardiness: early counts like late. No job is held back on purpose." },
  "max-lateness": { goal: "Shorten the worst delay", measure: "Greatest lateness", help: "Maximum lateness: the delay of the job that is furthest behind." },
};

/** @param {string} name */
export const objectiveWords = (name) => objectives[name] ?? { goal: name, measure: name, help: "" };

/** @param {number} value */
export const number = (value) => numbers.format(value);

/**
 * Rounded down, so that nearly all is not called 100%.
 * @param {number} fraction
 */
export const percent = (fraction) => percents.format(fraction);

/**
 * Rounded up, so that it is still a bound.
 * @param {number} fraction
 */
export const percentAtMost = (fraction) => `At most ${ceilings.format(fraction)}`;

/** @param {number} clock */
export const dayOf = (clock) => days.format(clock).replace(",", "");

/** @param {number} clock */
export const hourOf = (clock) => hours.format(clock);

/** @param {number} clock */
const clockText = (clock) => `${dayOf(clock)} ${hourOf(clock)}`;

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * @param {Problem} problem
 * @param {number} amount
 */
export const duration = (problem, amount) => (problem.timeUnit ? `${number(amount)} ${units[problem.timeUnit]}` : number(amount));

/**
 * A point in working time, on the wall clock if there is a calendar.
 * @param {Plan} plan
 * @param {number} time
 * @param {boolean} isEnd
 */
export function moment(plan, time, isEnd) {
  const clock = plan.clock?.at(time, isEnd) ?? null;
  return clock === null ? number(time) : clockText(clock);
}

/** @param {Job} job */
export function dueDate({ due, dueAt }) {
  return dueAt !== null ? clockText(Date.parse(`${dueAt}Z`)) : due === null ? "" : number(due);
}

/**
 * How a job stands against its due date; empty if it has none.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 */
export function lateness(problem, plan, job) {
  const { due } = problem.jobs[job];
  if (due === null) {
    return "";
  }
  return plan.finish[job] > due ? `${duration(problem, plan.finish[job] - due)} late` : "On time";
}

/**
 * @param {Problem} problem
 * @param {{ factory: number, machine: number }} lane
 */
export const laneName = (problem, { factory, machine }) => (problem.factories > 1 ? `Line ${factory + 1} · ` : "") + problem.machines[machine];

/**
 * @param {Problem} problem
 * @param {{ factory: number, position: number }} place
 */
export const placeName = (problem, { factory, position }) => `position ${position + 1}${problem.factories > 1 ? ` on line ${factory + 1}` : ""}`;
