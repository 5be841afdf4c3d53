// Plans that are kept beside the one on show, each with its own data and settings, and any two of them side by side.
import { askText } from "./ask.js";
import { readTheme } from "./chart/colours.js";
import { Gantt } from "./chart/gantt.js";
import { gutterOf, Scene } from "./chart/scene.js";
import { describe, hideTip, showTip } from "./chart/tooltip.js";
import { placeOn } from "./clock.js";
import { comparison } from "./comparison.js";
import { announce, button, make, oncePerFrame, part, select, setText } from "./dom.js";
import { check } from "./form-dialog.js";
import { derive } from "./project/derive.js";
import { withFacts } from "./project/facts.js";
import { change, changeProject } from "./project/history.js";
import { report, state, update, watch } from "./state.js";
/** @import { Side } from "./comparison.js" */
/** @import { Scenario } from "./project/document.js" */

const onShow = "Plan on show";
const choices = [select("side-0"), select("side-1")];
const charts = [0, 1].map((side) => new Gantt(part(`side-chart-${side}`)));

/** @type {Side[]} */
let sides = [];
/** @type {Scenario[] | null} */
let listed = null;
let listedWeek = 0;
let turn = 0;

async function keep() {
  const taken = (/** @type {string} */ name) => name === onShow || state.project?.scenarios.some((each) => each.name === name);
  const free = (/** @type {string} */ stem, /** @type {number} */ from) => {
    let number = from;
    while (taken(`${stem} ${number}`)) {
      number++;
    }
    return `${stem} ${number}`;
  };
  const wanted = await askText("Keep as a scenario", "Name", free("Scenario", 1), "Keep");
  if (wanted !== null) {
    const name = taken(wanted) ? free(wanted.slice(0, 190), 2) : wanted;
    await changeProject(`keep ${name}`, ({ work, scenarios }) => ({ scenarios: [...scenarios, { name, work }] }));
    announce(`Kept as ${name}.`);
  }
}

/** @param {Scenario} scenario */
function row(scenario) {
  const { name, work } = scenario;
  const open = async () => {
    await change(`go back to ${name}`, (present) => withFacts(work, present, state.problem, state.plan), { check });
    announce(`Back at ${name}.${state.project?.work.progress ? " What has happened since stays as it is." : ""}`);
    update({ tab: state.plan ? "plan" : "data" });
  };
  const remove = () => changeProject(`delete ${name}`, ({ scenarios }) => ({ scenarios: scenarios.filter((each) => each !== scenario) }));
  /** @type {(label: string, act: () => Promise<unknown>) => HTMLElement} */
  const action = (label, act) => make("button", { type: "button", ariaLabel: `${label}: ${name}`, onclick: () => act().catch(report) }, label);
  // Its orders may be finished by now, and would be made again.
  const back = work.week === state.project?.work.week ? action("Go back to it", open) : make("small", {}, "Of an earlier week");
  return make("li", {}, make("b", {}, make("bdi", {}, name)), back, action("Delete", remove));
}

function showList() {
  const scenarios = state.project?.scenarios ?? [];
  button("scenario-keep").disabled = button("keep").disabled = !state.plan || state.solving;
  part("scenario-list").inert = state.solving;
  const week = state.project?.work.week ?? 0;
  if (scenarios !== listed || week !== listedWeek) {
    [listed, listedWeek] = [scenarios, week];
    setText("tab-scenarios", scenarios.length > 0 ? `Scenarios (${scenarios.length})` : "Scenarios");
    part("scenario-list").replaceChildren(...scenarios.map(row));
    part("side-by-side").hidden = scenarios.length === 0;
    choices.forEach((choice, side) => {
      choice.replaceChildren(...[...scenarios.map(({ name }) => name), onShow].map((name) => new Option(name)));
      choice.selectedIndex = scenarios.length - 1 + side;
    });
  }
}

/** Both charts have one scale. */
const draw = oncePerFrame(() => {
  const to = 1.01 * Math.max(1e-9, ...sides.map(({ plan }) => placeOn(plan.clock, plan.timeline.values.makespan)));
  const theme = readTheme();
  sides.forEach(({ problem, plan, freeze }, side) => {
    const width = charts[side].element.clientWidth;
    if (width > 0) {
      const frame = { width, room: innerHeight * 0.24, gutter: gutterOf(problem, plan, width), from: 0, to, clock: plan.clock };
      charts[side].drawPlan(new Scene(problem, plan, frame), theme);
      charts[side].drawMarks({ selected: null, hovered: null, drop: null, freeze, frozenOperations: [], critical: false }, theme);
    }
  });
});

async function compare() {
  const { project, tab } = state;
  const mine = ++turn;
  if (!project || tab !== "scenarios" || project.scenarios.length === 0) {
    return;
  }
  const chosen = choices.map(({ selectedIndex }) => project.scenarios[selectedIndex] ?? { name: onShow, work: project.work });
  const both = await Promise.all(chosen.map(async (each) => ({ ...each, ...(await derive(each.work)) })));
  if (mine === turn) {
    sides = both.flatMap(({ problem, plan, ...rest }) => (problem && plan ? [{ ...rest, problem, plan }] : []));
    setText("side-fault", both.map(({ name, fault }) => (fault ? `${name}: ${fault.message}` : "")).join(" ").trim());
    part("side-charts").hidden = sides.length < 2;
    part("side-tables").replaceChildren(...(sides.length === 2 ? comparison(sides[0], sides[1]) : []));
    draw();
  }
}

export function setUpScenarios() {
  const refresh = () => compare().catch(report);
  for (const id of ["keep", "scenario-keep"]) {
    button(id).addEventListener("click", () => keep().catch(report));
  }
  choices.forEach((choice) => choice.addEventListener("change", refresh));
  for (const chart of charts) {
    chart.element.addEventListener("pointerleave", hideTip);
    chart.element.addEventListener("pointermove", (event) => {
      const { x, y } = chart.locate(event);
      const hit = chart.scene?.hit(x, y);
      return chart.scene && hit ? showTip(event, describe(chart.scene, hit)) : hideTip();
    });
  }
  new ResizeObserver(draw).observe(charts[0].element);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  watch(["project", "solving"], showList);
  watch(["project", "tab"], refresh);
}
