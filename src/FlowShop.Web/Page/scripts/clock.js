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

/** The milliseconds of each time unit. @type {Record<string, number>} */
export const unitLengths = { seconds: 1000, minutes: minute, hours: hour, days: day };

/**
 * A plan's times on the shop's wall clock, which has no zone and so is held as UTC. A chart gives room only to the periods in which some
 * machine is open; a time's "place" is the room before it.
 */
export class Clock {
  /**
   * @param {Period[]} periods
   * @param {string} unit
   */
  constructor(periods, unit) {
    let room = 0;
    this.periods = periods.map(({ from, to }) => ({ from, to, place: (room += to - from) - (to - from) }));
    this.rate = unitLengths[unit];
    this.origin = Date.parse(`${periods[0].start}Z`) - periods[0].from * this.rate;
  }

  /**
   * Milliseconds on the wall clock, to the second.
   * @param {number} time
   */
  at(time) {
    return 1000 * Math.round((this.origin + time * this.rate) / 1000);
  }

  /** @param {number} time */
  placeOf(time) {
    const { periods } = this;
    const index = Math.min(periods.length - 1, firstWhere(periods.length, (at) => periods[at].to >= time));
    return time < 0 ? time : periods[index].place + Math.max(0, time - periods[index].from);
  }

  /** @param {number} place */
  timeAt(place) {
    const { periods } = this;
    const period = periods[Math.max(0, firstWhere(periods.length, (at) => periods[at].place > place) - 1)];
    return period.from + place - period.place;
  }

  /**
   * Within a stretch of time, the starts of periods and the moments in them at which the clock shows a multiple of the step.
   * @param {number} from
   * @param {number} to
   * @param {number} step
   */
  *marks(from, to, step) {
    const { periods } = this;
    for (let index = firstWhere(periods.length, (at) => periods[at].to > from); index < periods.length && periods[index].from <= to; index++) {
      const period = periods[index];
      if (period.from >= from) {
        yield { time: period.from, clock: this.at(period.from) };
      }
      const last = this.at(Math.min(to, period.to));
      for (let clock = (Math.floor(this.at(Math.max(from, period.from)) / step) + 1) * step; clock < last; clock += step) {
        yield { time: (clock - this.origin) / this.rate, clock };
      }
    }
  }
}

/**
 * The room that a chart needs up to a time.
 * @param {Clock | null} clock
 * @param {number} time
 */
export const placeOn = (clock, time) => clock?.placeOf(time) ?? time;
