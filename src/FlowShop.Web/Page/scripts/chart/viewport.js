const maxZoom = 5000;

/** The stretch of time in view, as fractions of the horizon, so that it outlives a change of plan. The charts share one. */
export class Viewport {
  left = 0;
  width = 1;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
  }

  /**
   * @param {number} left
   * @param {number} width
   */
  set(left, width = this.width) {
    this.width = width;
    this.left = Math.max(0, Math.min(1 - width, left));
    this.onChange();
  }

  /**
   * @param {number} factor
   * @param {number} anchor The point that stays put, from 0 at the left edge of the view to 1 at the right.
   */
  zoom(factor, anchor) {
    const width = Math.max(1 / maxZoom, Math.min(1, this.width / factor));
    this.set(this.left + anchor * (this.width - width), width);
  }

  /**
   * Pans just enough to show a stretch, or its beginning if it is too long.
   * @param {number} from
   * @param {number} to
   */
  reveal(from, to) {
    const margin = this.width / 20;
    this.set(Math.min(from - margin, Math.max(this.left, to + margin - this.width)));
  }
}
