// Adding, changing and cancelling orders. An edit lies over the file, which stays as it is, and holds only what the planner changed.
import { withoutFlags } from "./controls.js";
import { announce, button, find, make, part, setText } from "./dom.js";
import { checkFields, fieldsOf, mark, setValue, valuesOf } from "./fields.js";
import { change } from "./project/history.js";
import { report, state, update, watch } from "./state.js";
import { dateText, number, unitOf } from "./words.js";
/** @import { Derived } from "./project/derive.js" */
/** @import { JobEdit } from "./project/document.js" */
/** @import { Problem } from "./types.js" */

const [dialog, form] = [find("job-dialog", HTMLDialogElement), find("job-form", HTMLFormElement)];

/** The job in the dialog, null for a new one, and the values that its fields began with. @type {{ name: string | null, values: Map<string, string> }} */
let editing = { name: null, values: new Map() };

/**
 * An edit that leaves no problem to plan is refused.
 * @param {Derived} derived
 */
function check({ fault }) {
  if (fault && !state.fault) {
    throw new Error(fault.message);
  }
}

/**
 * @param {string} label
 * @param {string} name
 * @param {(old: JobEdit) => JobEdit | null} edit Null takes the job's edit back.
 */
const editJob = (label, name, edit) =>
  change(label, ({ edits }) => {
    const old = edits.jobs.find((each) => each.name === name);
    const made = edit(old ?? { name });
    return { edits: { ...edits, jobs: edits.jobs.toSpliced(old ? edits.jobs.indexOf(old) : Infinity, 1, ...(made ? [made] : [])) } };
  }, { check });

/**
 * @param {string} label
 * @param {string} name
 * @param {Partial<HTMLInputElement>} [properties]
 */
const field = (label, name, properties) => make("label", { className: "field" }, make("bdi", {}, label), make("input", { name, ...properties }));

/**
 * @param {Problem} problem
 * @param {string} label
 * @param {string} name
 */
function momentField(problem, label, name) {
  if (!state.project?.work.shop["start-at"]) {
    return field(`${label}${unitOf(problem)}`, name, { inputMode: "decimal", min: name === "due" ? "" : "0", placeholder: "none" });
  }
  const parts = ["date", "time"].map((type) => make("input", { name, type, ariaLabel: `${label} ${type}` }));
  return make("div", { className: "moment", role: "group", ariaLabel: label }, make("span", {}, label), ...parts);
}

/**
 * @param {Problem} problem
 * @param {number} job
 * @returns {Map<string, string>}
 */
