// Undo and redo as they are saved. Each step is written as what tells it from its neighbour, since most share nearly all of a project.
/** @import { Project } from "./document.js" */
/** @import { Step } from "./history.js" */

/** @typedef {{ value: unknown } | { keep: number, add: unknown[] } | { members: [string, Difference | null][] }} Difference */

/** The characters that the steps in each direction may take, beyond those of the sheet. Far ones get less, since they slow each opening and saving. */
const [nearRoom, farRoom, nearSteps] = [2_000_000, 300_000, 10];

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Parts are never changed in place, so one that is the same object is the same.
 * @param {unknown} from
 * @param {unknown} to
 * @returns {Difference}
 */
function difference(from, to) {
  if (Array.isArray(from) && Array.isArray(to)) {
    const first = to.findIndex((item, index) => item !== from[index]);
    const keep = first < 0 ? to.length : first;
    return { keep, add: to.slice(keep) };
  }
  if (!isRecord(from) || !isRecord(to)) {
    return { value: to };
  }
  const [before, after] = [from, to].map((record) => new Map(Object.entries(record)));
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter((key) => before.get(key) !== after.get(key));
  return { members: changed.map((key) => [key, after.get(key) === undefined ? null : difference(before.get(key), after.get(key))]) };
}

/**
 * @param {any} from
 * @param {Difference} change
 * @returns {any}
 */
function applied(from, change) {
  if (!("members" in change)) {
    return "keep" in change ? [...from.slice(0, change.keep), ...change.add] : change.value;
  }
  const members = new Map(Object.entries(from));
  change.members.forEach(([key, part]) => (part ? members.set(key, applied(members.get(key), part)) : members.delete(key)));
  return Object.fromEntries(members);
}

/** @type {WeakMap<Step, { beside: Project, text: string }>} */
const written = new WeakMap();

/**
 * @param {Project} project
 * @param {Step[]} steps The farthest first.
 */
function packOne(project, steps) {
  /** @type {string[]} */
  const texts = [];
  let [beside, used] = [project, -project.work.source.content.length];
  for (const step of steps.toReversed()) {
    const known = written.get(step);
    const text = known?.beside === beside ? known.text : JSON.stringify([step.label, difference(beside, step.project)]);
    written.set(step, { beside, text });
    if ((used += text.length) > (texts.length < nearSteps ? nearRoom : farRoom)) {
      break;
    }
    texts.push(text);
    beside = step.project;
  }
  return `[${texts.join(",")}]`;
}

/** @param {{ project: Project, past: Step[], future: Step[] }} open */
export const pack = ({ project, past, future }) => `[${packOne(project, past)},${packOne(project, future)}]`;

/**
 * Steps that do not fit the project, since another program has changed its file, are left out.
 * @param {Project} project
 * @param {string | undefined} text
 * @returns {{ past: Step[], future: Step[] }}
 */
export function unpack(project, text = "[[], []]") {
  /** @param {[string, Difference][]} packed */
  const steps = (packed) => {
    let beside = project;
    return packed.map(([label, change]) => ({ label: String(label), project: (beside = applied(beside, change)) })).reverse();
  };
  try {
    const [past, future] = JSON.parse(text);
    return { past: steps(past), future: steps(future) };
  } catch {
    return { past: [], future: [] };
  }
}
