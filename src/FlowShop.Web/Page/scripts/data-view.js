// The table as it was read, the controls that correct it, and the times that came of it.
import { optionLabels, roleLabel } from "./controls.js";
import { button, make, part } from "./dom.js";
import { correct } from "./reading.js";
import { state, watch } from "./state.js";
import { count, dueDate, number } from "./words.js";
/** @import { Column, Job, Problem, Table } from "./types.js" */

/** These change what the columns are, so roles given before no longer apply. */
const reshaping = ["sheet", "instance", "rows"];

/**
 * @param {string} option
 * @param {string[]} choices
 * @param {string | null | undefined} found What the reader took it to be.
 */
function optionField(option, choices, found) {
  const { options, roles } = state.corrections;
  const automatic = new Option(found && !options[option] ? `${found} (found)` : "automatic", "");
  const control = make("select", { id: `read-${option}` }, automatic, ...choices.map((choice) => new Option(choice, choice)));
  control.value = options[option] ?? "";
  control.addEventListener("change", () => correct({ options: { ...options, [option]: control.value }, roles: reshaping.includes(option) ? {} : roles }));
  return make("label", { className: "field" }, optionLabels[option], control);
}

function optionFields() {
  const { problem, table, fault, corrections } = state;
  const layout = problem?.layout;
  const instances = layout?.instances ?? (fault?.question?.option === "instance" ? fault.question.choices : []);
  const sheets = table?.sheets ?? [];
  const tabular = table !== null || (!problem && instances.length === 0);
  return [
    instances.length > 1 && optionField("instance", instances, layout?.instance),
    sheets.length > 1 && optionField("sheet", sheets, table?.sheet),
    (!layout || layout.rows || corrections.options.rows) && optionField("rows", ["jobs", "machines"], layout?.rows),
    tabular && optionField("header", ["yes", "no"], table && (table.hasHeader ? "yes" : "no")),
    tabular && optionField("decimal", ["point", "comma"], null),
    tabular && optionField("date-order", ["day-first", "month-first"], null),
  ].filter((field) => field instanceof HTMLElement);
}

/** @param {Column} column */
function roleField(column) {
  const { options, roles } = state.corrections;
  const choices = (state.catalogue?.roles ?? []).map((role) => new Option(roleLabel(role), role));
  const control = make("select", { id: `role-${column.number}`, ariaLabel: `Role of column ${column.header || column.number}` }, ...choices);
  control.value = roles[column.number] ?? column.role;
  control.addEventListener("change", () => correct({ options, roles: { ...roles, [column.number]: control.value } }));
  return control;
}

/**
 * @param {string[]} roles
 * @param {(Node | string)[][]} head
 * @param {string[][]} body
 * @param {number} total The rows that the whole has.
 */
function sheet(roles, head, body, total) {
  /** @type {(tag: "th" | "td") => (cells: (Node | string)[]) => HTMLElement} */
  const rowOf = (tag) => (cells) =>
    make("tr", {}, ...cells.map((content, index) => {
      const cell = make(tag, {}, content);
      cell.dataset.role = roles[index];
      return cell;
    }));
  const table = make("table", {}, make("thead", {}, ...head.map(rowOf("th"))), make("tbody", {}, ...body.map(rowOf("td"))));
  return total > body.length ? [table, make("p", {}, `and ${count(total - body.length, "more row")}`)] : [table];
}

/** @param {Table} table */
function cellsSheet({ columns, cells, rowCount }) {
  const head = [columns.map(roleField), columns.map((column) => column.header || `Column ${column.number}`)];
  return sheet(columns.map(({ role }) => role), head, cells, rowCount);
}

/** @param {Problem} problem */
function timesSheet({ jobs, machines, layout }) {
  /** @type {{ header: string, role: string, has: (job: Job) => boolean, text: (job: Job) => string }[]} */
  const all = [
    { header: "Earliest start", role: "release", has: (job) => job.release !== 0, text: (job) => number(job.release) },
    { header: "Due", role: "due", has: (job) => job.due !== null, text: dueDate },
    { header: "Weight", role: "weight", has: (job) => job.weight !== 1, text: (job) => number(job.weight) },
    { header: "Family", role: "family", has: (job) => job.family !== null, text: (job) => job.family ?? "" },
  ];
  const extras = all.filter(({ has }) => jobs.some(has));
  const body = layout.times.map((times, job) => [jobs[job].name, ...times.map((time) => (time === null ? "skips" : number(time))), ...extras.map(({ text }) => text(jobs[job]))]);
  return sheet(["job", ...machines.map(() => "time"), ...extras.map(({ role }) => role)], [["Job", ...machines, ...extras.map(({ header }) => header)]], body, jobs.length);
}

function show() {
  const { problem, table, corrections } = state;
  // The controls are made anew, and the keyboard must not lose its place among them.
  const focused = document.activeElement?.id;
  const fields = optionFields();
  part("corrections").replaceChildren(...fields);
  part("cells").replaceChildren(...(table ? cellsSheet(table) : []));
  part("as-read").hidden = fields.length === 0;
  part("understood").hidden = !problem;
  part("times").replaceChildren(...(problem ? timesSheet(problem) : []));
  button("reread").hidden = Object.values({ ...corrections.options, ...corrections.roles }).every((value) => value === "");
  if (focused) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

export function setUpDataView() {
  button("reread").addEventListener("click", () => {
    part("tab-data").focus();
    correct({ options: {}, roles: {} });
  });
  watch(["problem", "table", "fault", "corrections", "catalogue"], show);
}