function valuesOfJob({ jobs, times, releasesAt }, job) {
  const { due, dueAt, release, weight, family } = jobs[job];
  const dated = Boolean(state.project?.work.shop["start-at"]);
  const moment = (/** @type {number | null} */ time, /** @type {string | null} */ clock) => (dated ? (clock?.slice(0, 16) ?? "") : String(time ?? ""));
  // A date alone stands for the end of its day.
  const dueDay = dueAt?.endsWith("T00:00:00") ? new Date(Date.parse(`${dueAt}Z`) - 1).toISOString().slice(0, 10) : dueAt;
  return new Map([
    ...times[job].map((time, machine) => /** @type {const} */ ([`time-${machine}`, String(time ?? "")])),
    ["due", moment(due, dueDay)],
    ["release", release === 0 ? "" : moment(release, releasesAt[job])],
    ["weight", String(weight)],
    ["family", family ?? ""],
  ]);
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
  part("job-times").replaceChildren(...problem.machines.map((name, machine) => field(name, `time-${machine}`, { inputMode: "decimal", min: "0" })));
  part("job-more").replaceChildren(
    momentField(problem, "Due", "due"),
    momentField(problem, "Earliest start", "release"),
    field("Weight", "weight", { inputMode: "decimal", min: "0", placeholder: "1" }),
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
  const times = changed
    .filter(([key]) => key.startsWith("time-"))
    .map(([key, value]) => [problem.machines[Number(key.slice(5))], value === "" ? null : Number(value)]);
  const others = changed.filter(([key]) => !key.startsWith("time-")).map(([key, value]) => [key, key === "weight" ? Number(value || 1) : value]);
  return { ...old, ...(times.length > 0 ? { times: { ...old.times, ...Object.fromEntries(times) } } : {}), ...Object.fromEntries(others) };
}

/** @param {Problem} problem */
async function submit(problem) {
  const values = valuesOf(form);
  const name = editing.name ?? values.get("name") ?? "";
  const has = (/** @type {{ name: string }} */ each) => each.name.toLowerCase() === name.toLowerCase();
  const cancelled = state.project?.work.edits.jobs.some((each) => each.cancelled && has(each));
  if (editing.name === null && (cancelled || problem.jobs.some(has))) {
    mark(fieldsOf(form)[0], cancelled ? "A cancelled order has this name. Take that back under “Your edits”." : "There is an order of this name already.");
    fieldsOf(form)[0].focus();
    return;
  }
  if (editing.name === null) {
    await editJob(`add ${name}`, name, () => edited(problem, { name, added: true }, values));
  } else if ([...values].some(([key, value]) => value !== editing.values.get(key))) {
    await editJob(`edit ${name}`, name, (old) => edited(problem, old.added && !problem.added.includes(name) ? { name } : old, values));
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
export function describeEdit({ added, cancelled, times, due, release, weight, family }) {
  const moment = (/** @type {string} */ text) => (text === "" ? "none" : /^\d{4}-/.test(text) ? dateText(text) : text);
  const parts = [
    ...Object.entries(times ?? {}).map(([machine, time]) => `${machine} ${time === null ? "skipped" : number(time)}`),
    due !== undefined && `due ${moment(due)}`,
    release !== undefined && `earliest start ${moment(release)}`,
    weight !== undefined && `weight ${number(weight)}`,
    family !== undefined && `family ${family || "none"}`,
  ];
  return cancelled ? "cancelled" : added ? "added" : parts.filter(Boolean).join(", ");
}

/** @param {JobEdit} edit */
function editRow(edit) {
  const { name } = edit;
  const onclick = () => {
    // Taking back a cancellation leaves the order as it was before that.
    const earlier = Object.keys(edit).length > 2 && edit.cancelled ? Object.fromEntries(Object.entries(edit).filter(([key]) => key !== "cancelled")) : null;
    editJob(`take back the edit of ${name}`, name, () => /** @type {JobEdit | null} */ (earlier)).catch(report);
  };
  const back = make("button", { type: "button", disabled: state.solving, ariaLabel: `Take back the edit of ${name}`, onclick }, "Take back");
  return make("li", {}, make("span", {}, make("bdi", {}, name), make("small", {}, describeEdit(edit))), back);
}

/** @type {[JobEdit[] | undefined, boolean] | null} */
let listed = null;

function show() {
  const jobs = state.project?.work.edits.jobs;
  button("job-add").disabled = !state.problem || state.solving;
  if (listed?.[0] !== jobs || listed?.[1] !== state.solving) {
    listed = [jobs, state.solving];
    part("edits").hidden = !jobs?.length;
    part("edit-list").replaceChildren(...(jobs ?? []).map(editRow));
  }
}

export function setUpOrderEdits() {
  button("job-add").addEventListener("click", () => openDialog(null));
  button("job-edit").addEventListener("click", () => openDialog(state.selected));
  button("job-cancel").addEventListener("click", () => cancelSelected().catch(report));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    setText("job-fault", "");
    if (!checkFields(form)) {
      fieldsOf(form).find(({ ariaInvalid }) => ariaInvalid)?.focus();
    } else if (state.problem) {
      submit(state.problem).catch((error) => setText("job-fault", withoutFlags(error.message)));
    }
  });
  watch(["project", "solving"], show);
}
