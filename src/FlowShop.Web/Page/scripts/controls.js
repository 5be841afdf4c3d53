// What the page calls the things that the command sets with flags. The words come from the catalogue.
import { state } from "./state.js";

/** @param {string} name */
export const optionOf = (name) => state.catalogue?.options.find((option) => option.name === name);

/** @param {string} name */
export const optionLabel = (name) => optionOf(name)?.label ?? name;

/**
 * @param {string} name
 * @param {string} choice
 */
export function answerLabel(name, choice) {
  const option = optionOf(name);
  return option?.labels[option.choices.indexOf(choice)] ?? choice;
}

/** @param {string} role */
export const roleLabel = (role) => state.catalogue?.roleLabels[state.catalogue.roles.indexOf(role)] ?? role;
