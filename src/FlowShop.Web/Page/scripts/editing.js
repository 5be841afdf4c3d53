// What a planner does to a plan by hand.
import * as api from "./api.js";
import { firstWhere } from "./clock.js";
import { announce, make } from "./dom.js";
import { valueOf } from "./goal.js";
import { frozenCount, lastFrozen, moved, placeOf, reassigned } from "./plan.js";
import { withPlan } from "./project/derive.js";
import { firstNames, toSaved } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, update } from "./state.js";
import { amountOf, count, goalWords, lateness, moment, placeName } from "./words.js";
/** @import { Arrangement, Conflict, Lane, Place, Plan, Problem } from "./types.js" */

/**
 * The nearest place that the job may take: within the order, and behind the frozen jobs.
 * @param {Plan} plan
 * @param {number} job
 * @param {Place} wanted
 * @returns {Place}
 */
export function allowedPlace(plan, job, { factory, position }) {
  const last = plan.timeline.sequences[factory].length - (plan.factory[job] === factory ? 1 : 0);
  return { factory, position: Math.min(last, Math.max(state.freeze, position)) };
}

/**
 * How many of a machine's operations would stay ahead of one that is put on it at that time. Those that have begun and the frozen ones do.
 * @param {Plan} plan
 * @param {Lane} lane
 * @param {number} time
 */
export const allowedIndex = (plan, { machine, jobs, starts, ends, started }, time) => Math.max(
  firstWhere(jobs.length, (index) => (starts[index] + ends[index]) / 2 > time),
  (started.at(-1) ?? -1) + 1,
  lastFrozen(plan, machine, jobs, state) + 1,
);

/** @param {number} job */
export const canMove = (job) => state.plan !== null && !state.solving && state.plan.position[job] >= state.freeze && state.plan.ahead[job] === 1;

/**
 * A move never breaks a limit that the plan keeps, but a plan that breaks some may be mended step by step.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 * @param {Arrangement} arrangement
 */
export async function timed(problem, plan, job, arrangement) {
  const before = plan.timeline;
  const refusal = (/** @type {string[]} */ reasons) => new Error(`${problem.jobs[job].name} cannot go there. ${reasons.slice(0, 4).join(" ")}`);
  /** @param {Conflict} conflict */
  const broken = ({ limits, violations }) => refusal([
    ...violations.filter(({ kind }) => limits.some((limit) => limit.kind === kind)).slice(0, 1).map(({ message }) => `Then: ${message}`),
    ...limits.map(({ message }) => message)]);
  const wanted = { ...arrangement, ...state.anchor, clash: state.clash, closest: Boolean(before.conflict) || before.lost.length > 0 };
  const after =
    await api.time(problem, wanted).catch((error) => Promise.reject(error instanceof api.ApiError && error.conflict ? broken(error.conflict) : error));
  if (!before.conflict && (after.conflict || after.lost.length > before.lost.length)) {
    throw after.conflict ? broken(after.conflict) : refusal(after.lost.filter((text) => !before.lost.includes(text)).map((text) => `Then: ${text}`));
  }
  const held = { freeze: 0, frozenOperations: state.frozenOperations };
  const disturbed = before.lanes.find(({ machine, jobs }, row) =>
    jobs.slice(0, lastFrozen(plan, machine, jobs, held) + 1).some((each, index) => after.lanes[row].jobs[index] !== each));
  if (disturbed) {
    throw refusal([`That would change what is frozen on ${disturbed.name}.`]);
  }
  return after;
}

/**
 * @param {number} job
 * @param {(problem: Problem, plan: Plan) => Arrangement | null} arrange
 * @param {(problem: Problem, plan: Plan) => string} where
 */
function rearrange(job, arrange, where) {
  const { problem } = state;
  const after = () => {
    const { plan, objective } = state;
    if (problem && plan) {
      update({ selected: job });
      const value = `${goalWords(problem, objective).measure} ${amountOf(problem, objective, valueOf(objective, plan.timeline))}`;
      announce(`${problem.jobs[job].name} moved to ${where(problem, plan)}. ${value}.`);
    }
  };
  return change(`move ${problem?.jobs[job].name}`, async (work) => {
    const { plan } = state;
    if (!problem || !plan || problem !== state.problem) {
      return null;
    }
    if (!canMove(job)) {
      announce(state.solving ? "Stop the search before moving a job." : plan.ahead[job] ? "This job is frozen." : "All of this job has begun.");
      return null;
    }
    const arrangement = arrange(problem, plan);
    return arrangement && withPlan(work, problem, await timed(problem, plan, job, arrangement), state, "hand");
  }, { after }).catch(report);
}

