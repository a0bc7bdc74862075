// The user's own picture: a wipe between it and ours, and their differences.

import { ask, imageIn } from "./api.js";
import { button, canvas, draw, element, reasonOf, typed } from "./dom.js";
import { clamp } from "./orbit.js";

export class Comparison {
  #showsDifferences = false;
  #isLoaded = false;
  #isMeasured = false;
  #measures = 0;
  #tolerance = typed("tolerance", HTMLInputElement);
  #worst = { x: 0, y: 0 };

  /** @param {(pixel: {x: number, y: number}) => void} inspect */
  constructor(inspect) {
    button("show-wipe").onclick = () => this.#choose(false);
    button("show-differences").onclick = () => this.#choose(true);
    button("worst").onclick = () => inspect(this.#worst);
    this.#tolerance.oninput = () => this.#isMeasured && this.measure();
    this.#followWipe();
  }

  /** @param {string} name */
  async load(name) {
    element("their-name").textContent = name;
    draw(canvas("theirs"), await imageIn(await ask("compared")));
    this.#isLoaded = true;
    this.#layOut();
  }

  /** Our picture is changing, so what was measured no longer holds. */
  forget() {
    ++this.#measures;
    this.#isMeasured = false;
    element("verdict").textContent = "";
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
      element("verdict").textContent = differing === 0 ? "No pixel differs."
        : `${differing} ${differing === 1 ? "pixel differs" : "pixels differ"} (${share}%). The worst is ${x},${y}.`;
      button("worst").disabled = differing === 0;
      this.#layOut();
    } catch (error) {
      element("verdict").textContent = reasonOf(error);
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
    element("theirs").hidden = element("wipe").hidden = !this.#isLoaded || this.#showsDifferences;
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
