// From a piece of work to all that the page shows of it. Nothing here changes the work, so a setting that is changed back gives back what it gave.
import * as api from "../api.js";
import { applies, calm, objectivesOf } from "../goal.js";
import { arrangementOf, toPlan } from "../plan.js";
import { nothing } from "../state.js";
import { filledSearch, firstNames, same, toSaved } from "./document.js";
/** @import { Fault, Fitted, Orders, Plan, Problem, Table, Timeline, Units } from "../types.js" */
/** @import { Clash, FilledSearch, Finding, NamedOrders, NamedUnits, Work } from "./document.js" */

/**
 * @typedef {object} Derived
 * @property {Problem | null} problem
 * @property {Table | null} table The source's table as far as it was understood.
 * @property {Fault | null} fault Why the source cannot be planned as it is set.
 * @property {string} objective The goal, or makespan if the jobs lack what the goal needs.
 * @property {Plan | null} current The order that the shop would run without us; with progress, the old plan as it would now run.
 * @property {Plan | null} plan The order on show.
 * @property {number} freeze How many jobs of each line stay first.
 * @property {number[][]} frozenOperations The jobs and machines of the single operations that keep their places.
 * @property {Clash | null} clash The limits that the last search found to clash, if they still do.
 * @property {number[]} inserted The jobs that the saved plan lacks.
 * @property {string[]} adjustments How else the plan on show differs from the saved one.
 * @property {Finding | null} bound The last search's finding, if its bound still holds.
 * @property {Anchor | null} anchor What moved operations are counted against, if the goal counts them.
 * @property {string} fingerprint Of the problem and the anchor.
 */

/** @typedef {{ start: Orders, startUnits: Units | null }} Anchor */

/** The last few answers to one kind of question, by the text of the question. @template T */
class Memo {
  /** @type {Map<string, T>} */
  #answers = new Map();

  /**
   * @param {unknown} question
   * @param {T} answer
   */
  set(question, answer) {
    const key = JSON.stringify(question);
    this.#answers.delete(key);
    this.#answers.set(key, answer);
    [...this.#answers.keys()].slice(0, -6).forEach((old) => this.#answers.delete(old));
    return answer;
  }

  /**
   * @param {unknown} question
   * @param {() => Promise<T>} ask
   */
  async get(question, ask) {
    return this.set(question, this.#answers.get(JSON.stringify(question)) ?? (await ask()));
  }
}

/** @type {WeakMap<Work["source"], Memo<Problem>>} */
const problems = new WeakMap();

/** @type {WeakMap<Problem, Memo<Fitted & { plan: Plan }>>} */
const plans = new WeakMap();

/**
 * @template {object} K
 * @template T
 * @param {WeakMap<K, Memo<T>>} memos
 * @param {K} owner
 */
function memoOf(memos, owner) {
  const memo = memos.get(owner) ?? new Memo();
  memos.set(owner, memo);
  return memo;
}

/** @param {Work} work */
const inputsOf = ({ reading, shop, files, edits, progress, numbers }) => ({ reading, shop, files, edits, progress, numbers });

/** @param {Work} work */
export const problemOf = (work) => memoOf(problems, work.source).get(inputsOf(work), () => api.readProblem({ source: work.source, ...inputsOf(work) }));

/**
 * The work with what its plain numbers count written down, which leaves its problem as it is.
 * @param {Work} work
 * @param {Problem | null} problem
 * @param {boolean} keep Whether they are to keep their dates under any other calendar.
 * @returns {Work}
 */
export function counted(work, problem, keep) {
  const keeps = problem?.numbers && (keep || (!work.numbers && (work.plan || work.progress || problem.numbersDiffer)));
  if (!problem || work.numbers?.from || (work.numbers && !keeps)) {
    return work;
  }
  // A start without a time would follow the shifts.
  const start = keeps && /^[^:]+$/.test(String(work.shop["start-at"] ?? "")) ? problem.numbers?.from?.slice(0, 16) : null;
  const next = { ...work, numbers: keeps ? problem.numbers : {}, shop: start ? { ...work.shop, "start-at": start } : work.shop };
  memoOf(problems, work.source).set(inputsOf(next), problem);
  return next;
}

/**
 * The work with the start that its settings gave. That moves on week by week, and a plan must keep its dates.
 * @param {Work} work
 * @param {Problem | null} problem
 * @returns {Work}
 */
export function started(work, problem) {
  if (!problem?.settledStart || work.shop["start-at"]) {
    return work;
  }
  const next = { ...work, shop: { ...work.shop, "start-at": problem.settledStart } };
  memoOf(problems, work.source).set(inputsOf(next), problem);
  return next;
}

/**
 * Whether a search's conditions still hold, so that no order is allowed which it was denied.
 * @param {Pick<Finding, "nonPermutation" | "frozen">} found
 * @param {FilledSearch} search
 * @param {string[][]} frozen
 */
const allowsNoMore = (found, search, frozen) =>
  (found.nonPermutation || !search.nonPermutation) && found.frozen.every((names, line) => names.every((name, position) => frozen[line]?.[position] === name));

/**
 * Frozen operations restrict a search as the problem does.
 * @param {Problem} problem
 * @param {Work} work
 */
export const conditionsOf = (problem, { frozenOperations: held }) => problem.fingerprint + (held.length > 0 ? JSON.stringify(held) : "");

/**
 * @param {Work} work
 * @param {Problem} problem
 */
function clashOf(work, problem) {
  const { clash, search, frozen } = work;
  return clash?.fingerprint === conditionsOf(problem, work) && allowsNoMore(clash, filledSearch(search, problem), frozen) ? clash : null;
}

/**
 * @param {Problem} problem
 * @param {{ orders: NamedOrders | null, units?: NamedUnits | null }} given
 * @param {Work} work
 * @param {boolean} onShow The plan on show obeys the freeze and the rule on passing. The current order is taken as it is.
 * @param {Anchor | null} anchor
 */
function request(problem, { orders, units = null }, work, onShow, anchor) {
  const { frozen, frozenOperations, search: chosen, progress } = work;
  const search = filledSearch(chosen, problem);
  const passes = orders?.some((rows) => rows.length > 1) ?? progress !== null;
  const nonPermutation = passes && (!onShow || search.nonPermutation);
  const more = { frozenOperations, clash: clashOf(work, problem) };
  return { orders, units, frozen, frozenFirst: onShow && frozen.length > 0, objective: search.objective, nonPermutation, ...anchor, ...more };
}

/**
 * @param {Problem} problem
 * @param {ReturnType<typeof request>} wanted
 */
const fit = (problem, wanted) =>
  memoOf(plans, problem).get(wanted, async () => {
    const fitted = await api.fit(problem, wanted);
    return { ...fitted, plan: toPlan(problem, fitted.timeline, wanted.frozenFirst ? wanted.frozen : []) };
  });

/**
 * The work with a plan that is timed already, which spares timing it again.
 * @param {Work} work
 * @param {Problem} problem
 * @param {Timeline} timeline
 * @param {Pick<Derived, "freeze" | "frozenOperations" | "anchor">} under
 * @param {"search" | "hand"} origin
 * @returns {Work}
 */
export function withPlan(work, problem, timeline, { freeze, frozenOperations, anchor }, origin) {
  const plan = toPlan(problem, timeline, work.frozen);
  const next = { ...work, plan: toSaved(problem, plan, origin), frozen: firstNames(problem, plan.timeline, freeze) };
  memoOf(plans, problem).set(request(problem, next.plan, next, true, anchor), { timeline, freeze, frozenOperations, inserted: [], notes: [], plan });
  return next;
}

/** @param {Work} work */
const currentOf = ({ current, currentUnits, progress }) => (progress ? { orders: null } : { orders: current, units: currentUnits });

/**
 * The current order under the freeze, as a solve can start from it. New jobs have no place to keep.
 * @param {Problem} problem
 * @param {Work} work
 * @returns {Promise<Anchor>}
 */
async function anchorOf(problem, work) {
  const { plan, inserted, freeze } = await fit(problem, request(problem, currentOf(work), work, true, null));
  const { orders, units } = arrangementOf(problem, plan);
  const free = new Set(inserted.filter((job) => plan.position[job] >= freeze));
  return {
    start: orders.map((rows) => rows.map((row) => row.filter((job) => !free.has(job)))),
    startUnits: units && units.map((stage) => stage.map((unit, job) => (free.has(job) ? null : unit))),
  };
}

/** @param {Anchor} anchor */
async function digestOf(anchor) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(anchor)));
  return new BigUint64Array(digest)[0].toString(16);
}

