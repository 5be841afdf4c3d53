// Operations as a table, in which one is put on another machine or ticked off.
import { make } from "./dom.js";
import { canMove, moveOperation } from "./editing.js";
import { checkFields } from "./fields.js";
import { check, field, momentField, openForm } from "./form-dialog.js";
import { timeOn, unitsOf } from "./plan.js";
import { change } from "./project/history.js";
import { report, state } from "./state.js";
import { laneName, moment, unitOf } from "./words.js";
/** @import { Report } from "./project/document.js" */
/** @import { Lane, Plan, Problem } from "./types.js" */

/** @typedef {{ lane: Lane, index: number }} Operation */

const statuses = { done: "Done", running: "Running", "not begun": "Not begun" };

/**
 * @param {Report} given
 * @returns {(other: Report) => boolean}
 */
const isAbout = ({ job, machine }) => (other) => other.job === job && other.machine === machine;

/** @param {Report} given */
const tickOff = (given) =>
  change(`tick off ${given.job}`, ({ progress }) =>
    progress && { progress: { ...progress, reports: [...(progress.reports ?? []).filter((other) => !isAbout(given)(other)), given] } }, { check });

/**
 * @param {Problem} problem
 * @param {Report} known
 */
function askActuals(problem, known) {
  const { job, machine, status, start = "", end = "", done = "", left } = known;
  const choice = make("select", { name: "status" }, ...Object.entries(statuses).map(([value, text]) => new Option(text, value)));
  const fields = [
    make("label", { className: "field" }, "Progress", choice),
    momentField(problem, "Actual start", "start"),
    momentField(problem, "Actual end", "end"),
    field("Quantity done", "done", { placeholder: "pieces, or a share such as 80%" }),
    field(`Time left${unitOf(problem)}`, "left", { inputMode: "decimal", min: "0" }),
  ];
  const text = "Fill in only what differs from the plan. If it is done with fewer pieces than were ordered, its later steps take the time of those.";
  const values = { status: status === "not begun" ? "running" : status, start, end, done, left: String(left ?? "") };
  openForm({ title: `${job} on ${machine}`, text, verb: "Save", fields, values }, async (given) => {
    const [from, to, made, rest] = ["start", "end", "done", "left"].map((name) => given.get(name) || undefined);
    if (problem.dated && [from, to].some((each) => each?.includes("T") === false)) {
      throw new Error("An actual start or end needs its time of day.");
    }
    const running = given.get("status") === "running";
    await tickOff({ ...known, status: given.get("status") ?? status, start: from, end: to, done: made, left: rest && running ? Number(rest) : undefined });
  });
}

/**
 * @param {Problem} problem
 * @param {string} id
 * @param {Operation} operation
 */
function progressFields(problem, id, { lane, index }) {
  const [job, machine] = [problem.jobs[lane.jobs[index]].name, problem.machines[lane.machine]];
  const assumed = !lane.started.includes(index) ? "not begun" : lane.ends[index] > (problem.now ?? 0) ? "running" : "done";
  /** @type {Report} */
  const about = { job, machine, status: assumed, unit: unitsOf(problem, lane.machine).length > 0 ? lane.name : undefined, line: lane.factory + 1 };
  const known = { ...about, ...state.project?.work.progress?.reports?.find(isAbout(about)) };
  const { status, left } = known;
  const choice = make("select", { id: `${id}-status`, ariaLabel: `Progress of ${job} on ${machine}` },
    ...Object.entries(statuses).map(([value, text]) => new Option(text, value, false, value === status)));
  const rest = make("input", { id: `${id}-left`, ariaLabel: `Time left of ${job} on ${machine}`, inputMode: "decimal", min: "0" });
  Object.assign(rest, { value: String(left ?? ""), hidden: status !== "running", placeholder: `left${unitOf(problem)}` });
  const more = make("button", { type: "button", id: `${id}-actuals`, className: "link", ariaLabel: `Actuals of ${job} on ${machine}` }, "Actuals…");
  more.onclick = () => askActuals(problem, known);
  const form = make("form", { onsubmit: (event) => event.preventDefault() }, choice, rest, more);
  form.onchange = () => {
    const time = choice.value === "running" && rest.value.trim() !== "" ? Number(rest.value.replace(",", ".")) : undefined;
    // An end or a quantity speaks of the status that it was given with.
    const kept = choice.value === status ? known : { ...about, start: known.start };
    if (choice.value !== "running" || checkFields(form)) {
      tickOff({ ...kept, status: choice.value, left: time }).catch((error) => {
        choice.value = status;
        report(error);
      });
    }
  };
  return form;
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {string} id
 * @param {Operation} operation
 */
function machineField(problem, plan, id, { lane, index }) {
  const job = lane.jobs[index];
  const able = plan.timeline.lanes.filter((other) => other.factory === lane.factory && other.machine === lane.machine && timeOn(problem, job, other) !== null);
  if (able.length < 2 || !canMove(job) || lane.started.includes(index)) {
    return laneName(problem, lane);
  }
  const choice = make("select", { id, ariaLabel: `Machine of ${problem.machines[lane.machine]}` },
    ...able.map((other) => new Option(laneName(problem, other), other.name, false, other === lane)));
  choice.onchange = async () => {
    await moveOperation(job, able[choice.selectedIndex], lane.starts[index]);
    choice.value = lane.name;
  };
  return choice;
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {"step" | "tick"} kind The steps of one job, or the work of many to tick off.
 * @param {Operation[]} operations
 */
export function operationsTable(problem, plan, kind, operations) {
  const ticks = Boolean(state.project?.work.progress);
  /** @param {Operation} operation */
  const cells = (operation) => {
    const { lane, index } = operation;
    const [start, end, id] = [lane.starts[index], lane.ends[index], `${kind}-${lane.jobs[index]}-${lane.machine}`];
    return [
      ...(kind === "step" ? [machineField(problem, plan, id, operation)] : [laneName(problem, lane), problem.jobs[lane.jobs[index]].name]),
      ...[moment(plan, start, false), moment(plan, end, end > start)].map((text) => (plan.clock ? text.replace(/ \d{4} /, " ") : text)),
      ...(ticks ? [progressFields(problem, id, operation)] : []),
    ];
  };
  const heads = ["Machine", ...(kind === "step" ? [] : ["Job"]), "Start", "End", ...(ticks ? ["Progress"] : [])];
  return make("table", { className: "lines" },
    make("thead", {}, make("tr", {}, ...heads.map((text) => make("th", { scope: "col" }, text)))),
    make("tbody", {}, ...operations.map((operation) => make("tr", {}, ...cells(operation).map((cell) => make("td", {}, cell))))));
}
