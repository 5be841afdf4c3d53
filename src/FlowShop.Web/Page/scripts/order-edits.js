// Adding, changing and cancelling orders. An edit lies over the file, which stays as it is, and holds only what the planner changed.
import { announce, button, find, make, part, setText } from "./dom.js";
import { fieldsOf, mark, setValue } from "./fields.js";
import { check, field, momentField, onSubmit } from "./form-dialog.js";
import { placesOf, timeOn } from "./plan.js";
import { change } from "./project/history.js";
import { report, state, update, watch } from "./state.js";
import { momentText, number, unitOf } from "./words.js";
/** @import { JobEdit } from "./project/document.js" */
/** @import { Problem } from "./types.js" */

const [dialog, form] = [find("job-dialog", HTMLDialogElement), find("job-form", HTMLFormElement)];

/** The job in the dialog, null for a new one, and the values that its fields began with. @type {{ name: string | null, values: Map<string, string> }} */
let editing = { name: null, values: new Map() };

/**
 * An added order and what is changed of it later are two entries, so that each can be taken back by itself.
 * @param {string} label
 * @param {string} name
 * @param {(old: JobEdit) => JobEdit | null} edit Null takes the job's edit back.
 */
const editJob = (label, name, edit) =>
  change(label, ({ edits }) => {
    const old = edits.jobs.find((each) => each.name === name && !each.added);
    const made = edit(old ?? { name });
    return { edits: { ...edits, jobs: edits.jobs.toSpliced(old ? edits.jobs.indexOf(old) : Infinity, 1, ...(made ? [made] : [])) } };
  }, { check });

/**
 * @param {Problem} problem
 * @param {number} job
 * @returns {Map<string, string>}
 */
function valuesOfJob(problem, job) {
  const { due, dueAt, deadline, deadlineAt, endOfDay, release, weight, family, after, batches } = problem.jobs[job];
  /** @type {(time: number | null, clock: string | null) => string} */
  const moment = (time, clock) => (problem.dated ? (clock?.slice(0, 16) ?? "") : String(time ?? ""));
  // A date alone stands for the end of its day.
  const end = (/** @type {string | null} */ clock) =>
    (endOfDay && clock?.endsWith("T00:00:00") ? new Date(Date.parse(`${clock}Z`) - 1).toISOString().slice(0, 10) : clock);
  return new Map([
    ...placesOf(problem).map((place, index) => /** @type {const} */ ([`time-${index}`, String(timeOn(problem, job, place) ?? "")])),
    ["due", moment(due, end(dueAt))],
    ["deadline", moment(deadline, end(deadlineAt))],
    ["release", release === 0 ? "" : moment(release, problem.releasesAt[job])],
    ["weight", String(weight)],
    ["family", family ?? ""],
    ["after", after.join(", ")],
    ["batches", batches === 1 ? "" : String(batches)],
  ]);
}

/**
 * The jobs that a text names, with commas between. A name may hold commas itself.
 * @param {Problem} problem
 * @param {string} text
 */
function jobsIn({ jobs }, text) {
  const names = new Map(jobs.flatMap(({ name }) => [[name.toLowerCase(), name], [name, name]]));
  const [pieces, found] = [text.split(","), /** @type {string[]} */ ([])];
  while (pieces.join("").trim() !== "") {
    const nameOf = (/** @type {string} */ typed) => names.get(typed) ?? names.get(typed.toLowerCase());
    const candidates = pieces.map((_, last) => nameOf(pieces.slice(0, last + 1).join(",").trim()));
    const last = candidates.findLastIndex(Boolean);
    if (last < 0) {
      throw new Error(`There is no order “${pieces[0].trim()}” to wait for.`);
    }
    found.push(String(candidates[last]));
    pieces.splice(0, last + 1);
  }
  return [...new Set(found)];
}

/** @param {number | null} job */
function openDialog(job) {
  const { problem } = state;
  if (!problem) {
    return;
  }
  const families = [...new Set(problem.jobs.flatMap(({ family }) => family ?? []))];
  const like = make("select", { name: "like" }, ...(job === null && problem.jobSetups ? problem.jobs.map(({ name }) => new Option(name, name)) : []));
  setText("job-title", job === null ? "Add an order" : `Edit ${problem.jobs[job].name}`);
  setText("job-times-title", `Times${unitOf(problem)}. An empty field skips the machine.`);
  setText("job-submit", job === null ? "Add the order" : "Save the change");
  setText("job-fault", "");
  part("job-head").replaceChildren(...(job === null ? [field("Name", "name", { required: true, maxLength: 200 })] : []));
  part("job-times").replaceChildren(...placesOf(problem).map(({ name }, index) => field(name, `time-${index}`, { inputMode: "decimal", min: "0" })));
  part("job-more").replaceChildren(
    momentField(problem, "Due", "due"),
    momentField(problem, "Hard deadline", "deadline"),
    momentField(problem, "Earliest start", "release"),
    field("Weight", "weight", { inputMode: "decimal", min: "0", placeholder: "1" }),
    field("Starts when these orders are done", "after", { placeholder: "none, or names with commas between" }),
    field("Moves on in this many batches", "batches", { inputMode: "numeric", min: "1", max: "1000000", placeholder: "1" }),
    ...(families.length > 0 ? [field("Family", "family"), make("datalist", { id: "families" }, ...families.map((family) => new Option(family)))] : []),
    ...(like.length > 0 ? [make("label", { className: "field" }, "Changeovers as for", like)] : []),
  );
  form.querySelector("[name=family]")?.setAttribute("list", "families");
  const values = job === null ? new Map() : valuesOfJob(problem, job);
  fieldsOf(form).filter(({ name }) => values.has(name)).forEach((each) => setValue(each, values.get(each.name)));
  editing = { name: job === null ? null : problem.jobs[job].name, values };
  dialog.showModal();
}

