// The time in which a machine does not work: changeovers, closed hours and downtime. And the past.
/** @import { Theme } from "./colours.js" */
/** @import { Scene } from "./scene.js" */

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
 * Changeovers that are thinner than a pixel add up until they fill one, so an overview shows how much of a machine's time they take.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
export function drawSetups(pen, scene, theme) {
  const pattern = hatching(pen, theme);
  for (const thin of [false, true]) {
    pen.fillStyle = thin ? theme.muted : pattern;
    scene.lanes.forEach((lane, row) => {
      const { setups, setupStarts, setupEnds, starts } = lane;
      const [y, height] = [scene.y(row) + scene.barHeight / 4, scene.barHeight / 2].map(Math.round);
      const [first, end] = scene.visible(lane);
      let owed = 0;
      // The operation just past the view may have its changeover within it.
      for (let index = first; setups && index < Math.min(end + 1, starts.length); index++) {
        const width = setups[index] * scene.scale;
        if (width >= 3 && !thin) {
          const [x, shown] = scene.span(setupStarts?.[index] ?? starts[index] - setups[index], setupEnds?.[index] ?? starts[index]);
          pen.fillRect(x, y, shown, height);
        } else if (width < 3 && thin && (owed += width) >= 0.5) {
          const pixels = Math.round(owed);
          pen.fillRect(Math.round(scene.x(starts[index])) - pixels, y, pixels, height);
          owed -= pixels;
        }
      }
    });
  }
}

/**
 * Closed time veils the work that pauses in it. Downtime is crossed out too.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
export function drawClosed(pen, scene, theme) {
  const { stations } = scene.problem;
  const inView = (/** @type {[number, number]} */ [from, to]) => to > scene.from && from < scene.to;
  pen.fillStyle = theme.closed;
  pen.strokeStyle = theme.late;
  scene.lanes.forEach((lane, row) => {
    for (const [x, width] of lane.closed.filter(inView).map(([from, to]) => scene.span(from, to))) {
      pen.fillRect(x, scene.y(row) - scene.inset, width, scene.laneHeight);
    }
    for (const [x, width] of stations[row % stations.length].downtime.filter(inView).map(([from, to]) => scene.span(from, to))) {
      const [left, top, right, bottom] = [x + 0.5, scene.y(row) + 0.5, x + Math.max(1, width - 0.5), scene.y(row) + scene.barHeight - 0.5];
      pen.beginPath();
      [[left, top], [right, bottom], [right, top], [left, bottom]].forEach(([across, down]) => pen.lineTo(across, down));
      pen.rect(left, top, right - left, bottom - top);
      pen.stroke();
    }
  });
}

/**
 * Fades what lies before now, and draws the line.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Theme} theme
 */
export function drawPast(pen, scene, theme) {
  const { now } = scene.problem;
  if (now !== null && now >= scene.from) {
    const [left, width] = scene.span(scene.from, now);
    pen.fillStyle = theme.paper;
    pen.globalAlpha = 0.5;
    pen.fillRect(left, scene.top, width, scene.bottom - scene.top);
    pen.globalAlpha = 1;
    if (now <= scene.to) {
      pen.fillStyle = theme.accent;
      pen.fillRect(left + width - 1, scene.top - 4, 2, scene.height - scene.top + 2);
      pen.font = `600 11px ${theme.font}`;
      pen.fillText("Now", left + width + (left + width + 32 > scene.right ? -28 : 5), scene.height - 8);
    }
  }
}
