import { make } from "../dom.js";
import { drawMarks } from "./draw-marks.js";
import { drawPlan } from "./draw-plan.js";
/** @import { Theme } from "./colours.js" */
/** @import { Marks } from "./draw-marks.js" */
/** @import { Scene } from "./scene.js" */

/** Past this many bars, drawing takes longer than a frame. A view that moves then stretches the last picture, until it has rested for some ms. */
const [manyBars, rest] = [5000, 150];

/** @param {Scene} scene */
const barsIn = (scene) => scene.lanes.map((lane) => scene.visible(lane)).reduce((sum, [first, end]) => sum + end - first, 0);

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {(pen: CanvasRenderingContext2D) => void} draw
 */
function paint(canvas, scene, draw) {
  const [width, height] = [scene.width, scene.height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${scene.width}px`, height: `${scene.height}px` });
  }
  const pen = canvas.getContext("2d");
  if (pen) {
    pen.clearRect(0, 0, width, height);
    pen.save();
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.textBaseline = "middle";
    draw(pen);
    pen.restore();
  }
}

/** A Gantt chart on two canvases, so that pointing at a job does not redraw the plan. */
export class Gantt {
  /** @type {Scene | null} */
  scene = null;
  #plan = make("canvas");
  #marks = make("canvas");
  /** @type {{ scene: Scene, picture: OffscreenCanvas } | undefined} */
  #earlier;
  #resting = 0;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    element.append(this.#plan, this.#marks);
  }

  /**
   * @param {Scene} scene
   * @param {Theme} theme
   */
  drawPlan(scene, theme) {
    const last = this.scene;
    const alike = last?.plan === scene.plan && last.width === scene.width && last.height === scene.height;
    const sketched = alike && (last.from !== scene.from || last.to !== scene.to) && barsIn(scene) > manyBars;
    if (sketched && !this.#earlier) {
      this.#earlier = { scene: last, picture: new OffscreenCanvas(this.#plan.width, this.#plan.height) };
      this.#earlier.picture.getContext("2d")?.drawImage(this.#plan, 0, 0);
    }
    clearTimeout(this.#resting);
    this.#resting = sketched ? setTimeout(() => this.drawPlan(scene, theme), rest) : 0;
    this.#earlier = sketched ? this.#earlier : undefined;
    this.scene = scene;
    this.element.style.height = `${scene.height}px`;
    paint(this.#plan, scene, (pen) => drawPlan(pen, scene, theme, this.#earlier));
  }

  /**
   * @param {Marks} marks
   * @param {Theme} theme
   */
  drawMarks(marks, theme) {
    const { scene } = this;
    if (scene) {
      paint(this.#marks, scene, (pen) => drawMarks(pen, scene, theme, marks));
    }
  }

  /**
   * A pointer's position on the chart.
   * @param {{ clientX: number, clientY: number }} pointer
   */
  locate({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }
}
