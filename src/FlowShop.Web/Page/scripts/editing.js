// What a planner does to a plan by hand.
import * as api from "./api.js";
import { announce } from "./dom.js";
import { frozenCount, moved, placeOf } from "./plan.js";
import { withPlan } from "./project/derive.js";
import { firstNames, named } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, update } from "./state.js";
import { count, duration, lateness, moment, objectiveWords, placeName } from "./words.js";
/** @import { Place, Plan } from "./types.js" */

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

/** @param {number} job */
export const canMove = (job) => state.plan !== null && !state.solving && state.plan.position[job] >= state.freeze;

/**
 * @param {number} job
 * @param {(from: Place) => Place} choose
 */
export function moveJob(job, choose) {
  const { problem } = state;
  const after = () => {
    const { plan, objective } = state;
    if (problem && plan) {
      update({ selected: job });
      const value = `${objectiveWords(objective).measure} ${duration(problem, plan.timeline.values[objective])}`;
      announce(`${problem.jobs[job].name} moved to ${placeName(problem, placeOf(plan, job))}. ${value}.`);
    }
  };
  change(`move ${problem?.jobs[job].name}`, async (work) => {
    const { plan, freeze } = state;
    if (!problem || !plan || problem !== state.problem) {
      return null;
    }
    if (!canMove(job)) {
      announce(state.solving ? "Stop the search before moving a job." : "This job is frozen.");
      return null;
    }
    const from = placeOf(plan, job);
    const to = allowedPlace(plan, job, choose(from));
    const stays = to.factory === from.factory && to.position === from.position;
    return stays ? null : withPlan(work, problem, await api.time(problem, moved(plan, job, to)), freeze, "hand");
  }, { after }).catch(report);
}

/**
 * @param {string} label
 * @param {(plan: Plan) => number} choose How many jobs of each line stay first.
 */
function setFreeze(label, choose) {
  const after = () => announce(state.plan && state.freeze > 0 ? `${count(frozenCount(state.plan, state.freeze), "job")} frozen.` : "No job is frozen.");
  change(label, (work) => {
    const { problem, plan, solving } = state;
    if (!problem || !plan || solving) {
      return null;
    }
    // A freeze speaks of the order on show, so that becomes the plan.
    const shown = { orders: named(problem, plan.timeline.orders), origin: work.plan?.origin ?? "hand" };
    return { plan: shown, frozen: firstNames(problem, plan.timeline, choose(plan)) };
  }, { after }).catch(report);
}

export const unfreeze = () => setFreeze("unfreeze", () => 0);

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
