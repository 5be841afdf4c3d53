/** @import { Plan, Problem } from "../types.js" */

/** Paul Tol's "light" scheme, made for labelled cells and for colour-blind readers. Colour only helps the eye follow a job: it alone never carries a fact. */
export const palette = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#c4c8d0"];

/** Two shades that differ in lightness, for bands of jobs. */
export const bandPalette = ["#77aadd", "#b3d0ee"];

/** @param {Problem} problem */
export const hasFamilies = ({ jobs }) => jobs.some(({ family }) => family !== jobs[0].family);

/** @type {WeakMap<Plan, Uint8Array>} */
const shades = new WeakMap();

/** The colour that each job had last, which it keeps while no neighbour has it. @type {Map<string, number>} */
const seen = new Map();

/**
 * Each job's index in the palette: that of its family, if the jobs have families. Others that it meets on a machine have another, while any is left.
 * @param {Problem} problem
 * @param {Plan} plan
 */
export function shadesOf(problem, plan) {
  let found = shades.get(plan);
  if (!found) {
    const byFamily = hasFamilies(problem);
    const keys = problem.jobs.map(({ family, name }) => (byFamily ? `family ${family}` : `job ${name}`));
    /** @type {Map<string, Set<string>>} */
    const neighbours = new Map(keys.map((key) => [key, new Set()]));
    for (const { jobs } of plan.timeline.lanes) {
      for (let index = 1; index < jobs.length; index++) {
        neighbours.get(keys[jobs[index]])?.add(keys[jobs[index - 1]]);
        neighbours.get(keys[jobs[index - 1]])?.add(keys[jobs[index]]);
      }
    }
    /** @type {Map<string, number>} */
    const given = new Map();
    for (const [key, others] of neighbours) {
      const uses = palette.map(() => 0);
      [...others].flatMap((other) => given.get(other) ?? []).forEach((shade) => uses[shade]++);
      const wanted = (byFamily ? null : seen.get(key)) ?? given.size;
      const shade = palette.map((_, step) => (wanted + step) % palette.length).reduce((best, each) => (uses[each] < uses[best] ? each : best));
      given.set(key, shade);
      seen.set(key, shade);
    }
    found = Uint8Array.from(keys, (key) => given.get(key) ?? 0);
    shades.set(plan, found);
  }
  return found;
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 */
export const colourOf = (problem, plan, job) => palette[shadesOf(problem, plan)[job]];

/** The style sheet's colours and font, which follow the system's light or dark setting. */
export function readTheme() {
  const style = getComputedStyle(document.body);
  const value = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`);
  return {
    font: style.fontFamily,
    paper: value("paper"),
    ink: value("ink"),
    muted: value("muted"),
    rule: value("rule"),
    edge: value("edge"),
    accent: value("accent"),
    late: value("late"),
    lateMark: value("late-mark"),
    closed: value("closed"),
  };
}

/** @typedef {ReturnType<typeof readTheme>} Theme */
