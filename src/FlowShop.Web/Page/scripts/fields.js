// Form fields: numbers and dates as people type them, and the mark on a field that is wrong.
import { make } from "./dom.js";
import { update } from "./state.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** @param {HTMLFormElement} form */
export const fieldsOf = (form) => [...form.elements].filter((each) => each instanceof HTMLInputElement || each instanceof HTMLSelectElement);

/** @type {WeakMap<Field, HTMLElement>} */
const messages = new WeakMap();
let marks = 0;

/**
 * Marks a field as wrong and says why beneath it. An empty message clears the mark.
 * @param {Field} field
 * @param {string} message
 */
export function mark(field, message) {
  messages.get(field)?.remove();
  field.setCustomValidity(message);
  field.ariaInvalid = message ? "true" : null;
  field.removeAttribute("aria-errormessage");
  if (message) {
    const note = make("small", { className: "fault", role: "alert", id: `fault-${++marks}` }, message);
    messages.set(field, note);
    field.setAttribute("aria-errormessage", note.id);
    (field.closest(".range, .moment") ?? field.closest("label") ?? field).after(note);
    field.closest("details")?.setAttribute("open", "");
  }
  update({ wrongFields: document.querySelectorAll("aside [aria-invalid]").length });
}

/**
 * Why a number field's text is not taken, or "". The browser's own number field would make 15 of 1,5.
 * @param {HTMLInputElement} field
 */
function numberFault({ value, inputMode, min, max }) {
  const text = value.trim();
  const amount = Number(text.replace(",", "."));
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) {
    return `“${text}” is not a number.`;
  }
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return `“${text}” has two readings. Write ${text.replace(",", "")} or ${amount}.`;
  }
  if (inputMode === "numeric" && !Number.isInteger(amount)) {
    return "This must be a whole number.";
  }
  const [least, most] = [Number(min || -1e15), Number(max || 1e15)];
  return amount < least ? `This must be at least ${least}.` : amount > most ? `This must be at most ${most}.` : "";
}

/** @param {Field} field */
const isNumber = (field) => ["decimal", "numeric"].includes(field.inputMode);

/** @param {Field} field */
function faultOf(field) {
  if (!(field instanceof HTMLInputElement)) {
    return "";
  }
  if (field.validity.badInput) {
    return `This ${field.type} is not complete.`;
  }
  if (field.value.trim() === "") {
    return field.required ? "This must be filled in." : "";
  }
  return field.type === "date" && !/^(19|2\d)\d\d-/.test(field.value) ? "Give the year with four digits." : isNumber(field) ? numberFault(field) : "";
}

/**
 * Marks the fields that are wrong in themselves, and clears the other marks.
 * @param {HTMLFormElement} form
 * @returns {boolean} Whether all are right.
 */
export function checkFields(form) {
  const fields = fieldsOf(form);
  fields.forEach((field) => mark(field, faultOf(field)));
  for (const time of fields.filter(({ type, value }) => type === "time" && value !== "")) {
    const date = time.closest(".moment")?.querySelector("input");
    if (date?.value === "" && !date.ariaInvalid) {
      mark(date, "A time needs its date.");
    }
  }
  return fields.every((field) => !field.ariaInvalid);
}

/**
 * A form's values by name, as the command would take them. A date and a time of one name are joined.
 * @param {HTMLFormElement} form
 */
export function valuesOf(form) {
  /** @type {Map<string, string>} */
  const values = new Map();
  for (const field of fieldsOf(form).filter(({ name }) => name)) {
    const text = field.value.trim();
    const joined = () => [values.get(field.name), text].filter(Boolean).join("T");
    values.set(field.name, field.type === "time" ? joined() : isNumber(field) ? text.replace(",", ".") : text);
  }
  return values;
}

/**
 * @param {Field} field
 * @param {string} text
 */
export function setValue(field, text) {
  const [date, time = ""] = text.split(/[T ]/);
  const value = field.type === "date" ? date : field.type === "time" ? time : text;
  if (field.value !== value) {
    field.value = value;
  }
}

/**
 * What a field is called on the page.
 * @param {EventTarget | null} field
 */
export function labelOf(field) {
  const label = field instanceof Element ? field.closest("label") : null;
  const own = [...(label?.childNodes ?? [])].filter((node) => node instanceof Text).map((node) => node.data).join("").trim();
  return [field instanceof Element && field.closest("[role=group]")?.ariaLabel, own].filter(Boolean).join(", ");
}
