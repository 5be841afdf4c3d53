// Short questions in a modal dialog.
import { find, input, make, part, setText } from "./dom.js";

const [dialog, field] = [find("ask-dialog", HTMLDialogElement), input("ask-value")];

/**
 * @param {string} title
 * @param {string} text
 * @param {string[]} choices The first is the default.
 * @param {string | null} label The label of a field to fill in.
 * @returns {Promise<string | null>} The choice; null for Cancel.
 */
export function ask(title, text, choices, label = null) {
  setText("ask-title", title);
  setText("ask-text", text);
  setText("ask-label", label ?? "");
  part("ask-field").hidden = field.disabled = label === null;
  part("ask-choices").replaceChildren(...choices.map((value, index) => make("button", { value, className: index === 0 ? "primary" : "" }, value)));
  dialog.returnValue = "";
  dialog.showModal();
  field.select();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue || null), { once: true }));
}

/**
 * @param {string} title
 * @param {string} label
 * @param {string} value
 * @param {string} verb
 */
export async function askText(title, label, value, verb) {
  field.value = value;
  return (await ask(title, "", [verb], label)) === null ? null : field.value.trim();
}
