import { day } from "./clock.js";
/** @import { Job, Plan, Problem } from "./types.js" */

// One fixed language, so that a figure reads the same on every desk.
const numbers = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 4 });
const percents = new Intl.NumberFormat("en-GB", { style: "percent", maximumSignificantDigits: 2, roundingMode: "trunc" });
const ceilings = new Intl.NumberFormat("en-GB", { style: "percent", maximumSignificantDigits: 2, roundingMode: "ceil" });
const days = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });
const dates = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const localTimes = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const hours = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit", timeZone: "UTC" });

/** @type {Record<string, string>} */
const units = { seconds: "s", minutes: "min", hours: "h", days: "d" };

/** @type {Record<string, { goal: string, measure: string, help: string }>} */
const objectives = {
  makespan: { goal: "Finish everything soonest", measure: "Makespan", help: "Makespan: the time until the last job is done." },
  "total-completion": {
    goal: "Get jobs out sooner on average",
    measure: "Total completion time",
    help: "Total completion time: all finish times added up, by weight.",
  },
  "total-tardiness": { goal: "Meet the due dates", measure: "Total tardiness", help: "Total tardiness: all delays added up, by weight." },
  "earliness-tardiness": {
    goal: "Finish just in time",
    measure: "Earliness + tardiness",
    help: "Earliness plus tardiness: early counts like late. No job is held back on purpose.",
  },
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
export const dateOf = (clock) => dates.format(clock).replace(",", "");

/**
 * @param {number} clock
 * @param {boolean} isEnd What ends at midnight ends with the day before.
 */
const clockText = (clock, isEnd) => (isEnd && clock % day === 0 ? `${dateOf(clock - 1)} 24:00` : `${dateOf(clock)} ${hourOf(clock)}`);

/** @param {string} text A date as it is saved, perhaps with a time. */
export function dateText(text) {
  const clock = Date.parse(text.includes("T") ? `${text}Z` : text);
  return Number.isNaN(clock) ? text : text.includes("T") ? clockText(clock, false) : dateOf(clock);
}

/** @param {string} instant */
export const localTime = (instant) => localTimes.format(new Date(instant));

/**
 * The first few, and how many more there are.
 * @param {string[]} items
 */
export const someOf = (items) => items.slice(0, 10).join(", ") + (items.length > 10 ? ` and ${number(items.length - 10)} more` : "");

/** @param {Problem} problem */
export const unitOf = ({ timeUnit }) => (timeUnit ? ` in ${timeUnit}` : "");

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
  return clock === null ? number(time) : clockText(clock, isEnd);
}

/** @param {Job} job */
export function dueDate({ due, dueAt }) {
  // Due at midnight is due on the day before.
  return dueAt !== null ? clockText(Date.parse(`${dueAt}Z`), true).replace(" 24:00", "") : due === null ? "" : number(due);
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
