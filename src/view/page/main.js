// Holds what the user has chosen, and ties the page's parts together.

import { ask } from "./api.js";
import { Comparison } from "./comparison.js";
import { button, element, lastPart, reasonOf, typed } from "./dom.js";
import { listen } from "./gestures.js";
import { Inspector } from "./inspector.js";
import { copyCamera, saveExr, savePng, toast } from "./keeping.js";
import { Magnifier } from "./magnifier.js";
import { clamp, fitted, orbited, panned, zoomed } from "./orbit.js";
import { Painter } from "./painter.js";
import { Readout } from "./readout.js";

/** @import {Camera, Point, Pose, Query, State} from "./api.js" */

const POLL_MS = 250;
/** Single pixels are a long way down, so a step of the wheel counts for several. */
const MAGNIFYING_POWER = 3;

/** @type {State | null} */
let state = null;
/** @type {Pose | null} Null while the camera is the scene's own. */
let pose = null;

const cameras = typed("cameras", HTMLSelectElement);
const views = typed("views", HTMLSelectElement);
const exposure = typed("exposure", HTMLInputElement);
const inspector = new Inspector();
const magnifier = new Magnifier(() => readout.renew(true));
const readout = new Readout(magnifier);
const comparison = new Comparison((pixel) => {
  magnifier.lookAt({ x: pixel.x + 0.5, y: pixel.y + 0.5 });
  inspect(pixel);
});
let isFirstFrame = true;
const painter = new Painter((isFinished) => {
  readout.setFrame(true);
  const isNews = isFinished || isFirstFrame;
  isFirstFrame = false;
  if (isNews && inspector.pixel && currentCamera()?.floats) inspect(inspector.pixel);
  if (!isNews || !state?.compared?.version || comparison.isSuspended) return;
  comparison.load(subjectQuery());
  if (isFinished) comparison.measure();
});

const currentCamera = () => state?.cameras[cameras.selectedIndex];
const showsAov = () => !["", "heat"].includes(views.value);
/** @returns {Query} */
const viewpoint = () => ({ camera: cameras.selectedIndex, ...pose });

/** @returns {Query} */
function subjectQuery() {
  if (views.value === "heat") return { ...viewpoint(), heat: 1 };
  return showsAov() ? { ...viewpoint(), show: views.value } : { ...viewpoint(), exposure: exposure.value };
}

/** @param {Camera} camera */
const subjectOf = (camera) => ({ camera, query: subjectQuery(), samples: showsAov() ? 1 : camera.samples });

function restartComparison() {
  const name = lastPart(state?.compared?.name ?? "");
  const wanted = state?.wanted ?? null;
  let obstacle = views.value === "heat" ? "A heat map is not compared." : "";
  if (pose) obstacle = "The camera has moved, so nothing is compared. Reset the view to go on.";
  let remark = wanted === null || wanted === cameras.selectedIndex ? "" : `${name} seems to be from camera ${wanted + 1}.`;
  if (wanted === null && cameras.length > 1) remark = `Its name and size do not tell which camera ${name} is from.`;
  comparison.forget(obstacle, remark);
  element("their-name").textContent = name;
  readout.theirName = obstacle ? "" : name;
}

function repaint() {
  const camera = currentCamera();
  if (!camera) return;
  magnifier.fit(camera);
  button("reset").disabled = !pose;
  element("exposing").hidden = !camera.floats || views.value !== "";
  button("save-exr").hidden = !(showsAov() || (camera.floats && views.value === ""));
  restartComparison();
  readout.setFrame(false);
  isFirstFrame = true;
  painter.paint(subjectOf(camera));
}

/** @param {(from: Pose, camera: Camera) => Pose | null} step */
function move(step) {
  const camera = currentCamera();
  if (!camera) return;
  pose = step(pose ?? camera.pose, camera);
  inspector.close();
  repaint();
}

/** @param {Point} pixel */
function inspect({ x, y }) {
  const camera = currentCamera();
  if (camera) inspector.show({ x: clamp(x, 0, camera.width - 1), y: clamp(y, 0, camera.height - 1) }, viewpoint());
}

/** @param {Point} place */
async function orbitAround(place) {
  const pixel = currentCamera() && magnifier.pixelAt(place);
  const at = pixel && (await (await ask("point", { ...viewpoint(), ...pixel })).json());
  if (at) move((from) => ({ ...from, at }));
}

function fitScene() {
  const ball = state?.ball;
  if (ball) move((from, camera) => fitted(from, camera, ball));
  else toast("The scene has no bounded shapes to fit");
}

/** @param {string} name */
function showView(name) {
  views.value = name;
  repaint();
}

