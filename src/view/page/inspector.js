// One pixel's rays, as a tree that folds.

import { ask } from "./api.js";
import { element, reasonOf } from "./dom.js";

/** @import {Point, Query} from "./api.js" */

/**
 * Each line that starts a ray holds the lines that are indented further.
 * @param {string} report As --pixel prints it.
 */
function treeOf(report) {
  const root = document.createDocumentFragment();
  /** @type {{indent: number, node: ParentNode}[]} */
  const open = [{ indent: -1, node: root }];
  for (const line of report.trimEnd().split("\n")) {
    const text = line.trimStart();
    const indent = line.length - text.length;
    while (open[open.length - 1].indent >= indent) open.pop();
    const parent = open[open.length - 1].node;
    const isRay = /^\w+ ray, depth \d+$/.test(text);
    const row = Object.assign(document.createElement(isRay ? "summary" : "p"), { textContent: text });
    if (!isRay) {
      parent.append(row);
      continue;
    }
    const node = Object.assign(document.createElement("details"), { open: open.length <= 2 });
    node.append(row);
    parent.append(node);
    open.push({ indent, node });
  }
  return root;
}

export class Inspector {
  /** @type {Point | null} */
  pixel = null;
  #questions = 0;

  /**
   * @param {Point} pixel
   * @param {Query} query
   */
  async show(pixel, query) {
    const question = ++this.#questions;
    const { x, y } = (this.pixel = pixel);
    const marker = element("marker");
    marker.style.setProperty("--x", String(x));
    marker.style.setProperty("--y", String(y));
    marker.hidden = element("inspector").hidden = false;
    element("pixel-name").textContent = `Pixel ${x},${y}`;
    element("tree").textContent = "Tracing…";
    const report = await ask("pixel", { ...query, x, y }).then((response) => response.text(), reasonOf);
    if (question !== this.#questions) return;
    element("tree").replaceChildren(treeOf(report));
    const value = /^value: (\d+ \d+ \d+)$/m.exec(report);
    element("swatch").style.background = value ? `rgb(${value[1]})` : "none";
  }

  close() {
    ++this.#questions;
    this.pixel = null;
    element("marker").hidden = element("inspector").hidden = true;
  }
}
