// The layer of a chart that changes only with the plan and the view.
import { isLate } from "../plan.js";
import { laneName } from "../words.js";
import { drawAxis } from "./axis.js";
import { bandPalette, palette, shadesOf } from "./colours.js";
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
    if (lane.machine === 0) {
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
 * @param {CanvasRenderingContext2D} pen
 * @param {Theme} theme
 */
function hatching(pen, theme) {
  const tile = new OffscreenCanvas(4, 4);
  const tilePen = tile.getContext("2d");
  if (tilePen) {
    tilePen.fillStyle = theme.muted;
    [0, 1, 2, 3].forEach((x) => tilePen.fillRect(x, 3 - x, 1, 1));
  }
  return pen.createPattern(tile, "repeat") ?? theme.muted;
}

/**
 * At most one bar per pixel, grouped by colour and joined within a band, so the cost is bounded by the picture's size and not by the plan's.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawBars(pen, scene, theme) {
  const { band } = scene;
  const [colours, shades] = band ? [bandPalette, scene.plan.position.map((position) => Math.floor(position / band) % 2)] : [palette, shadesOf(scene.problem)];
  /** @type {number[][]} */
  const boxes = colours.map(() => []);
  /** @type {[job: number, x: number, y: number, width: number][]} */
  const labelled = [];
  pen.fillStyle = hatching(pen, theme);
  scene.lanes.forEach((lane, row) => {
    const y = scene.y(row);
    const [first, end] = scene.visible(lane);
    let painted = -Infinity;
    // The operation just past the view may have its changeover within it.
    for (let index = first; index < Math.min(end + 1, lane.jobs.length); index++) {
      const [x, width] = scene.bar(lane, index);
      if (x + width > painted) {
        painted = x + width;
        const flat = boxes[shades[lane.jobs[index]]];
        const last = flat.length - 3;
        if (band && flat[last + 1] === y && flat[last] + flat[last + 2] >= x - 1) {
          flat[last + 2] = painted - flat[last];
        } else {
          flat.push(x, y, width);
        }
        if (width >= leastLabelWidth && scene.barHeight >= 11) {
          labelled.push([lane.jobs[index], x, y, width]);
        }
        const setup = (lane.setups?.[index] ?? 0) * scene.scale;
        if (setup >= 1) {
          pen.fillRect(Math.round(scene.x(lane.starts[index]) - setup), Math.round(y + scene.barHeight / 4), Math.round(setup), Math.round(scene.barHeight / 2));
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
 */
export function drawPlan(pen, scene, theme) {
  drawAxis(pen, scene, theme);
  drawLaneNames(pen, scene, theme);
  drawDueDates(pen, scene, theme);
  clipToTime(pen, scene);
  drawBars(pen, scene, theme);
}
