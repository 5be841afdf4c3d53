import { firstWhere, placeOn } from "../clock.js";
import { isDated } from "../plan.js";
import { laneName } from "../words.js";
import { hasFamilies } from "./colours.js";
/** @import { Lane, Plan, Problem } from "../types.js" */

const dueHeight = 26;

/**
 * The least of 1, 2, 5, 10, 20 … that reaches the given size.
 * @param {number} size
 */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

/**
 * The width that the lanes' names get.
 * @param {Problem} problem
 * @param {Plan} plan
 * @param {number} width
 */
export function gutterOf(problem, plan, width) {
  const longest = plan.timeline.lanes.reduce((most, lane) => Math.max(most, laneName(problem, lane).length), 3);
  return Math.round(Math.min(width / 4, 30 + 7 * longest));
}

/** Where everything of one chart lies, in CSS pixels. */
export class Scene {
  /**
   * @param {Problem} problem
   * @param {Plan} plan
   * @param {{ width: number, room: number, gutter: number, from: number, to: number, clock: Plan["clock"] }} frame
   *   The room is the height that the lanes may share. From and to are places, as the clock counts them.
   */
  constructor(problem, plan, { width, room, gutter, from, to, clock }) {
    this.problem = problem;
    this.plan = plan;
    this.lanes = plan.timeline.lanes;
    this.width = width;
    this.first = from;
    /** The first and the last time in view. */
    this.from = from === 0 ? 0 : (clock?.timeAt(from) ?? from);
    this.to = clock?.timeAt(to) ?? to;
    this.left = gutter;
    this.right = width - 12;
    this.scale = (this.right - this.left) / (to - from);
    this.clock = clock;
    this.top = clock ? 42 : 26;
    // Browsers refuse very tall canvases, so lanes by the hundred get thinner than their labels.
    this.laneHeight = Math.min(Math.max(16, Math.min(44, Math.floor(room / this.lanes.length))), 6000 / this.lanes.length);
    const perJob = (this.scale * placeOn(clock, plan.timeline.values.makespan) * problem.factories) / problem.jobs.length;
    /** Where a colour per job would be confetti, how many consecutive jobs share a shade; else null. */
    this.band = perJob > 0 && perJob < 6 && !hasFamilies(problem) ? roundStep(36 / perJob) : null;
    this.inset = Math.floor(this.laneHeight / 7);
    this.barHeight = this.laneHeight - 2 * this.inset;
    this.bottom = this.top + this.lanes.length * this.laneHeight;
    this.dated = problem.jobs.some(isDated);
    this.dueY = this.bottom + dueHeight / 2;
    this.height = Math.ceil(this.bottom + (this.dated ? dueHeight : 4) + (problem.now === null ? 0 : 14));
  }

  /** @param {number} time */
  x(time) {
    return this.left + (placeOn(this.clock, time) - this.first) * this.scale;
  }

  /** @param {number} x */
  time(x) {
    const place = this.first + (x - this.left) / this.scale;
    return this.clock?.timeAt(place) ?? place;
  }

  /**
   * The top of a lane's bars.
   * @param {number} row
   */
  y(row) {
    return this.top + row * this.laneHeight + this.inset;
  }

  /**
   * The lane nearest to a height.
   * @param {number} y
   */
  row(y) {
    return Math.max(0, Math.min(this.lanes.length - 1, Math.floor((y - this.top) / this.laneHeight)));
  }

  /**
   * The left edge and the width of an operation's bar, on whole pixels, cut to just past the view, with a gap before the next if there is room.
   * @param {Lane} lane
   * @param {number} index
   * @returns {[number, number]}
   */
  bar(lane, index) {
    const left = Math.round(Math.max(this.left - 4, this.x(lane.starts[index])));
    const width = Math.round(Math.min(this.right + 4, this.x(lane.ends[index]))) - left;
    return [left, width > 3 ? width - 1 : Math.max(1, width)];
  }

  /**
   * The left edge and the width of a stretch of time, on whole pixels and cut to the view.
   * @param {number} from
   * @param {number} to
   * @returns {[number, number]}
   */
  span(from, to) {
    const left = Math.round(this.x(Math.max(from, this.from)));
    return [left, Math.max(0, Math.round(this.x(Math.min(to, this.to))) - left)];
  }

  /**
   * The indices of a lane's operations that are in view: the first, and one past the last.
   * @param {Lane} lane
   */
  visible({ starts, ends }) {
    return [firstWhere(ends.length, (index) => ends[index] >= this.from), firstWhere(starts.length, (index) => starts[index] > this.to)];
  }

  /**
   * The operation at a point, give or take two pixels.
   * @param {number} x
   * @param {number} y
   */
  hit(x, y) {
    if (x < this.left || x > this.right || y < this.top || y >= this.bottom) {
      return null;
    }
    const lane = this.lanes[this.row(y)];
    const next = firstWhere(lane.ends.length, (index) => this.x(lane.ends[index]) >= x);
    const index = [next, next - 1].find((each) => this.x(lane.starts[each]) <= x + 2 && this.x(lane.ends[each]) >= x - 2);
    return index === undefined ? null : { lane, index, job: lane.jobs[index] };
  }
}
