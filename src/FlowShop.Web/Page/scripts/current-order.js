// The order that the shop would run anyway: the file's, unless the planner gives another.
import * as api from "./api.js";
import { announce, button, find, input, part, setText } from "./dom.js";
import { encodingChoices } from "./encodings.js";
import { arrangementOf } from "./plan.js";
import { named } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, update, watch } from "./state.js";
import { count } from "./words.js";
/** @import { Arrangement, Problem } from "./types.js" */

const dialog = find("order-dialog", HTMLDialogElement);
const label = "set the current order";

/**
 * @param {Problem} problem
 * @param {Arrangement} arrangement
 */
function asCurrent(problem, arrangement) {
  const { orders, units } = named(problem, arrangement);
  return { current: orders, currentUnits: units };
}

/** @param {{ name: string, content: Blob }} file */
async function readCurrent(file, encoding = "") {
  /** @type {string[]} */
  let notes = [];
  await change(label, async () => {
    const { problem } = state;
    const given = problem && (await api.readOrders(problem, file, encoding));
    const lacking = given?.missing.length ? [`Your order lacks ${count(given.missing.length, "job")}, now placed where they fit best.`] : [];
    notes = [...(given?.notes ?? []), ...lacking];
    return given && asCurrent(problem, given);
  });
  update({ alert: notes.join(" ") || null });
}

/**
 * @param {Promise<unknown>} setting
 * @param {(encoding: string) => unknown} [again] Reads the file that it came from again.
 */
function closeAfter(setting, again) {
  part("order-answers").replaceChildren();
  return setting.then(
    () => {
      dialog.close();
      update({ tab: "plan" });
    },
    (error) => {
      const asks = again && error.question?.option === "encoding";
      setText("order-fault", error.message);
      part("order-answers").replaceChildren(...(asks ? [encodingChoices(error.question, again)] : []));
    },
  );
}

/**
 * @param {File} file
 * @returns {Promise<void>}
 */
const openOrder = (file, encoding = "") => closeAfter(readCurrent({ name: file.name, content: file }, encoding), (chosen) => openOrder(file, chosen));

async function showCurrent() {
  await change("go back to the current order", () => ({ plan: null }));
  update({ tab: "plan" });
  announce("The current order is on show.");
}

export function setUpCurrentOrder() {
  const file = input("order-file");
  button("order-change").addEventListener("click", () => {
    setText("order-fault", "");
    part("order-answers").replaceChildren();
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
      openOrder(chosen).finally(() => (file.value = ""));
    }
  });
  button("order-reset").addEventListener("click", () => closeAfter(change(label, () => ({ current: null, currentUnits: null }))));
  button("order-adopt").addEventListener("click", () =>
    closeAfter(change(label, () => state.problem && state.plan && asCurrent(state.problem, arrangementOf(state.problem, state.plan)))));
  button("order-show").addEventListener("click", () => showCurrent().catch(report));
  watch(["project", "solving"], () => {
    const work = state.project?.work;
    setText("order-origin", work?.progress ? "The old plan, with new orders last" : work?.current ? "As you gave it" : "As in the file");
    button("order-change").hidden = Boolean(work?.progress);
    button("order-change").disabled = !state.problem || state.solving;
    button("order-show").disabled = state.solving;
    button("order-show").hidden = state.plan === state.current || !state.project?.work.plan;
  });
}
