// The values of pixels: of the one under the pointer, and of all that are magnified enough to hold their own.

import { ask } from "./api.js";
import { canvas, element } from "./dom.js";

/** @import {Point, Query} from "./api.js" */
/** @import {Magnifier} from "./magnifier.js" */
/** @typedef {{levels: string[], floats: string[], theirs: string[]}} Values */

const LEAST_SCALE_FOR_LABELS = 48;
const MOST_LABELS_A_SIDE = 128;

/** @type {(pixels: Query) => Promise<Values | null>} */
const valuesOf = (pixels) => ask("values", pixels).then((response) => response.json(), () => null);

/** @param {string} text */
const shortened = (text) => (text.length > 6 && Number.isFinite(Number(text)) ? Number(text).toPrecision(4) : text);

export class Readout {
  /** @type {Point | null} */
  pointer = null;
  /** The name of the compared picture, while it is being compared. */
  theirName = "";
  #magnifier;
  #hasFrame = false;
  #changes = 0;
  #isAsking = false;

  /** @param {Magnifier} magnifier */
  constructor(magnifier) {
    this.#magnifier = magnifier;
  }

  /** @param {boolean} hasFrame Whether the server holds the frame that is on the screen. */
  setFrame(hasFrame) {
    if (!hasFrame && !this.#hasFrame) return;
    this.#hasFrame = hasFrame;
    this.renew(!hasFrame);
  }

  /**
   * One question at a time, so that a quick pointer makes no queue of them.
   * @param {boolean} isStale The labels no longer lie on their pixels.
   */
  async renew(isStale) {
    if (isStale) canvas("our-values").hidden = canvas("their-values").hidden = true;
    ++this.#changes;
    if (this.#isAsking) return;
    this.#isAsking = true;
    for (let shown = -1; shown !== this.#changes;) {
      shown = this.#changes;
      await Promise.all([this.#showPointed(), this.#showLabels()]);
    }
    this.#isAsking = false;
  }

  async #showPointed() {
    const pixel = this.pointer && this.#magnifier.pixelAt(this.pointer);
    const values = pixel && this.#hasFrame ? await valuesOf(pixel) : null;
    const lines = pixel ? [`${pixel.x},${pixel.y}`] : [];
    if (values) lines.push(`Glint: ${values.floats[0] ? `${values.floats[0]} (${values.levels[0]})` : values.levels[0]}`);
    if (values?.theirs[0] && this.theirName) lines.push(`${this.theirName}: ${values.theirs[0]}`);
    element("readout").textContent = lines.join("\n");
    element("readout").hidden = !pixel;
  }

  async #showLabels() {
    const { scale, left, top } = this.#magnifier;
    const pixels = this.#magnifier.visiblePixels();
    const isRoomy = scale >= LEAST_SCALE_FOR_LABELS && Math.max(pixels.width, pixels.height) <= MOST_LABELS_A_SIDE;
    const values = isRoomy && this.#hasFrame ? await valuesOf(pixels) : null;
    const now = this.#magnifier;
    if (!values || !this.#hasFrame || now.scale !== scale || now.left !== left || now.top !== top) return;
    this.#label(canvas("our-values"), values.floats.length > 0 ? values.floats : values.levels, pixels);
    this.#label(canvas("their-values"), values.theirs, pixels);
  }

  /**
   * @param {HTMLCanvasElement} target
   * @param {string[]} texts Row by row.
   * @param {Point & {width: number}} pixels
   */
  #label(target, texts, pixels) {
    const { scale, left, top } = this.#magnifier;
    target.hidden = false;
    target.width = Math.round(element("easel").clientWidth * devicePixelRatio);
    target.height = Math.round(element("easel").clientHeight * devicePixelRatio);
    const pen = target.getContext("2d");
    if (!pen) return;
    const size = Math.min(scale / 5, 14);
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, { font: `${size}px monospace`, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(pen, { fillStyle: "#fff", strokeStyle: "#000", lineWidth: 3 });
    texts.forEach((text, i) => {
      const x = left + (pixels.x + (i % pixels.width) + 0.5) * scale;
      const y = top + (pixels.y + Math.floor(i / pixels.width) + 0.5) * scale;
      text.split(" ").map(shortened).forEach((channel, row) => {
        pen.strokeText(channel, x, y + (row - 1) * 1.2 * size, scale - 4);
        pen.fillText(channel, x, y + (row - 1) * 1.2 * size, scale - 4);
      });
    });
  }
}
