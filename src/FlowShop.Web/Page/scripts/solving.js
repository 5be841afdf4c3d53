import * as api from "./api.js";
import { announce, button, find, isTyping } from "./dom.js";
import { compare, valueOf } from "./goal.js";
import { arrangementOf, frozenCount } from "./plan.js";
import { conditionsOf, withPlan } from "./project/derive.js";
import { firstNames } from "./project/document.js";
import { change, inTurn } from "./project/history.js";
import { refusal, solveOptions } from "./settings.js";
import { report, state, update, watch } from "./state.js";
import { amountOf, count, goalWords } from "./words.js";
/** @import { Finding } from "./project/document.js" */
/** @import { Plan, Problem, Solve, Timeline } from "./types.js" */

/** The solve under way. Its id is null until the server has answered. @type {{ id: string | null, stopped: boolean } | null} */
let running = null;

function stop() {
  if (running) {
    running.stopped = true;
    if (running.id) {
      api.stopSolve(running.id).catch(report);
    }
  }
}

/** Stops the solve and ignores whatever it still says, because its problem is gone. */
function abandon() {
  stop();
  running = null;
  update({ solving: false, progress: null, improvements: [] });
}

/** @param {boolean} fromPlan Whether to start from the order on show. Frozen jobs and a past imply it. */
async function solve(fromPlan) {
  // The click that asks for a solve also commits the field just edited.
  await inTurn(() => null);
  const { problem, plan, freeze, frozenOperations, anchor } = state;
  if (!problem || !plan || running || refusal() || !["search", "shop"].every((id) => find(id, HTMLFormElement).reportValidity())) {
    return;
  }
  // A solve counts moved operations against its start.
  const { orders, units } = arrangementOf(problem, plan);
  const start = anchor ?? (fromPlan || freeze > 0 || frozenOperations.length > 0 || problem.now !== null ? { start: orders, startUnits: units } : null);
  const options = { ...solveOptions(), ...start, freeze, frozenOperations };
  const mine = (running = { id: /** @type {string | null} */ (null), stopped: false });
  update({ solving: true, tab: "plan", progress: null, improvements: [], alert: null });
  try {
    mine.id = (await api.startSolve(problem, options)).id;
    if (mine.stopped) {
      await api.stopSolve(mine.id);
    }
    await follow(problem, plan, mine.id, () => running === mine);
  } catch (error) {
    if (running === mine) {
      report(error);
    }
  } finally {
    if (running === mine) {
      running = null;
      update({ solving: false });
    }
  }
}

/**
 * What is known once a search has ended. An earlier bound that still holds may be the better one.
 * @param {Problem} problem
 * @param {Plan} before
 * @param {Solve} done
 * @param {number} value
 * @returns {Finding}
 */
function finding(problem, before, { nonPermutation, freeze, lowerBound, stopReason, seconds, notes }, value) {
  const { objective, fingerprint } = state;
  const began = before.timeline.conflict || before.timeline.excess > (state.plan?.timeline.excess ?? 0) ? Infinity : valueOf(objective, before.timeline);
  const outcome = value > began ? [`This search reached ${amountOf(problem, objective, value)}, so the better plan from before it stays.`]
    : freeze > 0 && value < began && began < Infinity ? [`Before this search the plan stood at ${amountOf(problem, objective, began)}.`]
    : [];
  return {
    fingerprint,
    objective,
    nonPermutation,
    frozen: firstNames(problem, before.timeline, freeze),
    value: Math.min(value, began),
    lowerBound: Math.max(lowerBound ?? -Infinity, state.bound?.lowerBound ?? -Infinity),
    stopReason: stopReason ?? "finished",
    seconds,
    notes: [...outcome, ...notes],
  };
}

/**
 * Every plan that is no worse than the one before the search enters the project, as one step of the history. So a search that is cut off keeps its best.
 * @param {Problem} problem
 * @param {Plan} before
 * @param {string} id
 * @param {() => boolean} wanted
 */
async function follow(problem, before, id, wanted) {
  const { objective, freeze, frozenOperations, anchor } = state;
  const step = { merge: {} };
  /** @param {Solve} progress */
  const show = (progress) => {
    if (wanted()) {
      const { value, seconds } = progress;
      const { improvements } = state;
      update({ progress, improvements: value === null || value === improvements.at(-1)?.[1] ? improvements : [...improvements, [seconds, value]] });
    }
  };
  let kept = false;
  /** @param {Timeline} timeline */
  const take = (timeline) => {
    kept = compare(objective, timeline, before.timeline) <= 0;
    if (kept) {
      change("search", (work) => (wanted() ? withPlan(work, problem, timeline, { freeze, frozenOperations, anchor }, "search") : null), step).catch(report);
    }
  };
  const done = await api.followSolve(id, show, take);
  const { value } = done;
  show(done);
  if (done.conflict && before.timeline.conflict) {
    const { proved, message, limits } = done.conflict;
    const found = { proved, limits: limits.map(({ kind, job, machine }) => ({ kind, job, machine })), nonPermutation: done.nonPermutation };
    await change("search", (work) => (wanted() ? { clash: { ...found, fingerprint: conditionsOf(problem, work), frozen: work.frozen } } : null), step);
    announce(`The search has ended. ${message}`);
    return;
  }
  if (value === null || done.conflict) {
    throw new Error(done.notes.join(" "));
  }
  await change("search", () => (wanted() ? { found: finding(problem, before, done, value) } : null), step);
  const { plan, bound } = state;
  if (wanted() && plan && bound) {
    update({ lastSolve: { id, found: bound, problem, timeline: kept ? plan.timeline : null } });
    announce(`The search has ended. ${goalWords(problem, objective).measure} ${amountOf(problem, objective, bound.value)}.`);
  }
}

export function setUpSolving() {
  const run = button("run");
  const toggle = () => (state.solving ? stop() : solve(false));
  run.addEventListener("click", toggle);
  button("replan").addEventListener("click", () => solve(true));
  addEventListener("pagehide", stop);
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !run.disabled && !state.choosing && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      if (isTyping(event.target)) {
        run.focus();
      }
      toggle();
    }
  });

  watch(["problem", "session"], abandon);
  watch(["project", "solving"], () => {
    const ready = state.plan !== null && refusal() === null;
    const frozen = state.plan ? frozenCount(state.plan, state.freeze) : 0;
    run.disabled = !ready && !state.solving;
    run.classList.toggle("stop", state.solving);
    const idle = (state.problem?.now ?? null) !== null ? "Re-plan from now"
      : frozen > 0 ? `Re-plan after ${count(frozen, "frozen job")}`
      : "Find the best order";
    run.textContent = state.solving ? "Stop and keep best" : idle;
    button("replan").disabled = !ready || state.solving;
  });
}
