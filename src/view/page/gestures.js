// Turns the mouse, fingers and keys into moves and picks. Steps and places are in the page's pixels.

/** @import {Point} from "./api.js" */

/**
 * @typedef {object} Actions
 * @property {(right: number, down: number, pans: boolean) => void} drag
 * @property {(factor: number, place: Point | null) => void} zoom
 * @property {(factor: number, place: Point) => void} magnify
 * @property {(place: Point) => void} pick
 * @property {(place: Point) => void} center
 * @property {(place: Point | null) => void} hover
 * @property {Record<string, () => void>} shortcuts By key, in lower case.
 */

const LONGEST_CLICK = 4;
const DOUBLE_CLICK_MS = 300;
const KEY_STEP = 20;
const KEY_ZOOM = 1.12;

/** @type {Record<string, [number, number]>} */
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

/** @type {(easel: HTMLElement, event: MouseEvent) => Point} */
function placeOf(easel, event) {
  const box = easel.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

/**
 * @param {HTMLElement} easel
 * @param {Actions} actions
 */
function followPointers(easel, actions) {
  /** @type {Map<number, PointerEvent>} */
  const held = new Map();
  let travel = 0;
  let pickTimer = 0;
  /** @type {(a: PointerEvent, b: PointerEvent) => number} */
  const between = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  easel.addEventListener("pointerdown", (event) => {
    clearTimeout(pickTimer);
    if (held.size === 0) travel = 0;
    held.set(event.pointerId, event);
    easel.setPointerCapture(event.pointerId);
  });
  easel.addEventListener("pointermove", (event) => {
    const last = held.get(event.pointerId);
    if (!last) actions.hover(placeOf(easel, event));
    if (!last || travel + between(event, last) <= LONGEST_CLICK) return;
    travel = Infinity;
    held.set(event.pointerId, event);
    easel.classList.add("dragged");
    actions.hover(null);
    const other = [...held.values()].find((pointer) => pointer !== event);
    if (other) actions.zoom(Math.max(between(event, other), 1) / Math.max(between(last, other), 1), null);
    const pans = Boolean(other) || event.shiftKey || event.buttons > 1;
    actions.drag((event.clientX - last.clientX) / held.size, (event.clientY - last.clientY) / held.size, pans);
  });
  easel.addEventListener("pointerleave", () => actions.hover(null));
  easel.addEventListener("pointerup", (event) => {
    if (!held.has(event.pointerId) || travel !== 0 || event.button !== 0) return;
    // The rays' panel moves the picture, which would spoil a second click.
    const place = placeOf(easel, event);
    pickTimer = window.setTimeout(() => actions.pick(place), DOUBLE_CLICK_MS);
  });
  easel.addEventListener("dblclick", (event) => {
    clearTimeout(pickTimer);
    actions.center(placeOf(easel, event));
  });
  easel.addEventListener("lostpointercapture", (event) => {
    held.delete(event.pointerId);
    easel.classList.remove("dragged");
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {HTMLElement} easel
 * @param {Actions} actions
 * @returns {(() => void) | undefined}
 */
function actionFor(event, easel, actions) {
  const key = event.key.toLowerCase();
  if (key in ARROWS) return () => actions.drag(ARROWS[key][0] * KEY_STEP, ARROWS[key][1] * KEY_STEP, event.shiftKey);
  if ("+=-_".includes(key)) return () => actions.zoom("+=".includes(key) ? KEY_ZOOM : 1 / KEY_ZOOM, null);
  if (key === "enter") return () => actions.pick({ x: easel.clientWidth / 2, y: easel.clientHeight / 2 });
  return actions.shortcuts[key];
}

/**
 * A control keeps the arrows and Enter only if Tab has led to it. Letters are always shortcuts.
 * @param {HTMLElement} easel
 * @param {Actions} actions
 */
function followKeys(easel, actions) {
  let hasTabbed = false;
  document.addEventListener("pointerdown", () => (hasTabbed = false), { capture: true });
  document.addEventListener("keydown", (event) => {
    hasTabbed ||= event.key === "Tab";
    const isControl = event.target instanceof Element && !event.target.matches("body, #easel");
    const isForControl = isControl && hasTabbed && /^(Arrow|Enter)/.test(event.key);
    if (isForControl || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = actionFor(event, easel, actions);
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/**
 * @param {HTMLElement} easel
 * @param {Actions} actions
 */
export function listen(easel, actions) {
  followPointers(easel, actions);
  followKeys(easel, actions);
  easel.addEventListener("contextmenu", (event) => event.preventDefault());
  easel.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    (event.ctrlKey ? actions.magnify : actions.zoom)(Math.exp(-pixels / 800), placeOf(easel, event));
  }, { passive: false });
}
