// The calendar and the shop's rules. Each field has the name of the command's flag, and is saved under it.
import { button, find, part } from "./dom.js";
import { checkFields, fieldsOf, labelOf, mark, setValue, valuesOf } from "./fields.js";
import { change } from "./project/history.js";
import { report, state, watch } from "./state.js";
/** @import { Field } from "./fields.js" */
/** @import { Derived } from "./project/derive.js" */
/** @import { Flags } from "./project/document.js" */

const form = find("shop", HTMLFormElement);

/** The settings that the fields last showed or gave. @type {Flags} */
let shown = {};

/** A date is typed in parts, and is one step of the history all the same. */
let visit = {};

/**
 * Opens the section of a field, and returns the field; null if there is none of that name.
 * @param {string} name
 */
export function revealShopField(name) {
  const field = fieldsOf(form).find((each) => each.name === name) ?? null;
  field?.closest("details")?.setAttribute("open", "");
  return field;
}

/**
 * A value that spoils a readable plan is refused, and the plan stays on show. One that raises a question is taken.
 * @param {Derived} derived
 */
function check({ fault }) {
  if (fault && (fault.inSettings || (!fault.question && !state.fault))) {
    throw new Error(fault.message);
  }
}

/**
 * @param {Field} field
 * @param {string} value
 */
async function take(field, value) {
  const { name } = field;
  /** @type {Flags} */
  let before = {};
  try {
    await change(`set “${labelOf(field)}”`, ({ shop }) => {
      before = shop;
      shown = { ...shown, [name]: value };
      return { shop: Object.fromEntries(Object.entries({ ...shop, [name]: value }).filter(([, text]) => text !== "")) };
    }, { merge: field.closest(".moment") ? visit : undefined, check });
  } catch (error) {
    shown = before;
    mark(field, error instanceof Error ? error.message : String(error));
  }
}

/**
 * Each field is taken by itself, so a wrong one holds up no other. Those that were refused are tried again, since the change may have cured them.
 * @param {Event} event
 */
async function submit({ target }) {
  checkFields(form);
  const [values, fields] = [valuesOf(form), fieldsOf(form).filter(({ name }) => name)];
  const own = fields.filter((field) => field === target);
  // A field that still shows what it was given does not speak against a change that is ahead of this one in turn.
  const others = fields.filter(({ name, type }) => name !== own[0]?.name && type !== "time" && values.get(name) !== String(shown[name] ?? ""));
  const sound = [...own, ...others].filter(({ name }) => !fields.some((field) => field.name === name && field.ariaInvalid));
  await Promise.all(sound.map((field) => take(field, values.get(field.name) ?? "")));
}

/** @param {boolean} all Whether to drop what was typed and refused, too. */
function show(all) {
  const shop = state.project?.work.shop ?? {};
  for (const field of fieldsOf(form).filter(({ name }) => all || (name && (shop[name] ?? "") !== (shown[name] ?? "")))) {
    setValue(field, String(shop[field.name] ?? ""));
    mark(field, "");
    if (field.value !== "") {
      revealShopField(field.name);
    }
  }
  shown = shop;
}

export function setUpShopForm() {
  form.addEventListener("change", submit);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("focusout", (event) => {
    visit = {};
    // A date that is left half typed has no value, and so no change event.
    const { target } = event;
    if (target instanceof HTMLInputElement && target.name && (target.validity.badInput || (target.ariaInvalid && target.value === ""))) {
      submit(event);
    }
  });
  button("recount-now").addEventListener("click", () => change("count the numbers anew", () => ({ numbers: {} })).catch(report));
  watch(["problem"], () => {
    part("recount").hidden = !state.problem?.numbersDiffer;
  });
  watch(["session"], () => show(true));
  watch(["project"], () => show(false));
  watch(["solving"], () => {
    find("shop-fields", HTMLFieldSetElement).disabled = state.solving;
  });
}
