// Ends a week and begins the next in the same project.
import { day } from "../clock.js";
import { announce, button, make } from "../dom.js";
import { check, momentField, openForm } from "../form-dialog.js";
import { sorted } from "../sources.js";
import { state, watch } from "../state.js";
import { toSource } from "./document.js";
import { floorPlan, isOver } from "./facts.js";
import { change } from "./history.js";
import { withSheet } from "./newer-sheet.js";
/** @import { Plan, Problem, Source } from "../types.js" */
/** @import { Work } from "./document.js" */

/**
 * The edits of finished orders leave with them, and so do hours that are over.
 * @param {Work} work
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {string} start
 * @returns {Work["edits"]}
 */
function lastingEdits({ edits }, problem, { finish, clock }, start) {
  const until = clock ? (Date.parse(`${start}Z`) - clock.origin) / clock.rate : Number(start);
  const finished = new Set(problem.jobs.filter((_, job) => finish[job] <= until).map(({ name }) => name));
  return {
    jobs: edits.jobs.filter(({ name, cancelled }) => cancelled || !finished.has(name)),
    downtime: edits.downtime.filter((hours) => !isOver(hours, start)),
    extraHours: edits.extraHours.filter((hours) => !isOver(hours, start)),
    advice: edits.advice.filter(({ job }) => !finished.has(job ?? "")),
  };
}

/**
 * @param {string} start
 * @param {Source[]} files The new week's sheet, and what goes with it. Without any, the present one stays.
 */
const startWeek = (start, files) =>
  change("start next week", async (work) => {
    const { problem, plan } = state;
    if (!problem || !plan) {
      return null;
    }
    const progress = { now: start, plan: await floorPlan(work, start), reports: [], carryOver: true };
    const sheet = files.length > 0 ? await withSheet({ ...work, progress }, ...(await sorted(files)))
      : { reading: { ...work.reading, "repeated-orders": "finished" } };
    const next = { ...work, ...sheet };
    return {
      ...next,
      shop: problem.dated ? { ...next.shop, "start-at": start } : next.shop,
      edits: lastingEdits(work, problem, plan, start),
      progress,
      week: work.week + 1,
      plan: null,
      current: null,
      currentUnits: null,
      frozen: [],
      frozenUntil: null,
    };
  }, { check });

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
