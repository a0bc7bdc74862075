// Decides which frame to ask for next: quick ones while the camera moves, and better ones at rest.

import { Superseded, ask, imageIn } from "./api.js";
import { canvas, draw, element, reasonOf } from "./dom.js";
import { clamp } from "./orbit.js";

/** @import {Camera, Query} from "./api.js" */
/** @typedef {{query: Query, camera: Camera}} Subject */

const DRAFT_MS = 62;
const REST_MS = 120;
const MOST_SHRINK = 16;
const SAMPLES_A_STEP = 8;

export class Painter {
  /** @type {Subject | null} */
  #subject = null;
  #isDrafting = false;
  #shrink = 2;
  /** The last draft's bytes, which arrive while the next one is traced. */
  #arriving = Promise.resolve();
  #picture = canvas("picture");
  #onFinished;
  /** @type {Promise<unknown>} */
  finished = Promise.resolve();

  /** @param {() => void} onFinished Called when the picture will get no better. */
  constructor(onFinished) {
    this.#onFinished = onFinished;
  }

  /**
   * A draft that is under way is awaited, or else none would ever be seen. Any other frame is cancelled.
   * @param {Subject} subject
   */
  paint(subject) {
    this.#subject = subject;
    this.#report("moving", "");
    if (!this.#isDrafting) this.finished = this.#run().catch((error) => this.#fail(error));
  }

  async #run() {
    let subject = null;
    let isWhole = false;
    this.#isDrafting = true;
    try {
      while (this.#subject && subject !== this.#subject) {
        subject = this.#subject;
        isWhole = await this.#draft(subject);
      }
    } finally {
      this.#isDrafting = false;
    }
    await this.#arriving;
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    if (subject) await this.#refine(subject, isWhole ? SAMPLES_A_STEP : 1);
  }

  /** @param {Subject} subject */
  async #draft(subject) {
    const shrink = this.#shrink;
    const start = performance.now();
    const response = await ask("frame", { ...subject.query, samples: 1, shrink });
    await this.#arriving;
    const taken = performance.now() - start;
    this.#arriving = imageIn(response).then((image) => {
      this.#show(image);
      this.#report("moving", `${image.width} × ${image.height} · ${Math.round(1000 / taken)} frames a second`);
    }, (error) => this.#fail(error));
    // Half of the correction, so that one slow frame does not make the picture jump.
    this.#shrink = clamp(shrink * (taken / DRAFT_MS) ** 0.25, 1, MOST_SHRINK);
    return shrink === 1;
  }

  /**
   * @param {Subject} subject
   * @param {number} firstSamples
   */
  async #refine(subject, firstSamples) {
    const { query, camera } = subject;
    const size = `${camera.width} × ${camera.height}`;
    for (let samples = firstSamples; subject === this.#subject; samples *= SAMPLES_A_STEP) {
      const isLast = samples > 1 && 2 * samples > camera.samples;
      this.#report("refining", `${size} · refining…`);
      const start = performance.now();
      const image = await imageIn(await ask("frame", isLast ? query : { ...query, samples }));
      if (subject !== this.#subject) return;
      this.#show(image);
      if (!isLast) continue;
      const quality = camera.samples > 1 ? ` · ${camera.samples} samples` : "";
      this.#report("finished", `${size}${quality} · ${Math.round(performance.now() - start)} ms`);
      return this.#onFinished();
    }
  }

  /** @param {ImageData} image */
  #show(image) {
    draw(this.#picture, image);
    this.#picture.dataset.frames = String(Number(this.#picture.dataset.frames ?? 0) + 1);
  }

  /** @param {unknown} error */
  #fail(error) {
    if (!(error instanceof Superseded)) return this.#report("failed", `Not drawn: ${reasonOf(error)}`);
    // If it was another tab's frame, this tab goes on when it is next used.
    const subject = this.#subject;
    const resume = () => subject && subject === this.#subject && this.#picture.dataset.phase !== "finished" && this.paint(subject);
    window.addEventListener("focus", resume, { once: true });
  }

  /**
   * @param {"moving" | "refining" | "finished" | "failed"} phase
   * @param {string} text Empty to leave it as it is.
   */
  #report(phase, text) {
    this.#picture.dataset.phase = phase;
    if (text) element("status").textContent = text;
  }
}