/**
 * @param {number} job
 * @param {(from: Place) => Place} choose
 */
export const moveJob = (job, choose) =>
  rearrange(job, (problem, plan) => {
    const from = placeOf(plan, job);
    const to = allowedPlace(plan, job, choose(from));
    return to.factory === from.factory && to.position === from.position ? null : moved(problem, plan, job, to);
  }, (problem, plan) => placeName(problem, placeOf(plan, job)));

/**
 * Puts a job's operation on another machine of its stage, at about that time.
 * @param {number} job
 * @param {Lane} to
 * @param {number} time
 */
export const moveOperation = (job, to, time) =>
  rearrange(job, (problem, plan) =>
    (plan.timeline.lanes.includes(to) ? reassigned(problem, plan, job, to, allowedIndex(plan, to, time)) : null), () => to.name);

/**
 * @param {string} label
 * @param {(plan: Plan) => number} choose How many jobs of each line stay first.
 * @param {number} [until] What the plan on show begins before this time keeps its place too. Left out, the frozen operations stay as they are.
 */
export function setFreeze(label, choose, until) {
  const frozen = () => (state.plan && state.freeze > 0 ? `${count(frozenCount(state.plan, state.freeze), "job")} frozen.` : "No job is frozen.");
  const after = () => announce(until ? "What comes next is frozen." : frozen());
  change(label, (work) => {
    const { problem, plan, solving } = state;
    if (!problem || !plan || solving) {
      return null;
    }
    // A freeze speaks of the order on show, so that becomes the plan.
    const frozenOperations = until === undefined ? work.frozenOperations : plan.timeline.lanes.flatMap(({ machine, jobs, starts, started }) =>
      jobs.filter((_, index) => !started.includes(index) && starts[index] < until)
        .map((job) => ({ job: problem.jobs[job].name, machine: problem.machines[machine] })));
    return { plan: toSaved(problem, plan, work.plan?.origin), frozen: firstNames(problem, plan.timeline, choose(plan)), frozenOperations };
  }, { after }).catch(report);
}

export const unfreeze = () => setFreeze("unfreeze", () => 0, 0);

/** Freezes the jobs up to the selected one, or thaws them all if it is the last frozen one already. */
export function toggleFreeze() {
  const { selected } = state;
  if (selected !== null) {
    setFreeze("change the freeze", ({ position }) => (position[selected] + 1 === state.freeze ? 0 : position[selected] + 1));
  }
}

/** @param {number} job */
export function selectJob(job) {
  const { problem, plan } = state;
  if (problem && plan) {
    update({ selected: job });
    const place = placeName(problem, placeOf(plan, job));
    announce(`${problem.jobs[job].name}, ${place}, finishes ${moment(plan, plan.finish[job], true)}. ${lateness(problem, plan, job)}`);
  }
}

/**
 * A job's name that selects it.
 * @param {Problem} problem
 * @param {number} job
 */
export const jobLink = (problem, job) => make("button", { type: "button", className: "link", onclick: () => selectJob(job) }, problem.jobs[job].name);

/** @type {Record<string, number>} */
const steps = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };

/**
 * The keys that the chart and the job list share: arrows select, and with Shift they move.
 * @param {KeyboardEvent} event
 */
export function onJobKey(event) {
  const { plan, selected } = state;
  if (!plan || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const step = steps[event.key];
  if (step && event.shiftKey && selected !== null) {
    moveJob(selected, ({ factory, position }) => ({ factory, position: position + step }));
  } else if (step) {
    const all = plan.timeline.sequences.flat();
    selectJob(all[Math.max(0, Math.min(all.length - 1, (selected === null ? -1 : all.indexOf(selected)) + step))]);
  } else if (event.key.toLowerCase() === "f") {
    toggleFreeze();
  } else if (event.key === "Escape") {
    update({ selected: null });
  } else {
    return;
  }
  event.preventDefault();
}
