// The saved document, flowshop-project/1. It holds what the planner gave and chose, with jobs by name; all else is derived from it.
// Its parts are never changed in place, so the history and the scenarios share them.
import { arrangementOf } from "../plan.js";
/** @import { Arrangement, Corrections, Numbers, Plan, Problem, Source, Week } from "../types.js" */

/**
 * @typedef {object} Project
 * @property {string} name
 * @property {Work} work
 * @property {Scenario[]} scenarios
 * @property {Week[]} weeks Those that have been carried over.
 */

/** @typedef {{ name: string, work: Work }} Scenario */

/**
 * @typedef {object} Work
 * @property {Source} source
 * @property {Flags} reading How this file is read.
 * @property {Flags} shop The calendar and the rules, which outlast a file.
 * @property {Source[]} files The files that those flags name.
 * @property {Edits} edits
 * @property {Search} search
 * @property {NamedOrders | null} current The order that the shop would run anyway; null for that of the file.
 * @property {NamedUnits | null} currentUnits
 * @property {{ orders: NamedOrders, units?: NamedUnits | null, origin: "search" | "hand" } | null} plan Null while the current order is on show.
 * @property {string[][]} frozen By line, the jobs that stay first.
 * @property {{ job: string, machine: string }[]} frozenOperations The single operations that keep their places.
 * @property {Finding | null} found
 * @property {Clash | null} clash
 * @property {number} week How many weeks have been carried over before this one.
 * @property {Progress | null} progress
 * @property {Numbers | null} numbers What plain numbers for moments count; without a start, the present calendar. Null if the saved plan does not say.
 */

/** @typedef {{ now: string, plan: Source, reports?: Report[], carryOver?: boolean }} Progress Until now all went to that plan, except as reported. */

/**
 * @typedef {object} Report
 * @property {string} job
 * @property {string} machine
 * @property {string} status
 * @property {number} [left]
 * @property {string} [unit]
 * @property {number} [line]
 * @property {string} [start]
 * @property {string} [end]
 * @property {string} [done] Pieces, or a share such as 80%.
 */

/**
 * The limits that a search found to clash, and under which conditions.
 * @typedef {object} Clash
 * @property {string} fingerprint
 * @property {boolean} nonPermutation
 * @property {string[][]} frozen
 * @property {boolean} proved
 * @property {{ kind: string, job: string | null, machine: string | null }[]} limits
 */

/** @typedef {Record<string, string | string[]>} Flags The command's flags, by name. */

/** @typedef {string[][][]} NamedOrders */

/** @typedef {Record<string, string[]>} NamedUnits The jobs of each machine of a stage. */

/** @typedef {{ jobs: JobEdit[], downtime: Hours[], extraHours: Hours[], advice: Advice[] }} Edits */
/** @typedef {{ kind: string, text: string, machine?: string | null, job?: string | null }} Advice A suggestion that was taken. */
/** @typedef {{ machine: string, from: string, to: string, shifts?: string, single?: boolean }} Hours A single machine's are not those of one beside it. */

/**
 * What differs from the file for one job. A point in time is a number of time units, a date or a date with a time; "" removes a value.
 * @typedef {object} JobEdit
 * @property {string} name
 * @property {boolean} [added]
 * @property {boolean} [cancelled]
 * @property {Record<string, number | null>} [times] By stage or machine; null skips it.
 * @property {string} [due]
 * @property {string} [release]
 * @property {number} [weight]
 * @property {string} [family]
 * @property {string} [like] The job whose changeovers an added one has.
 * @property {string} [deadline]
 * @property {string[]} [after]
 * @property {number} [batches]
 */

/**
 * @typedef {object} Search
 * @property {string | null} objective Null until the planner chooses one.
 * @property {boolean | null} nonPermutation Likewise.
 * @property {string} algorithm
 * @property {Record<string, string>} parameters
 * @property {number} [seconds]
 * @property {number} [iterations]
 * @property {number} [threads]
 * @property {number} [seed]
 */

/** @typedef {Search & { objective: string, nonPermutation: boolean }} FilledSearch */

/**
 * What the last search found, and under which conditions.
 * @typedef {object} Finding
 * @property {string} fingerprint
 * @property {string} objective
 * @property {boolean} nonPermutation
 * @property {string[][]} frozen
 * @property {number} value
 * @property {number} lowerBound
 * @property {string} stopReason
 * @property {number} seconds
 * @property {string[]} notes
 */

const format = "flowshop-project/1";
export const extension = ".flowshop";
export const longestName = 200;

/** @param {string} file */
export const stemOf = (file) => file.replace(/(?<=.)\.\w+$/, "");

/** @type {Omit<Work, "source">} */
export const blank = {
  reading: {},
  shop: {},
  files: [],
  edits: { jobs: [], downtime: [], extraHours: [], advice: [] },
  search: { objective: null, nonPermutation: null, algorithm: "auto", parameters: {} },
  current: null,
  currentUnits: null,
  plan: null,
  frozen: [],
  frozenOperations: [],
  found: null,
  clash: null,
  week: 0,
  progress: null,
  numbers: {},
};

/** What holds where neither the planner nor the problem says otherwise, and where a saved plan leaves these keys out. */
const plain = { objective: "makespan", nonPermutation: false };

/**
 * The settings, with the problem's defaults for what the planner has not chosen.
 * @param {Search} search
 * @param {Problem | null} problem
 * @returns {FilledSearch}
 */
