// The figures above the chart, and the line that tells how the search went.
import { find, make, part, setText } from "./dom.js";
import { isLate } from "./plan.js";
import { state, watch } from "./state.js";
import { duration, moment, number, objectiveWords, percent, percentAtMost } from "./words.js";
/** @import { Plan, Problem, Solve } from "./types.js" */

/** @type {Record<Plan["origin"], string>} */
const origins = {
  file: "Current order, as in the file",
  given: "Current order, as you gave it",
  solver: "Best order found",
  hand: "Your order",
  kept: "Earlier order, timed again",
};

/** @type {Record<string, string>} */
const endings = { proved: "Proved optimal", finished: "Finished", "time-limit": "Ended", "iteration-limit": "Ended", cancelled: "Stopped" };

/**
 * @param {string} id
 * @param {string} value
 * @param {string} detail
 * @param {"" | "good" | "bad"} tone
 */
function showFigure(id, value, detail, tone = "") {
  setText(`${id}-value`, value);
  setText(`${id}-detail`, detail);
  part(id).dataset.tone = tone;
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showSaving(problem, plan) {
  const { current, objective } = state;
  if (!current || current === plan) {
    showFigure("saving", "–", "This is the current order");
    return;
  }
  const [before, after] = [current.timeline.values[objective], plan.timeline.values[objective]];
  const change = Math.abs(before - after);
  const size = before > 0 && after >= 0 ? percent(change / before) : duration(problem, change);
  const detail = `${after < before ? "Down" : "Up"} from ${duration(problem, before)}`;
  if (after === before) {
    showFigure("saving", "The same", `Also ${duration(problem, before)}`);
  } else {
    showFigure("saving", `${size} ${after < before ? "better" : "worse"}`, detail, after < before ? "good" : "bad");
  }
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {Solve | null} solve
 */
function showBound(problem, plan, solve) {
  const searched = state.earlier.findLast((each) => each.solve?.objective === state.objective)?.solve?.value ?? null;
  if (solve && solve.objective === state.objective && solve.value !== null && solve.lowerBound !== null) {
    const { value, lowerBound } = solve;
    const scope = solve.freeze > 0 ? " with these jobs frozen" : "";
    if (value === lowerBound) {
      showFigure("bound", "None", `Proved optimal${scope}`, "good");
    } else if (lowerBound > 0) {
      showFigure("bound", percentAtMost((value - lowerBound) / value), `No order beats ${duration(problem, lowerBound)}${scope}`);
    } else {
      showFigure("bound", "Not known", `No order beats ${duration(problem, lowerBound)}${scope}`);
    }
  } else if (searched !== null && searched < plan.timeline.values[state.objective]) {
    showFigure("bound", `At least ${duration(problem, plan.timeline.values[state.objective] - searched)}`, `The search found ${duration(problem, searched)}`);
  } else {
    showFigure("bound", "–", "Known after a search");
  }
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showFinish(problem, plan) {
  const dated = problem.jobs.filter(({ due }) => due !== null).length;
  const lateIn = (/** @type {Plan} */ each) => problem.jobs.filter((_, job) => isLate(problem, each, job)).length;
  const { makespan } = plan.timeline.values;
  const end = plan.clock ? moment(plan, makespan, true) : `after ${duration(problem, makespan)}`;
  setText("finish-title", dated > 0 ? "Late jobs" : "Machines busy");
  if (dated > 0) {
    const late = lateIn(plan);
    const before = state.current && state.current !== plan ? `Was ${number(lateIn(state.current))} · ` : "";
    showFigure("finish", `${number(late)} of ${number(dated)}`, `${before}All done ${end}`, late === 0 ? "good" : "");
  } else {
    const { lanes } = plan.timeline;
    const busy = lanes.reduce((sum, { starts, ends }) => ends.reduce((total, time, index) => total + time - starts[index], sum), 0);
    showFigure("finish", makespan > 0 ? percent(busy / makespan / lanes.length) : "–", `All done ${end}`);
  }
}

/** @param {Solve | null} solve */
function showSearch(solve) {
  part("search-line").hidden = !solve && !state.solving;
  find("search-progress", HTMLProgressElement).value = solve?.fraction ?? 0;
  part("search-progress").hidden = !state.solving;
  const seconds = `${(solve?.seconds ?? 0).toFixed(1)} s`;
  const traced = solve === state.progress ? state.improvements : [];
  setText("search-text", solve?.stopReason ? `${endings[solve.stopReason] ?? solve.stopReason} after ${seconds}` : `Searching… ${seconds}`);
  part("search-notes").replaceChildren(...(solve?.value === null ? [] : (solve?.notes ?? [])).map((note) => make("li", {}, note)));

  // Values only fall, so the first is the top of the trace and the last its bottom.
  const [top, bottom] = [traced[0]?.[1] ?? 0, traced.at(-1)?.[1] ?? 0];
  const corners = traced.map(([time, value]) => `H${(120 * time) / (solve?.seconds || 1)}V${18 - (16 * (value - bottom)) / (top - bottom)}`);
  find("search-trace", SVGPathElement).setAttribute("d", top > bottom ? `M0 2${corners.join("")}H120` : "");
}

function show() {
  const { problem, plan, objective } = state;
  if (problem && plan && objective in plan.timeline.values) {
    const solve = state.solving ? state.progress : plan.solve;
    setText("value-title", objectiveWords(objective).measure);
    showFigure("value", duration(problem, plan.timeline.values[objective]), origins[plan.origin]);
    setText("chart-title", origins[plan.origin] + (plan.timeline.reordered.length > 0 ? ", with passing" : ""));
    showSaving(problem, plan);
    showBound(problem, plan, solve);
    showFinish(problem, plan);
    showSearch(solve);
  }
}

export function setUpSummary() {
  watch(["plan", "current", "objective", "progress", "solving"], show);
}