/** @param {number} change In stops. */
function expose(change) {
  const camera = currentCamera();
  if (!camera || element("exposing").hidden) return;
  exposure.valueAsNumber += change;
  element("stops").textContent = `${exposure.valueAsNumber > 0 ? "+" : ""}${exposure.value}`;
  isFirstFrame = true;
  painter.expose(subjectOf(camera));
}

/** @param {(stem: string) => void} save */
async function saveWhenFinished(save) {
  if (painter.phase !== "finished") toast("The picture is saved as soon as it is finished");
  for (let awaited = null; awaited !== painter.finished;) await (awaited = painter.finished);
  if (painter.phase !== "finished") return toast("There is no picture to save");
  const stem = lastPart(currentCamera()?.name || state?.scene.name || "").replace(/\.[^.]*$/, "");
  save(views.value ? `${stem}-${views.value}` : stem);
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

/**
 * @param {State} next
 * @param {number} index
 */
function showControls(next, index) {
  element("name").textContent = lastPart(next.scene.name);
  document.title = `${lastPart(next.scene.name)} – Glint`;
  element("comparison").hidden = !next.compared;
  element("tolerance-unit").textContent = next.comparesFloats ? "%" : "";
  button("copy-camera").hidden = next.isMesh;
  for (const id of ["save", "copy-camera", "copy-flags", "fit", "magnify"]) button(id).disabled = next.cameras.length === 0;
  cameras.replaceChildren(...next.cameras.map(({ name }, i) => new Option(`Camera ${i + 1}${name && `: ${name}`}`)));
  cameras.selectedIndex = clamp(index, 0, next.cameras.length - 1);
  cameras.hidden = next.cameras.length < 2;
}

/** @param {State} next */
function adopt(next) {
  const before = state;
  const signature = currentCamera()?.signature;
  state = next;
  showMessages(next);
  /** @param {State | null} one The width follows the screen's density. */
  const edition = (one) => [one?.scene.version, one?.compared?.version, one?.cameras.map(({ width }) => width)].join();
  if (edition(next) === edition(before)) return;
  if (!before) views.value = next.show;
  showControls(next, next.wanted !== null && next.wanted !== before?.wanted ? next.wanted : cameras.selectedIndex);
  // Whoever changes the camera in the file wants to see through it.
  if (signature !== currentCamera()?.signature) pose = null;
  repaint();
  if (inspector.pixel) inspect(inspector.pixel);
}

async function poll() {
  try {
    adopt(await (await ask("state")).json());
  } catch (error) {
    element("errors").textContent = error instanceof TypeError ? "raytracer-view has ended." : reasonOf(error);
    element("errors").hidden = false;
  }
  setTimeout(poll, POLL_MS);
}

const reset = () => move(() => null);
/** @type {(factor: number, place: Point | null) => void} */
const magnify = (factor, place) => magnifier.magnify(factor ** MAGNIFYING_POWER, place ?? readout.pointer);
cameras.onchange = reset;
views.onchange = repaint;
exposure.oninput = () => expose(0);
button("reset").onclick = reset;
button("fit").onclick = fitScene;
button("magnify").onclick = () => magnifier.toggle(null);
button("copy-camera").onclick = () => copyCamera(viewpoint());
button("copy-flags").onclick = () => copyCamera({ ...viewpoint(), flags: 1 });
button("save").onclick = () => saveWhenFinished(savePng);
button("save-exr").onclick = () => saveWhenFinished(saveExr);
button("close-inspector").onclick = () => inspector.close();
listen(element("easel"), {
  drag(right, down, pans) {
    if (magnifier.isOn) return magnifier.pan(right, down);
    const height = magnifier.shownHeight;
    move((from, camera) => (pans ? panned : orbited)(from, camera, right / height, down / height));
  },
  zoom: (factor, place) => (magnifier.isOn ? magnify(factor, place) : move((from, camera) => zoomed(from, camera, factor))),
  magnify,
  pick(place) {
    const pixel = magnifier.pixelAt(place);
    if (pixel) inspect(pixel);
  },
  center: orbitAround,
  hover(place) {
    if (!place && !readout.pointer) return;
    readout.pointer = currentCamera() ? place : null;
    readout.renew(false);
  },
  shortcuts: {
    r: reset,
    f: fitScene,
    m: () => magnifier.toggle(readout.pointer),
    h: () => showView(views.value === "heat" ? "" : "heat"),
    v: () => showView(views.options[(views.selectedIndex + 1) % views.length].value),
    "[": () => expose(-0.5),
    "]": () => expose(0.5),
    escape: () => (inspector.pixel ? inspector.close() : magnifier.magnify(0, null)),
  },
});
poll();
