// The tables that set two plans side by side: their figures, what was set differently, and the jobs that finish at other times.
import { optionLabel } from "./controls.js";
import { find, make } from "./dom.js";
import { fieldsOf, labelOf } from "./fields.js";
import { calm } from "./goal.js";
import { hoursIn } from "./machine-hours.js";
import { describeEdit } from "./order-edits.js";
import { frozenCount, isLate } from "./plan.js";
import { filledSearch } from "./project/document.js";
import { amountOf, count, goalWords, lateness, moment, momentText, number, span } from "./words.js";
/** @import { Work } from "./project/document.js" */
/** @import { Plan, Problem } from "./types.js" */

/** @typedef {{ name: string, work: Work, problem: Problem, plan: Plan, freeze: number }} Side */

const mostJobs = 50;

/**
 * @param {string} title
 * @param {Side[]} sides
 * @param {string[][]} rows A label, a value per side, and perhaps the difference and whether that is "good" or "bad".
 * @param {string} foot
 */
function table(title, sides, rows, foot = "") {
  const head = make("tr", {}, ...[title, ...sides.map(({ name }) => name), ""].map((text) => make("th", { scope: "col" }, text)));
  const body = rows.map(([label, first, second, difference = "", className = ""]) =>
    make("tr", {}, make("th", { scope: "row" }, label), make("td", {}, first), make("td", {}, second), make("td", { className }, difference)));
  return rows.length > 0 ? [make("table", {}, make("thead", {}, head), make("tbody", {}, ...body)), make("p", {}, foot)] : [];
}

/**
 * @param {Side} first
 * @param {Side} second
 */
function figures(first, second) {
  const sides = [first, second];
  const comparable = first.problem.timeUnit === second.problem.timeUnit;
  /** @type {(label: string, of: (side: Side) => number, text: (side: Side, value: number) => string) => string[]} */
  const row = (label, of, text) => {
    const gain = of(first) - of(second);
    const difference = gain !== 0 && comparable ? `${text(second, Math.abs(gain))} ${gain > 0 ? "better" : "worse"}` : "";
    return [label, ...sides.map((side) => text(side, of(side))), difference, difference && (gain > 0 ? "good" : "bad")];
  };
  const late = (/** @type {Side} */ { problem, plan }) => problem.jobs.filter((_, job) => isLate(problem, plan, job)).length;
  // A figure that is weighted on either side says so.
  const label = (/** @type {string} */ name) => goalWords({ ...first.problem, jobs: sides.flatMap(({ problem }) => problem.jobs) }, name).measure;
  // The changeover time is what is still to come, so it tells nothing between plans of different days.
  const unlike = [calm, "late-jobs", ...(first.work.progress?.now === second.work.progress?.now ? [] : ["total-setup"])];
  const objectives = Object.keys(first.plan.timeline.values).filter((name) => name in second.plan.timeline.values && !unlike.includes(name));
  return [
    ...(sides.some(({ plan }) => plan.timeline.conflict) ? [["Valid", ...sides.map(({ plan }) => (plan.timeline.conflict ? "no" : "yes"))]] : []),
    ["Jobs", ...sides.map(({ problem }) => number(problem.jobs.length))],
    ...(sides.some(({ problem }) => problem.jobs.some(({ due }) => due !== null)) ? [row("Late jobs", late, (_, value) => number(value))] : []),
    ...objectives.map((name) =>
      row(label(name), ({ plan }) => plan.timeline.values[name], ({ problem }, value) => amountOf(problem, name, value))),
    ...(sides.some(({ plan }) => plan.clock) ? [["All done", ...sides.map(({ plan }) => moment(plan, plan.timeline.values.makespan, true))]] : []),
  ];
}

/**
 * Everything that a side was given, by its label.
 * @param {Side} side
 * @param {Side} other
 * @returns {Map<string, string>}
 */
