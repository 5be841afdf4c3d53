// The planner's corrections to how the file is read.
import { toReading } from "./project/document.js";
import { change } from "./project/history.js";
import { report } from "./state.js";
/** @import { Corrections } from "./types.js" */

/** @param {Corrections} corrections */
export const correct = (corrections) => change("correct the reading", () => ({ reading: toReading(corrections) })).catch(report);

/** These change what the columns are, so roles given before no longer apply. */
const reshaping = ["sheet", "instance", "rows"];

/**
 * @param {Corrections} corrections
 * @param {string} option
 * @param {string | string[]} value
 * @returns {Corrections}
 */
export function withOption({ options, roles }, option, value) {
  const afresh = reshaping.includes(option);
  return { options: { ...options, ...(afresh ? { column: [] } : {}), [option]: value }, roles: afresh ? {} : roles };
}
