import * as api from "./api.js";
import { announce, button, find, isTyping, part } from "./dom.js";
import { remembered } from "./editing.js";
import { toPlan } from "./plan.js";
import { refusal, solveOptions } from "./settings.js";
import { report, state, update, watch } from "./state.js";
import { count, duration, objectiveWords } from "./words.js";
/** @import { Problem, Solve } from "./types.js" */

/** The solve under way. Its id is null until the server has answered. @type {{ id: string | null, stopped: boolean } | null} */
let running = null;

/** @type {(() => void) | null} */
let postponed = null;

function stop() {
  if (running) {
    running.stopped = true;
    if (running.id) {
      api.stopSolve(running.id).catch(report);
    }
  }
}

/** Stops the solve and ignores whatever it still says, because its problem is being replaced. */
export function abandon() {
  stop();
  running = null;
  update({ solving: false, progress: null, improvements: [] });
}

/** @param {boolean} fromPlan Whether to start from the order on show. Frozen jobs imply it. */
async function solve(fromPlan) {
  const { problem, plan, freeze } = state;
  // The click that asks for a solve also commits the field just edited, which starts a reading.
  postponed = state.reading ? () => solve(fromPlan) : null;
  if (!problem || running || postponed || !["search", "shop"].every((id) => find(id, HTMLFormElement).reportValidity())) {
    return;
  }
  const options = { ...solveOptions(), ...(plan && (fromPlan || freeze > 0) ? { start: plan.timeline.orders, freeze } : {}) };
  const mine = (running = { id: /** @type {string | null} */ (null), stopped: false });
  update({ solving: true, tab: "plan", progress: null, improvements: [], alert: null });
  try {
    mine.id = (await api.startSolve(problem, options)).id;
    if (mine.stopped) {
      await api.stopSolve(mine.id);
    }
    await follow(problem, mine.id, () => running === mine);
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
 * @param {Problem} problem
 * @param {string} id
 * @param {() => boolean} wanted
 */
async function follow(problem, id, wanted) {
  const earlier = remembered();
  /** @param {Solve} progress */
  const show = (progress) => {
    if (wanted()) {
      const { value, seconds } = progress;
      const { improvements } = state;
      update({ progress, improvements: value === null || value === improvements.at(-1)?.[1] ? improvements : [...improvements, [seconds, value]] });
    }
  };
  const done = await api.followSolve(id, show, (timeline) => {
    if (wanted()) {
      update({ plan: toPlan(problem, timeline, "solver"), earlier });
    }
  });
  show(done);
  if (done.value === null) {
    throw new Error(done.notes.join(" "));
  }
  if (wanted() && state.plan) {
    update({ plan: { ...state.plan, solve: done } });
    announce(`The search has ended. ${objectiveWords(done.objective).measure} ${duration(problem, done.value)}.`);
  }
}

export function setUpSolving() {
  const run = button("run");
  const toggle = () => (state.solving ? stop() : solve(false));
  run.addEventListener("click", toggle);
  button("replan").addEventListener("click", () => solve(true));
  part("search").addEventListener("submit", (event) => event.preventDefault());
  addEventListener("pagehide", stop);
  addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !run.disabled && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      if (isTyping(event.target)) {
        run.focus();
      }
      toggle();
    }
  });

  const refresh = () => {
    const ready = state.problem !== null && refusal() === null;
    run.disabled = !ready && !state.solving;
    run.classList.toggle("stop", state.solving);
    run.textContent = state.solving ? "Stop and keep best" : state.freeze > 0 ? `Re-plan after ${count(state.freeze, "frozen job")}` : "Find the best order";
    button("replan").disabled = !ready || state.solving || !state.plan;
  };
  part("search").addEventListener("change", refresh);
  watch(["problem", "plan", "solving", "freeze", "objective"], refresh);
  watch(["reading"], () => postponed?.());
}
