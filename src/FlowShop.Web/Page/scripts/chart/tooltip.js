import { make, part } from "../dom.js";
import { openTime, placeOf } from "../plan.js";
import { deadlineOf, dueDate, laneName, lateness, moment, placeName, span } from "../words.js";
/** @import { Lane } from "../types.js" */
/** @import { Scene } from "./scene.js" */

const tip = part("tooltip");

/**
 * @param {{ clientX: number, clientY: number }} pointer
 * @param {string[]} lines The first is the heading; empty ones are left out.
 */
export function showTip({ clientX, clientY }, lines) {
  tip.replaceChildren(...lines.filter(Boolean).map((line) => make("div", {}, line)));
  tip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tip;
  const y = clientY + 18 + height > innerHeight ? clientY - height - 12 : clientY + 18;
  tip.style.translate = `${Math.round(Math.max(4, Math.min(clientX + 14, innerWidth - width - 20)))}px ${Math.round(y)}px`;
}

export function hideTip() {
  tip.hidden = true;
}

/**
 * @param {Scene} scene
 * @param {{ lane: Lane, index: number, job: number }} operation
 */
export function describe({ problem, plan }, { lane, index, job }) {
  const { name, family, due, deadline, after } = problem.jobs[job];
  const [start, end, setup] = [lane.starts[index], lane.ends[index], lane.setups?.[index]];
  return [
    family ? `${name} (${family})` : name,
    `${laneName(problem, lane)}, ${placeName(problem, placeOf(plan, job))}`,
    `${moment(plan, start, false)} to ${moment(plan, end, end > start)} (${span(problem, openTime(lane, start, end))})`,
    setup ? `After a changeover of ${span(problem, setup)}` : "",
    due === null ? "" : `Due ${dueDate(problem.jobs[job])} · ${lateness(problem, plan, job)}`,
    deadline === null ? "" : `Deadline ${deadlineOf(problem.jobs[job])}`,
    after.length > 0 ? `After ${after.join(", ")}` : "",
    lane.started.includes(index) ? (end > (problem.now ?? 0) ? "Running" : "Done") : "",
  ];
}
