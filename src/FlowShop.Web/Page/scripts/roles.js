// The lists that give a table's columns and rows their roles.
import { roleLabel } from "./controls.js";
import { make } from "./dom.js";
import { correct } from "./reading.js";
import { state } from "./state.js";
/** @import { Column, Corrections, Table } from "./types.js" */

/** Only one column can have each of these. */
const single = [
  "job", "due", "release", "weight", "quantity", "family", "step", "deadline", "after", "behind", "batches", "batch-size", "count", "process-batch", "status",
];

/** What a row of each kind is called, and what else it can hold. */
const rowKinds = {
  jobs: { name: "Job", others: ["fixed", "min-idle", "max-idle", "min-wait", "max-wait", "buffer", "available-from", "count"] },
  machines: {
    name: "Machine",
    others: [
      "per-order", "per-batch", "fixed", "due", "release", "weight", "quantity", "process-batch", "family", "status", "deadline", "after", "behind", "batches",
      "batch-size", "detail",
    ],
  },
  operations: { name: "Operation", others: [] },
};

/** @param {string} choice As in `due=Ship by`. */
const partsOf = (choice) => /** @type {const} */ ([choice.slice(0, choice.indexOf("=")), choice.slice(choice.indexOf("=") + 1)]);

/** @param {string} key */
const columnOf = (key) => state.table?.columns.find(({ number, header }) => key === `#${number}` || key === header);

/** The columns and rows that the reader asks about. */
const doubted = () =>
  (state.fault?.questions ?? []).filter(({ option }) => option === "column").flatMap(({ choices }) => choices.map((each) => partsOf(each)[1]));

/**
 * The corrections with a role for a column or a row.
 * @param {Corrections} corrections
 * @param {string} choice A value of the option `column`.
 * @returns {Corrections}
 */
export function withRole({ options, roles }, choice) {
  const [role, key] = partsOf(choice);
  const column = columnOf(key);
  const stays = (/** @type {string} */ other) => other !== role || !single.includes(role);
  const named = [options.column ?? []].flat().filter((other) => partsOf(other)[1] !== key && stays(partsOf(other)[0]));
  const numbered = Object.fromEntries(Object.entries(roles).filter(([, other]) => stays(other)));
  return column
    ? { options: { ...options, column: named }, roles: { ...numbered, [column.number]: role } }
    : { options: { ...options, column: [...named, choice] }, roles: numbered };
}

/**
 * Each column's role. While a table is unreadable, several columns may still claim the names.
 * @param {Table} table
 */
export function columnRoles({ columns, details }) {
  const { roles } = state.corrections;
  const names = columns.filter(({ role }) => role === "job");
  const name = names.find(({ number }) => roles[number] === "job") ?? names[0];
  return columns.map((column) =>
    (column.role === "ignore" && details.includes(column.number)) || (column.role === "job" && column !== name) ? "detail" : column.role);
}

/** @param {Table} table */
function kindOf({ columns }) {
  const has = (/** @type {string} */ wanted) => columns.some(({ role }) => role === wanted);
  const rows = state.problem ? (state.problem.layout.rows ?? "operations") : state.corrections.options.rows;
  return /** @type {keyof typeof rowKinds} */ (rows || (!has("machine") ? "jobs" : has("job") ? "operations" : "machines"));
}

/**
 * @param {{ id: string, ariaLabel: string }} properties
 * @param {HTMLOptionElement[]} choices
 * @param {string | null} role Null while it is in question, so that any role is an answer.
 * @param {string} key
 */
function field(properties, choices, role, key) {
  const control = make("select", properties, ...(role === null ? [Object.assign(new Option("Choose…", ""), { disabled: true })] : []), ...choices);
  control.value = role ?? "";
  control.ariaInvalid = role === null ? "true" : null;
  control.addEventListener("change", () => correct(withRole(state.corrections, `${control.value}=${key}`)));
  return control;
}

/**
 * @param {Column} column
 * @param {string} role
 */
export function columnField(column, role) {
  const choices = (state.catalogue?.roles ?? []).map((each) => new Option(roleLabel(each), each));
  const properties = { id: `role-${column.number}`, ariaLabel: `Role of column ${column.header || column.number}` };
  return field(properties, choices, doubted().some((key) => columnOf(key) === column) ? null : role, `#${column.number}`);
}

/**
 * A row goes by its label where that is unique, so that its role outlasts a newer sheet.
 * @param {Table} table
 * @param {number} index
 */
export function rowField(table, index) {
  const { number, role } = table.rows[index];
  const labelOf = (/** @type {string[]} */ cells) => (cells.find((cell) => cell !== "") ?? "").toLowerCase();
  const label = table.cells[index].find((cell) => cell !== "") ?? "";
  const unique = table.cells.filter((cells) => labelOf(cells) === label.toLowerCase()).length === 1 && table.rowCount === table.cells.length;
  const heads = table.columns.some(({ header }) => header.toLowerCase().startsWith(label.toLowerCase()));
  const key = unique && !heads && /^\p{L}[\p{L}\d_ ]{0,39}$/u.test(label) ? label : `row ${number}`;
  const { name, others } = rowKinds[kindOf(table)];
  const choices = [...new Set(["time", "ignore", ...others, role])].map((each) => new Option(each === "time" ? name : roleLabel(each), each));
  const asked = doubted().find((each) => each === label || each === `row ${number}`);
  const given = [state.corrections.options.column ?? []].flat().map((choice) => partsOf(choice)[1]).find((each) => each === label || each === `row ${number}`);
  return field({ id: `row-${number}`, ariaLabel: `Role of row ${number}` }, choices, asked ? null : role, asked ?? given ?? key);
}
