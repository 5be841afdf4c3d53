// The search's settings, made from the catalogue and narrowed to what the problem supports.
import { find, input, make, part, select, setText } from "./dom.js";
import { state, update, watch } from "./state.js";
import { objectiveWords } from "./words.js";
/** @import { Parameter } from "./types.js" */

const [objective, algorithm, passing] = [select("objective"), select("algorithm"), input("passing")];

const variant = () => state.problem?.variants.find((each) => each.objective === state.objective && each.nonPermutation === passing.checked);

/** Why the chosen goal cannot be solved for this problem, or null. */
export const refusal = () => variant()?.refusal ?? null;

/**
 * The filled-in fields of a form, by name.
 * @param {string} id
 */
export const filledIn = (id) =>
  [...new FormData(find(id, HTMLFormElement))].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value !== "");

/**
 * Opens the section of a field of the shop's form, and returns the field; null if there is none of that name.
 * @param {string} name
 */
export function revealShopField(name) {
  const field = find("shop", HTMLFormElement).elements.namedItem(name);
  if (!(field instanceof HTMLInputElement || field instanceof HTMLSelectElement)) {
    return null;
  }
  field.closest("details")?.setAttribute("open", "");
  return field;
}

/**
 * @param {string} name
 * @param {string} value
 * @returns {boolean} Whether the shop's form has such a field.
 */
export function setShopField(name, value) {
  const field = revealShopField(name);
  if (field) {
    field.value = value;
  }
  return field !== null;
}

export function solveOptions() {
  const given = (/** @type {string} */ id) => (input(id).value === "" ? undefined : input(id).valueAsNumber);
  return {
    objective: state.objective,
    nonPermutation: passing.checked,
    algorithm: algorithm.value,
    parameters: Object.fromEntries(filledIn("search")),
    seconds: given("seconds"),
    iterations: given("iterations"),
    threads: given("threads"),
    seed: given("seed"),
  };
}

/** @param {Parameter} parameter */
function parameterField({ name, summary, choices, minimum, maximum, isInteger }) {
  const control =
    choices.length > 0
      ? make("select", { name }, new Option("default", ""), ...choices.map((choice) => new Option(choice)))
      : make("input", { name, type: "number", min: String(minimum), max: String(maximum), step: isInteger ? "1" : "any", placeholder: "default" });
  return make("label", { className: "field" }, name, control, make("small", {}, summary));
}

function showAlgorithm() {
  const chosen = state.catalogue?.algorithms.find(({ name }) => name === algorithm.value);
  setText("algorithm-help", chosen?.summary ?? "");
  part("parameters").replaceChildren(...(chosen?.parameters ?? []).map(parameterField));
}

function showCatalogue() {
  if (state.catalogue) {
    algorithm.replaceChildren(...state.catalogue.algorithms.map(({ name }) => new Option(name)));
    input("seconds").max = String(state.catalogue.limits.seconds);
    input("threads").max = input("threads").placeholder = String(state.catalogue.limits.threads);
    showAlgorithm();
  }
}

function showObjectives() {
  const { problem, plan } = state;
  if (problem) {
    const names = [...new Set(problem.variants.map((each) => each.objective))];
    // An objective has a value only if the jobs have the due dates that it needs.
    const options = names.map((name) => {
      const possible = !plan || name in plan.timeline.values;
      return make("option", { value: name, disabled: !possible }, objectiveWords(name).goal + (possible ? "" : " (needs due dates)"));
    });
    objective.replaceChildren(...options);
    update({ objective: options.find((option) => option.value === state.objective && !option.disabled)?.value ?? names[0] });
  }
}

function showVariant() {
  objective.value = state.objective;
  setText("objective-help", objectiveWords(state.objective).help);
  setText("refusal", refusal() ?? "");
  const supported = variant()?.algorithms;
  for (const option of algorithm.options) {
    option.disabled = supported !== undefined && supported.length > 0 && !supported.includes(option.value);
  }
  if (algorithm.selectedOptions[0]?.disabled) {
    algorithm.selectedIndex = 0;
    showAlgorithm();
  }
}

export function setUpSettings() {
  objective.addEventListener("change", () => update({ objective: objective.value }));
  passing.addEventListener("change", showVariant);
  algorithm.addEventListener("change", showAlgorithm);
  // The browser can point at a bad field only if its section is open.
  addEventListener("invalid", ({ target }) => target instanceof Element && target.closest("details")?.setAttribute("open", ""), true);
  watch(["catalogue"], showCatalogue);
  watch(["problem"], showObjectives);
  watch(["problem", "objective"], showVariant);
  watch(["solving"], () => {
    find("search-fields", HTMLFieldSetElement).disabled = find("shop-fields", HTMLFieldSetElement).disabled = state.solving;
  });
}
