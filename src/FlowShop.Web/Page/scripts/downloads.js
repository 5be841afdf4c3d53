import * as api from "./api.js";
import { button, make, part, saveAs } from "./dom.js";
import { arrangementOf } from "./plan.js";
import { extension, stemOf } from "./project/document.js";
import { catchUp, exportProject } from "./project/saving.js";
import { report, state, watch } from "./state.js";

const settings = "settings.csv";

/** @type {Record<string, [string, string]>} */
const descriptions = {
  xlsx: ["Excel workbook", "Summary, job list and a dispatch list per machine"],
  html: ["Report", "Charts and figures in one page, to send or print"],
  svg: ["Gantt chart", "A sharp picture at any size"],
  csv: ["Table of operations", "One row per job and machine"],
  json: ["Data", "For programs, and for “flowshop check”"],
  [settings]: ["Settings", "Calendar, goal and answers, to drop in with next week's sheet"],
  [extension.slice(1)]: ["The whole plan", "Data, settings, scenarios and history, to open on another computer"],
};

/** @param {string} format */
async function download(format) {
  await catchUp();
  const { problem, plan, project, objective, lastSolve, bound, anchor, clash } = state;
  if (project && `.${format}` === extension) {
    exportProject(project);
  } else if (problem && project && format === settings) {
    const { search, source } = project.work;
    const aims = Object.entries({ objective: search.objective, nonPermutation: search.nonPermutation }).filter(([, value]) => value !== null);
    const response = await api.settingsFile(problem, Object.fromEntries(aims.map(([name, value]) => [name, String(value)])));
    saveAs(await response.blob(), `${stemOf(source.name)}.${settings}`);
  } else if (problem && plan && project) {
    const proof = bound && { lowerBound: bound.lowerBound, proved: bound.stopReason === "proved" && project.work.plan?.origin === "search" };
    const fromOrders = () => api.ordersFile(problem, { ...arrangementOf(problem, plan), ...anchor, ...proof, clash, objective, closest: true }, format);
    // A solve's files also tell of its search, for as long as its bound holds and the server has it.
    const solved = lastSolve?.found === bound && lastSolve.problem === problem && lastSolve.timeline === plan.timeline;
    const response = await (solved
      ? api.resultFile(lastSolve.id, format).catch((error) => (api.isGone(error) ? fromOrders() : Promise.reject(error)))
      : fromOrders());
    saveAs(await response.blob(), `${project.name}-plan.${format}`);
  }
}

/** @param {string} format */
function entry(format) {
  const [title, detail] = descriptions[format] ?? [format, ""];
  const onclick = () => {
    part("formats").hidePopover();
    download(format).catch(report);
  };
  const disabled = !state.plan && `.${format}` !== extension;
  return make("button", { type: "button", onclick, disabled }, make("b", {}, title), make("code", {}, `.${format}`), make("small", {}, detail));
}

export function setUpDownloads() {
  const rank = (/** @type {string} */ format) => [...Object.keys(descriptions), format].indexOf(format);
  const formats = () => [...(state.catalogue?.formats ?? []), settings, extension.slice(1)].toSorted((a, b) => rank(a) - rank(b));
  watch(["catalogue", "problem"], () => part("formats").replaceChildren(...formats().map(entry)));
  watch(["solving"], () => {
    button("download").disabled = state.solving;
  });
}
