import { day, hour, minute } from "../clock.js";
import { dayOf, hourOf, number } from "../words.js";
import { roundStep } from "./scene.js";
/** @import { Clock } from "../clock.js" */
/** @import { Theme } from "./colours.js" */
/** @import { Scene } from "./scene.js" */

const dayLabelWidth = 84;
const clockSteps = [...[1, 5, 15, 30].map((count) => count * minute), ...[1, 2, 4, 6].map((count) => count * hour)];

/** @typedef {{ time: number, label: () => string }} Tick */

/**
 * @param {Scene} scene
 * @returns {Generator<Tick>}
 */
function* plainTicks({ from, to, scale }) {
  const step = roundStep(80 / scale);
  for (let index = Math.ceil(from / step); index * step <= to; index++) {
    yield { time: index * step, label: () => number(index * step) };
  }
}

/**
 * The days in view, and the times of day if there is room for them.
 * @param {Scene} scene
 * @param {Clock} clock
 */
function clockTicks({ from, to, scale }, clock) {
  const perPixel = clock.rate / scale;
  /** @type {(first: number, second: number) => number} */
  const pixels = (first, second) => (clock.placeOf(second) - clock.placeOf(first)) * scale;
  const step = clockSteps.find((each) => each >= 48 * perPixel);
  const marks = [...clock.marks(from, to, Math.ceil((8 * perPixel) / day) * day)];
  const opening = { time: from, clock: clock.at(from) };
  const days = [opening, ...marks].filter((mark, index, all) => index === 0 || Math.floor(mark.clock / day) !== Math.floor(all[index - 1].clock / day));
  // The day under way at the left edge gives way to the next one's label.
  const crowded = days.length > 1 && pixels(from, days[1].time) < dayLabelWidth;
  // Times of day would mislead under days that have no room for their own label.
  const everyDayFits = days.every((mark, index) => index < 2 || pixels(days[index - 1].time, mark.time) >= dayLabelWidth);
  return {
    days: days.slice(crowded ? 1 : 0).map((mark) => ({ time: mark.time, label: () => dayOf(mark.clock) })),
    times: step && everyDayFits ? [...clock.marks(from, to, step)].map((mark) => ({ time: mark.time, label: () => hourOf(mark.clock) })) : [],
  };
}

/**
 * Draws a rule and a label for each tick that has room for its label.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Iterable<Tick>} ticks
 * @param {{ y: number, rule: string, ink: string }} look
 */
function drawTicks(pen, scene, ticks, { y, rule, ink }) {
  let free = -Infinity;
  for (const { time, label } of ticks) {
    const x = Math.round(scene.x(time));
    if (x >= free) {
      const text = label();
      free = x + pen.measureText(text).width + 10;
      pen.fillStyle = rule;
      pen.fillRect(x, y - 7, 1, scene.height - y + 7);
      if (free <= scene.width + 4) {
        pen.fillStyle = ink;
        pen.fillText(text, x + 5, y);
      }
    }
  }
}

/**
 * Hours in which all machines are closed take no room.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
export function drawAxis(pen, scene, theme) {
  const { clock } = scene;
  const minor = { y: scene.top - 12, rule: theme.rule, ink: theme.muted };
  pen.font = `11px ${theme.font}`;
  if (clock) {
    const { days, times } = clockTicks(scene, clock);
    drawTicks(pen, scene, times, minor);
    pen.font = `600 12px ${theme.font}`;
    drawTicks(pen, scene, days, { y: 12, rule: theme.edge, ink: theme.ink });
  } else {
    drawTicks(pen, scene, plainTicks(scene), minor);
  }
}