/**
 * @param {Problem} problem
 * @param {JobEdit} old
 * @param {Map<string, string>} values
 * @returns {JobEdit}
 */
function edited(problem, old, values) {
  const changed = [...values].filter(([key, value]) => key !== "name" && value !== (editing.values.get(key) ?? ""));
  const places = placesOf(problem);
  const times = changed
    .filter(([key]) => key.startsWith("time-"))
    .map(([key, value]) => [places[Number(key.slice(5))].name, value === "" ? null : Number(value)]);
  const others = changed.filter(([key]) => !key.startsWith("time-"))
    .map(([key, value]) => [key, ["weight", "batches"].includes(key) ? Number(value || 1) : key === "after" ? jobsIn(problem, value) : value]);
  return { ...old, ...(times.length > 0 ? { times: { ...old.times, ...Object.fromEntries(times) } } : {}), ...Object.fromEntries(others) };
}

/** @param {Map<string, string>} values */
async function submit(values) {
  const { problem } = state;
  if (!problem) {
    return;
  }
  const name = editing.name ?? values.get("name") ?? "";
  const has = (/** @type {{ name: string }} */ each) => each.name.toLowerCase() === name.toLowerCase();
  const cancelled = state.project?.work.edits.jobs.some((each) => each.cancelled && has(each));
  if (editing.name === null && (cancelled || problem.jobs.some(has))) {
    mark(fieldsOf(form)[0], cancelled ? "A cancelled order has this name. Take that back under “Your edits”." : "There is an order of this name already.");
    fieldsOf(form)[0].focus();
    return;
  }
  if (editing.name === null) {
    const added = edited(problem, { name, added: true }, values);
    await change(`add ${name}`, ({ edits }) => ({ edits: { ...edits, jobs: [...edits.jobs.filter((each) => each.name !== name), added] } }), { check });
  } else if ([...values].some(([key, value]) => value !== editing.values.get(key))) {
    await editJob(`edit ${name}`, name, (old) => edited(problem, old, values));
  }
  dialog.close();
  const selected = state.problem?.jobs.findIndex((job) => job.name === name) ?? -1;
  update({ selected: selected < 0 ? null : selected });
  announce(`${name} is ${editing.name === null ? "added" : "changed"}.`);
}

async function cancelSelected() {
  const { problem, selected } = state;
  if (problem && selected !== null) {
    const { name } = problem.jobs[selected];
    await editJob(`cancel ${name}`, name, (old) => ({ ...old, cancelled: true }));
    announce(`${name} is cancelled.`);
  }
}

/** @param {JobEdit} edit */
export function describeEdit({ added, cancelled, times, due, release, weight, family, deadline, after, batches }) {
  const parts = [
    ...Object.entries(times ?? {}).map(([machine, time]) => `${machine} ${time === null ? "skipped" : number(time)}`),
    due !== undefined && `due ${momentText(due)}`,
    deadline !== undefined && `deadline ${momentText(deadline)}`,
    release !== undefined && `earliest start ${momentText(release)}`,
    weight !== undefined && `weight ${number(weight)}`,
    family !== undefined && `family ${family || "none"}`,
    after !== undefined && `after ${after.join(", ") || "none"}`,
    batches !== undefined && `batches ${number(batches)}`,
  ];
  return cancelled ? "cancelled" : added ? "added" : parts.filter(Boolean).join(", ");
}

/**
 * Taking back a cancellation leaves the order as it was before that.
 * @param {JobEdit} edit
 */
export function takeBack(edit) {
  const { cancelled, ...earlier } = edit;
  const left = cancelled && Object.keys(earlier).length > 1 ? [earlier] : [];
  // An added order takes its later edits along.
  const kept = (/** @type {JobEdit} */ each) => (each === edit ? left : edit.added && left.length === 0 && each.name === edit.name ? [] : [each]);
  return change(`take back the edit of ${edit.name}`, ({ edits }) => ({ edits: { ...edits, jobs: edits.jobs.flatMap(kept) } }), { check });
}

export function setUpOrderEdits() {
  button("job-add").addEventListener("click", () => openDialog(null));
  button("job-edit").addEventListener("click", () => openDialog(state.selected));
  button("job-cancel").addEventListener("click", () => cancelSelected().catch(report));
  onSubmit(form, "job-fault", submit);
  watch(["project", "solving"], () => {
    button("job-add").disabled = !state.problem || state.solving;
  });
}
