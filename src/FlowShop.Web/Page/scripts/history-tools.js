// The buttons and keys of undo and redo.
import { button, isTyping } from "./dom.js";
import { redo, undo } from "./project/history.js";
import { state, watch } from "./state.js";

export function setUpHistoryTools() {
  // While text is being typed, the keys undo the typing.
  let typing = false;
  addEventListener("input", ({ target }) => (typing = isTyping(target)));
  addEventListener("change", () => (typing = false));
  addEventListener("focusin", () => (typing = false));
  addEventListener("keydown", (event) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    if (["z", "y"].includes(key) && !event.altKey && !typing && !state.choosing && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      (key === "z" && !event.shiftKey ? undo : redo)();
    }
  });
  button("undo").addEventListener("click", undo);
  button("redo").addEventListener("click", redo);
  watch(["past", "future", "solving"], () => {
    for (const [id, verb, step] of /** @type {const} */ ([["undo", "Undo", state.past.at(-1)], ["redo", "Redo", state.future.at(-1)]])) {
      Object.assign(button(id), { disabled: state.solving || !step, title: step ? `${verb}: ${step.label}` : "" });
    }
  });
}
