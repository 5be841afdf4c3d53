// A newer sheet takes the place of a project's file. All else stays, and the page says what changed.
import * as api from "../api.js";
import { button, make, part, setText } from "../dom.js";
import { state, update, watch } from "../state.js";
import { count, deadlineOf, dueDate, duration, momentText, number, someOf } from "../words.js";
import { problemOf } from "./derive.js";
import { blank, joined, same, toCorrections, toReading } from "./document.js";
import { change } from "./history.js";
/** @import { Problem, Source, Table } from "../types.js" */
/** @import { Work } from "./document.js" */

/**
 * The last exchange of files. Its report waits until the newer one can be read.
 * @type {{ source: Source, old: Pick<Work, "source" | "reading">, notes: string[] } | null}
 */
let exchange = null;

/** @param {Work} work */
const sheetOf = (work) => problemOf({ ...work, edits: blank.edits, progress: null });

/**
 * Roles go by column number, so they follow their headers to wherever the newer sheet has them.
 * @param {Work} work With the newer sheet.
 * @param {Table | null} old
 * @param {string[]} notes
 */
async function movedRoles(work, old, notes) {
  const { options, roles } = toCorrections(work.reading);
  const named = [options.column ?? []].flat();
  options.column = named.filter((choice) => !/=(row \d+|#\d+ \(\w+\))$/.test(choice));
  if (options.column.length < named.length) {
    notes.push("Answers that went by a row's or a column's number were dropped, since it may have moved.");
  }
  const tableOf = (/** @type {unknown} */ error) => (error instanceof api.ApiError ? error.table : null);
  const plain = { ...work, reading: toReading({ options, roles: {} }) };
  const table = Object.keys(roles).length > 0 ? await sheetOf(plain).then(({ layout }) => layout.table, tableOf) : null;
  if (!old || !table) {
    return toReading({ options, roles });
  }
  const moved = old.columns.filter((column) => column.number in roles).flatMap((column) => {
    const alike = (/** @type {Table} */ { columns }) => columns.filter(({ header }) => header.toLowerCase() === column.header.toLowerCase());
    const now = column.header ? alike(table)[alike(old).indexOf(column)] : column;
    if (!now) {
      notes.push(`The column “${column.header}” is gone, and so is the role that you gave it.`);
    }
    return now ? [[now.number, roles[column.number]]] : [];
  });
  return toReading({ options, roles: Object.fromEntries(moved) });
}

/**
 * The parts of a work that change with its sheet.
 * @param {Work} work
 * @param {Source} source
 * @param {Source[]} further
 * @returns {Promise<Partial<Work>>}
 */
export async function withSheet(work, source, further) {
  const holdsNames = work.plan || work.current || work.progress || [work.frozen, work.edits.jobs, work.edits.downtime].some((list) => list.length > 0);
  if (holdsNames && state.fault?.question?.option === "encoding") {
    throw new Error("Choose the encoding of this plan's sheet first, so that your work finds its jobs in the newer one.");
  }
  /** @type {string[]} */
  const notes = [];
  const before = await sheetOf(work).catch(() => null);
  const moved = await movedRoles({ ...work, source }, state.table, notes);
  const reading = Object.fromEntries(Object.entries(moved).filter(([name]) => name !== "repeated-orders"));
  // A new week's sheet is no version of the last one, so the two are not compared.
  const beginsWeek = Boolean(work.progress?.carryOver);
  exchange = beginsWeek ? null : { source, old: { source: work.source, reading: work.reading }, notes };
  // A job that left with an earlier sheet must not come back frozen.
  const known = new Set([...(before?.jobs ?? []), ...(state.problem?.jobs ?? []), ...work.edits.jobs].map(({ name }) => name));
  const frozen = before ? work.frozen.map((names) => names.filter((name) => known.has(name))) : work.frozen;
  // A problem file says itself what its numbers count, and a new week's count from its start.
  const numbers = (beginsWeek || (before && !before.layout.table)) && !same(source, work.source) ? {} : work.numbers;
  return { source, reading, frozen, numbers, ...joined(work, further) };
}

/**
 * @param {Source} source
 * @param {Source[]} further
 */
export async function openNewerSheet(source, further) {
  const changed = await change(`open ${source.name}`, (work) => withSheet(work, source, further));
  update({ choosing: false, ...(changed ? {} : { alert: `${source.name} is the same as the sheet that this plan has. Nothing changed.` }) });
}

/**
 * @param {Problem} before
 * @param {number} was
 * @param {Problem} after
 * @param {number} is
 */
function jobChanges(before, was, after, is) {
  /** @type {(problem: Problem, job: number) => Map<string, string>} */
  const facts = (problem, job) =>
    new Map([
      ...problem.times[job].map((time, machine) =>
        /** @type {const} */ ([`${problem.machines[machine]} time`, time === null ? "none" : duration(problem, time)])),
      ["due", dueDate(problem.jobs[job]) || "none"],
      ["deadline", deadlineOf(problem.jobs[job]) || "none"],
      ["after", problem.jobs[job].after.join(", ") || "none"],
      ["earliest start", problem.dated ? momentText(problem.releasesAt[job] ?? "") : duration(problem, problem.jobs[job].release)],
      ["weight", number(problem.jobs[job].weight)],
      ["family", problem.jobs[job].family ?? "none"],
    ]);
  const old = facts(before, was);
  return [...facts(after, is)]
    .filter(([what, value]) => old.has(what) && old.get(what) !== value)
    .map(([what, value]) => `${what} ${old.get(what)} → ${value}`);
}

/**
 * @param {Problem} before
 * @param {Problem} after
 * @param {Work} work
 */
function differences(before, after, { frozen, edits }) {
  const [old, now] = [before, after].map(({ jobs }) => new Map(jobs.map(({ name }, job) => [name, job])));
  const gone = [...old.keys()].filter((name) => !now.has(name));
  const changed = [...now].flatMap(([name, job]) => {
    const was = old.get(name);
    const changes = was === undefined ? [] : jobChanges(before, was, after, job);
    return changes.length > 0 ? [{ name, changes }] : [];
  });
  /** @type {(title: string, names: string[]) => string[]} */
  const listed = (title, names) => (names.length > 0 ? [`${title}: ${someOf(names)}.`] : []);
  const overruled = changed.map(({ name }) => name).filter((name) => edits.jobs.some((edit) => edit.name === name && !edit.added));
  const shown = 8;
  const lines = [
    ...listed("New", [...now.keys()].filter((name) => !old.has(name))),
    ...listed("Gone", gone),
    ...listed("Of those, frozen", frozen.flat().filter((name) => gone.includes(name))),
    ...listed("New machines", after.machines.filter((name) => !before.machines.includes(name))),
    ...listed("Machines gone", before.machines.filter((name) => !after.machines.includes(name))),
    ...changed.slice(0, shown).map(({ name, changes }) => `${name}: ${someOf(changes)}.`),
    ...listed(`${count(changed.length - shown, "more job")} changed`, changed.slice(shown).map(({ name }) => name)),
    ...listed("Your edits still go before the sheet for", overruled),
  ];
  const other = "The jobs and their times are the same. Their order in the sheet, changeovers, machine limits or further columns differ.";
  return lines.length > 0 ? lines : [before.fingerprint === after.fingerprint ? "The jobs and their times are the same." : other];
}

async function show() {
  const [shown, work] = [exchange, state.project?.work];
  const after = work && state.problem && shown?.source === work.source ? await sheetOf(work).catch(() => null) : null;
  const before = work && after && (await sheetOf({ ...work, ...shown?.old }).catch(() => null));
  if (shown === exchange && work?.source === state.source) {
    part("changes").hidden = !after;
    if (shown && work && after) {
      const lines = [...(before ? differences(before, after, work) : ["The sheet before could not be read, so it is not compared."]), ...shown.notes];
      setText("changes-title", `What changed with ${work.source.name}`);
      part("changes-list").replaceChildren(...lines.map((line) => make("li", {}, line)));
    }
  }
}

export function setUpNewerSheet() {
  const dismiss = () => {
    exchange = null;
    part("changes").hidden = true;
  };
  button("changes-close").addEventListener("click", () => {
    dismiss();
    button(`tab-${state.tab}`).focus();
  });
  watch(["session"], dismiss);
  watch(["source", "problem"], show);
}
