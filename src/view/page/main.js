// Holds what the user has chosen, and ties the page's parts together.

import { ask } from "./api.js";
import { Comparison } from "./comparison.js";
import { button, canvas, element, reasonOf, typed } from "./dom.js";
import { listen } from "./gestures.js";
import { Inspector } from "./inspector.js";
import { clamp, orbited, panned, zoomed } from "./orbit.js";
import { Painter } from "./painter.js";

/** @import {Camera, Pose, Query, State} from "./api.js" */

const POLL_MS = 250;
const TOAST_MS = 5000;

/** @type {State | null} */
let state = null;
/** @type {Pose | null} Null while the camera is the scene's own. */
let pose = null;
let showsHeat = false;
let toastTimer = 0;

const cameras = typed("cameras", HTMLSelectElement);
const inspector = new Inspector();
const comparison = new Comparison(inspect);
const painter = new Painter(() => {
  if (state?.compared?.version && !showsHeat) comparison.measure();
});

const currentCamera = () => state?.cameras[cameras.selectedIndex];
/** @returns {Query} */
const viewpoint = () => ({ camera: cameras.selectedIndex, ...pose });
/** @param {string} path */
const lastPart = (path) => path.slice(path.lastIndexOf("/") + 1);

function repaint() {
  const camera = currentCamera();
  if (!camera) return;
  element("easel").style.setProperty("--shape", String(camera.width / camera.height));
  button("reset").disabled = !pose;
  comparison.forget();
  painter.paint({ camera, query: showsHeat ? { ...viewpoint(), heat: 1 } : viewpoint() });
}

/** @param {(from: Pose, camera: Camera) => Pose | null} step */
function move(step) {
  const camera = currentCamera();
  if (!camera) return;
  pose = step(pose ?? camera.pose, camera);
  inspector.pixel = null;
  element("marker").hidden = true;
  repaint();
}

/** @param {{x: number, y: number}} pixel */
function inspect({ x, y }) {
  const camera = currentCamera();
  if (camera) inspector.show({ x: clamp(x, 0, camera.width - 1), y: clamp(y, 0, camera.height - 1) }, camera, viewpoint());
}

function toggleHeat() {
  showsHeat = !showsHeat;
  button("heat").ariaPressed = String(showsHeat);
  repaint();
}

/** @type {(title: string, text: string) => void} */
function toast(title, text) {
  element("toast-title").textContent = title;
  element("toast-text").textContent = text;
  element("toast").hidden = false;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => (element("toast").hidden = true), TOAST_MS);
}

/** @param {Query} form */
async function copyCamera(form) {
  const text = await ask("camera", { ...viewpoint(), ...form }).then((response) => response.text());
  toast(await navigator.clipboard.writeText(text).then(() => "Copied", () => "Select this, and copy it"), text);
}

async function savePicture() {
  if (canvas("picture").dataset.phase !== "finished") toast("The picture is saved as soon as it is finished", "");
  for (let awaited = null; awaited !== painter.finished;) await (awaited = painter.finished);
  const shown = canvas(element("differences").hidden ? "picture" : "differences");
  const name = lastPart(currentCamera()?.name || state?.scene.name || "").replace(/\.[^.]*$/, "");
  shown.toBlob((blob) => {
    if (!blob) return toast("The browser could not make a PNG", "");
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: `${name}.png` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), TOAST_MS);
  });
}

/** @param {State} next */
function showMessages(next) {
  const sources = next.compared ? [next.scene, next.compared] : [next.scene];
  for (const [box, body, broken] of /** @type {const} */ ([["errors", "errors", true], ["warnings", "warning-text", false]])) {
    const text = sources.filter((source) => source.broken === broken).map((source) => source.messages).join("");
    if (element(body).textContent !== text) element(body).textContent = text;
    element(box).hidden = !text;
  }
}

/** @param {State} next */
function listCameras(next) {
  const index = clamp(cameras.selectedIndex, 0, next.cameras.length - 1);
  cameras.replaceChildren(...next.cameras.map(({ name }, i) => new Option(`Camera ${i + 1}${name && `: ${name}`}`)));
  cameras.selectedIndex = index;
  cameras.hidden = next.cameras.length < 2;
}

/** @param {State} next */
async function adopt(next) {
  const before = state;
  const placeBefore = JSON.stringify(currentCamera()?.pose.from);
  state = next;
  showMessages(next);
  const hasNewPicture = next.compared?.version !== before?.compared?.version;
  if (next.scene.version === before?.scene.version && !hasNewPicture) return;
  element("name").textContent = lastPart(next.scene.name);
  document.title = `${lastPart(next.scene.name)} – Glint`;
  element("comparison").hidden = !next.compared;
  button("copy-camera").hidden = next.isMesh;
  listCameras(next);
  // Whoever moves the camera in the file wants to see from there.
  if (!next.isMesh && placeBefore !== JSON.stringify(currentCamera()?.pose.from)) pose = null;
  if (next.compared?.version && hasNewPicture) await comparison.load(lastPart(next.compared.name));
  repaint();
  if (inspector.pixel) inspect(inspector.pixel);
}

async function poll() {
  try {
    await adopt(await (await ask("state")).json());
  } catch (error) {
    element("errors").textContent = error instanceof TypeError ? "raytracer-view has ended." : reasonOf(error);
    element("errors").hidden = false;
  }
  setTimeout(poll, POLL_MS);
}

const reset = () => move(() => null);
cameras.onchange = reset;
button("reset").onclick = reset;
button("heat").onclick = toggleHeat;
button("copy-camera").onclick = () => copyCamera({});
button("copy-flags").onclick = () => copyCamera({ flags: 1 });
button("save").onclick = savePicture;
button("close-inspector").onclick = () => inspector.close();
listen(element("easel"), {
  orbit: (right, down) => move((from, camera) => orbited(from, camera, right, down)),
  pan: (right, down) => move((from, camera) => panned(from, camera, right, down)),
  zoom: (factor) => move((from, camera) => zoomed(from, camera, factor)),
  pick(across, down) {
    const camera = currentCamera();
    if (camera) inspect({ x: Math.floor(across * camera.width), y: Math.floor(down * camera.height) });
  },
  shortcuts: { r: reset, h: toggleHeat, escape: () => inspector.close() },
});
poll();
