// The layer of a chart that changes only with the plan and the view.
import { hasStages, isLate } from "../plan.js";
import { laneName } from "../words.js";
import { drawAxis } from "./axis.js";
import { bandPalette, palette, shadesOf } from "./colours.js";
import { drawClosed, drawPast, drawSetups } from "./draw-time.js";
import { fitter } from "./labels.js";
/** @import { Theme } from "./colours.js" */
/** @import { Scene } from "./scene.js" */

/** The palette is light in both themes. */
const onBars = "#14202e";
const leastLabelWidth = 20;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawLaneNames(pen, scene, theme) {
  pen.font = `500 12px ${theme.font}`;
  const fit = fitter(pen);
  const every = Math.ceil(14 / scene.laneHeight);
  scene.lanes.forEach((lane, row) => {
    if (row % every === 0) {
      pen.fillStyle = theme.ink;
      pen.fillText(fit(laneName(scene.problem, lane), scene.left - 22), 16, scene.y(row) + scene.barHeight / 2);
    }
    if (lane.unit === 0 && (lane.machine === 0 || hasStages(scene.problem))) {
      pen.fillStyle = row === 0 ? theme.rule : theme.edge;
      pen.fillRect(0, Math.round(scene.y(row) - scene.inset - 1), scene.width, 1);
    }
  });
  if (scene.dated) {
    pen.fillStyle = theme.muted;
    pen.fillText("Due", 16, scene.dueY);
    pen.fillStyle = theme.rule;
    pen.fillRect(0, Math.round(scene.bottom), scene.width, 1);
  }
}

/**
 * Adds a box to a flat list of left edges, tops and widths.
 * @param {number[]} flat
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {boolean} joins Whether it may become one with the box that it touches.
 */
function add(flat, x, y, width, joins) {
  const last = flat.length - 3;
  if (joins && flat[last + 1] === y && flat[last] + flat[last + 2] >= x - 1) {
    flat[last + 2] = x + width - flat[last];
  } else {
    flat.push(x, y, width);
  }
}

/**
 * At most one bar per pixel, grouped by colour and joined within a band, so the cost is bounded by the picture's size and not by the plan's.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawBars(pen, scene, theme) {
  const { band } = scene;
  const [colours, shades] = band
    ? [bandPalette, scene.plan.position.map((position) => Math.floor(position / band) % 2)]
    : [palette, shadesOf(scene.problem, scene.plan)];
  /** @type {number[][]} */
  const boxes = colours.map(() => []);
  /** @type {[job: number, x: number, y: number, width: number][]} */
  const labelled = [];
  /** @type {number[]} */
  const late = [];
  /** Every other bar of a run in one colour, as a family makes. @type {number[]} */
  const paler = [];
  scene.lanes.forEach((lane, row) => {
    const y = scene.y(row);
    const [first, end] = scene.visible(lane);
    let painted = -Infinity;
    let isPaler = false;
    for (let index = 0; index < first && !band; index++) {
      isPaler = !isPaler && shades[lane.jobs[index]] === shades[lane.jobs[index - 1]];
    }
    for (let index = first; index < end; index++) {
      isPaler = !band && !isPaler && shades[lane.jobs[index]] === shades[lane.jobs[index - 1]];
      const [x, width] = scene.bar(lane, index);
      if (x + width > painted) {
        painted = x + width;
        add(boxes[shades[lane.jobs[index]]], x, y, width, band !== null);
        if (isPaler) {
          add(paler, x, y, width, false);
        }
        if (width >= leastLabelWidth && scene.barHeight >= 11) {
          labelled.push([lane.jobs[index], x, y, width]);
        }
        if (isLate(scene.problem, scene.plan, lane.jobs[index])) {
          add(late, x, y, width, width < 3);
        }
      }
    }
  });
  boxes.forEach((flat, shade) => {
    pen.fillStyle = colours[shade];
    for (let at = 0; at < flat.length; at += 3) {
      pen.fillRect(flat[at], flat[at + 1], flat[at + 2], scene.barHeight);
    }
  });
  // The late mark stands clear of its bar, whose colour may be like its own.
  const mark = scene.barHeight < 16 ? 2 : 3;
  /** @type {[number[], string, number][]} */
  const covers = [[paler, "rgb(255 255 255 / 40%)", scene.barHeight], [late, theme.paper, mark + 1], [late, theme.lateMark, mark]];
  for (const [flat, colour, height] of covers) {
    pen.fillStyle = colour;
    for (let at = 0; at < flat.length; at += 3) {
      pen.fillRect(flat[at], flat[at + 1], flat[at + 2], height);
    }
  }
  drawSetups(pen, scene, theme);
  drawClosed(pen, scene, theme);

  pen.font = `500 ${scene.barHeight < 16 ? 10 : 11}px ${theme.font}`;
  pen.fillStyle = onBars;
  const fit = fitter(pen);
  for (const [job, x, y, width] of labelled) {
    const left = Math.max(x, scene.left) + 3;
    pen.fillText(fit(scene.problem.jobs[job].name, x + width - left - 1), left, y + scene.barHeight / 2 + 0.5);
  }
}

/**
 * A filled triangle for a due date that is missed, an open diamond for one that is met.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawDueDates(pen, scene, theme) {
  const { problem, plan, dueY: y } = scene;
  for (const late of [false, true]) {
    const xs = problem.jobs.flatMap(({ due }, job) =>
      due !== null && due >= scene.from && due <= scene.to && isLate(problem, plan, job) === late ? [Math.round(scene.x(due))] : [],
    );
    pen.fillStyle = late ? theme.late : theme.paper;
    pen.strokeStyle = late ? theme.late : theme.muted;
    for (const x of new Set(xs)) {
      pen.beginPath();
      for (const [across, down] of late ? [[0, -5], [5, 4], [-5, 4]] : [[0, -4], [4, 0], [0, 4], [-4, 0]]) {
        pen.lineTo(x + across, y + down);
      }
      pen.closePath();
      pen.fill();
      pen.stroke();
    }
  }
}

/**
 * A post for each deadline.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawDeadlines(pen, scene, theme) {
  scene.problem.jobs.forEach(({ deadline }, job) => {
    if (deadline !== null && deadline >= scene.from && deadline <= scene.to) {
      pen.fillStyle = scene.plan.finish[job] > deadline ? theme.late : theme.ink;
      pen.fillRect(Math.round(scene.x(deadline)) - 1, scene.dueY - 10, 3, 20);
    }
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 */
export function clipToTime(pen, scene) {
  pen.beginPath();
  pen.rect(scene.left, 0, scene.right - scene.left + 1, scene.height);
  pen.clip();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 * @param {{ scene: Scene, picture: OffscreenCanvas }} [earlier] A picture of the same plan in another view, to stretch in place of drawing the bars.
 */
export function drawPlan(pen, scene, theme, earlier) {
  drawAxis(pen, scene, theme);
  drawLaneNames(pen, scene, theme);
  drawDueDates(pen, scene, theme);
  drawDeadlines(pen, scene, theme);
  clipToTime(pen, scene);
  if (earlier) {
    const { scene: { left, right, top, bottom, from, to, width }, picture } = earlier;
    const [x, y, across, down] = [left, top, right - left, bottom - top].map((size) => (size * picture.width) / width);
    pen.imageSmoothingEnabled = false;
    pen.drawImage(picture, x, y, across, down, scene.x(from), top, scene.x(to) - scene.x(from), bottom - top);
  } else {
    drawBars(pen, scene, theme);
    drawPast(pen, scene, theme);
  }
}
