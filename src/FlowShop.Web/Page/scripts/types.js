// The shapes of the HTTP API, as api/openapi.json describes them, and of the page's own state.

/**
 * @typedef {object} Catalogue
 * @property {string[]} objectives
 * @property {Option[]} options
 * @property {Algorithm[]} algorithms
 * @property {string[]} formats
 * @property {string[]} roles
 * @property {{ uploadBytes: number, seconds: number, solves: number, threads: number }} limits
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} kind
 * @property {string} group
 * @property {string} label
 * @property {string} help
 * @property {string[]} choices
 * @property {number | null} minimum
 * @property {number | null} maximum
 * @property {boolean} repeats
 * @property {string | null} zeroOf
 */

/** @typedef {{ name: string, summary: string, parameters: Parameter[] }} Algorithm */

/**
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} summary
 * @property {string[]} choices
 * @property {number | null} minimum
 * @property {number | null} maximum
 * @property {boolean} isInteger
 */

/**
 * @typedef {object} Problem
 * @property {string} id
 * @property {string | null} timeUnit
 * @property {number} factories
 * @property {string[]} constraints
 * @property {Job[]} jobs
 * @property {string[]} machines
 * @property {Layout} layout
 * @property {string[]} notes
 * @property {Variant[]} variants
 * @property {string} fingerprint
 * @property {(number | null)[][]} times
 * @property {(string | null)[]} releasesAt
 * @property {string[]} added
 * @property {boolean} jobSetups
 */

/** @typedef {{ name: string, release: number, due: number | null, dueAt: string | null, weight: number, family: string | null, details: Record<string, string> }} Job */

/** @typedef {{ objective: string, nonPermutation: boolean, algorithms: string[], refusal: string | null }} Variant */

/**
 * @typedef {object} Layout
 * @property {string} description
 * @property {string | null} rows
 * @property {string[]} instances
 * @property {string} instance
 * @property {Table | null} table
 * @property {(number | null)[][]} times
 * @property {Setups[]} setups
 */

/** @typedef {{ machines: string[], byFamily: boolean, labels: string[], count: number, times: number[][] }} Setups */

/**
 * @typedef {object} Table
 * @property {Column[]} columns
 * @property {string[][]} cells
 * @property {{ number: number, role: string }[]} rows
 * @property {number[]} details
 * @property {number} rowCount
 * @property {boolean} hasHeader
 * @property {string | null} sheet
 * @property {string[]} sheets
 */

/** @typedef {{ number: number, header: string, role: string }} Column */

/** @typedef {number[][][]} Orders By factory: one job order for all machines, or one per machine. */

/**
 * @typedef {object} Timeline
 * @property {Orders} orders
 * @property {number[][]} sequences
 * @property {number[]} reordered
 * @property {Record<string, number>} values
 * @property {Lane[]} lanes
 * @property {Period[] | null} periods
 */

/**
 * @typedef {object} Lane
 * @property {number} factory
 * @property {number} machine
 * @property {number[]} jobs
 * @property {number[]} starts
 * @property {number[]} ends
 * @property {number[] | null} setups
 * @property {number[]} critical
 */

/** @typedef {{ from: number, to: number, start: string, end: string }} Period */

/**
 * @typedef {object} Solve
 * @property {string} id
 * @property {string} status
 * @property {string | null} stopReason
 * @property {string} objective
 * @property {boolean} nonPermutation
 * @property {number} freeze
 * @property {number} seconds
 * @property {number} fraction
 * @property {number | null} value
 * @property {number | null} lowerBound
 * @property {string[]} notes
 */

/** @typedef {{ option: string, choices: string[], table: Table | null }} Question */

/** @typedef {{ message: string, question: Question | null, inSettings: boolean }} Fault */

/** @typedef {{ timeline: Timeline, freeze: number, inserted: number[], notes: string[] }} Fitted */

/** @typedef {{ id: string, name: string, saved: string, source: string | null, scenarios: number, fault: string | null }} SavedProject */

/** @typedef {{ name: string, content: string }} Source A file, with its bytes as base64. */

/** @typedef {{ options: Record<string, any>, roles: Record<number, string> }} Corrections Flags by name, each a text or a list, and roles by column number. */

/**
 * A timeline with what the views look up by job.
 * @typedef {object} Plan
 * @property {Timeline} timeline
 * @property {Int32Array} position
 * @property {Int32Array} factory
 * @property {Float64Array} start
 * @property {Float64Array} finish
 * @property {import("./clock.js").Clock | null} clock
 */

/** @typedef {{ factory: number, position: number }} Place */

export {};
