// The plan's chart and, beneath it on the same time scale, the current order's.
import { placeOn } from "../clock.js";
import { button, input, make, oncePerFrame, part, setText } from "../dom.js";
import { onJobKey } from "../editing.js";
import { valueOf } from "../goal.js";
import { openTime } from "../plan.js";
import { state, update, watch } from "../state.js";
import { amountOf, goalWords } from "../words.js";
import { colourOf, hasFamilies, readTheme } from "./colours.js";
import { Gantt } from "./gantt.js";
import { followPointer } from "./pointer.js";
import { gutterOf, Scene } from "./scene.js";
import { Viewport } from "./viewport.js";
/** @import { Lane } from "../types.js" */
/** @import { Marks } from "./draw-marks.js" */

const [main, second] = [new Gantt(part("chart")), new Gantt(part("current-chart"))];
const scroller = input("scroller");
const mostFamilies = 16;
let theme = readTheme();
/** @type {Pick<Marks, "hovered" | "drop">} */
let pointed = { hovered: null, drop: null };
let stale = true;

const comparing = () => state.compare && state.current !== null;

/** While a search runs the scale holds the current order too, so that the plan is seen to shrink. */
function longestPlan() {
  const { plan, current } = state;
  return (comparing() || state.solving) && plan && current && current.timeline.values.makespan > plan.timeline.values.makespan ? current : plan;
}

/** @param {number} time */
const placeOf = (time) => placeOn(longestPlan()?.clock ?? null, time);

const horizon = () => 1.01 * (placeOf(Math.max(longestPlan()?.timeline.values.makespan ?? 0, state.problem?.now ?? 0)) || 1);

const redrawMarks = oncePerFrame(() => {
  const { problem, plan, current, selected, freeze, frozenOperations, critical } = state;
  const width = main.element.clientWidth;
  if (!problem || !plan || width === 0) {
    return;
  }
  if (stale) {
    stale = false;
    const frame = {
      width,
      room: innerHeight * (comparing() ? 0.24 : 0.42),
      gutter: gutterOf(problem, plan, width),
      from: view.left * horizon(),
      to: (view.left + view.width) * horizon(),
      clock: longestPlan()?.clock ?? null,
    };
    main.drawPlan(new Scene(problem, plan, frame), theme);
    if (current && comparing()) {
      second.drawPlan(new Scene(problem, current, frame), theme);
    }
    showZoom();
  }
  main.drawMarks({ ...pointed, selected, freeze, frozenOperations, critical }, theme);
  if (comparing()) {
    second.drawMarks({ hovered: pointed.hovered, drop: null, selected, freeze: 0, frozenOperations: [], critical }, theme);
  }
});

function redraw() {
  stale = true;
  redrawMarks();
}

const view = new Viewport(redraw);

function showZoom() {
  const whole = view.width === 1;
  const band = main.scene?.band;
  setText("key-bands", band ? `Each band is ${band} jobs. Zoom in to tell them apart.` : "");
  scroller.disabled = whole;
  scroller.valueAsNumber = whole ? 0 : view.left / (1 - view.width);
  scroller.style.setProperty("--thumb", `${Math.max(4, 100 * view.width)}cqw`);
  setText("zoom-fit", whole ? "Fit" : `Fit (${Math.round(10 / view.width) / 10}×)`);
}

/**
 * Zooms about the selected job if it is in view.
 * @param {number} factor
 */
function zoom(factor) {
  const { plan, selected } = state;
  const anchor = plan && selected !== null ? (placeOf(plan.start[selected]) / horizon() - view.left) / view.width : -1;
  view.zoom(factor, anchor >= 0 && anchor <= 1 ? anchor : view.left === 0 ? 0 : 0.5);
}

/** Pans to the selected job, unless some of it is in view already. */
function revealSelected() {
  const { plan, selected } = state;
  if (plan && selected !== null && !state.solving) {
    const [from, to] = [placeOf(plan.start[selected]) / horizon(), placeOf(plan.finish[selected]) / horizon()];
    if (to < view.left || from > view.left + view.width) {
      view.reveal(from, to);
    }
  }
}

function showComparison() {
  const { problem, current, objective } = state;
  part("comparison").hidden = !comparing();
  input("compare").disabled = !current;
  if (problem && current) {
    const value = `${goalWords(problem, objective).measure} ${amountOf(problem, objective, valueOf(objective, current.timeline))}`;
    setText("current-value", current.timeline.conflict ? "Not valid: it breaks a limit" : value);
  }
}

function showLegend() {
  const { problem, plan } = state;
  const families = new Map(problem && hasFamilies(problem) ? problem.jobs.map(({ family }, job) => [family ?? "No family", job]) : []);
  part("key-families").replaceChildren(...[...families].slice(0, mostFamilies).map(([family, job]) => {
    const swatch = make("i", { className: "swatch" });
    swatch.style.background = problem && state.plan ? colourOf(problem, state.plan, job) : "";
    return make("span", {}, swatch, family);
  }));
  const periods = plan?.clock?.periods ?? [];
  setText("key-clock", periods.length > 1 ? "Hours in which all is closed take no room" : "");
  part("key-setup").hidden = !problem?.constraints.some((name) => name.endsWith("setups"));
  const standsAlone = (/** @type {Lane} */ lane) => periods.some(({ from, to }) => openTime(lane, from, to) < 0.999 * (to - from));
  part("key-closed").hidden = !plan?.timeline.lanes.some(standsAlone);
  part("key-downtime").hidden = !problem?.stations.some(({ downtime }) => downtime.length > 0);
  part("key-deadline").hidden = !problem?.jobs.some(({ deadline }) => deadline !== null);
  part("key-due").hidden = part("key-late").hidden = part("key-late-job").hidden = !problem?.jobs.some(({ due }) => due !== null);
  part("key-critical").hidden = !state.critical;
}

/** @type {Record<string, () => void>} */
const zoomKeys = { "+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), 0: () => view.set(0, 1) };

export function setUpCharts() {
  for (const gantt of [main, second]) {
    followPointer(gantt, view, gantt === main, (marks) => {
      if (marks.hovered !== pointed.hovered || marks.drop !== pointed.drop) {
        pointed = marks;
        redrawMarks();
      }
    });
  }
  main.element.addEventListener("keydown", (event) => (event.key in zoomKeys && !event.ctrlKey && !event.metaKey ? zoomKeys[event.key]() : onJobKey(event)));
  button("zoom-in").addEventListener("click", zoomKeys["+"]);
  button("zoom-out").addEventListener("click", zoomKeys["-"]);
  button("zoom-fit").addEventListener("click", zoomKeys[0]);
  scroller.addEventListener("input", () => view.set(scroller.valueAsNumber * (1 - view.width)));
  input("compare").addEventListener("change", () => update({ compare: input("compare").checked }));
  input("critical").addEventListener("change", () => update({ critical: input("critical").checked }));
  new ResizeObserver(redraw).observe(main.element);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
    theme = readTheme();
    redraw();
  });

  watch(["session"], () => view.set(0, 1));
  watch(["problem"], () => {
    pointed = { hovered: null, drop: null };
  });
  watch(["plan", "current", "compare", "solving", "tab"], redraw);
  watch(["selected", "freeze", "frozenOperations", "critical"], redrawMarks);
  watch(["selected", "plan"], revealSelected);
  watch(["compare", "current", "objective"], showComparison);
  watch(["problem", "current", "critical"], showLegend);
}
