/** @import { Catalogue, Corrections, Plan, Problem, Question, Solve, Source, Table } from "./types.js" */

/**
 * @typedef {object} State
 * @property {Catalogue | null} catalogue
 * @property {Source | null} source
 * @property {Corrections} corrections
 * @property {Problem | null} problem
 * @property {Table | null} table The source's table as it was last understood, which outlives a correction that fails.
 * @property {boolean} reading
 * @property {{ message: string, question: Question | null } | null} fault Why the source cannot be read as it is set.
 * @property {boolean} choosing Whether the welcome screen is up.
 * @property {"data" | "plan"} tab
 * @property {string} objective
 * @property {Plan | null} current The order that the shop would run without us.
 * @property {Plan | null} plan The order on show.
 * @property {Plan[]} earlier The plans that Undo returns to, oldest first.
 * @property {boolean} solving
 * @property {Solve | null} progress
 * @property {[seconds: number, value: number][]} improvements
 * @property {number | null} selected
 * @property {number} freeze How many jobs of each factory stay first.
 * @property {boolean} compare
 * @property {boolean} critical
 * @property {string | null} alert
 */

/** @type {State} */
const values = {
  catalogue: null,
  source: null,
  corrections: { options: {}, roles: {} },
  problem: null,
  table: null,
  reading: false,
  fault: null,
  choosing: true,
  tab: "data",
  objective: "makespan",
  current: null,
  plan: null,
  earlier: [],
  solving: false,
  progress: null,
  improvements: [],
  selected: null,
  freeze: 0,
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