/**
 * A bound holds while the problem and the goal are the same, and no order is allowed that the search was denied.
 * @param {Finding | null} found
 * @param {FilledSearch} search
 * @param {string} fingerprint
 * @param {string[][]} frozen
 */
function boundOf(found, search, fingerprint, frozen) {
  return found?.fingerprint === fingerprint && found.objective === search.objective && allowsNoMore(found, search, frozen) ? found : null;
}

/**
 * Bad input gives a fault. A server that is away or busy says nothing about the work, and throws.
 * @param {Work} work
 * @returns {Promise<Derived>}
 */
export async function derive(work) {
  /** @type {Problem | null} */
  let problem = null;
  try {
    problem = await problemOf(work);
    const search = filledSearch(work.search, problem);
    const anchor = objectivesOf(search.objective).includes(calm) ? await anchorOf(problem, work) : null;
    const fingerprint = conditionsOf(problem, work) + (anchor ? `-${await digestOf(anchor)}` : "");
    const base = await fit(problem, request(problem, currentOf(work), work, false, anchor));
    const shown = await fit(problem, request(problem, work.plan ?? currentOf(work), work, true, anchor));
    const [one, other] = [shown, base].map(({ plan: { timeline } }) => [timeline.sequences, timeline.orders, timeline.units]);
    const isCurrent = work.plan?.origin !== "search" && same(one, other);
    return {
      problem,
      table: problem.layout.table,
      fault: null,
      objective: applies(search.objective, shown.timeline) ? search.objective : "makespan",
      current: base.plan,
      plan: isCurrent ? base.plan : shown.plan,
      freeze: shown.freeze,
      frozenOperations: shown.frozenOperations,
      clash: clashOf(work, problem),
      inserted: shown.inserted,
      adjustments: shown.notes,
      bound: boundOf(work.found, search, fingerprint, firstNames(problem, shown.plan.timeline, shown.freeze)),
      anchor,
      fingerprint,
    };
  } catch (error) {
    if (!(error instanceof api.ApiError && [400, 413, 422].includes(error.status))) {
      throw error;
    }
    const { message, question, questions, table, status } = error;
    return { ...nothing, table: table ?? problem?.layout.table ?? null, fault: { message, question, questions, inSettings: status === 400 } };
  }
}
