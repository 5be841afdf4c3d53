/** @import { Derived } from "./project/derive.js" */
/** @import { Finding, Project } from "./project/document.js" */
/** @import { Step } from "./project/history.js" */
/** @import { Session } from "./project/saving.js" */
/** @import { Catalogue, Corrections, Problem, Solve, Source, Timeline } from "./types.js" */

/**
 * The open project, and the parts of it that views watch. Only history.js sets these, together with all that is derived from them.
 * @typedef {object} Open
 * @property {Project | null} project
 * @property {Source | null} source
 * @property {Corrections} corrections
 * @property {Step[]} past What Undo returns to, oldest first.
 * @property {Step[]} future
 * @property {boolean} busy Whether a change is on its way.
 */

/**
 * What is not saved.
 * @typedef {object} Passing
 * @property {Catalogue | null} catalogue
 * @property {Session | null} session
 * @property {{ message: string, conflict: boolean } | null} trouble Why the project is not saved.
 * @property {boolean} away Whether a change is waiting for a server that does not answer.
 * @property {number} wrongFields How many settings show a value that was refused.
 * @property {boolean} choosing Whether the welcome screen is up.
 * @property {Tab} tab
 * @property {Tab | null} tabBeforeFault
 * @property {boolean} solving
 * @property {Solve | null} progress
 * @property {[seconds: number, value: number][]} improvements
 * @property {{ id: string, found: Finding, problem: Problem, timeline: Timeline | null } | null} lastSolve The solve that the server holds.
 * @property {number | null} selected
 * @property {boolean} compare
 * @property {boolean} critical
 * @property {string | null} alert
 */

/** @typedef {"data" | "plan" | "scenarios" | "weeks"} Tab */

/** @typedef {Open & Derived & Passing} State */

/** What is derived from no project, or from one that cannot be read. @type {Derived} */
export const nothing = {
  problem: null,
  table: null,
  fault: null,
  objective: "makespan",
  current: null,
  plan: null,
  freeze: 0,
  frozenOperations: [],
  clash: null,
  inserted: [],
  adjustments: [],
  bound: null,
  anchor: null,
  fingerprint: "",
};

/** @type {State} */
const values = {
  ...nothing,
  project: null,
  source: null,
  corrections: { options: {}, roles: {} },
  past: [],
  future: [],
  busy: false,
  catalogue: null,
  session: null,
  trouble: null,
  away: false,
  wrongFields: 0,
  choosing: true,
  tab: "data",
  tabBeforeFault: null,
  solving: false,
  progress: null,
  improvements: [],
  lastSolve: null,
  selected: null,
  compare: false,
  critical: false,
  alert: null,
};

/** @type {{ keys: (keyof State)[], react: () => void }[]} */
const watchers = [];

/** @type {Readonly<State>} */
export const state = values;

/** @param {Partial<State>} changes */
export function update(changes) {
  const changed = /** @type {(keyof State)[]} */ (Object.keys(changes)).filter((key) => changes[key] !== values[key]);
  Object.assign(values, changes);
  for (const { keys, react } of watchers) {
    if (keys.some((key) => changed.includes(key))) {
      react();
    }
  }
}

/**
 * Calls back now, and whenever one of the keys changes.
 * @param {(keyof State)[]} keys
 * @param {() => void} react
 */
export function watch(keys, react) {
  watchers.push({ keys, react });
  react();
}

/** @param {unknown} error */
export function report(error) {
  update({ alert: error instanceof Error ? error.message : String(error) });
}
