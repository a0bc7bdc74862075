// Taking things away from the page: the camera as text, and the picture as a file.

import { ask } from "./api.js";
import { canvas, element, reasonOf } from "./dom.js";

/** @import {Query} from "./api.js" */

const TOAST_MS = 5000;

let toastTimer = 0;

/** @type {(title: string, text?: string) => void} */
export function toast(title, text = "") {
  element("toast-title").textContent = title;
  element("toast-text").textContent = text;
  element("toast").hidden = false;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (element("toast").hidden = true), TOAST_MS);
}

/** @param {Query} query */
export async function copyCamera(query) {
  const text = await ask("camera", query).then((response) => response.text());
  toast(await navigator.clipboard.writeText(text).then(() => "Copied", () => "Select this, and copy it"), text);
}

/** @type {(blob: Blob, name: string) => void} */
function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), TOAST_MS);
}

/** @param {string} stem */
export function savePng(stem) {
  canvas(element("differences").hidden ? "picture" : "differences").toBlob((blob) =>
    blob ? download(blob, `${stem}.png`) : toast("The browser could not make a PNG"));
}

/** @param {string} stem */
export async function saveExr(stem) {
  try {
    download(await (await ask("exr")).blob(), `${stem}.exr`);
  } catch (error) {
    toast("Not saved", reasonOf(error));
  }
}
