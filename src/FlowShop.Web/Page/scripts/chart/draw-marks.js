// The layer of a chart that follows the pointer and the selection.
import { lastFrozen } from "../plan.js";
import { clipToTime } from "./draw-plan.js";
/** @import { Theme } from "./colours.js" */
/** @import { Scene } from "./scene.js" */

/**
 * @typedef {object} Marks
 * @property {number | null} selected
 * @property {number | null} hovered
 * @property {number} freeze
 * @property {number[][]} frozenOperations
 * @property {boolean} critical
 * @property {Drop | null} drop
 */

/** @typedef {{ time: number, row: number, rows: number }} Drop Where a dragged job would land. */

/**
 * Fades the frozen work, and fences it off on each machine.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 * @param {Pick<Marks, "freeze" | "frozenOperations">} frozen
 */
function drawFrozen(pen, scene, theme, frozen) {
  // The past is faded already.
  const left = Math.max(scene.left, Math.round(scene.x(scene.problem.now ?? 0)) + (scene.problem.now ? 1 : 0));
  scene.lanes.forEach((lane, row) => {
    const last = lastFrozen(scene.plan, lane.machine, lane.jobs, frozen);
    const x = last < 0 ? -1 : Math.min(scene.width, Math.round(scene.x(lane.ends[last])));
    if (x > left) {
      pen.fillStyle = theme.paper;
      pen.globalAlpha = 0.4;
      pen.fillRect(left, scene.y(row), x - left, scene.barHeight);
      pen.globalAlpha = 1;
      pen.fillStyle = theme.ink;
      pen.fillRect(x - 2, scene.y(row) - scene.inset, 2, scene.laneHeight);
    }
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
function drawCriticalPath(pen, scene, theme) {
  pen.fillStyle = theme.ink;
  scene.lanes.forEach((lane, row) => {
    const [first, end] = scene.visible(lane);
    for (const index of lane.critical.filter((each) => each >= first && each < end)) {
      const [x, width] = scene.bar(lane, index);
      pen.fillRect(x, scene.y(row) + scene.barHeight - 1, width + 1, 3);
    }
  });
}

/**
 * Outlines a job on every machine, and marks its due date and its deadline.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {number} job
 */
function drawJob(pen, scene, job) {
  scene.lanes.forEach((lane, row) => {
    const index = lane.jobs.indexOf(job);
    if (index >= 0 && lane.ends[index] >= scene.from && lane.starts[index] <= scene.to) {
      const [x, width] = scene.bar(lane, index);
      pen.strokeRect(x, scene.y(row), width, scene.barHeight);
    }
  });
  const { due, deadline } = scene.problem.jobs[job];
  for (const time of [due, deadline].filter((each) => each !== null).filter((each) => each >= scene.from && each <= scene.to)) {
    const x = Math.round(scene.x(time)) + 0.5;
    pen.lineWidth = 1;
    pen.setLineDash([4, 3]);
    pen.beginPath();
    pen.moveTo(x, scene.top);
    pen.lineTo(x, scene.dueY - 5);
    pen.stroke();
    pen.setLineDash([]);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 * @param {Marks} marks
 */
export function drawMarks(pen, scene, theme, { selected, hovered, freeze, frozenOperations, critical, drop }) {
  clipToTime(pen, scene);
  if (freeze > 0 || frozenOperations.length > 0) {
    drawFrozen(pen, scene, theme, { freeze, frozenOperations });
  }
  if (critical) {
    drawCriticalPath(pen, scene, theme);
  }
  pen.strokeStyle = theme.ink;
  for (const job of new Set([hovered, selected])) {
    if (job !== null) {
      pen.lineWidth = job === selected ? 2 : 1;
      drawJob(pen, scene, job);
    }
  }
  if (drop) {
    pen.fillStyle = theme.accent;
    pen.fillRect(Math.round(scene.x(drop.time)) - 1, scene.top + drop.row * scene.laneHeight, 3, drop.rows * scene.laneHeight);
  }
}
