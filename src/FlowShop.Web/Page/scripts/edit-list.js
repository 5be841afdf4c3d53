// What the planner has laid over the sheet, each with a button that takes it back.
import { make, part } from "./dom.js";
import { hoursIn } from "./machine-hours.js";
import { describeEdit, takeBack } from "./order-edits.js";
import { change } from "./project/history.js";
import { report, state, watch } from "./state.js";
/** @import { Edits } from "./project/document.js" */

/**
 * @param {string} name
 * @param {string} detail
 * @param {string} what
 * @param {() => Promise<unknown>} undo
 */
function row(name, detail, what, undo) {
  const back = make("button", { type: "button", disabled: state.solving, ariaLabel: `Take back ${what}`, onclick: () => undo().catch(report) }, "Take back");
  return make("li", {}, make("span", {}, make("bdi", {}, name), make("small", {}, detail)), back);
}

/** @type {[Edits | undefined, boolean] | null} */
let listed = null;

function show() {
  const edits = state.project?.work.edits;
  if (listed?.[0] !== edits || listed?.[1] !== state.solving) {
    listed = [edits, state.solving];
    const rows = [
      ...(edits?.jobs ?? []).map((edit) =>
        row(edit.name, describeEdit(edit), `the ${edit.added && !edit.cancelled ? "added order" : "edit of"} ${edit.name}`, () => takeBack(edit))),
      ...(edits ? hoursIn(edits) : []).map(({ name, text, what, remove }) => row(name, text, what, remove)),
      ...(edits?.advice ?? []).map((edit) => row("Advice", edit.text, `the advice: ${edit.text}`, () =>
        change("take back the advice", (work) => ({ edits: { ...work.edits, advice: work.edits.advice.filter((each) => each !== edit) } })))),
    ];
    part("edits").hidden = rows.length === 0;
    part("edit-list").replaceChildren(...rows);
  }
}

export function setUpEditList() {
  watch(["project", "solving"], show);
}
