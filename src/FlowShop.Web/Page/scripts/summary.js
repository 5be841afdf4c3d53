// The figures above the chart, and the line that tells how the search went.
import { find, make, part, setText } from "./dom.js";
import { objectivesOf, ranksOf, valueOf, valuesOf } from "./goal.js";
import { hasStages, isDated, isLate, openTime } from "./plan.js";
import { firstNames, same } from "./project/document.js";
import { mayPass } from "./settings.js";
import { state, watch } from "./state.js";
import { amountOf, count, duration, goalWords, measureOf, moment, number, percent, percentAtMost } from "./words.js";
/** @import { Finding } from "./project/document.js" */
/** @import { Lane, Plan, Problem, Solve } from "./types.js" */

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
 * In a re-plan, what counts first is the plan that the floor and the customers have.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {Record<string, number>} values Those of that plan.
 */
function showAgainstFloor(problem, plan, values) {
  const { current, objective } = state;
  const amount = (/** @type {number} */ value) => amountOf(problem, objective, value);
  const [before, after] = [{ values }, plan.timeline].map((each) => valuesOf(objective, each)[0]);
  const won = current && !current.timeline.conflict ? valueOf(objective, current.timeline) - after : 0;
  const mended = current?.timeline.conflict || (current?.timeline.excess ?? 0) > plan.timeline.excess;
  const replanning = current === plan ? "Not re-planned yet" : mended ? "Re-planning keeps limits that the old order breaks"
    : won > 0 ? `Re-planning won back ${amount(won)}` : won < 0 ? `${amount(-won)} worse than the old order` : "Re-planning won nothing back";
  const verdict = after === before ? "The same" : `${amount(Math.abs(after - before))} ${after < before ? "better" : "worse"}`;
  setText("saving-title", "Against the floor's plan");
  showFigure("saving", verdict, `It had ${amount(before)}\n${replanning}`, after === before ? "" : after < before ? "good" : "bad");
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showSaving(problem, plan) {
  const { current, objective } = state;
  const { written } = plan.timeline;
  if (written && ranksOf(objective)[0].every(({ name }) => name in written.values)) {
    showAgainstFloor(problem, plan, written.values);
    return;
  }
  const old = state.project?.work.progress ? "old order, run on" : "current order";
  setText("saving-title", `Against the ${old}`);
  if (!current || current === plan || plan.timeline.conflict) {
    showFigure("saving", "–", current === plan ? `This is the ${old}` : "This plan is not valid");
    return;
  }
  // The first rank in which they differ decides.
  const [befores, afters] = [current, plan].map(({ timeline }) => valuesOf(objective, timeline));
  const rank = Math.max(0, afters.findIndex((value, index) => value !== befores[index]));
  const [before, after] = [befores[rank], afters[rank]];
  const amount = (/** @type {number} */ value) => amountOf(problem, objective, value, rank);
  const change = Math.abs(before - after);
  const size = before > 0 && after >= 0 ? percent(change / before) : amount(change);
  const way = after < before ? "Down" : "Up";
  const detail = `${rank > 0 ? `${measureOf(problem, ranksOf(objective)[rank])} ${way.toLowerCase()}` : way} from ${amount(before)}`;
  if (current.timeline.conflict) {
    showFigure("saving", "Valid", `The ${old} breaks a limit`, "good");
  } else if (after === before) {
    showFigure("saving", "The same", `Also ${amount(before)}`);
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
  return project?.work.plan?.origin === "search" && bound?.value === valueOf(objective, plan.timeline) ? bound : null;
}

/** @param {Plan} plan */
function titleOf(plan) {
  const work = state.project?.work;
  if (plan.timeline.conflict) {
    return "Closest plan: not valid";
  }
  if (plan === state.current) {
    return work?.progress ? "Old plan, as it would now run" : work?.current ? "Current order, as you gave it" : "Current order, as in the file";
  }
  const found = state.solving || ownFinding(plan) ? "Best order found" : "Earlier order, timed again";
  return !work?.plan ? "Current order, adapted" : work.plan.origin === "hand" ? "Your order" : found;
}

/**
 * Where a plan that holds jobs back may be better, a bound or a proof does not speak of it.
 * @param {string} goal
 */
const among = (goal) => (objectivesOf(goal).includes("earliness-tardiness") ? ", only among plans in which every operation starts as early as it can" : "");

/** From this gap on, the bound says more about itself than about the plan. The written summaries have the same limit. */
const uselessGap = 0.9;

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showBound(problem, plan) {
  const { bound, progress, solving, freeze, objective } = state;
  const value = valueOf(objective, plan.timeline);
  const amount = (/** @type {number} */ size) => amountOf(problem, objective, size);
  const lowerBound = Math.max(bound?.lowerBound ?? -Infinity, (solving ? progress?.lowerBound : null) ?? -Infinity);
  const scope = (state.frozenOperations.length > 0 ? " with what is frozen" : (solving ? freeze > 0 : bound?.frozen.length) ? " with these jobs frozen" : "")
    + (plan.timeline.lost.length > 0 ? ", without the lost limits" : "") + among(objective);
  // What a search found can be had again only under just its conditions.
  const reachable = bound?.nonPermutation === mayPass() && same(bound?.frozen, firstNames(problem, plan.timeline, freeze));
  if (lowerBound === -Infinity || plan.timeline.conflict) {
    showFigure("bound", "–", plan.timeline.conflict ? "Known with a valid plan" : "Known after a search");
  } else if (value <= lowerBound) {
    const whole = ranksOf(objective).length === 1 || (!solving && ownFinding(plan)?.stopReason === "proved");
    showFigure("bound", "None", `Proved optimal${whole ? "" : " in the first aim"}${scope}`, "good");
  } else if (bound && reachable && bound.value < value) {
    showFigure("bound", `At least ${amount(value - bound.value)}`, `The search found ${amount(bound.value)}`);
  } else if (value - lowerBound >= uselessGap * Math.max(Math.abs(value), Math.abs(lowerBound))) {
    showFigure("bound", "Not known", "No useful bound was found; the plan may well be good");
  } else {
    showFigure("bound", lowerBound > 0 ? percentAtMost((value - lowerBound) / value) : "Not known", `No order beats ${amount(lowerBound)}${scope}`);
  }
}

/**
 * The time for which a machine works, without the pauses within its operations.
 * @param {Lane} lane
 */
const workOf = (lane) => lane.starts.reduce((work, start, index) => work + openTime(lane, start, lane.ends[index]), 0);

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function showFinish(problem, plan) {
  const dated = problem.jobs.filter(isDated).length;
  const lateIn = (/** @type {Plan} */ each) => problem.jobs.filter((_, job) => isLate(problem, each, job)).length;
  const { makespan } = plan.timeline.values;
  const { workingDays } = plan.timeline;
  const days = workingDays === null ? "" : `, after ${count(workingDays, "working day")}`;
  const end = plan.clock ? moment(plan, makespan, true) + days : `after ${duration(problem, makespan)}`;
  setText("finish-title", dated > 0 ? "Late jobs" : "Machines busy");
  if (dated > 0) {
    const late = lateIn(plan);
    const told = plan.timeline.written?.changes.reduce((sum, { wasLate, isLate: is }) => sum + Number(wasLate) - Number(is), late);
    const was = told ?? (state.current && state.current !== plan ? lateIn(state.current) : null);
    const before = was === null ? "" : `Was ${number(was)}${plan.clock ? "\n" : " · "}`;
    showFigure("finish", `${number(late)} of ${number(dated)}`, `${before}All done ${end}`, late === 0 ? "good" : late > (told ?? late) ? "bad" : "");
  } else {
    const { lanes } = plan.timeline;
    const open = lanes.reduce((sum, lane) => sum + openTime(lane, 0, makespan), 0);
    showFigure("finish", open > 0 ? percent(lanes.reduce((sum, lane) => sum + workOf(lane), 0) / open) : "–", `All done ${end}`);
  }
}

/** @param {Solve | Finding | null} solve */
function showSearch(solve) {
  part("search-line").hidden = !solve && !state.solving;
  find("search-progress", HTMLProgressElement).value = state.progress?.fraction ?? 0;
  part("search-progress").hidden = !state.solving;
  const seconds = `${(solve?.seconds ?? 0).toFixed(1)} s`;
  const traced = state.solving || solve === state.lastSolve?.found ? state.improvements : [];
  // This line has no room to say which plans a proof speaks of, so it leaves such a proof to the figures.
  const ending = solve?.stopReason === "proved" && among(state.objective) ? "finished" : solve?.stopReason;
  setText("search-text", ending ? `${endings[ending] ?? ending} after ${seconds}` : `Searching… ${seconds}`);

  // Values only fall, so the first is the top of the trace and the last its bottom.
  const [top, bottom] = [traced[0]?.[1] ?? 0, traced.at(-1)?.[1] ?? 0];
  const corners = traced.map(([time, value]) => `H${(120 * time) / (solve?.seconds || 1)}V${18 - (16 * (value - bottom)) / (top - bottom)}`);
  find("search-trace", SVGPathElement).setAttribute("d", top > bottom ? `M0 2${corners.join("")}H120` : "");
}

/** @param {Plan} plan */
function showConflict({ timeline: { conflict, lost } }) {
  const lines = (/** @type {{ message: string }[]} */ items) => items.slice(0, 10).map(({ message }) => make("li", {}, message));
  const more = (conflict?.violations.length ?? 0) > 10 ? [make("li", {}, "And more.")] : [];
  part("lost").hidden = lost.length === 0 || conflict !== null;
  part("lost-limits").replaceChildren(...lost.map((text) => make("li", {}, text)));
  part("conflict").hidden = !conflict;
  setText("conflict-title", conflict?.message ?? "");
  part("conflict-limits").replaceChildren(...lines(conflict?.limits ?? []));
  part("conflict-broken").replaceChildren(...lines(conflict?.violations ?? []), ...more);
}

function show() {
  const { problem, plan, objective } = state;
  if (problem && plan) {
    const [value, ...further] = valuesOf(objective, plan.timeline);
    const ranks = further.map((each, index) => `${measureOf(problem, ranksOf(objective)[index + 1])} ${amountOf(problem, objective, each, index + 1)}`);
    const solve = state.solving ? state.progress : ownFinding(plan);
    const found = !state.solving && state.bound?.value === value ? state.bound.notes : [];
    const notes = [...state.adjustments, ...found.filter((note) => !plan.timeline.lost.includes(note))];
    part("search-notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
    setText("goal-text", `Goal: ${goalWords(problem, objective).goal}`);
    setText("value-title", goalWords(problem, objective).measure);
    showFigure("value", amountOf(problem, objective, value), [titleOf(plan), ...ranks].join("\n"), plan.timeline.conflict ? "bad" : "");
    setText("chart-title", titleOf(plan) + (plan.timeline.reordered.length > 0 && !hasStages(problem) ? ", with passing" : ""));
    showSaving(problem, plan);
    showBound(problem, plan);
    showFinish(problem, plan);
    showSearch(solve);
  }
}

export function setUpSummary() {
  watch(["project", "progress", "solving"], show);
  watch(["plan"], () => state.plan && showConflict(state.plan));
}
