/** @import { Period } from "./types.js" */

export const minute = 60_000;
export const hour = 60 * minute;
export const day = 24 * hour;

/**
 * The first index at which the test holds, given that it holds for all later ones; the count if there is none.
 * @param {number} count
 * @param {(index: number) => boolean} holds
 */
export function firstWhere(count, holds) {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/** Turns working time into the shop's wall clock, from the working periods that the server lists. The clock has no zone, so it is held as UTC. */
export class Clock {
  /** @param {Period[]} periods */
  constructor(periods) {
    this.periods = periods.map(({ from, to, start, end }) => {
      const begins = Date.parse(`${start}Z`);
      return { from, to, begins, rate: (Date.parse(`${end}Z`) - begins) / (to - from) };
    });
  }

  /**
   * Milliseconds on the wall clock, or null outside the listed periods.
   * @param {number} time
   * @param {boolean} isEnd Work that ends with a shift ends that evening, not the next morning.
   */
  at(time, isEnd) {
    const { periods } = this;
    const period = periods[firstWhere(periods.length, (index) => (isEnd ? periods[index].to >= time : periods[index].to > time))];
    return period && time >= period.from ? Math.round(period.begins + (time - period.from) * period.rate) : null;
  }

  /**
   * Within a stretch of working time, the starts of periods and the moments at which the clock shows a multiple of the step.
   * @param {number} from
   * @param {number} to
   * @param {number} step
   */
  *marks(from, to, step) {
    const { periods } = this;
    for (let index = firstWhere(periods.length, (at) => periods[at].to > from); index < periods.length && periods[index].from <= to; index++) {
      const period = periods[index];
      const clockAt = (/** @type {number} */ time) => period.begins + (time - period.from) * period.rate;
      if (period.from >= from) {
        yield { time: period.from, clock: period.begins, resumes: true };
      }
      const last = clockAt(Math.min(to, period.to));
      for (let clock = (Math.floor(clockAt(Math.max(from, period.from)) / step) + 1) * step; clock < last; clock += step) {
        yield { time: period.from + (clock - period.begins) / period.rate, clock, resumes: false };
      }
    }
  }
}
