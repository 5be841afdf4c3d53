// Why the plan is as it is, or the selected job ends when it does, and what would help.
import * as api from "./api.js";
import { announce, button, keepingFocus, make, part, setText } from "./dom.js";
import { jobLink } from "./editing.js";
import { check } from "./form-dialog.js";
import { operationsTable } from "./operations.js";
import { arrangementOf, isLate } from "./plan.js";
import { change } from "./project/history.js";
import { chosen } from "./settings.js";
import { report, state, watch } from "./state.js";
import { span } from "./words.js";
/** @import { Explanation, Plan, Problem, Remedy } from "./types.js" */
/** @import { Work } from "./project/document.js" */

/** Arrow keys pass over many jobs, and only the one that they rest on is asked about. */
const pause = 150;

/** Ends the questions about a plan or a selection that is no longer on show. */
let asking = new AbortController();

/** @type {AbortController | null} */
let trying = null;

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {boolean} trials
 * @param {AbortSignal} signal
 */
function ask(problem, plan, trials, signal) {
  const { objective, selected, freeze, frozenOperations, anchor } = state;
  const { nonPermutation, seconds, threads } = chosen();
  const budget = trials ? { trials, seconds, threads } : {};
  const wanted = { objective, job: selected, freeze, frozenOperations, nonPermutation, closest: true };
  return api.explain(problem, { ...arrangementOf(problem, plan), ...anchor, ...wanted, ...budget }, signal);
}

/** @param {string} text */
const paragraph = (text, className = "") => make("p", { className }, text);

/** @param {(Node | string)[][]} rows */
const table = (rows) => make("table", { className: "lines" }, ...rows.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell)))));

/**
 * @param {Problem} problem
 * @param {Explanation} explanation
 */
function showAccount(problem, { summary, job, lateJobs }) {
  const causes = (job?.causes ?? []).map(({ label, time, text }) =>
    [label, span(problem, time), make("meter", { value: time / (job?.completion || 1), ariaHidden: "true" }), make("small", {}, text)]);
  part("why-text").replaceChildren(paragraph((job?.summary ?? summary).join(" ")), table(causes));
  if (!job) {
    const link = (/** @type {string} */ name) => jobLink(problem, problem.jobs.findIndex((each) => each.name === name));
    part("why-side").replaceChildren(table(lateJobs.map((late) => [link(late.job), `${span(problem, late.lateness)} late`, make("small", {}, late.text)])));
  }
}

/**
 * The change, with the very plan that its figures come from.
 * @param {Work} work
 * @param {Remedy} remedy
 * @returns {Partial<Work>}
 */
function advised({ edits, search, frozen }, { plan, edit, passing }) {
  // The first order says which jobs are frozen, and a machine beside theirs may begin another sooner.
  const first = (/** @type {string[]} */ row, /** @type {number} */ line) => [...new Set([...(frozen[line] ?? []), ...row])];
  return {
    plan: { ...plan, orders: plan.orders.map((rows, line) => rows.with(0, first(rows[0], line))) },
    edits: edit ? { ...edits, advice: [...edits.advice, edit] } : edits,
    search: passing ? { ...search, nonPermutation: true } : search,
  };
}

/**
 * @param {Problem} problem
 * @param {Remedy} remedy
 */
function remedyRow(problem, remedy) {
  const { change: what, text, helps, edit } = remedy;
  const after = () => announce(`Taken: ${what}.`);
  const take = () => change("take the advice", (work) => (problem === state.problem ? advised(work, remedy) : null), { check, after }).catch(report);
  const verb = edit ? "Make this change" : "Use this plan";
  const use = helps ? make("button", { type: "button", ariaLabel: `${verb}: ${what}`, onclick: take }, verb) : "";
  return make("li", { className: helps ? "" : "quiet" }, make("span", {}, make("b", {}, what), make("small", {}, text)), use);
}

async function tryChanges() {
  const { problem, plan } = state;
  if (trying || !problem || !plan) {
    trying?.abort();
    return;
  }
  const mine = (trying = new AbortController());
  const signal = AbortSignal.any([asking.signal, mine.signal]);
  setText("why-help", "Stop trying");
  part("why-advice").replaceChildren(paragraph("Solving again with each change…", "quiet"));
  const shown = await ask(problem, plan, true, signal).then(
    ({ advice }) => [
      make("ul", {}, ...(advice?.remedies ?? []).map((remedy) => remedyRow(problem, remedy))),
      paragraph(["Gains count from the plan on show. They were found by solving again, and are not proved.", ...(advice?.notes ?? [])].join(" "), "quiet"),
    ],
    (error) => [paragraph(error.message, "fault")],
  );
  trying = null;
  setText("why-help", "What would help?");
  part("why-advice").replaceChildren(...(signal.aborted ? [] : shown));
}

function show() {
  const { problem, plan, selected, solving, tab } = state;
  asking.abort();
  const { signal } = (asking = new AbortController());
  if (!problem || !plan || tab !== "plan") {
    return;
  }
  const job = solving ? null : selected;
  const hindrance = solving ? "This is explained once the search has ended." : plan.timeline.conflict ? "Only a valid plan can be explained." : null;
  const steps = plan.timeline.lanes.map((lane) => ({ lane, index: job === null ? -1 : lane.jobs.indexOf(job) })).filter(({ index }) => index >= 0);
  const title = job === null ? "What holds this plan" : `Why ${problem.jobs[job].name} ${isLate(problem, plan, job) ? "is late" : "ends when it does"}`;
  setText("why-title", title);
  part("why").classList.toggle("idle", plan.timeline.conflict !== null);
  button("why-help").disabled = hindrance !== null;
  part("why-advice").replaceChildren();
  part("why-text").replaceChildren(paragraph(hindrance ?? "…", "quiet"));
  keepingFocus(() => part("why-side").replaceChildren(...(job === null ? [] : [operationsTable(problem, plan, "step", steps)])));
  const explain = () => ask(problem, plan, false, signal).then(
    (explanation) => signal.aborted || showAccount(problem, explanation),
    (error) => signal.aborted || part("why-text").replaceChildren(paragraph(error.message, "fault")),
  );
  setTimeout(() => hindrance || signal.aborted || explain(), pause);
}

export function setUpExplaining() {
  button("why-help").addEventListener("click", tryChanges);
  watch(["plan", "selected", "objective", "freeze", "solving", "tab"], show);
}