export function filledSearch(search, problem) {
  const usual = problem?.defaults.find(({ algorithm }) => algorithm === search.algorithm) ?? problem?.defaults[0] ?? plain;
  return { ...search, objective: search.objective ?? usual.objective, nonPermutation: search.nonPermutation ?? usual.nonPermutation };
}

/**
 * @param {unknown} first
 * @param {unknown} second
 */
export const same = (first, second) => first === second || JSON.stringify(first) === JSON.stringify(second);

/**
 * @param {string} name
 * @param {Blob} content
 * @returns {Promise<Source>}
 */
export const toSource = (name, content) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, content: String(reader.result).split(";base64,")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${name} cannot be read. It may be a folder, or have been moved.`));
    reader.readAsDataURL(content);
  });

/**
 * The parts of a work that hold further files. A file takes the place of one with its name.
 * @param {Pick<Work, "shop" | "files">} work
 * @param {Source[]} further
 * @returns {Pick<Work, "shop" | "files">}
 */
export function joined({ shop, files }, further) {
  const fresh = further.map(({ name }) => name).filter((name) => !files.some((file) => file.name === name));
  return {
    shop: fresh.length > 0 ? { ...shop, join: [shop.join ?? [], fresh].flat() } : shop,
    files: [...files.filter((file) => !further.some(({ name }) => name === file.name)), ...further],
  };
}

/**
 * A scenario of the project's own file does not repeat it.
 * @param {Project} project
 * @param {string} [steps] What Undo needs. It holds earlier sheets, so it stays out of a file that is passed on.
 */
export function toText({ name, work, scenarios, weeks }, steps) {
  const lean = scenarios.map((each) => (each.work.source === work.source ? { ...each, work: { ...each.work, source: undefined } } : each));
  return JSON.stringify({ format, name, work, scenarios: lean, weeks, steps });
}

/**
 * @param {Project} saved As the server has checked it. It may leave out what is blank.
 * @returns {Project}
 */
export function fromSaved({ name, work, scenarios, weeks }) {
  /** @type {<T extends object>(defaults: T, part: T | undefined) => T} */
  const filled = (defaults, part) => ({ ...defaults, ...Object.fromEntries(Object.entries(part ?? {}).filter(([, value]) => value !== null)) });
  /** @type {(search: Partial<Search> | null) => Pick<Search, keyof typeof plain>} */
  const choices = (search) => {
    const { objective, nonPermutation } = { ...plain, ...search };
    return { objective, nonPermutation };
  };
  /** @type {(part: Work) => Flags} */
  const shopOf = ({ shop, numbers, plan, progress }) => {
    const start = shop?.["start-at"];
    // The command reads such a plan from 00:00 too.
    return !numbers && (plan || progress) && typeof start === "string" && !start.includes(":") ? { ...shop, "start-at": `${start}T00:00` } : (shop ?? {});
  };
  /** @type {(part: Work) => Work} */
  const whole = (part) => ({
    ...filled({ source: work.source, ...blank }, part),
    shop: shopOf(part),
    numbers: part.numbers ?? null,
    edits: filled(blank.edits, part.edits),
    search: { ...filled(blank.search, part.search), ...choices(part.search) },
  });
  return { name, work: whole(work), scenarios: (scenarios ?? []).map((each) => ({ ...each, work: whole(each.work) })), weeks: weeks ?? [] };
}

/**
 * @param {Problem} problem
 * @param {Arrangement} arrangement
 * @returns {{ orders: NamedOrders, units: NamedUnits | null }}
 */
export function named({ jobs, stations }, { orders, units }) {
  const lists = stations.flatMap(({ machine, unit, name }) =>
    (units && unit !== null ? [[name, jobs.filter((_, job) => units[machine][job] === unit).map((job) => job.name)]] : []));
  return { orders: orders.map((rows) => rows.map((row) => row.map((job) => jobs[job].name))), units: units && Object.fromEntries(lists) };
}

/**
 * A plan as the work holds it.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {"search" | "hand"} origin
 */
export const toSaved = (problem, plan, origin = "hand") => ({ ...named(problem, arrangementOf(problem, plan)), origin });

/**
 * By line, the names of a plan's first jobs.
 * @param {Problem} problem
 * @param {Plan["timeline"]} timeline
 * @param {number} freeze
 */
export const firstNames = ({ jobs }, { sequences }, freeze) =>
  freeze > 0 ? sequences.map((sequence) => sequence.slice(0, freeze).map((job) => jobs[job].name)) : [];

/**
 * @param {Flags} reading
 * @returns {Corrections}
 */
export function toCorrections({ column = [], ...options }) {
  const choices = [column].flat().map((choice) => choice.match(/^([^=]*)=#(\d+)$/) ?? choice);
  const byHeader = choices.filter((choice) => typeof choice === "string");
  const roles = choices.flatMap((choice) => (typeof choice === "string" ? [] : [[choice[2], choice[1]]]));
  return { options: byHeader.length > 0 ? { ...options, column: byHeader } : options, roles: Object.fromEntries(roles) };
}

/**
 * @param {Corrections} corrections
 * @returns {Flags}
 */
export function toReading({ options, roles }) {
  const column = [options.column ?? [], Object.entries(roles).map(([number, role]) => `${role}=#${number}`)].flat();
  return Object.fromEntries(Object.entries({ ...options, column }).filter(([, value]) => value.length > 0));
}
