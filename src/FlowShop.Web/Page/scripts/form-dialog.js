// A short form in a modal dialog, and the fields that the dialogs share.
import { find, make, part, setText } from "./dom.js";
import { checkFields, fieldsOf, setValue, valuesOf } from "./fields.js";
import { state } from "./state.js";
import { unitOf } from "./words.js";
/** @import { Derived } from "./project/derive.js" */
/** @import { Problem } from "./types.js" */

const [dialog, form] = [find("form-dialog", HTMLDialogElement), find("form-form", HTMLFormElement)];

/**
 * Refuses a change that leaves no problem to plan. One that raises a question with answers to choose from is taken.
 * @param {Derived} derived
 */
export function check({ fault }) {
  if (fault && !state.fault && !fault.question?.choices.length) {
    throw new Error(fault.message);
  }
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Partial<HTMLInputElement>} [properties]
 */
export const field = (label, name, properties) => make("label", { className: "field" }, make("bdi", {}, label), make("input", { name, ...properties }));

/**
 * A date and a time if the problem has a start, and else a number.
 * @param {Problem} problem
 * @param {string} label
 * @param {string} name
 */
export function momentField(problem, label, name, required = false) {
  if (!problem.dated) {
    return field(`${label}${unitOf(problem)}`, name, { inputMode: "decimal", min: name === "due" ? "" : "0", required, placeholder: required ? "" : "none" });
  }
  const parts = ["date", "time"].map((type) => make("input", { name, type, ariaLabel: `${label} ${type}`, required: required && type === "date" }));
  return make("div", { className: "moment", role: "group", ariaLabel: label }, make("span", {}, label), ...parts);
}

/**
 * Submits a form once its fields are right. What goes wrong then is said in the element of that id.
 * @param {HTMLFormElement} target
 * @param {string} fault
 * @param {(values: Map<string, string>) => Promise<unknown>} submit
 */
export function onSubmit(target, fault, submit) {
  let waiting = false;
  target.onsubmit = async (event) => {
    event.preventDefault();
    setText(fault, "");
    if (!checkFields(target)) {
      fieldsOf(target).find(({ ariaInvalid }) => ariaInvalid)?.focus();
    } else if (!waiting) {
      waiting = true;
      await submit(valuesOf(target)).catch((error) => setText(fault, error.message));
      waiting = false;
    }
  };
}

/**
 * The dialog stays open until its values have been taken.
 * @param {{ title: string, text: string, verb: string, fields: HTMLElement[], values?: Record<string, string> }} content
 * @param {(values: Map<string, string>) => Promise<unknown>} submit
 */
export function openForm({ title, text, verb, fields, values = {} }, submit) {
  setText("form-title", title);
  setText("form-text", text);
  setText("form-submit", verb);
  setText("form-fault", "");
  part("form-fields").replaceChildren(...fields);
  fieldsOf(form).filter(({ name }) => name in values).forEach((each) => setValue(each, values[each.name]));
  onSubmit(form, "form-fault", (given) => submit(given).then(() => dialog.close()));
  dialog.showModal();
}