function settings({ work, problem, plan, freeze }, other) {
  const search = filledSearch(work.search, problem);
  const fields = fieldsOf(find("shop", HTMLFormElement));
  /** @param {string} name */
  const label = (name) => {
    const field = fields.find((each) => each.name === name);
    return field ? labelOf(field) : optionLabel(name);
  };
  const version = work.source.name === other.work.source.name && work.source.content !== other.work.source.content;
  return new Map([
    ["Sheet", work.source.name + (version ? (work.source.content < other.work.source.content ? " (one version)" : " (another version)") : "")],
    ["Corrections to the reading", Object.values(work.reading).flat().join(", ") || "–"],
    ["Goal", goalWords(problem, search.objective).goal],
    ["Jobs may pass each other", search.nonPermutation ? "yes" : "no"],
    ["Frozen jobs", number(frozenCount(plan, freeze))],
    ...Object.entries(work.shop).map(([name, value]) => /** @type {const} */ ([label(name), String(value)])),
    ["Frozen operations", number(work.frozenOperations.length)],
    ...work.edits.jobs.map(({ name }, _, all) =>
      /** @type {const} */ ([`Order ${name}`, all.filter((each) => each.name === name).map(describeEdit).join("; ")])),
    ...work.edits.advice.map(({ text }) => /** @type {const} */ ([text, "taken"])),
    ...hoursIn(work.edits).map(({ name }, _, all) =>
      /** @type {const} */ ([`Machine ${name}`, all.filter((each) => each.name === name).map(({ text }) => text).join("; ")])),
    ["Now", work.progress ? momentText(work.progress.now) : "–"],
    ...(work.progress?.reports ?? []).map(({ job, machine, status }) => /** @type {const} */ ([`${job} on ${machine}`, status])),
  ]);
}

/**
 * The jobs of both sides that finish at another time, the greatest change first.
 * @param {Side} first
 * @param {Side} second
 */
function movedJobs(first, second) {
  const old = new Map(first.problem.jobs.map(({ name }, job) => [name, job]));
  const comparable = first.problem.dated === second.problem.dated && (first.problem.dated || first.problem.timeUnit === second.problem.timeUnit);
  /** @type {(side: Side, job: number) => string} */
  const finish = ({ problem, plan }, job) => moment(plan, plan.finish[job], true) + (isLate(problem, plan, job) ? ` (${lateness(problem, plan, job)})` : "");
  /** @type {(side: Side, job: number) => number} */
  const end = ({ plan }, job) => plan.clock?.at(plan.finish[job]) ?? plan.finish[job];
  const moved = second.problem.jobs.flatMap(({ name }, job) => {
    const was = old.get(name);
    const shift = was === undefined ? 0 : (end(second, job) - end(first, was)) / (second.plan.clock?.rate ?? 1);
    return was === undefined || shift === 0 ? [] : [{ name, job, was, shift }];
  });
  const rows = moved.sort((a, b) => Math.abs(b.shift) - Math.abs(a.shift)).slice(0, mostJobs).map(({ name, job, was, shift }) => {
    const difference = comparable ? `${span(second.problem, Math.abs(shift))} ${shift > 0 ? "later" : "earlier"}` : "";
    return [name, finish(first, was), finish(second, job), difference, difference && (shift < 0 ? "good" : "bad")];
  });
  return { rows, more: moved.length - rows.length };
}

/**
 * @param {Side} first
 * @param {Side} second
 */
export function comparison(first, second) {
  const sides = [first, second];
  const given = [settings(first, second), settings(second, first)];
  const labels = [...new Set(given.flatMap((each) => [...each.keys()]))];
  const different = labels.map((label) => [label, ...given.map((each) => each.get(label) ?? "–")]).filter(([, left, right]) => left !== right);
  const { rows, more } = movedJobs(first, second);
  return [
    ...table("Figures", sides, figures(first, second)),
    ...table("Set differently", sides, different),
    ...table("Jobs that finish at another time", sides, rows, more > 0 ? `and ${count(more, "more job")}, by less` : ""),
  ];
}
