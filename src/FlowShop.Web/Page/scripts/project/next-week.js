// Ends a week and begins the next in the same project.
import { day } from "../clock.js";
import { announce, button, make } from "../dom.js";
import { check, momentField, openForm } from "../form-dialog.js";
import { sorted } from "../sources.js";
import { state, update, watch } from "../state.js";
import { someOf } from "../words.js";
import { derive } from "./derive.js";
import { blank, toSource } from "./document.js";
import { floorPlan, isOver } from "./facts.js";
import { change } from "./history.js";
import { withSheet } from "./newer-sheet.js";
/** @import { Plan, Problem, Source } from "../types.js" */
/** @import { JobEdit, Work } from "./document.js" */

/**
 * A sheet's orders, each with a text that differs where their rows do; null if the sheet raises a question.
 * @param {Work} work
 */
async function rowsOf(work) {
  const { problem } = await derive({ ...work, edits: blank.edits, plan: null, current: null, frozen: [], frozenOperations: [], progress: null });
  return problem && new Map(problem.jobs.map(({ name, due, dueAt, deadline, deadlineAt }, job) =>
    [name, JSON.stringify([dueAt ?? due, deadlineAt ?? deadline, problem.times[job]])]));
}

/**
 * The old plan brings its unfinished orders along as they were edited. So an edit stays only where the new sheet has its order as the last one had,
 * or where it keeps the old plan from bringing along a cancelled order.
 * @param {Work} work
 * @param {Work} next
 * @param {Set<string>} finished
 */
async function lastingJobEdits(work, next, finished) {
  const { jobs } = work.edits;
  const [before, after] = jobs.length > 0 ? await Promise.all([rowsOf(work), rowsOf(next)]) : [];
  const entered = new Map(jobs.filter(({ added }) => added).map((edit) => [edit.name, edit]));
  const changed = (/** @type {string} */ name) => Boolean(before && after?.has(name) && after.get(name) !== before.get(name));
  /** @param {JobEdit} edit */
  const lasts = ({ name, cancelled }) =>
    // Only its entry tells an added order's changeovers by job.
    (entered.has(name) ? Boolean(entered.get(name)?.like) && !finished.has(name) && !after?.has(name)
      : changed(name) ? false
      : cancelled ? !before?.has(name) || (after?.has(name) ?? true)
      : !finished.has(name) && (after?.has(name) ?? true));
  const overruled = jobs.filter(({ name, cancelled }) => changed(name) && (cancelled || !finished.has(name))).map(({ name }) => name);
  return { jobs: jobs.filter(lasts), overruled: [...new Set(overruled)] };
}

/**
 * @param {string} start
 * @param {Source[]} files The new week's sheet, and what goes with it. Without any, the present one stays.
 */
function startWeek(start, files) {
  /** @type {string[]} */
  let overruled = [];
  const after = () => overruled.length > 0 &&
    update({ alert: `The new sheet has other times or dates for ${someOf(overruled)}, so what you had changed or cancelled there no longer holds.` });
  return change("start next week", async (work) => {
    const { problem, plan } = state;
    if (!problem || !plan) {
      return null;
    }
    const progress = { now: start, plan: await floorPlan(work, start), reports: [], carryOver: true };
    const sheet = files.length > 0 ? await withSheet({ ...work, progress }, ...(await sorted(files)))
      : { reading: { ...work.reading, "repeated-orders": "finished" } };
    const next = { ...work, ...sheet };
    const until = plan.clock ? (Date.parse(`${start}Z`) - plan.clock.origin) / plan.clock.rate : Number(start);
    const finished = new Set(problem.jobs.filter((_, job) => plan.finish[job] <= until).map(({ name }) => name));
    const { downtime, extraHours, advice } = work.edits;
    const edited = await lastingJobEdits(work, next, finished);
    overruled = edited.overruled;
    return {
      ...next,
      shop: problem.dated ? { ...next.shop, "start-at": start } : next.shop,
      edits: {
        jobs: edited.jobs,
        downtime: downtime.filter((hours) => !isOver(hours, start)),
        extraHours: extraHours.filter((hours) => !isOver(hours, start)),
        advice: advice.filter(({ job }) => !finished.has(job ?? "")),
      },
      progress,
      week: work.week + 1,
      plan: null,
      current: null,
      currentUnits: null,
      frozen: [],
      frozenOperations: [],
    };
  }, { check, after });
}

/**
 * A week after the present one began, or as many as lie behind now.
 * @param {Problem} problem
 * @param {Plan} plan
 */
function suggestedStart({ now }, { clock }) {
  if (!clock) {
    return "";
  }
  const typed = String(state.project?.work.shop["start-at"] ?? "");
  const first = typed.includes("T") ? Date.parse(`${typed}Z`) : clock.origin;
  return new Date(first + 7 * day * (1 + Math.max(0, Math.floor((clock.at(now ?? 0) - first - 1) / (7 * day))))).toISOString().slice(0, 16);
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function askWeek(problem, plan) {
  const file = make("input", { id: "week-files", type: "file", multiple: true });
  const fields = [momentField(problem, "The new week starts", "start", true), make("label", { className: "field" }, "Its sheet, if you have it", file)];
  const text = "Until then, all is taken to go to the plan on show, so tick off first what went otherwise. Finished orders leave for the history. "
    + "The others go on from where they are, the sheet's orders are added, and the machines keep their setup.";
  openForm({ title: "Start next week", text, verb: "Start the week", fields, values: { start: suggestedStart(problem, plan) } }, async (values) => {
    const start = values.get("start") ?? "";
    await startWeek(
      problem.dated && !start.includes("T") ? `${start}T00:00` : start, await Promise.all([...(file.files ?? [])].map((each) => toSource(each.name, each))));
    announce("The new week has begun.");
  });
}

export function setUpNextWeek() {
  button("next-week").addEventListener("click", () => state.problem && state.plan && askWeek(state.problem, state.plan));
  watch(["plan", "solving"], () => {
    button("next-week").disabled = !state.plan || state.solving;
  });
}
