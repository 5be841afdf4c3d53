// Pointing, dragging and the wheel on a chart.
import { canMove, selectJob } from "../editing.js";
import { state, update } from "../state.js";
import { JobDrag } from "./job-drag.js";
import { describe, hideTip, showTip } from "./tooltip.js";
/** @import { Marks } from "./draw-marks.js" */
/** @import { Gantt } from "./gantt.js" */
/** @import { Viewport } from "./viewport.js" */

const dragThreshold = 4;

/**
 * @param {Gantt} gantt
 * @param {Viewport} view
 * @param {boolean} editable
 * @param {(marks: Pick<Marks, "hovered" | "drop">) => void} mark
 */
export function followPointer(gantt, view, editable, mark) {
  const { element } = gantt;
  /** @type {{ x: number, y: number, left: number, job: number | null, drag: JobDrag | null, moved: boolean } | null} */
  let press = null;

  /** @param {PointerEvent} event */
  const isOver = (event) => {
    const { x, y } = gantt.locate(event);
    return x >= 0 && x <= element.clientWidth && y >= 0 && y <= element.clientHeight;
  };

  /** @param {boolean} completed */
  const release = (completed) => {
    press?.drag?.end(completed);
    if (completed && press && !press.moved) {
      if (press.job === null) {
        update({ selected: null });
      } else {
        selectJob(press.job);
      }
    }
    press = null;
    hideTip();
    mark({ hovered: null, drop: null });
  };

  element.addEventListener("pointerdown", (event) => {
    const { scene } = gantt;
    if (scene && event.button === 0) {
      const { x, y } = gantt.locate(event);
      const hit = scene.hit(x, y);
      const job = hit?.job ?? null;
      // A finger pans, unless it starts on the job that it selected before.
      const drags = editable && job !== null && canMove(job) && (event.pointerType !== "touch" || job === state.selected);
      press = { x, y, left: view.left, job, drag: drags && hit ? new JobDrag(scene, hit) : null, moved: false };
      element.setPointerCapture(event.pointerId);
    }
  });

  element.addEventListener("pointermove", (event) => {
    const { scene } = gantt;
    if (!scene) {
      return;
    }
    const point = gantt.locate(event);
    if (!press) {
      const hit = scene.hit(point.x, point.y);
      element.style.cursor = hit ? (editable && canMove(hit.job) ? "grab" : "pointer") : "";
      mark({ hovered: hit?.job ?? null, drop: null });
      if (hit) {
        showTip(event, describe(scene, hit));
      } else {
        hideTip();
      }
    } else if (press.moved || Math.hypot(point.x - press.x, point.y - press.y) > dragThreshold) {
      press.moved = true;
      element.style.cursor = "grabbing";
      if (press.drag) {
        if (point.x < scene.left || point.x > scene.right) {
          view.set(view.left + (point.x < scene.left ? -0.02 : 0.02) * view.width);
        }
        mark({ hovered: press.job, drop: isOver(event) ? press.drag.over(scene, point, event) : press.drag.away(event) });
      } else {
        hideTip();
        view.set(press.left - ((point.x - press.x) / (scene.right - scene.left)) * view.width);
      }
    }
  });

  element.addEventListener("pointerup", (event) => release(isOver(event)));
  element.addEventListener("pointercancel", () => release(false));
  element.addEventListener("pointerleave", () => release(false));
  element.addEventListener("keydown", (event) => event.key === "Escape" && release(false));

  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    const { scene } = gantt;
    const sideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (scene && (event.ctrlKey || event.metaKey || sideways)) {
      event.preventDefault();
      hideTip();
      const width = scene.right - scene.left;
      if (sideways) {
        view.set(view.left + ((event.deltaX || event.deltaY) / width) * view.width);
      } else {
        // A pinch comes as many small steps, a wheel as a few large ones.
        view.zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100), Math.max(0, (gantt.locate(event).x - scene.left) / width));
      }
    }
  };
  element.addEventListener("wheel", onWheel, { passive: false });
}
