/** Widths by font and character. Measuring each label in each frame would cost more than drawing all the bars. @type {Map<string, Map<string, number>>} */
const widths = new Map();

/**
 * A function that shortens a text, in the pen's present font, to fit a width.
 * @param {CanvasRenderingContext2D} pen
 */
export function fitter(pen) {
  const known = widths.get(pen.font) ?? new Map();
  widths.set(pen.font, known);
  /** @param {string} character */
  const widthOf = (character) => known.get(character) ?? known.set(character, pen.measureText(character).width).get(character);

  /**
   * @param {string} text
   * @param {number} room
   */
  return (text, room) => {
    let [used, length, kept] = [0, 0, 0];
    for (const character of text) {
      used += widthOf(character);
      length += character.length;
      if (used > room) {
        // J3… would be taken for another job than J324.
        return kept < 2 || /\d\d/.test(text.slice(kept - 1, kept + 1)) ? "" : `${text.slice(0, kept).trimEnd()}…`;
      }
      kept = used + widthOf("…") <= room ? length : kept;
    }
    return text;
  };
}
