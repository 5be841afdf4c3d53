// The time now, what has happened until then, and what a re-plan changes.
import { ask } from "./ask.js";
import { button, find, keepingFocus, make, part, setText } from "./dom.js";
import { jobLink, setFreeze } from "./editing.js";
import { check, field, momentField, openForm } from "./form-dialog.js";
import { operationsTable } from "./operations.js";
import { hasStages } from "./plan.js";
import { toSaved } from "./project/document.js";
import { byTime, floorPlan } from "./project/facts.js";
import { change } from "./project/history.js";
import { mayPass } from "./settings.js";
import { report, state, watch } from "./state.js";
import { count, moment, number, unitOf } from "./words.js";
/** @import { JobChange, Plan, Problem, Timeline } from "./types.js" */

const ticking = find("ticking", HTMLDetailsElement);
const mostNamed = 12;

/**
 * Moving on takes it that all went to the plan on show. Going back corrects the time, and keeps the old plan and the reports.
 * @param {string} now
 */
const setNow = (now) =>
  change("set now", async (work) => {
    const { problem, plan } = state;
    const { progress } = work;
    if (!problem || !plan) {
      return null;
    }
    if (progress && byTime(now, progress.now) <= 0) {
      return { progress: { ...progress, now } };
    }
    return { plan: toSaved(problem, plan), progress: { now, plan: await floorPlan(work, now), reports: [] } };
  }, { check });

async function forget() {
  const carried = state.project?.work.week ? " The orders that came from earlier weeks leave the plan, and the sheet's finished ones return." : "";
  if (await ask("Forget the progress?", `All work counts as not begun again, and what you ticked off is gone.${carried} Undo brings it back.`, ["Forget it"])) {
    await change("forget the progress", () => ({ progress: null, frozenOperations: [] }));
  }
}

/** @param {Problem} problem */
function askNow(problem) {
  const wall = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
  const text = "All that the plan on show begins before then is taken to have gone to plan, and stays where it is. You can tick off what went otherwise.";
  const values = { now: state.project?.work.progress?.now ?? (problem.dated ? wall : "") };
  openForm({ title: "What time is it?", text, verb: "Set now", fields: [momentField(problem, "Now", "now", true)], values }, (given) =>
    setNow(given.get("now") ?? ""));
}

/** @param {Problem} problem */
function askSpan(problem) {
  const when = problem.dated ? "before then" : "within this time after now";
  // In one order on all machines, an operation holds its whole job.
  const passes = mayPass() || hasStages(problem);
  const text = passes ? `The operations that begin ${when} keep their machines and their places. The later steps of their jobs stay free.`
    : `The jobs that are worked on ${when} keep their places, and so do those ahead of them.`;
  const fields = [
    problem.dated ? momentField(problem, "Until", "span", true) : field(`Time${unitOf(problem)}`, "span", { inputMode: "decimal", min: "0", required: true }),
  ];
  openForm({ title: "Freeze what comes next", text, verb: "Freeze", fields }, async (values) => {
    const [given, clock] = [values.get("span") ?? "", state.plan?.clock];
    // A date alone takes in its whole day.
    const until = clock ? (Date.parse(given.includes("T") ? `${given}Z` : `${given}T24:00Z`) - clock.origin) / clock.rate : (problem.now ?? 0) + Number(given);
    if (passes) {
      setFreeze("freeze what comes next", () => state.freeze, until);
      return;
    }
    setFreeze("freeze what comes next", ({ timeline, position }) => timeline.lanes.reduce(
      (most, { jobs, starts, started }) => jobs.reduce((so, job, index) =>
        (index >= started.length && starts[index] < until ? Math.max(so, position[job] + 1) : so), most), 0));
  });
}

/**
 * First what the floor and the customers have to be told, and then what re-planning has done.
 * @param {Problem} problem
 * @param {Timeline} timeline
 */
function changeLines(problem, { written, changes }) {
  const [told, replanned] = [written?.changes ?? [], changes ?? []].map((all) => all.filter(({ oldCompletion }) => oldCompletion !== null));
  const becameLate = told.filter(({ wasLate, isLate }) => isLate && !wasLate);
  /** @type {[string, JobChange[]][]} */
  const kinds = [
    ["Became late", becameLate],
    [becameLate.length > 0 ? "Also end later than planned" : "End later than planned",
      told.filter((each) => each.completion > (each.oldCompletion ?? 0) && !becameLate.includes(each))],
    ["New", (changes ?? []).filter(({ oldCompletion }) => oldCompletion === null)],
    ["Saved from being late by re-planning", replanned.filter(({ wasLate, isLate }) => wasLate && !isLate)],
    ["Moved", replanned.filter(({ movedOperations }) => movedOperations > 0)],
  ];
  return kinds.filter(([, jobs]) => jobs.length > 0).map(([label, jobs]) => make("li", {}, `${label}: `,
    ...jobs.slice(0, mostNamed).flatMap((each, index) => [index > 0 ? ", " : "", jobLink(problem, each.job)]),
    jobs.length > mostNamed ? ` and ${number(jobs.length - mostNamed)} more` : ""));
}

/**
 * On each machine, the operation that began last and the one that is next.
 * @param {Plan} plan
 */
const aroundNow = ({ timeline }) =>
  timeline.lanes.flatMap((lane) => [lane.started.length - 1, lane.started.length].filter((index) => index in lane.jobs).map((index) => ({ lane, index })));

function show() {
  const { problem, plan, solving } = state;
  const now = problem?.now ?? null;
  const own = Boolean(state.project?.work.progress);
  part("now").hidden = now === null;
  ticking.hidden = button("now-clear").hidden = !own;
  button("now-set").disabled = button("now-freeze").disabled = button("now-clear").disabled = solving;
  // A past that no longer fits the data must be removable while there is no plan to show.
  button("now-drop").hidden = !own || !state.fault;
  if (problem && plan && now !== null) {
    const ends = plan.timeline.lanes.flatMap((lane) => lane.started.map((index) => lane.ends[index]));
    const running = ends.filter((end) => end > now).length;
    const frozen = state.frozenOperations.length === 0 ? "" : `, ${number(state.frozenOperations.length)} frozen`;
    setText("now-title", `Now: ${moment(plan, now, false)}`);
    setText("now-counts", `${count(ends.length - running, "operation")} done, ${number(running)} running${frozen}`);
    if (!solving) {
      const lines = changeLines(problem, plan.timeline);
      const warns = (/** @type {string} */ note) => problem.messages.some(({ text, isWarning }) => isWarning && text === note);
      const notes = problem.pastNotes.map((note) => make("li", { className: warns(note) ? "fault" : "quiet" }, note));
      part("now-changes").replaceChildren(...lines, ...notes);
      keepingFocus(() => part("ticks").replaceChildren(...(ticking.open ? [operationsTable(problem, plan, "tick", aroundNow(plan))] : [])));
    }
    part("ticks").inert = solving;
  }
}

export function setUpProgress() {
  button("now-set").addEventListener("click", () => state.problem && askNow(state.problem));
  button("now-freeze").addEventListener("click", () => state.problem && askSpan(state.problem));
  for (const id of ["now-clear", "now-drop"]) {
    button(id).addEventListener("click", () => forget().catch(report));
  }
  ticking.addEventListener("toggle", show);
  watch(["project", "solving"], show);
}
