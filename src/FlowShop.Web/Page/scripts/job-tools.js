// The buttons that do to the selected job what dragging and the keys do.
import { button, input, part, select, setText } from "./dom.js";
import { canMove, moveJob, toggleFreeze, unfreeze } from "./editing.js";
import { frozenCount } from "./plan.js";
import { state, watch } from "./state.js";
import { count } from "./words.js";
/** @import { Place } from "./types.js" */

const [position, line] = [input("job-position"), select("job-line")];

/** @param {(from: Place) => Place} choose */
function moveSelected(choose) {
  if (state.selected !== null) {
    moveJob(state.selected, choose);
  }
}

function show() {
  const { problem, plan, selected, freeze, frozenOperations, solving } = state;
  button("thaw").hidden = !plan || (frozenCount(plan, freeze) === 0 && frozenOperations.length === 0);
  button("thaw").disabled = solving;
  setText("thaw", frozenOperations.length > 0 ? "Unfreeze" : `Unfreeze ${count(plan ? frozenCount(plan, freeze) : 0, "job")}`);
  part("job-tools").hidden = selected === null;
  part("job-hint").hidden = selected !== null;
  if (problem && plan && selected !== null) {
    setText("job-name", problem.jobs[selected].name);
    position.value = String(plan.position[selected] + 1);
    line.hidden = problem.factories === 1;
    line.replaceChildren(...plan.timeline.sequences.map((_, factory) => new Option(`Line ${factory + 1}`)));
    line.selectedIndex = plan.factory[selected];
    for (const control of [position, line, button("job-earlier"), button("job-later")]) {
      control.disabled = !canMove(selected);
    }
    button("job-freeze").disabled = button("job-edit").disabled = button("job-cancel").disabled = solving;
    button("job-freeze").ariaPressed = String(plan.position[selected] + 1 === freeze);
  }
}

export function setUpJobTools() {
  button("job-earlier").addEventListener("click", () => moveSelected((from) => ({ ...from, position: from.position - 1 })));
  button("job-later").addEventListener("click", () => moveSelected((from) => ({ ...from, position: from.position + 1 })));
  position.addEventListener("change", () => {
    const wanted = Math.round(position.valueAsNumber) - 1;
    show();
    moveSelected((from) => (Number.isNaN(wanted) ? from : { ...from, position: wanted }));
  });
  line.addEventListener("change", () => {
    const factory = line.selectedIndex;
    moveSelected((from) => ({ ...from, factory }));
  });
  button("job-freeze").addEventListener("click", toggleFreeze);
  button("thaw").addEventListener("click", unfreeze);
  watch(["plan", "selected", "freeze", "frozenOperations", "solving"], show);
}
