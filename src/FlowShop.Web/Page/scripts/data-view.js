// The table as it was read, the controls that correct it, and the times that came of it.
import { answerLabel, optionLabel, optionOf } from "./controls.js";
import { button, keepingFocus, make, part } from "./dom.js";
import { setEncoding } from "./encodings.js";
import { placesOf, timeOn, unitsOf } from "./plan.js";
import { correct, withOption } from "./reading.js";
import { columnField, columnRoles, rowField } from "./roles.js";
import { state, watch } from "./state.js";
import { count, deadlineOf, dueDate, number, someOf } from "./words.js";
/** @import { Job, Problem, Setups, Table } from "./types.js" */

/** These matter to few sheets, so each has a field only once it has been answered, or where there are weights. */
const questions = ["priority", "same-step", "time-alone", "unlisted-changeover"];

const [firstRows, moreRows, mostDetails] = [50, 250, 40];

/** By table, where the planner asked for more rows. @type {Record<string, number>} */
let rowsShown = {};

/**
 * @param {string} option
 * @param {string | string[]} value
 */
const setOption = (option, value) => correct(withOption(state.corrections, option, value));

/**
 * @param {string} option
 * @param {string[]} choices
 * @param {string | null | undefined} found What the reader took it to be.
 */
function optionField(option, choices, found) {
  const { options } = state.corrections;
  const automatic = new Option(found && !options[option] ? `${found} (found)` : "automatic", "");
  const control = make("select", { id: `read-${option}` }, automatic, ...choices.map((choice) => new Option(answerLabel(option, choice), choice)));
  control.value = options[option] ?? "";
  control.addEventListener("change", () => setOption(option, control.value));
  return make("label", { className: "field" }, optionLabel(option), control);
}

/** Shown once an encoding was chosen, to put a wrong choice right. */
function encodingField() {
  const { encoding } = state.corrections.options;
  const usual = optionOf("encoding")?.choices ?? [];
  const control = make("select", { id: "read-encoding" }, ...[...new Set([...usual, encoding])].map((choice) => new Option(choice, choice)));
  control.value = encoding;
  control.addEventListener("change", () => setEncoding(control.value).then(show));
  return make("label", { className: "field" }, optionLabel("encoding"), control);
}

/**
 * The answers that an option holds, each as in `On hold=skip`, which can be changed.
 * @param {string} option
 */
const answerFields = (option) => [state.corrections.options[option] ?? []].flat().map((/** @type {string} */ given, index, all) => {
  const name = given.slice(0, given.lastIndexOf("="));
  const choices = (optionOf(option)?.choices ?? []).map((choice) => new Option(answerLabel(option, choice), `${name}=${choice}`));
  const control = make("select", { id: `read-${option}-${index}` }, ...choices);
  control.value = given;
  control.addEventListener("change", () => setOption(option, all.with(index, control.value)));
  return make("label", { className: "field" }, `${optionLabel(option)} “${name}”`, control);
});

function optionFields() {
  const { problem, table, fault, corrections, catalogue } = state;
  const answered = (catalogue?.options ?? []).filter(({ name }) =>
    questions.includes(name) && (corrections.options[name] || (name === "priority" && table?.columns.some(({ role }) => role === "weight"))));
  const layout = problem?.layout;
  const instances = layout?.instances ?? (fault?.question?.option === "instance" ? fault.question.choices : []);
  const sheets = table?.sheets ?? [];
  const tabular = table !== null || (!problem && instances.length === 0);
  return [
    corrections.options.encoding && encodingField(),
    instances.length > 1 && optionField("instance", instances, layout?.instance),
    sheets.length > 1 && optionField("sheet", sheets, table?.sheet),
    (!layout || layout.rows || corrections.options.rows) && optionField("rows", ["jobs", "machines"], layout?.rows),
    tabular && optionField("header", ["yes", "no"], table && (table.hasHeader ? "yes" : "no")),
    tabular && optionField("decimal", ["point", "comma"], null),
    tabular && optionField("date-order", ["day-first", "month-first"], null),
    sheets.length > 1 && optionField("setup-sheet", ["none", ...sheets], null),
    tabular && optionField("precision", ["0", "1", "2", "3", "4", "6"], null),
    ...answered.map(({ name, choices }) => optionField(name, choices, null)),
    ...["status", "sheet-role"].flatMap(answerFields),
  ].filter((field) => field instanceof HTMLElement);
}

/**
 * A table that grows on request.
 * @param {string} id
 * @param {string[]} roles By column.
 * @param {(Node | string)[][]} head
 * @param {{ known: number, total: number, row: (index: number) => (Node | string)[], role?: (index: number) => string }} body
 */
function sheet(id, roles, head, { known, total, row, role }) {
  /** @type {(tag: "th" | "td", cells: (Node | string)[], own?: string) => HTMLElement} */
  const rowOf = (tag, cells, own = "time") =>
    make("tr", {}, ...cells.map((content, index) => {
      const cell = make(tag, {}, content);
      cell.dataset.role = own === "time" || roles[index] === "row" ? roles[index] : own;
      return cell;
    }));
  const shown = Math.min(known, rowsShown[id] ?? firstRows);
  const rows = Array.from({ length: shown }, (_, index) => rowOf("td", row(index), role?.(index)));
  const table = make("table", {}, make("thead", {}, ...head.map((cells) => rowOf("th", cells))), make("tbody", {}, ...rows));
  const onclick = () => {
    rowsShown[id] = shown + moreRows;
    part(id).focus({ preventScroll: true });
    show();
  };
  const more = shown < known ? make("button", { type: "button", onclick }, shown + moreRows < total ? "Show more" : "Show all") : "";
  return total > shown ? [table, make("p", {}, `and ${count(total - shown, "more row")} `, more)] : [table];
}

