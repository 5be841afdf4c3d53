// From a piece of work to all that the page shows of it. Nothing here changes the work, so a setting that is changed back gives back what it gave.
import * as api from "../api.js";
import { toPlan } from "../plan.js";
import { nothing } from "../state.js";
import { firstNames, named, same } from "./document.js";
/** @import { Fault, Fitted, Plan, Problem, Table, Timeline } from "../types.js" */
/** @import { Finding, NamedOrders, Work } from "./document.js" */

/**
 * @typedef {object} Derived
 * @property {Problem | null} problem
 * @property {Table | null} table The source's table as far as it was understood.
 * @property {Fault | null} fault Why the source cannot be planned as it is set.
 * @property {string} objective The goal, or makespan if the jobs lack what the goal needs.
 * @property {Plan | null} current The order that the shop would run without us.
 * @property {Plan | null} plan The order on show.
 * @property {number} freeze How many jobs of each line stay first.
 * @property {number[]} inserted The jobs that the saved plan lacks.
 * @property {string[]} adjustments How else the plan on show differs from the saved one.
 * @property {Finding | null} bound The last search's finding, if its bound still holds.
 */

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
export const problemOf = ({ source, reading, shop, files, edits }) =>
  memoOf(problems, source).get({ reading, shop, files, edits }, () => api.readProblem({ source, reading, shop, files, edits }));

/**
 * @param {NamedOrders | null} orders
 * @param {Work} work
 * @param {boolean} onShow The plan on show obeys the freeze and the rule on passing. The current order is taken as it is.
 */
function request(orders, { frozen, search }, onShow) {
  const passes = orders?.some((rows) => rows.length > 1) ?? false;
  const nonPermutation = passes && (!onShow || search.nonPermutation);
  return { orders, frozen, frozenFirst: onShow && frozen.length > 0, objective: search.objective, nonPermutation };
}

/**
 * @param {Problem} problem
 * @param {ReturnType<typeof request>} wanted
 */
const fit = (problem, wanted) =>
  memoOf(plans, problem).get(wanted, async () => {
    const fitted = await api.fit(problem, wanted);
    return { ...fitted, plan: toPlan(problem, fitted.timeline) };
  });

/**
 * The work with a plan that is timed already, which spares timing it again.
 * @param {Work} work
 * @param {Problem} problem
 * @param {Timeline} timeline
 * @param {number} freeze
 * @param {"search" | "hand"} origin
 * @returns {Work}
 */
export function withPlan(work, problem, timeline, freeze, origin) {
  const orders = named(problem, timeline.orders);
  const next = { ...work, plan: { orders, origin }, frozen: firstNames(problem, timeline, freeze) };
  memoOf(plans, problem).set(request(orders, next, true), { timeline, freeze, inserted: [], notes: [], plan: toPlan(problem, timeline) });
  return next;
}

/**
 * A bound holds while the problem and the goal are the same, and no order is allowed that the search was denied.
 * @param {Work} work
 * @param {Problem} problem
 * @param {string[][]} frozen
 */
function boundOf({ found, search }, problem, frozen) {
  const holds =
    found?.fingerprint === problem.fingerprint &&
    found.objective === search.objective &&
    (found.nonPermutation || !search.nonPermutation) &&
    found.frozen.every((names, line) => names.every((name, position) => frozen[line]?.[position] === name));
  return holds ? found : null;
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
    const base = await fit(problem, request(work.current, work, false));
    const shown = await fit(problem, request(work.plan?.orders ?? work.current, work, true));
    const isCurrent = work.plan?.origin !== "search" && same(shown.timeline.orders, base.timeline.orders);
    return {
      problem,
      table: problem.layout.table,
      fault: null,
      objective: work.search.objective in shown.timeline.values ? work.search.objective : "makespan",
      current: base.plan,
      plan: isCurrent ? base.plan : shown.plan,
      freeze: shown.freeze,
      inserted: shown.inserted,
      adjustments: shown.notes,
      bound: boundOf(work, problem, firstNames(problem, shown.timeline, shown.freeze)),
    };
  } catch (error) {
    if (!(error instanceof api.ApiError && [400, 413, 422].includes(error.status))) {
      throw error;
    }
    const { message, question, table, status } = error;
    return { ...nothing, table: table ?? problem?.layout.table ?? null, fault: { message, question, inSettings: status === 400 } };
  }
}
