// Goals as the server writes them: ranks with commas between, each a sum of weighted objectives.
/** @import { Timeline } from "./types.js" */

/** @typedef {{ name: string, weight: number }} Term */

/** The objective of a calm plan. It counts against an earlier plan. */
export const calm = "moved-operations";

/** @param {string} text */
function toTerm(text) {
  const factors = text.split("*").map((factor) => factor.trim());
  const name = factors.find((factor) => Number.isNaN(Number(factor))) ?? "";
  return { name, weight: Number(factors.find((factor) => factor !== name) ?? 1) };
}

/**
 * @param {string} goal
 * @returns {Term[][]}
 */
export const ranksOf = (goal) => goal.split(",").map((rank) => rank.split("+").map(toTerm));

/** @param {Term[][]} ranks */
export const toGoal = (ranks) => ranks.map((terms) => terms.map(({ name, weight }) => (weight === 1 ? name : `${weight}*${name}`)).join("+")).join(",");

/** @param {string} goal */
export const objectivesOf = (goal) => ranksOf(goal).flatMap((terms) => terms.map(({ name }) => name));

/**
 * Whether the problem has the due dates and changeovers that the goal needs.
 * @param {string} goal
 * @param {Pick<Timeline, "values">} timeline
 */
export const applies = (goal, { values }) => objectivesOf(goal).every((name) => name === calm || name in values);

/**
 * The value of each rank, without the noise of binary fractions.
 * @param {string} goal
 * @param {Pick<Timeline, "values">} timeline
 */
export const valuesOf = (goal, { values }) =>
  ranksOf(goal).map((terms) => Number(terms.reduce((sum, { name, weight }) => sum + weight * (values[name] ?? 0), 0).toPrecision(15)));

/**
 * @param {string} goal
 * @param {Timeline} timeline
 */
export const valueOf = (goal, timeline) => valuesOf(goal, timeline)[0];

/**
 * Negative if the first is the better plan. A valid one is better than any that is not, and one that passes its lost limits by less is better than the rest.
 * @param {string} goal
 * @param {Timeline} first
 * @param {Timeline} second
 */
export function compare(goal, first, second) {
  const others = valuesOf(goal, second);
  return first.conflict || second.conflict
    ? Number(Boolean(first.conflict)) - Number(Boolean(second.conflict))
    : first.excess - second.excess || (valuesOf(goal, first).map((value, rank) => value - others[rank]).find((difference) => difference !== 0) ?? 0);
}
