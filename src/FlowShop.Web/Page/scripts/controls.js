// What the page calls the things that the command sets with flags.

/** @type {Record<string, string>} */
export const optionLabels = {
  instance: "Instance",
  sheet: "Sheet",
  rows: "Rows are",
  header: "First row is a header",
  decimal: "Decimal mark",
  "date-order": "Dates",
  "time-unit": "Times are in",
  "start-at": "Start",
  factories: "Identical lines",
};

/** @type {Record<string, string>} */
const roleLabels = {
  ignore: "Not used",
  job: "Job name",
  machine: "Machine name",
  time: "Times",
  due: "Due date",
  release: "Earliest start",
  "min-idle": "Least idle",
  "max-idle": "Greatest idle",
  "min-wait": "Least wait",
  "max-wait": "Greatest wait",
};

/** @param {string} role */
export const roleLabel = (role) => roleLabels[role] ?? role[0].toUpperCase() + role.slice(1).replaceAll("-", " ");

/**
 * A reader's message with its flags replaced by the controls that do the same here.
 * @param {string} message
 */
export const withoutFlags = (message) =>
  message
    .replace(/ NAME or --instance NUMBER|, as in --start-at [\d:T-]+/g, "")
    .replace(/--column (?:"([a-z-]+)=([^"]*)"|([a-z-]+)=([^\s,;.]+))/g, (_, ...[quotedRole, quoted, role, column]) =>
      `the role “${roleLabel(quotedRole ?? role)}” for ${(quoted ?? column) === "HEADER" ? "that column" : `column ${quoted ?? column}`}`)
    .replace("--column ROLE=HEADER gives a column a role", "to use a column, choose a role above it")
    .replace(/--column/g, "the list above a column")
    .replace(/--([a-z-]+)(?: (jobs|machines|yes|no|point|comma|day-first|month-first)\b)?/g, (flag, option, value) =>
      Object.hasOwn(optionLabels, option) ? `“${optionLabels[option]}${value ? `: ${value}` : ""}”` : flag);
