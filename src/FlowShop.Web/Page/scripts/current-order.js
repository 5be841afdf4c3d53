// The order that the shop would run anyway: the file's, unless the planner gives another.
import * as api from "./api.js";
import { withoutFlags } from "./controls.js";
import { button, find, input, part, setText } from "./dom.js";
import { remembered } from "./editing.js";
import { toPlan } from "./plan.js";
import { state, update, watch } from "./state.js";
import { count } from "./words.js";
/** @import { Source } from "./types.js" */

const dialog = find("order-dialog", HTMLDialogElement);

/** @param {Source | null} source Null returns to the order of the file. */
async function setCurrent(source) {
  const { problem } = state;
  if (!problem) {
    return;
  }
  try {
    const given = source && (await api.readOrders(problem, source));
    const missing = given?.missing ?? [];
    const orders = given?.orders.map((rows, factory) => (factory === 0 ? rows.map((row) => [...row, ...missing]) : rows)) ?? null;
    const current = toPlan(problem, await api.time(problem, orders), source ? "given" : "file");
    if (state.problem === problem) {
      update({ current, plan: current, earlier: state.plan === state.current ? state.earlier : remembered(), freeze: 0, tab: "plan" });
      const lacking = missing.length > 0 ? [`Your order lacks ${count(missing.length, "job")}, now placed at its end.`] : [];
      update({ alert: [...(given?.notes ?? []).map(withoutFlags), ...lacking].join(" ") || null });
    }
    dialog.close();
  } catch (error) {
    setText("order-fault", withoutFlags(error instanceof Error ? error.message : String(error)));
  }
}

export function setUpCurrentOrder() {
  const file = input("order-file");
  button("order-change").addEventListener("click", () => {
    setText("order-fault", "");
    dialog.showModal();
  });
  part("order-form").addEventListener("submit", (event) => {
    event.preventDefault();
    setCurrent({ name: "Your order", content: new Blob([find("order-text", HTMLTextAreaElement).value]) });
  });
  button("order-open").addEventListener("click", () => file.click());
  file.addEventListener("change", () => {
    const chosen = file.files?.[0];
    if (chosen) {
      setCurrent({ name: chosen.name, content: chosen }).finally(() => (file.value = ""));
    }
  });
  button("order-reset").addEventListener("click", () => setCurrent(null));
  watch(["current", "problem", "solving"], () => {
    setText("order-origin", state.current?.origin === "given" ? "As you gave it" : "As in the file");
    button("order-change").disabled = !state.problem || state.solving;
  });
}
