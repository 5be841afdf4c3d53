// Groups columns into a stage of parallel machines, or gives one column several machines.
import { button, make, part } from "./dom.js";
import { check, field, openForm } from "./form-dialog.js";
import { listOf, setList } from "./option-fields.js";
import { unitsOf } from "./plan.js";
import { state, watch } from "./state.js";
/** @import { Problem } from "./types.js" */

const option = { name: "stage", label: "Parallel machines" };

/**
 * The first words that the names share, as "Press" of "Press A" and "Press B".
 * @param {string[]} names
 */
function stemOf(names) {
  const words = names.map((name) => name.split(" "));
  return words[0].slice(0, Math.max(0, words[0].findIndex((word, index) => words.some((other) => other[index] !== word)))).join(" ");
}

/** @param {Problem} problem */
function group(problem) {
  const single = problem.machines.filter((_, machine) => unitsOf(problem, machine).length === 0);
  const boxes = single.map(() => make("input", { type: "checkbox" }));
  const [name, copies] = [field("Name of the stage", "name", { maxLength: 200 }), field("Machines of this kind", "count", { inputMode: "numeric", min: "1" })];
  const ticked = () => single.filter((_, index) => boxes[index].checked);
  const onchange = () => {
    [name.hidden, copies.hidden] = [ticked().length < 2, ticked().length !== 1];
    Object.assign(name.querySelector("input") ?? {}, { placeholder: ticked().length > 1 ? stemOf(ticked()) : "" });
  };
  const list = make("fieldset", { className: "buttons", ariaLabel: "Columns", onchange },
    ...single.map((machine, index) => make("label", { className: "check" }, boxes[index], make("bdi", {}, machine))));
  const text = "Tick the columns that are alternatives: a job visits one of them. Or tick one column, and say how many such machines you have.";
  onchange();
  openForm({ title: option.label, text, verb: "Make the stage", fields: [list, name, copies], values: { count: "2" } }, async (values) => {
    const machines = ticked();
    const stage = machines.length > 1 ? values.get("name") || stemOf(machines) : machines[0];
    if (!stage) {
      throw new Error(machines.length > 1 ? "Give the stage a name." : "Tick at least one column.");
    }
    await setList(option, (held) => [...held, `${stage}=${machines.length > 1 ? machines.join(",") : values.get("count")}`], { check });
  });
}

export function setUpStages() {
  button("group").addEventListener("click", () => state.problem && group(state.problem));
  part("stages").append(listOf(option.name, (text) => setList(option, (held) => held.filter((each) => each !== text))));
  watch(["solving", "problem"], () => {
    button("group").disabled = state.solving || !state.problem;
  });
}
