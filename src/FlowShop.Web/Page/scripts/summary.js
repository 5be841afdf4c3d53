// The figures above the chart, and the line that tells how the search went.
import { withoutFlags } from "./controls.js";
import { find, make, part, setText } from "./dom.js";
import { isLate } from "./plan.js";
import { firstNames, same } from "./project/document.js";
import { state, watch } from "./state.js";
import { duration, moment, number, objectiveWords, percent, percentAtMost } from "./words.js";
/** @import { Finding } from "./project/document.js" */
/** @import { Plan, Problem, Solve } from "./types.js" */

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
 * The last search's finding, if the plan on show is what it found and its bound still holds.
 * @param {Plan} plan
 */
function ownFinding(plan) {
  const { bound, project, objective } = state;
  return project?.work.plan?.origin === "search" && bound?.value === plan.timeline.values[objective] ? bound : null;
}

/** @param {Plan} plan */
function titleOf(plan) {
  const work = state.project?.work;
  if (plan === state.current) {
    return work?.current ? "Current order, as you gave it" : "Current order, as in the file";
  }
  const found = state.solving || ownFinding(plan) ? "Best order found" : "Earlier order, timed again";
  return !work?.plan ? "Current order, adapted" : work.plan.origin === "hand" ? "Your order" : found;
}

/** From this gap on, the bound says more about itself than about the plan. The written summaries have the same limit. */
const uselessGap = 0.9;

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showBound(problem, plan) {
  const { bound, progress, solving, freeze, objective } = state;
  const value = plan.timeline.values[objective];
  const lowerBound = Math.max(bound?.lowerBound ?? -Infinity, (solving ? progress?.lowerBound : null) ?? -Infinity);
  const scope = (solving ? freeze > 0 : bound?.frozen.length) ? " with these jobs frozen" : "";
  // What a search found can be had again only under just its conditions.
  const reachable = bound?.nonPermutation === state.project?.work.search.nonPermutation && same(bound?.frozen, firstNames(problem, plan.timeline, freeze));
  if (lowerBound === -Infinity) {
    showFigure("bound", "–", "Known after a search");
  } else if (value <= lowerBound) {
    showFigure("bound", "None", `Proved optimal${scope}`, "good");
  } else if (bound && reachable && bound.value < value) {
    showFigure("bound", `At least ${duration(problem, value - bound.value)}`, `The search found ${duration(problem, bound.value)}`);
  } else if (value - lowerBound >= uselessGap * Math.max(Math.abs(value), Math.abs(lowerBound))) {
    showFigure("bound", "Not known", "No useful bound was found; the plan may well be good");
  } else {
    showFigure("bound", lowerBound > 0 ? percentAtMost((value - lowerBound) / value) : "Not known", `No order beats ${duration(problem, lowerBound)}${scope}`);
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
    const before = state.current && state.current !== plan ? `Was ${number(lateIn(state.current))}${plan.clock ? "\n" : " · "}` : "";
    showFigure("finish", `${number(late)} of ${number(dated)}`, `${before}All done ${end}`, late === 0 ? "good" : "");
  } else {
    const { lanes } = plan.timeline;
    const busy = lanes.reduce((sum, { starts, ends }) => ends.reduce((total, time, index) => total + time - starts[index], sum), 0);
    showFigure("finish", makespan > 0 ? percent(busy / makespan / lanes.length) : "–", `All done ${end}`);
  }
}

/** @param {Solve | Finding | null} solve */
function showSearch(solve) {
  part("search-line").hidden = !solve && !state.solving;
  find("search-progress", HTMLProgressElement).value = state.progress?.fraction ?? 0;
  part("search-progress").hidden = !state.solving;
  const seconds = `${(solve?.seconds ?? 0).toFixed(1)} s`;
  const traced = state.solving || solve === state.lastSolve?.found ? state.improvements : [];
  setText("search-text", solve?.stopReason ? `${endings[solve.stopReason] ?? solve.stopReason} after ${seconds}` : `Searching… ${seconds}`);

  // Values only fall, so the first is the top of the trace and the last its bottom.
  const [top, bottom] = [traced[0]?.[1] ?? 0, traced.at(-1)?.[1] ?? 0];
  const corners = traced.map(([time, value]) => `H${(120 * time) / (solve?.seconds || 1)}V${18 - (16 * (value - bottom)) / (top - bottom)}`);
  find("search-trace", SVGPathElement).setAttribute("d", top > bottom ? `M0 2${corners.join("")}H120` : "");
}

function show() {
  const { problem, plan, objective } = state;
  if (problem && plan && objective in plan.timeline.values) {
    const solve = state.solving ? state.progress : ownFinding(plan);
    const notes = [...state.adjustments, ...(!state.solving && state.bound?.value === plan.timeline.values[objective] ? state.bound.notes : [])];
    part("search-notes").replaceChildren(...notes.map((note) => make("li", {}, withoutFlags(note))));
    setText("value-title", objectiveWords(objective).measure);
    showFigure("value", duration(problem, plan.timeline.values[objective]), titleOf(plan));
    setText("chart-title", titleOf(plan) + (plan.timeline.reordered.length > 0 ? ", with passing" : ""));
    showSaving(problem, plan);
    showBound(problem, plan);
    showFinish(problem, plan);
    showSearch(solve);
  }
}

export function setUpSummary() {
  watch(["project", "progress", "solving"], show);
}
