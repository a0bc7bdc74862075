// Decides which frame to ask for next: quick ones while the camera moves, and better ones at rest.

import { Superseded, ask, imageIn } from "./api.js";
import { canvas, draw, element, reasonOf } from "./dom.js";
import { clamp } from "./orbit.js";

/** @import {Camera, Query} from "./api.js" */
/** @typedef {{query: Query, camera: Camera, samples: number}} Subject */

const DRAFT_MS = 62;
const REST_MS = 120;
const MOST_SHRINK = 16;
const FIRST_DRAFT_WIDTH = 640;

export class Painter {
  /** @type {Subject | null} */
  #subject = null;
  #isDrafting = false;
  #shrink = 0;
  /** The last draft's bytes, which arrive while the next one is traced. */
  #arriving = Promise.resolve();
  #picture = canvas("picture");
  #onFrame;
  /** @type {Promise<unknown>} */
  finished = Promise.resolve();

  /** @param {(isFinished: boolean) => void} onFrame Called for each frame at rest. */
  constructor(onFrame) {
    this.#onFrame = onFrame;
  }

  get phase() {
    return this.#picture.dataset.phase;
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

  /**
   * For the same picture at another exposure, which keeps the samples that it has.
   * @param {Subject} subject
   */
  expose(subject) {
    this.#subject = subject;
    if (!this.#isDrafting) this.finished = this.#refine(subject).catch((error) => this.#fail(error));
  }

  async #run() {
    let subject = null;
    this.#isDrafting = true;
    try {
      while (this.#subject && subject !== this.#subject) {
        subject = this.#subject;
        await this.#draft(subject);
      }
    } finally {
      this.#isDrafting = false;
    }
    await this.#arriving;
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    if (subject && subject === this.#subject) await this.#refine(subject);
  }

  /** @param {Subject} subject */
  async #draft(subject) {
    const shrink = this.#shrink || clamp(subject.camera.width / FIRST_DRAFT_WIDTH, 1.5, MOST_SHRINK);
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
  }

  /** @param {Subject} subject */
  async #refine(subject) {
    const { query, camera, samples } = subject;
    const size = `${camera.width} × ${camera.height}`;
    const start = performance.now();
    this.#report("refining", `${size} · refining…`);
    for (let isFinished = false; !isFinished;) {
      const response = await ask("frame", { ...query, gradual: 1 });
      const image = await imageIn(response);
      if (subject !== this.#subject) return;
      /** @type {{samples: number, finished: boolean}} */
      const progress = JSON.parse(response.headers.get("Progress") ?? "");
      isFinished = progress.finished;
      this.#show(image);
      const count = isFinished ? samples : `${Math.floor(progress.samples)} of ${samples}`;
      const time = `${((performance.now() - start) / 1000).toFixed(2)} s`;
      this.#report(isFinished ? "finished" : "refining", `${size}${samples > 1 ? ` · ${count} samples` : ""} · ${time}`);
      this.#onFrame(isFinished);
    }
  }

  /** @param {ImageData} image */
  #show(image) {
    draw(this.#picture, image);
    this.#picture.dataset.frames = String(Number(this.#picture.dataset.frames ?? 0) + 1);
  }

  /** @param {unknown} error */
  #fail(error) {
    if (!(error instanceof Superseded)) this.#report("failed", `Not drawn: ${reasonOf(error)}`);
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
