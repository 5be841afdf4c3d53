// The search's settings, made from the catalogue and narrowed to what the problem supports.
import { find, input, make, part, select, setText } from "./dom.js";
import { checkFields, fieldsOf, labelOf, mark, setValue, valuesOf } from "./fields.js";
import { objectivesOf } from "./goal.js";
import { hasStages } from "./plan.js";
import { blank, filledSearch } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, watch } from "./state.js";
/** @import { Search } from "./project/document.js" */
/** @import { Parameter } from "./types.js" */

const form = find("search", HTMLFormElement);
const [algorithm, passing] = [select("algorithm"), input("passing")];
const budgets = /** @type {const} */ (["seconds", "iterations", "threads", "seed"]);

/**
 * The search's settings as they hold for the open problem.
 * @param {Partial<Search>} changes
 */
export const chosen = (changes = {}) => filledSearch({ ...(state.project?.work.search ?? blank.search), ...changes }, state.problem);

const variants = (search = chosen()) =>
  (state.problem?.variants ?? []).filter((each) => objectivesOf(search.objective).includes(each.objective) && each.nonPermutation === search.nonPermutation);

/** Why the chosen goal cannot be solved for this problem, or null. */
export const refusal = () => variants().find((each) => each.refusal)?.refusal ?? null;

/** Whether jobs may pass each other, as they always may among parallel machines. */
export const mayPass = () => chosen().nonPermutation || (state.problem !== null && hasStages(state.problem));

/** @param {string} name */
const supports = (name) => variants(chosen({ algorithm: name })).every(({ algorithms }) => algorithms.length === 0 || algorithms.includes(name));

/** The chosen settings, with the default method in place of one that cannot solve this problem. */
export const solveOptions = () => (supports(chosen().algorithm) ? chosen() : { ...chosen(), algorithm: blank.search.algorithm, parameters: {} });

/**
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @returns {(search: Search) => Partial<Search>}
 */
function settingOf(field) {
  const [name, text] = [field.name, valuesOf(form).get(field.name) ?? ""];
  if (field.closest("#parameters")) {
    const method = algorithm.value;
    const parameters = () => Object.entries({ ...solveOptions().parameters, [name]: text }).filter(([, value]) => value !== "");
    return () => ({ algorithm: method, parameters: Object.fromEntries(parameters()) });
  }
  const setting =
    field === passing ? { nonPermutation: passing.checked }
    : field === algorithm ? { algorithm: field.value, parameters: {} }
    : { [field.id]: field.value.trim() === "" ? undefined : Number(field.value.replace(",", ".")) };
  return () => setting;
}

/** @param {Event} event */
function submit({ target }) {
  checkFields(form);
  if ((target instanceof HTMLInputElement || target instanceof HTMLSelectElement) && !target.ariaInvalid) {
    const setting = settingOf(target);
    change(`set “${labelOf(target)}”`, ({ search }) => ({ search: { ...search, ...setting(search) } })).catch((error) => {
      report(error);
      show(true);
    });
  }
}

/** @param {Parameter} parameter */
function parameterField({ name, summary, choices, minimum, maximum, isInteger }) {
  const range = { min: String(minimum ?? ""), max: String(maximum ?? "") };
  const control =
    choices.length > 0
      ? make("select", { name }, new Option("default", ""), ...choices.map((choice) => new Option(choice)))
      : make("input", { name, inputMode: isInteger ? "numeric" : "decimal", ...range, placeholder: "default" });
  return make("label", { className: "field" }, name, control, make("small", {}, summary));
}

/** The settings that the fields show. @type {Search | null} */
let shown = null;

/** @param {boolean} all Whether to write the fields that may hold something newer than the project, too. */
function show(all) {
  const search = solveOptions();
  const before = all ? null : shown;
  shown = search;
  if (search.algorithm !== before?.algorithm) {
    const method = state.catalogue?.algorithms.find(({ name }) => name === search.algorithm);
    algorithm.value = search.algorithm;
    setText("algorithm-help", method?.summary ?? "");
    part("parameters").replaceChildren(...(method?.parameters ?? []).map(parameterField));
  }
  for (const field of fieldsOf(form).filter((each) => each.name || budgets.some((id) => id === each.id))) {
    const of = (/** @type {Search} */ each) => String((field.name ? each.parameters[field.name] : each[/** @type {"seed"} */ (field.id)]) ?? "");
    if (!before || of(search) !== of(before)) {
      setValue(field, of(search));
      mark(field, "");
    }
  }
  const forced = state.problem !== null && hasStages(state.problem);
  if (search.nonPermutation !== before?.nonPermutation || forced !== passing.disabled) {
    Object.assign(passing, { checked: mayPass(), disabled: forced });
  }
  for (const option of algorithm.options) {
    option.disabled = !supports(option.value);
  }
  setText("refusal", refusal() ?? "");
}

function showCatalogue() {
  if (state.catalogue) {
    algorithm.replaceChildren(...state.catalogue.algorithms.map(({ name }) => new Option(name)));
    input("seconds").max = String(state.catalogue.limits.seconds);
    input("threads").max = input("threads").placeholder = String(state.catalogue.limits.threads);
    show(true);
  }
}

export function setUpSettings() {
  form.addEventListener("change", submit);
  form.addEventListener("submit", (event) => event.preventDefault());
  // The browser can point at a bad field only if its section is open.
  addEventListener("invalid", ({ target }) => target instanceof Element && target.closest("details")?.setAttribute("open", ""), true);
  watch(["catalogue"], showCatalogue);
  watch(["session"], () => show(true));
  watch(["project"], () => show(false));
  watch(["solving"], () => {
    find("search-fields", HTMLFieldSetElement).disabled = state.solving;
  });
}
