// What the page calls the things that the command sets with flags.

/** The labels of the reading options, from the catalogue. @type {Record<string, string>} */
export const optionLabels = {};

/** The solver's words and flags, and the page's for the same. @type {[RegExp, string][]} */
const ownWords = [
  [/Solve for a permutation instead\./g, "Untick “Jobs may pass each other”."],
  [/use --non-permutation/g, "tick “Jobs may pass each other”"],
  [/Allow non-permutation schedules/g, "Tick “Jobs may pass each other”"],
  [/ \(it needs non-permutation ones\)/g, ""],
  [/non-permutation schedules/g, "jobs that pass each other"],
  [/non-permutation/g, "passing"],
  [/permutation schedules/g, "one order on all machines"],
  [/(?<!-)\bfactories\b/g, "lines"],
  [/\bfactory\b/g, "line"],
  [/--now\b/g, "“Now”"],
  [/ with --start\b(?!-)/g, " under “Current order”"],
  [/(?<=[Oo]bjective )(?:total-tardiness|earliness-tardiness|max-lateness)(?= needs)/g, "that you chose"],
  [/^Objective(?= that)/g, "The goal"],
];

/** @type {Record<string, string>} */
const roleLabels = {
  ignore: "Not used",
  job: "Job name",
  machine: "Machine name",
  time: "Times",
  "per-order": "Times per order",
  "per-batch": "Times per batch",
  "process-batch": "Pieces per batch",
  status: "Order status",
  fixed: "Fixed time",
  detail: "Shown in lists",
  due: "Due date",
  release: "Earliest start",
  "min-idle": "Least idle",
  "max-idle": "Greatest idle",
  "min-wait": "Least wait",
  "max-wait": "Greatest wait",
  deadline: "Hard deadline",
  after: "After job",
  behind: "Behind job",
  batches: "Number of transfer batches",
  "batch-size": "Pieces per transfer batch",
  count: "Parallel machines",
};

/** The values of reading options that do not speak for themselves. @type {Record<string, Record<string, string>>} */
const answerLabels = {
  priority: { "1-highest": "1 is the highest", "1-lowest": "1 is the lowest" },
  "same-step": { alternatives: "only one of them", "in-turn": "both, in turn" },
  "time-alone": { "time-of-day": "a time of day", "after-start": "that long after the start" },
  "unlisted-changeover": { longest: "as long as the longest", none: "no time" },
};

/**
 * @param {string} option
 * @param {string} choice
 */
export const answerLabel = (option, choice) =>
  (option === "status"
    ? `${choice.endsWith("=plan") ? "plan" : "leave out"} “${choice.slice(0, choice.lastIndexOf("="))}”`
    : (answerLabels[option]?.[choice] ?? choice));

/** @param {string} role */
export const roleLabel = (role) => roleLabels[role] ?? role[0].toUpperCase() + role.slice(1).replaceAll("-", " ");

/**
 * What stands in quotes is the user's own text, and stays.
 * @param {string} message
 */
const inOwnWords = (message) =>
  message.replace(/("[^"]*"|“[^”]*”|[^\s"“]*\.\w+:)|(?:(?![^\s"“]*\.\w+:)[^"“])+/g, (text, quoted) =>
    quoted ?? ownWords.reduce((so, [pattern, words]) => so.replace(pattern, words), text));

/**
 * A message of the library with its flags and terms replaced by the controls that do the same here.
 * @param {string} message
 */
export const withoutFlags = (message) =>
  inOwnWords(message)
    .replace(/\bthe role "([a-z-]+)"/g, (_, role) => `the role “${roleLabel(role)}”`)
    .replace(/ NAME or --instance NUMBER|, as in --start-at [\d:T-]+/g, "")
    .replace(/--column (?:"([a-z-]+)=([^"]*)"|([a-z-]+)=([^\s,;.]+))/g, (_, ...[quotedRole, quoted, role, column]) =>
      `the role “${roleLabel(quotedRole ?? role)}” for ${(quoted ?? column) === "HEADER" ? "that column" : quoted === "row NUMBER" ? "a row" : (quoted ?? column).replace(/^#/, "column ")}`)
    .replace("--column ROLE=HEADER gives a column a role", "to use a column, choose a role above it")
    .replace(/--column/g, "the list above a column")
    .replace(/--([a-z-]+)(?: (jobs|machines|yes|no|point|comma|day-first|month-first)\b)?/g, (flag, option, value) =>
      Object.hasOwn(optionLabels, option) ? `“${optionLabels[option]}${value ? `: ${value}` : ""}”` : flag);