/** @param {Table} table */
function cellsSheet(table) {
  const { columns, cells, rows, rowCount, fault } = table;
  const roles = columnRoles(table);
  const head = [
    ["", ...columns.map((column, index) => columnField(column, roles[index]))],
    ["Row", ...columns.map((column) => column.header || `Column ${column.number}`)],
  ];
  const row = (/** @type {number} */ index) => [make("label", {}, String(rows[index].number), rowField(table, index)), ...cells[index]];
  const broken = rows.findIndex(({ number: place }) => place === fault?.row);
  rowsShown.cells = Math.max(rowsShown.cells ?? firstRows, broken + firstRows / 2);
  const parts = sheet("cells", ["row", ...roles], head, { known: cells.length, total: rowCount, row, role: (index) => rows[index].role });
  const line = [...(parts[0].querySelectorAll("tbody tr")[broken]?.children ?? [])].slice(1);
  line.filter((_, index) => [null, columns[index].number].includes(fault?.column ?? null)).forEach((cell) => cell.classList.add("broken"));
  return parts;
}

/** Scrolls the table, and not the page, so that the message stays in sight. */
function revealBroken() {
  const [frame, cell] = [part("cells"), part("cells").querySelector(".broken")?.getBoundingClientRect()];
  const { left, top, width } = frame.getBoundingClientRect();
  frame.scrollBy(cell ? { left: cell.left - left - width / 2, top: cell.top - top - 160 } : {});
}

/** @param {Setups} setups */
function setupsSheet({ machines, byFamily, labels, count: total, times }) {
  const owners = machines.length === state.problem?.stations.length ? "All machines" : someOf(machines);
  const title = `${owners}: from the ${byFamily ? "family" : "job"} in the row to that in the column`;
  const row = (/** @type {number} */ index) => [labels[index], ...times[index].map((time) => (time === null ? "forbidden" : number(time)))];
  const body = { known: labels.length, total, row };
  return make("div", { className: "sheet", tabIndex: 0, role: "region", ariaLabel: title },
    make("p", {}, title), ...sheet("setups", ["family", ...labels.map(() => "time")], [["", ...labels]], body));
}

/** @param {Problem} problem */
function timesSheet(problem) {
  const { jobs, layout } = problem;
  const places = placesOf(problem);
  /** @type {{ header: string, role: string, has: (job: Job) => boolean, text: (job: Job) => string }[]} */
  const all = [
    { header: "Earliest start", role: "release", has: (job) => job.release !== 0, text: (job) => number(job.release) },
    { header: "Due", role: "due", has: (job) => job.due !== null, text: dueDate },
    { header: "Hard deadline", role: "due", has: (job) => job.deadline !== null, text: deadlineOf },
    { header: "After", role: "detail", has: (job) => job.after.length > 0, text: (job) => job.after.join(", ") },
    { header: "Batches", role: "weight", has: (job) => job.batches !== 1, text: (job) => number(job.batches) },
    { header: "Weight", role: "weight", has: (job) => job.weight !== 1, text: (job) => number(job.weight) },
    { header: "Family", role: "family", has: (job) => job.family !== null, text: (job) => job.family ?? "" },
  ];
  const names = [...new Set(jobs.flatMap(({ details }) => Object.keys(details)))].slice(0, mostDetails);
  const details = names.map((header) =>
    ({ header, role: "detail", text: (/** @type {Job} */ job) => (Object.hasOwn(job.details, header) ? job.details[header] : "") }));
  const extras = [...all.filter(({ has }) => jobs.some(has)), ...details];
  /** @type {(job: number, place: { name: string, machine: number }) => string} */
  const cell = (job, place) => {
    const time = timeOn(problem, job, place);
    return time !== null ? number(time) : layout.times[job][place.machine] === null ? "skips" : "cannot";
  };
  const row = (/** @type {number} */ job) => [jobs[job].name, ...places.map((place) => cell(job, place)), ...extras.map(({ text }) => text(jobs[job]))];
  const machines = places.map(({ name, machine }) => {
    const [stage, units] = [problem.machines[machine], unitsOf(problem, machine).length];
    const title = name !== stage ? (name.startsWith(stage) ? name : `${stage} · ${name}`) : units > 0 ? `${name} × ${units}` : name;
    const gathers = problem.constraints.includes("batches") && problem.stations.some((station) => station.machine === machine && station.whole);
    return gathers ? `${title} (whole lot)` : title;
  });
  const roles = ["job", ...machines.map(() => "time"), ...extras.map(({ role }) => role)];
  return sheet("times", roles, [["Job", ...machines, ...extras.map(({ header }) => header)]], { known: layout.times.length, total: jobs.length, row });
}

function fill() {
  const { problem, table, corrections } = state;
  const fields = optionFields();
  part("corrections").replaceChildren(...fields);
  part("cells").replaceChildren(...(table ? cellsSheet(table) : []));
  part("as-read").hidden = fields.length === 0;
  part("understood").hidden = !problem;
  part("times").replaceChildren(...(problem ? timesSheet(problem) : []));
  part("changeovers").hidden = !problem?.layout.setups.length;
  part("setups").replaceChildren(...(problem?.layout.setups ?? []).map(setupsSheet));
  button("reread").hidden = Object.values({ ...corrections.options, ...corrections.roles, encoding: "" }).every((value) => value === "");
}

const show = () => keepingFocus(fill);

export function setUpDataView() {
  button("reread").addEventListener("click", () => {
    part("tab-data").focus();
    correct({ options: { encoding: state.corrections.options.encoding ?? "" }, roles: {} });
  });
  watch(["session"], () => {
    rowsShown = {};
  });
  watch(["problem", "table", "fault", "corrections", "catalogue"], show);
  watch(["table"], revealBroken);
}
