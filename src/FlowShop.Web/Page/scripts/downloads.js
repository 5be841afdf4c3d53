import * as api from "./api.js";
import { announce, button, make, part } from "./dom.js";
import { report, state, watch } from "./state.js";

/** @type {Record<string, [string, string]>} */
const descriptions = {
  xlsx: ["Excel workbook", "Summary, job list and a dispatch list per machine"],
  html: ["Report", "Charts and figures in one page, to send or print"],
  svg: ["Gantt chart", "A sharp picture at any size"],
  csv: ["Table of operations", "One row per job and machine"],
  json: ["Data", "For programs, and for “flowshop check”"],
};

/** @param {string} format */
async function download(format) {
  const { problem, plan, source, objective } = state;
  if (!problem || !plan || !source) {
    return;
  }
  const fromOrders = () => api.ordersFile(problem, plan.timeline.orders, objective, format);
  // A solve's files also tell of its bound and its search, for as long as the server holds it.
  const response = await (plan.solve?.objective === objective
    ? api.resultFile(plan.solve.id, format).catch((error) => (api.isGone(error) ? fromOrders() : Promise.reject(error)))
    : fromOrders());
  const link = make("a", { href: URL.createObjectURL(await response.blob()), download: `${source.name.replace(/\.\w+$/, "")}-plan.${format}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  announce(`Downloaded ${link.download}.`);
}

/** @param {string} format */
function entry(format) {
  const [title, detail] = descriptions[format] ?? [format, ""];
  const onclick = () => {
    part("formats").hidePopover();
    download(format).catch(report);
  };
  return make("button", { type: "button", onclick }, make("b", {}, title), make("code", {}, `.${format}`), make("small", {}, detail));
}

export function setUpDownloads() {
  const rank = (/** @type {string} */ format) => [...Object.keys(descriptions), format].indexOf(format);
  watch(["catalogue"], () => part("formats").replaceChildren(...(state.catalogue?.formats ?? []).toSorted((a, b) => rank(a) - rank(b)).map(entry)));
  watch(["plan", "solving"], () => {
    button("download").disabled = !state.plan || state.solving;
  });
}
