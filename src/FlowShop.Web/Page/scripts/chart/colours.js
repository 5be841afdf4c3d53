/** @import { Problem } from "../types.js" */

/** Paul Tol's "light" scheme, made for labelled cells and for colour-blind readers. Colour only helps the eye follow a job: it alone never carries a fact. */
export const palette = ["#77aadd", "#ee8866", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#c4c8d0"];

/** Two shades that differ in lightness, for bands of jobs. */
export const bandPalette = ["#77aadd", "#b3d0ee"];

/** @param {Problem} problem */
export const hasFamilies = ({ jobs }) => jobs.some(({ family }) => family !== jobs[0].family);

/** @type {WeakMap<Problem, Uint8Array>} */
const shades = new WeakMap();

/** The jobs' names in the order in which they were first seen, so that a job keeps its colour when others come and go. @type {Map<string, number>} */
const seen = new Map();

/**
 * Each job's index in the palette: that of its family, if the jobs have families.
 * @param {Problem} problem
 */
export function shadesOf(problem) {
  let found = shades.get(problem);
  if (!found) {
    const families = new Map([...new Set(problem.jobs.map(({ family }) => family))].map((family, index) => [family, index]));
    problem.jobs.forEach(({ name }) => seen.set(name, seen.get(name) ?? seen.size));
    found = Uint8Array.from(problem.jobs, ({ family, name }) => ((families.size > 1 ? families.get(family) : seen.get(name)) ?? 0) % palette.length);
    shades.set(problem, found);
  }
  return found;
}

/**
 * @param {Problem} problem
 * @param {number} job
 */
export const colourOf = (problem, job) => palette[shadesOf(problem)[job]];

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
    closed: value("closed"),
  };
}

/** @typedef {ReturnType<typeof readTheme>} Theme */
