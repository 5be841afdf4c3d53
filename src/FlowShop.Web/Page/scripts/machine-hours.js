// The breakdowns, services and overtime that the planner enters.
import { button, make } from "./dom.js";
import { check, field, momentField, openForm } from "./form-dialog.js";
import { unitsOf } from "./plan.js";
import { change } from "./project/history.js";
import { state, watch } from "./state.js";
import { momentText } from "./words.js";
/** @import { Edits, Hours } from "./project/document.js" */
/** @import { Problem } from "./types.js" */

/** @typedef {"downtime" | "extraHours"} Kind */

const nouns = { downtime: "downtime", extraHours: "overtime" };

/**
 * Every entry, with its machine's name and what it says.
 * @param {Edits} edits
 */
export const hoursIn = (edits) =>
  /** @type {Kind[]} */ (["downtime", "extraHours"]).flatMap((kind) => edits[kind].map((entry) => {
    const { machine, from, to, shifts } = entry;
    const name = machine || "All machines";
    const what = `the ${nouns[kind]} of ${machine || "all machines"}`;
    const span = `from ${momentText(from)} ${to ? `to ${momentText(to)}` : "on"}`;
    const remove = () => change(`take back ${what}`, (work) => ({ edits: { ...work.edits, [kind]: work.edits[kind].filter((each) => each !== entry) } }));
    return { name, what, remove, text: kind === "downtime" ? `down ${span}` : `also open ${shifts ? `${shifts} ` : ""}${span}` };
  }));

/**
 * @param {Problem} problem
 * @param {HTMLOptionElement[]} first
 */
function machineField(problem, ...first) {
  const choices = problem.machines.flatMap((name, machine) => {
    const units = unitsOf(problem, machine).map((unit) => new Option(unit.name, unit.name));
    return [...units, new Option(units.length > 0 ? `All of ${name}` : name, name)];
  });
  return make("label", { className: "field" }, "Machine", make("select", { name: "machine" }, ...first, ...choices));
}

/** @param {string} machine */
const isSingle = (machine) => state.problem?.stations.some(({ name, unit }) => name === machine && unit === null);

/**
 * @param {Kind} kind
 * @param {Map<string, string>} given
 */
function add(kind, given) {
  const [machine, from, to, shifts] = ["machine", "from", "to", "shifts"].map((name) => given.get(name) ?? "");
  /** @type {Hours} */
  const entry = { machine, from, to, ...(shifts ? { shifts } : {}), ...(kind === "downtime" && isSingle(machine) ? { single: true } : {}) };
  return change(`enter ${nouns[kind]} of ${machine || "all machines"}`, ({ edits }) => ({ edits: { ...edits, [kind]: [...edits[kind], entry] } }), { check });
}

/** @param {Problem} problem */
function enterDowntime(problem) {
  const now = state.project?.work.progress?.now ?? "";
  const fields = [machineField(problem), momentField(problem, "From", "from", true), momentField(problem, "Until", "to", true)];
  const text = `Work on it pauses, and goes on afterwards.${problem.dated ? " A date without a time takes in the whole day." : ""}`;
  const values = { from: now, to: problem.dated ? now.slice(0, 10) : "" };
  openForm({ title: "A machine is down", text, verb: "Add the downtime", fields, values }, (given) => add("downtime", given));
}

/** @param {Problem} problem */
function enterOvertime(problem) {
  const fields = [
    machineField(problem, new Option("All machines", "")),
    momentField(problem, "From", "from", true),
    momentField(problem, "Until", "to"),
    field("Further shifts on those days", "shifts", { placeholder: "none, or 16-20, or sat 7-12" }),
  ];
  const text = "For one stretch of overtime, give its dates and times. For further shifts, give dates alone; without a last one they hold for a year.";
  openForm({ title: "Work outside the usual hours", text, verb: "Add the overtime", fields }, (given) => add("extraHours", given));
}

export function setUpMachineHours() {
  button("downtime").addEventListener("click", () => state.problem && enterDowntime(state.problem));
  button("overtime").addEventListener("click", () => state.problem && enterOvertime(state.problem));
  watch(["problem", "solving"], () => {
    button("downtime").disabled = button("overtime").disabled = state.solving;
    button("overtime").hidden = !state.problem?.dated;
  });
}
