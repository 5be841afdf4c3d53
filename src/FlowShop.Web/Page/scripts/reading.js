// From a source and the planner's corrections to a problem and its current order.
import * as api from "./api.js";
import { find } from "./dom.js";
import { toPlan } from "./plan.js";
import { filledIn } from "./settings.js";
import { abandon } from "./solving.js";
import { state, update } from "./state.js";
/** @import { Corrections, Plan, Problem, Source } from "./types.js" */

/** Only the newest reading counts. */
let turn = 0;

/** What the planner had when the source was last readable. A change of rules or dates times it again instead of losing it. @type {Pick<typeof state, "problem" | "current" | "plan" | "freeze" | "tab"> | null} */
let kept = null;

/** @param {Source} source */
export function open(source) {
  kept = null;
  update({ source, corrections: { options: {}, roles: {} }, table: null, problem: null, plan: null, current: null, selected: null, fault: null, choosing: false, tab: "data" });
  return read();
}

/** @param {Corrections} corrections */
export function correct(corrections) {
  update({ corrections });
  return read();
}

function query() {
  const { options, roles } = state.corrections;
  const columns = Object.entries(roles).map(([number, role]) => ["column", `${role}=#${number}`]);
  return new URLSearchParams([...Object.entries(options).filter(([, value]) => value !== ""), ...columns, ...filledIn("shop")]);
}

/** @param {Problem} problem */
const outline = (problem) => JSON.stringify([problem.jobs.map(({ name }) => name), problem.machines.length, problem.factories]);

/**
 * An earlier plan's orders under the new problem, or null if they no longer fit it.
 * @param {Problem} problem
 * @param {Plan | null | undefined} plan
 * @param {Plan["origin"]} origin
 */
async function timeAgain(problem, plan, origin) {
  const fits = plan && kept?.problem && outline(kept.problem) === outline(problem);
  const timeline = fits ? await api.time(problem, plan.timeline.orders).catch(() => null) : null;
  return timeline && toPlan(problem, timeline, origin);
}

export async function read() {
  const { source } = state;
  if (!source) {
    return;
  }
  const mine = ++turn;
  abandon();
  kept = state.problem ? { ...state } : kept;
  update({ reading: true, alert: null });
  const afresh = { reading: false, earlier: [], selected: null, freeze: 0 };
  try {
    const problem = await api.readProblem(source, query());
    const given = await timeAgain(problem, kept?.current?.origin === "given" ? kept.current : null, "given");
    const current = given ?? toPlan(problem, await api.time(problem, null), "file");
    const plan = await timeAgain(problem, kept?.plan === kept?.current ? null : kept?.plan, "kept");
    if (mine === turn) {
      // A fault took the planner to the data, so its cure takes them back.
      const tab = state.fault && kept ? kept.tab : state.tab;
      update({ ...afresh, problem, tab, table: problem.layout.table, fault: null, current, plan: plan ?? current, freeze: plan ? (kept?.freeze ?? 0) : 0 });
    }
  } catch (error) {
    if (mine === turn) {
      const question = error instanceof api.ApiError ? error.question : null;
      const fault = { message: error instanceof Error ? error.message : String(error), question };
      update({ ...afresh, problem: null, table: question?.table ?? state.table, fault, current: null, plan: null, tab: "data" });
    }
  }
}

export function setUpReading() {
  const shop = find("shop", HTMLFormElement);
  shop.addEventListener("change", read);
  shop.addEventListener("submit", (event) => event.preventDefault());
}
