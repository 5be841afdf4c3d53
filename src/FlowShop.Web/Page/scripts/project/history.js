// The one way in which a project changes. A change is derived first and then shown whole, so the page never mixes two states.
import { isAway } from "../api.js";
import { announce } from "../dom.js";
import { nothing, report, state, update } from "../state.js";
import { counted, derive, started } from "./derive.js";
import { same, toCorrections, toSaved } from "./document.js";
/** @import { Derived } from "./derive.js" */
/** @import { Project, Work } from "./document.js" */
/** @import { Week } from "../types.js" */

/** @typedef {{ label: string, project: Project }} Step What was done, and the project on the other side of it. */

/**
 * @typedef {object} ChangeOptions
 * @property {object} [merge] Changes in a row with the same token are one step.
 * @property {(derived: Derived) => void} [check] Throws to refuse the change.
 * @property {() => void} [after] Is called once the change is on show, before the next begins.
 */

const [depth, retryAfter] = [200, 2000];

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let waiting = 0;
/** @type {object | undefined} */
let lastMerge;

/**
 * Changes wait for each other, so that each starts from the result of the last.
 * @template T
 * @param {() => T | Promise<T>} task
 */
export function inTurn(task) {
  waiting++;
  update({ busy: true });
  const done = queue.then(task).finally(() => update({ busy: --waiting > 0 }));
  queue = done.catch(() => null);
  return done;
}

/**
 * A change that is made while the server is stopped waits for it, so that it is not lost.
 * @param {Work} work
 */
async function derivePatiently(work) {
  try {
    for (;;) {
      const derived = await derive(work).catch((error) => (isAway(error) ? null : Promise.reject(error)));
      if (derived) {
        return derived;
      }
      update({ away: true });
      await new Promise((resolve) => setTimeout(resolve, retryAfter));
    }
  } finally {
    update({ away: false });
  }
}

/**
 * @param {Project} project
 * @param {Derived} derived
 * @param {Partial<typeof state>} more
 */
function present(project, derived, more) {
  const { work } = project;
  const name = state.selected === null ? null : state.problem?.jobs[state.selected].name;
  const selected = derived.problem?.jobs.findIndex((job) => job.name === name) ?? -1;
  const corrections = work.reading === state.project?.work.reading ? state.corrections : toCorrections(work.reading);
  // A fault takes the planner to the data, and its cure takes them back.
  const tabs = derived.fault
    ? { tab: /** @type {const} */ ("data"), tabBeforeFault: state.tabBeforeFault ?? state.tab }
    : { tab: state.tabBeforeFault ?? state.tab, tabBeforeFault: null };
  update({ ...derived, ...tabs, project, source: work.source, corrections, selected: selected < 0 ? null : selected, ...more });
}

/**
 * New jobs keep the places that they were first given.
 * @param {Work} work
 * @param {Derived} derived
 */
const settled = (work, { problem, plan, inserted }) =>
  work.plan && problem && plan && inserted.length > 0 ? { ...work, plan: toSaved(problem, plan, work.plan.origin) } : work;

/**
 * From a search or a now on, no change of calendar moves a date.
 * @param {Work} before
 * @param {Work} after
 */
const fixesDates = (before, { plan, found, progress, numbers }) =>
  Boolean((plan?.origin === "search" && plan !== before.plan) || (found && found !== before.found) || (progress && progress !== before.progress) ||
    (numbers !== before.numbers && (found || progress)));

/**
 * The week that has just ended follows what is ticked off in it, until now moves on.
 * @param {Week[]} weeks
 * @param {Week | null | undefined} week
 */
const withWeek = (weeks, week) => (!week || same(weeks.at(-1), week) ? weeks : [...weeks.filter(({ from }) => from !== week.from), week]);

/**
 * Makes one step of the history. Resolves to whether anything changed.
 * @param {string} label What is done, to follow "Undo".
 * @param {(project: Project) => Partial<Project> | null | Promise<Partial<Project> | null>} edit
 * @param {ChangeOptions} [options]
 */
export const changeProject = (label, edit, { merge, check, after } = {}) =>
  inTurn(async () => {
    const before = state.project && { ...state.project, work: counted(state.project.work, state.problem, false) };
    const parts = before && (await edit(before));
    if (!before || !parts) {
      return false;
    }
    const edited = { ...before, ...parts };
    const derived = await derivePatiently(edited.work);
    check?.(derived);
    const past = merge && merge === lastMerge ? state.past : [...state.past, { label, project: before }].slice(-depth);
    lastMerge = merge;
    const work = counted(started(settled(edited.work, derived), derived.problem), derived.problem, fixesDates(before.work, edited.work));
    present({ ...edited, work, weeks: withWeek(edited.weeks, derived.problem?.week) }, derived, { past, future: [], alert: null });
    after?.();
    return true;
  });

/**
 * As changeProject, for parts of the work.
 * @param {string} label
 * @param {(work: Work) => Partial<Work> | null | Promise<Partial<Work> | null>} edit
 * @param {ChangeOptions} [options]
 */
export const change = (label, edit, options) =>
  changeProject(label, async ({ work }) => {
    const parts = (await edit(work)) ?? {};
    const changed = Object.entries(parts).filter(([key, value]) => !same(value, work[/** @type {keyof Work} */ (key)]));
    return changed.length > 0 ? { work: { ...work, ...Object.fromEntries(changed) } } : null;
  }, options);

/**
 * @param {"past" | "future"} from
 * @param {"past" | "future"} to
 * @param {string} done
 */
const travel = (from, to, done) =>
  inTurn(async () => {
    const [step, project] = [state[from].at(-1), state.project];
    if (step && project && !state.solving) {
      const derived = await derive(step.project.work);
      lastMerge = undefined;
      present(step.project, derived, { [from]: state[from].slice(0, -1), [to]: [...state[to], { label: step.label, project }], alert: null });
      announce(`${done}: ${step.label}.`);
    }
  }).catch(report);

export const undo = () => travel("past", "future", "Undone");
export const redo = () => travel("future", "past", "Redone");

/**
 * Shows a project, with a history of its own. Call it in turn.
 * @param {Project} project
 * @param {Derived} derived
 * @param {Partial<typeof state>} more
 */
export function begin(project, derived, more) {
  lastMerge = undefined;
  const tab = derived.plan && (project.work.plan || project.work.progress || project.work.frozen.length > 0) ? "plan" : "data";
  present(project, derived, { past: [], future: [], selected: null, choosing: false, alert: null, tab, tabBeforeFault: null, ...more });
}

export function close() {
  update({ ...nothing, project: null, source: null, session: null, past: [], future: [], selected: null, choosing: true });
}
