// The goal in plain words: a first aim, and further ones that decide among equals or are weighed in.
import { button, find, keepingFocus, make, part, select, setText } from "./dom.js";
import { checkFields } from "./fields.js";
import { applies, objectivesOf, ranksOf, toGoal } from "./goal.js";
import { filledSearch } from "./project/document.js";
import { change } from "./project/history.js";
import { chosen as settings } from "./settings.js";
import { report, state, watch } from "./state.js";
import { objectiveWords } from "./words.js";
/** @import { Term } from "./goal.js" */

/** @typedef {Term & { joins: boolean }} Aim One that joins is added to the rank before it. */

const mostAims = 6;

const chosen = () => settings().objective;

/** @param {string} goal */
const aimsOf = (goal) => ranksOf(goal).flatMap((terms) => terms.map((term, index) => ({ ...term, joins: index > 0 })));

/** @param {(aims: Aim[]) => Aim[]} edit */
const setAims = (edit) =>
  change("set “Goal”", ({ search }) => {
    /** @type {Term[][]} */
    const ranks = [];
    const aims = edit(aimsOf(filledSearch(search, state.problem).objective));
    aims.forEach((aim) => (aim.joins && ranks.length > 0 ? ranks[ranks.length - 1].push(aim) : ranks.push([aim])));
    return { search: { ...search, objective: toGoal(ranks) } };
  }).catch(report);

/**
 * @param {number} index
 * @param {Partial<Aim>} parts
 */
const setAim = (index, parts) => setAims((aims) => aims.map((aim, at) => (at === index ? { ...aim, ...parts } : aim)));

/** @param {string} name */
const lacks = (name) => state.plan !== null && !applies(name, state.plan.timeline);

/** @param {string} selected */
const choices = (selected) =>
  (state.catalogue?.objectives ?? []).map((name) => {
    const need = !lacks(name) ? "" : name === "total-setup" ? " (needs changeovers)" : " (needs due dates)";
    return Object.assign(new Option(objectiveWords(name).goal + need, name, false, name === selected), { disabled: need !== "" });
  });

/**
 * @param {Aim} aim
 * @param {number} index
 */
function aimRow({ name, weight, joins }, index) {
  const title = `Aim ${index + 1}`;
  const how = make("select", { id: `aim-${index}-how`, ariaLabel: `${title}: how it counts` },
    new Option("If equal, then", "then"), new Option("Plus, times", "plus", false, joins));
  const factor = make("input", { id: `aim-${index}-weight`, ariaLabel: `${title}: weight`, value: String(weight), hidden: !joins && weight === 1 });
  Object.assign(factor, { inputMode: "decimal", min: "0.000001", max: "1000000000", required: true });
  const what = make("select", { id: `aim-${index}`, ariaLabel: title }, ...choices(name));
  how.onchange = () => setAim(index, { joins: how.value === "plus", weight: 1 });
  factor.onchange = () => {
    checkFields(find("search", HTMLFormElement));
    return factor.ariaInvalid || setAim(index, { weight: Number(Number(factor.value.replace(",", ".")).toFixed(6)) });
  };
  what.onchange = () => setAim(index, { name: what.value });
  const onclick = () => setAims((aims) => aims.toSpliced(index, 1));
  return make("div", { className: "aim" }, how, factor, make("button", { type: "button", ariaLabel: `Remove aim ${index + 1}`, onclick }, "×"), what);
}

/** The objectives that could be added, the usual second aims first. */
const unused = () => [...new Set(["makespan", "total-setup", "moved-operations", ...(state.catalogue?.objectives ?? [])])]
  .filter((name) => !objectivesOf(chosen()).includes(name) && !lacks(name));

let shown = "";

function show() {
  const aims = aimsOf(chosen());
  const picture = JSON.stringify([aims, state.catalogue?.objectives.map(lacks)]);
  if (picture !== shown) {
    shown = picture;
    select("objective").replaceChildren(...choices(aims[0].name));
    keepingFocus(() => part("aims").replaceChildren(...aims.map(aimRow).slice(1)));
    setText("objective-help", objectiveWords(aims[0].name).help);
    button("aim-add").hidden = aims.length >= mostAims || unused().length === 0;
  }
}

/**
 * The further aims of a default go with it, since the planner never asked for them.
 * @param {string} name
 */
const setFirstAim = (name) => (state.project?.work.search.objective === null ? setAims(() => [{ name, weight: 1, joins: false }]) : setAim(0, { name }));

export function setUpGoalForm() {
  part("goal").addEventListener("change", (event) => event.stopPropagation());
  select("objective").addEventListener("change", () => setFirstAim(select("objective").value));
  button("aim-add").addEventListener("click", () => setAims((aims) => [...aims, ...unused().slice(0, 1).map((name) => ({ name, weight: 1, joins: false }))]));
  watch(["catalogue", "project"], show);
}
