// The plan as a table. Only the rows in view exist, so its cost does not grow with the jobs.
import { colourOf } from "./chart/colours.js";
import { input, make, oncePerFrame, part } from "./dom.js";
import { onJobKey, selectJob } from "./editing.js";
import { hasStages, isDated, isLate } from "./plan.js";
import { state, watch } from "./state.js";
import { deadlineOf, dueDate, lateness, moment } from "./words.js";
/** @import { Plan, Problem } from "./types.js" */

const rowHeight = 32;
const [list, rows] = [part("jobs"), part("job-rows")];
/** @type {Problem | null} */
let listed = null;

/**
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} job
 * @param {number} index
 */
function jobRow(problem, plan, job, index) {
  const { name } = problem.jobs[job];
  const place = (/** @type {Plan} */ each) => `${problem.factories > 1 ? `${each.factory[job] + 1}·` : ""}${each.position[job] + 1}`;
  const cell = (/** @type {string} */ className, /** @type {(Node | string)[]} */ ...content) => make("span", { role: "gridcell", className }, ...content);
  const tag = (/** @type {boolean} */ applies, /** @type {string} */ text) => (applies ? make("em", { className: "tag" }, text) : "");
  const done = problem.now !== null && !plan.ahead[job] && plan.finish[job] <= problem.now;
  const tags = [
    tag(done, "Done"),
    tag(!done && plan.start[job] < (problem.now ?? 0), "Under way"),
    tag(plan.ahead[job] === 1 && plan.position[job] < state.freeze, "Frozen"),
    tag(!done && problem.jobs[job].deadline !== null, "Deadline"),
    tag(!hasStages(problem) && plan.timeline.reordered.includes(job), "Changes place"),
  ];
  const swatch = make("i", { className: "swatch" });
  swatch.style.background = colourOf(problem, plan, job);
  const texts = Object.entries(problem.jobs[job].details).map(([header, text]) => `${header}: ${text}`).join(" · ");
  const details = texts && make("small", { className: "details", title: texts }, texts);
  const row = make(
    "div",
    { id: `job-${job}`, role: "row", className: "job", ariaRowIndex: String(index + 2), ariaSelected: String(job === state.selected) },
    cell("place", place(plan)),
    cell("name", swatch, make("bdi", {}, name), ...tags, details),
    cell("was", state.current ? place(state.current) : ""),
    cell("start", moment(plan, plan.start[job], false)),
    cell("finish", moment(plan, plan.finish[job], true)),
    cell("due", dueDate(problem.jobs[job]) || deadlineOf(problem.jobs[job])),
    cell(isLate(problem, plan, job) ? "due late" : "due status", lateness(problem, plan, job)),
  );
  row.dataset.job = String(job);
  row.style.top = `${index * rowHeight}px`;
  return row;
}

/**
 * @param {Problem} problem
 * @param {Plan} plan
 */
function jobsOf(problem, plan) {
  const all = plan.timeline.sequences.flat();
  return input("late-only").checked && problem.jobs.some(isDated) ? all.filter((job) => isLate(problem, plan, job)) : all;
}

function draw() {
  const { problem, plan } = state;
  if (!problem || !plan) {
    return;
  }
  if (problem !== listed && !part("plan").hidden) {
    listed = problem;
    list.scrollTop = 0;
  }
  const all = jobsOf(problem, plan);
  const first = Math.max(0, Math.floor(list.scrollTop / rowHeight) - 2);
  const shown = all.slice(first, first + Math.ceil(innerHeight / 2 / rowHeight) + 4);
  rows.style.height = `${all.length * rowHeight}px`;
  rows.replaceChildren(...shown.map((job, index) => jobRow(problem, plan, job, first + index)));
  list.ariaRowCount = String(all.length + 1);
  list.classList.toggle("clocked", Boolean(plan.clock));
  list.classList.toggle("dated", problem.jobs.some(isDated));
  part("late-filter").hidden = !problem.jobs.some(isDated);
  list.setAttribute("aria-activedescendant", shown.includes(state.selected ?? -1) ? `job-${state.selected}` : "");
}

function revealSelected() {
  const { problem, plan, selected } = state;
  const index = problem && plan && selected !== null ? jobsOf(problem, plan).indexOf(selected) : -1;
  if (index >= 0 && !state.solving) {
    // The header covers the top row's worth of the box.
    const top = index * rowHeight;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + 2 * rowHeight - list.clientHeight));
  }
}

export function setUpJobList() {
  const redraw = oncePerFrame(draw);
  list.addEventListener("scroll", redraw);
  input("late-only").addEventListener("change", redraw);
  list.addEventListener("keydown", onJobKey);
  addEventListener("resize", redraw);
  rows.addEventListener("pointerdown", ({ target }) => {
    const row = target instanceof Element ? target.closest(".job") : null;
    if (row instanceof HTMLElement) {
      selectJob(Number(row.dataset.job));
    }
  });
  watch(["plan", "current", "selected", "freeze", "tab"], redraw);
  watch(["plan", "selected"], revealSelected);
}
