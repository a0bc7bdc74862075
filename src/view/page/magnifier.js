// Where the picture lies on the easel: fitted to it, or magnified down to single pixels.

import { button, element } from "./dom.js";
import { clamp } from "./orbit.js";

/** @import {Point} from "./api.js" */

const FIRST_ZOOM = 4;
const LARGEST_SCALE = 128;

export class Magnifier {
  /** In the page's pixels: the size of one of the picture's, and the place of its corner. */
  scale = 1;
  left = 0;
  top = 0;
  isOn = false;
  #easel = element("easel");
  #width = 1;
  #height = 1;
  #zoom = 1;
  /** What the easel's middle shows, in the picture's pixels. */
  #middle = { x: 0, y: 0 };
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    new ResizeObserver(() => this.#layOut()).observe(this.#easel);
  }

  get shownHeight() {
    return this.#height * this.scale;
  }

  /** @param {{width: number, height: number}} picture */
  fit({ width, height }) {
    if (width === this.#width && height === this.#height) return;
    [this.#width, this.#height] = [width, height];
    this.#layOut();
  }

  /** @param {Point | null} place It stays where it is. */
  toggle(place) {
    this.magnify(this.isOn ? 0 : FIRST_ZOOM, place);
  }

  /**
   * @param {number} factor
   * @param {Point | null} place It stays where it is.
   */
  magnify(factor, place) {
    const { clientWidth, clientHeight } = this.#easel;
    const { x, y } = place ?? { x: clientWidth / 2, y: clientHeight / 2 };
    const held = { x: (x - this.left) / this.scale, y: (y - this.top) / this.scale };
    this.#zoom = clamp(this.#zoom * factor, 1, Math.max(LARGEST_SCALE / this.#fittingScale(), FIRST_ZOOM));
    this.isOn = this.#zoom > 1;
    const scale = this.#sharpScale();
    this.lookAt({ x: held.x + (clientWidth / 2 - x) / scale, y: held.y + (clientHeight / 2 - y) / scale });
  }

  /** @param {Point} middle In the picture's pixels. */
  lookAt(middle) {
    this.#middle = middle;
    this.#layOut();
  }

  /** @type {(right: number, down: number) => void} */
  pan(right, down) {
    this.lookAt({ x: this.#middle.x - right / this.scale, y: this.#middle.y - down / this.scale });
  }

  /** @param {Point} place */
  pixelAt(place) {
    const x = Math.floor((place.x - this.left) / this.scale);
    const y = Math.floor((place.y - this.top) / this.scale);
    return x >= 0 && y >= 0 && x < this.#width && y < this.#height ? { x, y } : null;
  }

  visiblePixels() {
    const x = Math.max(Math.floor(-this.left / this.scale), 0);
    const y = Math.max(Math.floor(-this.top / this.scale), 0);
    const right = Math.min(Math.ceil((this.#easel.clientWidth - this.left) / this.scale), this.#width);
    const bottom = Math.min(Math.ceil((this.#easel.clientHeight - this.top) / this.scale), this.#height);
    return { x, y, width: right - x, height: bottom - y };
  }

  #fittingScale() {
    return Math.max(Math.min(this.#easel.clientWidth / this.#width, this.#easel.clientHeight / this.#height), 1e-3);
  }

  /** A whole number of the screen's pixels, unless that would leave much of the easel empty. */
  #sharpScale() {
    const dots = this.#fittingScale() * this.#zoom * devicePixelRatio;
    return (dots >= 2 || (dots >= 1 && dots < 1.2) ? Math.floor(dots) : dots) / devicePixelRatio;
  }

  #layOut() {
    const scale = (this.scale = this.#sharpScale());
    /** @type {(middle: number, pixels: number, room: number) => [number, number]} */
    const placed = (middle, pixels, room) => {
      const margin = Math.min(room / scale, pixels) / 2;
      const kept = clamp(middle, margin, pixels - margin);
      return [kept, Math.round((room / 2 - kept * scale) * devicePixelRatio) / devicePixelRatio];
    };
    [this.#middle.x, this.left] = placed(this.#middle.x, this.#width, this.#easel.clientWidth);
    [this.#middle.y, this.top] = placed(this.#middle.y, this.#height, this.#easel.clientHeight);
    const lengths = { scale, left: this.left, top: this.top, width: this.#width * scale, height: this.shownHeight };
    for (const [name, length] of Object.entries(lengths)) this.#easel.style.setProperty(`--${name}`, `${length}px`);
    const dots = scale * devicePixelRatio;
    this.#easel.classList.toggle("sharp", Math.abs(dots - Math.round(dots)) < 1e-6);
    button("magnify").ariaPressed = String(this.isOn);
    this.#onChange();
  }
}
