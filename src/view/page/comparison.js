// The user's own picture: a wipe between it and ours, and their differences.

import { ask, imageIn } from "./api.js";
import { button, canvas, draw, element, reasonOf, typed } from "./dom.js";
import { clamp } from "./orbit.js";

/** @import {Point, Query} from "./api.js" */

export class Comparison {
  #showsDifferences = false;
  #isLoaded = false;
  #isMeasured = false;
  #isSuspended = false;
  #measures = 0;
  #loads = 0;
  #remark = "";
  #tolerance = typed("tolerance", HTMLInputElement);
  #worst = { x: 0, y: 0 };

  /** @param {(pixel: Point) => void} inspect */
  constructor(inspect) {
    button("show-wipe").onclick = () => this.#choose(false);
    button("show-differences").onclick = () => this.#choose(true);
    button("worst").onclick = () => inspect(this.#worst);
    this.#tolerance.oninput = () => this.#isMeasured && this.measure();
    this.#followWipe();
  }

  /** @param {Query} query It says how floats are shown. */
  async load(query) {
    const load = ++this.#loads;
    const image = await ask("compared", query).then(imageIn, () => null);
    if (load !== this.#loads || !image) return;
    draw(canvas("theirs"), image);
    this.#isLoaded = true;
    this.#layOut();
  }

  get isSuspended() {
    return this.#isSuspended;
  }

  /**
   * Our picture is changing, so what was measured no longer holds.
   * @param {string} obstacle Why the two cannot be compared, if so.
   * @param {string} remark It follows the verdict.
   */
  forget(obstacle, remark) {
    this.#isSuspended = obstacle !== "";
    this.#remark = remark;
    ++this.#measures;
    this.#isMeasured = false;
    element("verdict").textContent = obstacle;
    button("worst").disabled = true;
    this.#layOut();
  }

  /** Against the last whole frame. */
  async measure() {
    const measure = ++this.#measures;
    try {
      const tolerance = clamp(Math.round(Number(this.#tolerance.value)), 0, 255);
      const response = await ask("differences", { tolerance });
      const image = await imageIn(response);
      if (measure !== this.#measures) return;
      /** @type {{differing: number, x: number, y: number}} */
      const { differing, x, y } = JSON.parse(response.headers.get("Comparison") ?? "");
      draw(canvas("differences"), image);
      this.#worst = { x, y };
      this.#isMeasured = true;
      const share = ((100 * differing) / (image.width * image.height)).toFixed(2);
      const verdict = differing === 0 ? "No pixel differs."
        : `${differing} ${differing === 1 ? "pixel differs" : "pixels differ"} (${share}%). The worst is ${x},${y}.`;
      element("verdict").textContent = `${verdict} ${this.#remark}`.trim();
      button("worst").disabled = differing === 0;
      this.#layOut();
    } catch (error) {
      if (measure === this.#measures) element("verdict").textContent = reasonOf(error);
    }
  }

  /** @param {boolean} showsDifferences */
  #choose(showsDifferences) {
    this.#showsDifferences = showsDifferences;
    button("show-wipe").ariaPressed = String(!showsDifferences);
    button("show-differences").ariaPressed = String(showsDifferences);
    this.#layOut();
  }

  #layOut() {
    element("their-side").hidden = element("wipe").hidden = !this.#isLoaded || this.#isSuspended || this.#showsDifferences;
    element("differences").hidden = !this.#isMeasured || !this.#showsDifferences;
  }

  #followWipe() {
    const wipe = element("wipe");
    const easel = element("easel");
    /** @param {number} percent */
    const place = (percent) => {
      wipe.ariaValueNow = String(clamp(percent, 0, 100));
      easel.style.setProperty("--wipe", `${wipe.ariaValueNow}%`);
    };
    wipe.onpointerdown = (event) => {
      event.stopPropagation();
      wipe.setPointerCapture(event.pointerId);
    };
    wipe.ondblclick = (event) => event.stopPropagation();
    wipe.onpointermove = (event) => {
      const box = easel.getBoundingClientRect();
      if (wipe.hasPointerCapture(event.pointerId)) place((100 * (event.clientX - box.left)) / box.width);
    };
    wipe.onkeydown = (event) => {
      if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
      event.stopPropagation();
      place(Number(wipe.ariaValueNow) + (event.key === "ArrowLeft" ? -2 : 2));
    };
  }
}
