// What a planner does to a plan by hand.
import * as api from "./api.js";
import { announce } from "./dom.js";
import { moved, placeOf, toPlan } from "./plan.js";
import { report, state, update } from "./state.js";
import { count, duration, lateness, moment, objectiveWords, placeName } from "./words.js";
/** @import { Place, Plan } from "./types.js" */

const undoDepth = 50;

/** Moves wait for each other, so that quick key presses each start from the result of the last. */
let moves = Promise.resolve();

/** The undo list with the plan on show added. */
export const remembered = () => (state.plan ? [...state.earlier, state.plan].slice(-undoDepth) : state.earlier);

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
  moves = moves
    .then(async () => {
      const { plan } = state;
      if (!problem || !plan || problem !== state.problem) {
        return;
      }
      if (!canMove(job)) {
        announce(state.solving ? "Stop the search before moving a job." : "This job is frozen.");
        return;
      }
      const from = placeOf(plan, job);
      const to = allowedPlace(plan, job, choose(from));
      if (to.factory === from.factory && to.position === from.position) {
        return;
      }
      const timeline = await api.time(problem, moved(plan, job, to));
      if (state.plan === plan && !state.solving) {
        update({ plan: toPlan(problem, timeline, "hand"), earlier: remembered(), selected: job, alert: null });
        const value = `${objectiveWords(state.objective).measure} ${duration(problem, timeline.values[state.objective])}`;
        announce(`${problem.jobs[job].name} moved to ${placeName(problem, to)}. ${value}.`);
      }
    })
    .catch(report);
}

export function undo() {
  const plan = state.earlier.at(-1);
  if (plan && !state.solving) {
    update({ plan, earlier: state.earlier.slice(0, -1) });
    announce("Undone.");
  }
}

/** Freezes the jobs up to the selected one, or thaws them all if it is the last frozen one already. */
export function toggleFreeze() {
  const { plan, selected } = state;
  if (plan && selected !== null && !state.solving) {
    const freeze = plan.position[selected] + 1;
    update({ freeze: freeze === state.freeze ? 0 : freeze });
    announce(state.freeze > 0 ? `${count(state.freeze, "job")} frozen.` : "No job is frozen.");
  }
}

/** @param {number} job */
export function selectJob(job) {
  const { problem, plan } = state;
  if (problem && plan) {
    update({ selected: job });
    announce(`${problem.jobs[job].name}, ${placeName(problem, placeOf(plan, job))}, finishes ${moment(plan, plan.finish[job], true)}. ${lateness(problem, plan, job)}`);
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
