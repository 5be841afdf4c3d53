// The weeks that have been carried over: how many orders were on time, and how long the machines really took.
import * as api from "./api.js";
import { button, make, part, saveAs, select } from "./dom.js";
import { report, state, update, watch } from "./state.js";
import { momentText, number, percent } from "./words.js";
/** @import { Week } from "./types.js" */

const choice = select("week-choice");

/** @type {Week[] | null} */
let listed = null;

/** @param {string} moment */
const when = (moment) => momentText(moment.replace(" ", "T"));

/**
 * @param {string[]} heads
 * @param {string[][]} rows
 */
const table = (heads, rows) =>
  make("table", { className: "lines" },
    make("thead", {}, make("tr", {}, ...heads.map((text) => make("th", { scope: "col" }, text)))),
    make("tbody", {}, ...rows.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, make("bdi", {}, cell)))))));

/** @param {Week} week */
function summary({ from, to, orders, open, openLate }) {
  const dated = orders.flatMap(({ lateness }) => lateness ?? []);
  const kept = dated.filter((lateness) => lateness <= 0).length;
  const share = dated.length > 0 ? `${percent(kept / dated.length)} (${number(kept)} of ${number(dated.length)})` : "–";
  return [when(from), when(to), number(orders.length), share, number(open) + (openLate > 0 ? `, ${number(openLate)} overdue` : "")];
}

function showWeek() {
  const week = listed?.[Number(choice.value)];
  const unit = week?.timeUnit ? ` (${week.timeUnit})` : "";
  const machines = (week?.machines ?? []).map(({ name, operations, planned, actual }) =>
    [name, number(operations), number(planned), number(actual), planned > 0 ? `${number(Math.round((100 * actual) / planned))}%` : "–"]);
  const orders = (week?.orders ?? []).map(({ name, end, due, lateness }) => [name, when(end), due ? when(due) : "–", (lateness ?? 0) > 0 ? "Late" : ""]);
  part("week-machines").replaceChildren(table(["Machine", "Operations", `Planned${unit}`, `Actual${unit}`, "Actual of planned"], machines));
  part("week-orders").replaceChildren(table(["Finished order", "Ended", "Due", "Status"], orders));
}

/** The tables are made only when they are looked at, so that a long history does not slow the opening of a plan. */
function show() {
  const weeks = state.project?.weeks ?? [];
  button("tab-weeks").hidden = weeks.length === 0;
  if (state.tab === "weeks" && weeks.length === 0) {
    update({ tab: "data" });
  } else if (state.tab === "weeks" && weeks !== listed) {
    listed = weeks;
    part("week-list").replaceChildren(table(["From", "To", "Finished", "On time", "Carried over"], weeks.map(summary).reverse()));
    choice.replaceChildren(...weeks.map(({ from }, index) => new Option(when(from), String(index))).reverse());
    showWeek();
  }
}

async function download() {
  const { name, weeks } = state.project ?? { name: "", weeks: [] };
  saveAs(await (await api.historyFile(weeks)).blob(), `${name}-history.xlsx`);
}

export function setUpWeeks() {
  choice.addEventListener("change", showWeek);
  button("weeks-download").addEventListener("click", () => download().catch(report));
  watch(["project", "tab"], show);
}
