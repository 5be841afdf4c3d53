// What will be planned, in figures that a planner can check by eye: one order worked out, and each machine's load.
import { unitLengths } from "./clock.js";
import { make, part, setText } from "./dom.js";
import { state, watch } from "./state.js";
import { number } from "./words.js";
/** @import { Load, Problem } from "./types.js" */

const mostMachines = 50;

/**
 * @param {Problem} problem
 * @param {Load} load
 */
function row({ timeUnit }, { name, count, work, open, share }) {
  const rate = timeUnit && timeUnit !== "days" ? unitLengths.hours / unitLengths[timeUnit] : null;
  const length = (/** @type {number} */ time) => `${number(Math.round((10 * time) / (rate ?? 1)) / 10)}${rate ? " h" : timeUnit ? " d" : ""}`;
  const title = make("th", { scope: "row" }, make("bdi", {}, name), count > 1 ? ` × ${count}` : "");
  const cells = [length(work), length(open), share === null ? "–" : `${number(Math.round(100 * share))} %`].map((text) => make("td", {}, text));
  const bar = make("meter", { value: Math.min(share ?? 0, 1), ariaHidden: "true" });
  return make("tr", { className: (share ?? 0) > 1 ? "over" : "" }, title, ...cells, make("td", {}, bar));
}

function show() {
  const { problem } = state;
  const { example = null, loads = null } = problem ?? {};
  part("workload").hidden = !example && !loads;
  part("worked").hidden = !example;
  setText("worked-title", `${example?.job}, worked out`);
  part("worked-steps").replaceChildren(...(example?.steps ?? []).map((step) => make("li", {}, step)));
  part("loads").hidden = !loads;
  setText("loads-text", `Work without changeovers, against the open time ${loads?.until}.`);
  part("load-rows").replaceChildren(...(problem && loads ? loads.machines.slice(0, mostMachines).map((load) => row(problem, load)) : []));
}

export function setUpWorkload() {
  watch(["problem"], show);
}
