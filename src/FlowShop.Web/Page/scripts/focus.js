// When the control that has the focus is disabled, hidden or removed, the keyboard goes on from a control nearby and not from the top of the page.
import { part } from "./dom.js";
import { state, watch } from "./state.js";

/** @param {Element | null} element */
const usable = (element) => element instanceof HTMLElement && element.checkVisibility() && !element.matches(":disabled");

/** The focused control, and the id that it or its surroundings name in data-then. @type {{ element: HTMLElement, then: string | undefined } | null} */
let focused = null;

function keepFocus() {
  if (focused && !usable(focused.element) && !document.querySelector("dialog[open]")) {
    const ids = [focused.then, state.choosing ? "choose" : `tab-${state.tab}`];
    ids.flatMap((id) => (id ? [part(id)] : [])).find(usable)?.focus({ preventScroll: true });
  }
}

export function setUpFocus() {
  addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLElement && !target.closest("dialog, [popover]")) {
      focused = { element: target, then: target.closest("[data-then]")?.getAttribute("data-then") ?? undefined };
    }
  });
  watch(["project", "solving", "selected", "choosing", "tab", "trouble", "alert"], keepFocus);
}
