// The order that the shop would run anyway: the file's, unless the planner gives another.
import * as api from "./api.js";
import { withoutFlags } from "./controls.js";
import { announce, button, find, input, part, setText } from "./dom.js";
import { named } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, update, watch } from "./state.js";
import { count } from "./words.js";

const dialog = find("order-dialog", HTMLDialogElement);
const label = "set the current order";

/** @param {{ name: string, content: Blob }} file */
async function readCurrent(file) {
  /** @type {string[]} */
  let notes = [];
  await change(label, async () => {
    const { problem } = state;
    const given = problem && (await api.readOrders(problem, file));
    const lacking = given?.missing.length ? [`Your order lacks ${count(given.missing.length, "job")}, now placed where they fit best.`] : [];
    notes = [...(given?.notes ?? []), ...lacking];
    return given && { current: named(problem, given.orders) };
  });
  update({ alert: notes.join(" ") || null });
}

/** @param {Promise<unknown>} setting */
function closeAfter(setting) {
  return setting.then(
    () => {
      dialog.close();
      update({ tab: "plan" });
    },
    (error) => setText("order-fault", withoutFlags(error.message)),
  );
}

async function showCurrent() {
  await change("go back to the current order", () => ({ plan: null }));
  update({ tab: "plan" });
  announce("The current order is on show.");
}

export function setUpCurrentOrder() {
  const file = input("order-file");
  button("order-change").addEventListener("click", () => {
    setText("order-fault", "");
    part("order-lines").hidden = state.problem?.factories === 1;
    button("order-adopt").hidden = state.plan === state.current;
    dialog.showModal();
  });
  part("order-form").addEventListener("submit", (event) => {
    event.preventDefault();
    closeAfter(readCurrent({ name: "Your order", content: new Blob([find("order-text", HTMLTextAreaElement).value]) }));
  });
  button("order-open").addEventListener("click", () => file.click());
  file.addEventListener("change", () => {
    const chosen = file.files?.[0];
    if (chosen) {
      closeAfter(readCurrent({ name: chosen.name, content: chosen })).finally(() => (file.value = ""));
    }
  });
  button("order-reset").addEventListener("click", () => closeAfter(change(label, () => ({ current: null }))));
  button("order-adopt").addEventListener("click", () =>
    closeAfter(change(label, () => state.problem && state.plan && { current: named(state.problem, state.plan.timeline.orders) })));
  button("order-show").addEventListener("click", () => showCurrent().catch(report));
  watch(["project", "solving"], () => {
    setText("order-origin", state.project?.work.current ? "As you gave it" : "As in the file");
    button("order-change").disabled = !state.problem || state.solving;
    button("order-show").disabled = state.solving;
    button("order-show").hidden = state.plan === state.current || !state.project?.work.plan;
  });
}
