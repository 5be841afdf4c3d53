// The planner's corrections to how the file is read.
import { toReading } from "./project/document.js";
import { change } from "./project/history.js";
import { report } from "./state.js";
/** @import { Corrections } from "./types.js" */

/** @param {Corrections} corrections */
export const correct = (corrections) => change("correct the reading", () => ({ reading: toReading(corrections) })).catch(report);
