// Breakdowns and services that the planner enters.
import { button, make } from "./dom.js";
import { check, momentField, openForm } from "./form-dialog.js";
import { unitsOf } from "./plan.js";
import { change } from "./project/history.js";
import { state, watch } from "./state.js";
import { momentText } from "./words.js";
/** @import { Downtime } from "./project/document.js" */
/** @import { Problem } from "./types.js" */

/** @param {Downtime} downtime */
export const describeDowntime = ({ from, to }) => `down from ${momentText(from)} to ${momentText(to)}`;

/** @param {Downtime} gone */
export const removeDowntime = (gone) =>
  change(`take back the downtime of ${gone.machine}`, ({ edits }) => ({ edits: { ...edits, downtime: edits.downtime.filter((each) => each !== gone) } }));

/** @param {Problem} problem */
function enter(problem) {
  const choices = problem.machines.flatMap((name, machine) => {
    const units = unitsOf(problem, machine).map((unit) => new Option(unit.name, unit.name));
    return [...units, new Option(units.length > 0 ? `All of ${name}` : name, name)];
  });
  const now = state.project?.work.progress?.now ?? "";
  const fields = [
    make("label", { className: "field" }, "Machine", make("select", { name: "machine" }, ...choices)),
    momentField(problem, "From", "from", true),
    momentField(problem, "Until", "to", true),
  ];
  const text = `Work on it pauses, and goes on afterwards.${problem.dated ? " A date without a time takes in the whole day." : ""}`;
  const values = { from: now, to: problem.dated ? now.slice(0, 10) : "" };
  openForm({ title: "A machine is down", text, verb: "Add the downtime", fields, values }, (given) => {
    const [machine, from, to] = ["machine", "from", "to"].map((name) => given.get(name) ?? "");
    return change(`enter downtime of ${machine}`, ({ edits }) => ({ edits: { ...edits, downtime: [...edits.downtime, { machine, from, to }] } }), { check });
  });
}

export function setUpDowntime() {
  button("downtime").addEventListener("click", () => state.problem && enter(state.problem));
  watch(["solving"], () => {
    button("downtime").disabled = state.solving;
  });
}
