// The shapes of the HTTP API, as api/openapi.json describes them, and of the page's own state.

/**
 * @typedef {object} Catalogue
 * @property {string[]} objectives
 * @property {Option[]} options
 * @property {Algorithm[]} algorithms
 * @property {string[]} formats
 * @property {string[]} roles
 * @property {string[]} roleLabels
 * @property {{ uploadBytes: number, seconds: number, solves: number, threads: number }} limits
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} kind
 * @property {string} group
 * @property {string} label
 * @property {string} help
 * @property {string} form
 * @property {string | null} example
 * @property {string[]} choices
 * @property {string[]} labels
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
 * @property {Station[]} stations
 * @property {number | null} now
 * @property {Layout} layout
 * @property {{ code: string, isWarning: boolean, text: string }[]} messages
 * @property {{ job: string, steps: string[] } | null} example
 * @property {{ until: string, machines: Load[] } | null} loads
 * @property {Variant[]} variants
 * @property {Default[]} defaults
 * @property {string} fingerprint
 * @property {(number | null)[][]} times
 * @property {(string | null)[]} releasesAt
 * @property {string[]} added
 * @property {boolean} jobSetups
 * @property {boolean} dated
 * @property {Numbers | null} numbers
 * @property {boolean} numbersDiffer
 * @property {string[]} pastNotes
 * @property {string | null} settledStart
 * @property {string | null} ordersFile
 * @property {Week | null} week
 */

/**
 * A week that has been carried over.
 * @typedef {object} Week
 * @property {string} from
 * @property {string} to
 * @property {{ name: string, end: string, due?: string | null, lateness?: number | null }[]} orders
 * @property {{ name: string, operations: number, planned: number, actual: number }[]} machines
 * @property {number} open
 * @property {number} openLate
 * @property {string | null} [timeUnit]
 */

/** @typedef {{ name: string, count: number, work: number, open: number, share: number | null }} Load */

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {number} release
 * @property {number | null} due
 * @property {string | null} dueAt
 * @property {number} weight
 * @property {string | null} family
 * @property {Record<string, string>} details
 * @property {number | null} deadline
 * @property {string | null} deadlineAt
 * @property {boolean} endOfDay
 * @property {string[]} after
 * @property {number} batches
 * @property {Record<string, number> | null} unitTimes
 */

/**
 * A machine, alone or in a stage.
 * @typedef {{ machine: number, unit: number | null, name: string, downtime: [from: number, to: number][], whole: boolean }} Station
 */

/** @typedef {{ algorithm: string, objective: string, nonPermutation: boolean }} Default What a solve uses that is told neither. */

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

/** @typedef {{ machines: string[], byFamily: boolean, labels: string[], count: number, times: (number | null)[][] }} Setups */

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
 * @property {{ row: number, column: number | null }} [fault]
 */

/** @typedef {{ number: number, header: string, role: string }} Column */

/** @typedef {number[][][]} Orders By factory: one job order for all machines, or one per machine. */

/**
 * @typedef {object} Timeline
 * @property {Orders} orders
 * @property {Units | null} units
 * @property {number[][]} sequences
 * @property {number[]} reordered
 * @property {Record<string, number>} values
 * @property {Lane[]} lanes
 * @property {Period[] | null} periods
 * @property {number | null} workingDays
 * @property {Conflict | null} conflict
 * @property {JobChange[] | null} changes
 * @property {{ values: Record<string, number>, changes: JobChange[] } | null} written
 * @property {string[]} lost
 * @property {number} excess
 */

/** @typedef {(number | null)[][]} Units By stage, then job: the index of its machine. */

/** @typedef {{ orders: Orders, units: Units | null }} Arrangement */

/** @typedef {{ proved: boolean, message: string, limits: Limit[], violations: { kind: string, message: string }[] }} Conflict */

/** @typedef {{ kind: string, job: string | null, machine: string | null, message: string }} Limit */

/** @typedef {{ job: number, oldCompletion: number | null, completion: number, movedOperations: number, wasLate: boolean, isLate: boolean }} JobChange */

/**
 * @typedef {object} Explanation
 * @property {string[]} summary
 * @property {{ job: string, lateness: number, text: string }[]} lateJobs
 * @property {{ completion: number, summary: string[], causes: { cause: string, label: string, time: number, text: string }[] } | null} job
 * @property {{ remedies: Remedy[], notes: string[] } | null} advice
 */

/**
 * @typedef {object} Remedy
 * @property {string} change
 * @property {string} text
 * @property {boolean} helps
 * @property {NonNullable<import("./project/document.js").Work["plan"]>} plan
 * @property {import("./project/document.js").Advice | null} edit
 * @property {boolean} passing
 */

/**
 * @typedef {object} Lane
 * @property {number} factory
 * @property {number} machine
 * @property {number} unit
 * @property {string} name
 * @property {number[]} jobs
 * @property {number[]} starts
 * @property {number[]} ends
 * @property {number[] | null} setups
 * @property {number[] | null} setupStarts
 * @property {number[] | null} setupEnds
 * @property {number[]} critical
 * @property {number[]} started
 * @property {[from: number, to: number][]} closed
 */

/** @typedef {{ from?: string, shifts?: string | null, workDays?: string | null, holidays?: string | null }} Numbers */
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
 * @property {Conflict | null} conflict
 * @property {string[]} notes
 */

/**
 * @typedef {object} Question
 * @property {string} option
 * @property {string} text
 * @property {string[]} choices
 * @property {string[]} labels
 * @property {string | null} suggested
 * @property {string[]} cells
 * @property {Table} [table]
 * @property {string[]} previews
 */

/** @typedef {{ message: string, question: Question | null, questions: Question[], inSettings: boolean }} Fault */

/** @typedef {{ timeline: Timeline, freeze: number, inserted: number[], notes: string[], frozenOperations: number[][] }} Fitted */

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
 * @property {Uint8Array} ahead Whether the job has work that has not begun.
 * @property {import("./clock.js").Clock | null} clock
 */

/** @typedef {{ factory: number, position: number }} Place */

export {};
