import { day, hour, minute, unitLengths } from "./clock.js";
import { ranksOf } from "./goal.js";
/** @import { Term } from "./goal.js" */
/** @import { Job, Lane, Plan, Problem } from "./types.js" */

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

/** @type {Record<string, { goal: string, measure: string, help: string, counts?: boolean }>} */
const objectives = {
  makespan: { goal: "Finish everything soonest", measure: "Makespan", help: "Makespan: the time until the last job is done." },
  "total-completion": {
    goal: "Get jobs out sooner on average",
    measure: "Total completion time",
    help: "Total completion time: all finish times added up, by weight.",
  },
  "total-tardiness": { goal: "Meet the due dates", measure: "Total tardiness", help: "Total tardiness: all delays added up, by weight." },
  "earliness-tardiness": {
    goal: "End near the due dates, with no job held back",
    measure: "Earliness + tardiness",
    help: "Earliness plus tardiness: early counts like late. Every operation still starts as early as it can; only the order changes.",
  },
  "max-lateness": { goal: "Shorten the worst delay", measure: "Greatest lateness", help: "Maximum lateness: the delay of the job that is furthest behind." },
  "late-jobs": { goal: "Fewest late orders", measure: "Late orders", help: "The number of late orders, or their weight if they have any.", counts: true },
  "total-setup": { goal: "Least changeover", measure: "Changeover time", help: "All the changeover time that is still to come." },
  "moved-operations": {
    goal: "Keep the plan calm",
    measure: "Moved operations",
    help: "The operations that leave their machine or their place in the current order.",
    counts: true,
  },
};

/** @param {string} name */
export const objectiveWords = (name) => objectives[name] ?? { goal: name, measure: name, help: "" };

/**
 * Whether some job counts more or less than once in the objective's value.
 * @param {Problem} problem
 * @param {string} name
 */
const isWeighted = ({ jobs }, name) =>
  ["total-completion", "total-tardiness", "earliness-tardiness", "late-jobs"].includes(name) &&
  jobs.some(({ weight, due }) => weight !== 1 && (due !== null || name === "total-completion"));

/**
 * "Late orders" is always a count, so their weight has another name.
 * @param {Problem} problem
 * @param {Term[]} terms
 */
export function measureOf(problem, terms) {
  const label = (/** @type {string} */ name) =>
    (!isWeighted(problem, name) ? objectiveWords(name).measure : name === "late-jobs" ? "Weight of late orders" : `${objectiveWords(name).measure} (weighted)`);
  return terms.map(({ name, weight }) => (weight === 1 ? "" : `${weight} × `) + label(name)).join(" + ");
}

/** @param {Term[]} terms */
const isPlain = (terms) => terms.length === 1 && terms[0].weight === 1;

/**
 * A whole goal in words, and what its first rank measures.
 * @param {Problem} problem
 * @param {string} goal
 */
export function goalWords(problem, goal) {
  const ranks = ranksOf(goal);
  const single = (/** @type {string} */ name) => objectiveWords(name).goal + (isWeighted(problem, name) ? " (by weight)" : "");
  const aims = ranks.map((terms) => (isPlain(terms) ? single(terms[0].name) : `Least ${measureOf(problem, terms).toLowerCase()}`));
  return { goal: aims.map((aim, rank) => (rank === 0 ? aim : aim.toLowerCase())).join(", then "), measure: measureOf(problem, ranks[0]) };
}

/**
 * A value of one of a goal's ranks, with the time unit if it is a time.
 * @param {Problem} problem
 * @param {string} goal
 * @param {number} value
 */
export function amountOf(problem, goal, value, rank = 0) {
  const terms = ranksOf(goal)[rank];
  return isPlain(terms) && !objectiveWords(terms[0].name).counts ? span(problem, value) : number(value);
}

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
function dateText(text) {
  const clock = Date.parse(text.includes("T") ? `${text}Z` : text);
  return Number.isNaN(clock) ? text : text.includes("T") ? clockText(clock, false) : dateOf(clock);
}

/** @param {string} text A point in time as it is saved: a number, a date, or nothing. */
export const momentText = (text) => (text === "" ? "none" : /^\d{4}-/.test(text) ? dateText(text) : text);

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

/** @type {[number, string][]} */
const spanUnits = [[day, "d"], [hour, "h"], [minute, "min"], [1000, "s"]];

/**
 * A length of time. With dates it is said in its two largest units, as in "2 d 3 h"; the written plans have the same words.
 * @param {Problem} problem
 * @param {number} amount
 */
export function span(problem, amount) {
  if (!problem.dated || !problem.timeUnit || amount === 0) {
    return duration(problem, amount);
  }
  const exact = 1000 * Math.max(1, Math.round((Math.abs(amount) * unitLengths[problem.timeUnit]) / 1000));
  const largest = (/** @type {number} */ length) => spanUnits.findIndex(([size]) => length >= size);
  const [step] = spanUnits[largest(exact) + 1] ?? [1000];
  const length = step * Math.round(exact / step);
  const [[large, sign], small] = spanUnits.slice(largest(length));
  const rest = length % large > 0 ? ` ${(length % large) / small[0]} ${small[1]}` : "";
  return `${amount < 0 ? "-" : ""}${number(Math.floor(length / large))} ${sign}${rest}`;
}

/**
 * A point in time, on the wall clock if there is a calendar.
 * @param {Plan} plan
 * @param {number} time
 * @param {boolean} isEnd
 */
export function moment(plan, time, isEnd) {
  return plan.clock ? clockText(plan.clock.at(time), isEnd) : number(time);
}

/** @param {Job} job */
export const deadlineOf = ({ deadline, deadlineAt, endOfDay }) => dueDate({ due: deadline, dueAt: deadlineAt, endOfDay });

/** @param {Pick<Job, "due" | "dueAt" | "endOfDay">} job */
export function dueDate({ due, dueAt, endOfDay }) {
  return dueAt !== null ? clockText(Date.parse(`${dueAt}Z`), endOfDay).replace(" 24:00", "") : due === null ? "" : number(due);
}

/**
 * How a job stands against its deadline and its due date; empty if it has neither.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 */
export function lateness(problem, plan, job) {
  const { due, deadline } = problem.jobs[job];
  if (plan.finish[job] > (deadline ?? Infinity)) {
    return "Misses its deadline";
  }
  if (due === null) {
    return deadline === null ? "" : "On time";
  }
  return plan.finish[job] > due ? `${span(problem, plan.finish[job] - due)} late` : "On time";
}

/**
 * A machine's name, behind those of its line and its stage where it does not tell them.
 * @param {Problem} problem
 * @param {Lane} lane
 */
export const laneName = ({ factories, machines }, { factory, machine, name }) =>
  (factories > 1 ? `Line ${factory + 1} · ` : "") + (name.startsWith(machines[machine]) ? name : `${machines[machine]} · ${name}`);

/**
 * @param {Problem} problem
 * @param {{ factory: number, position: number }} place
 */
export const placeName = (problem, { factory, position }) => `position ${position + 1}${problem.factories > 1 ? ` on line ${factory + 1}` : ""}`;
