// Turns the mouse, fingers and keys into moves and picks.

/**
 * @typedef {object} Actions
 * @property {(right: number, down: number) => void} orbit
 * @property {(right: number, down: number) => void} pan
 * @property {(factor: number) => void} zoom
 * @property {(across: number, down: number) => void} pick Both run from 0 to 1.
 * @property {Record<string, () => void>} shortcuts By key, in lower case.
 */

const LONGEST_CLICK = 4;
const KEY_STEP = 0.03;
const KEY_ZOOM = 1.12;

/** @type {Record<string, [number, number]>} */
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, -1], arrowdown: [0, 1] };

/**
 * @param {HTMLElement} easel
 * @param {Actions} actions
 */
function followPointers(easel, actions) {
  /** @type {Map<number, PointerEvent>} */
  const held = new Map();
  let travel = 0;
  /** @type {(a: PointerEvent, b: PointerEvent) => number} */
  const between = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  easel.addEventListener("pointerdown", (event) => {
    if (held.size === 0) travel = 0;
    held.set(event.pointerId, event);
    easel.setPointerCapture(event.pointerId);
  });
  easel.addEventListener("pointermove", (event) => {
    const last = held.get(event.pointerId);
    if (!last || travel + between(event, last) <= LONGEST_CLICK) return;
    travel = Infinity;
    held.set(event.pointerId, event);
    easel.classList.add("dragged");
    const other = [...held.values()].find((pointer) => pointer !== event);
    if (other) actions.zoom(Math.max(between(event, other), 1) / Math.max(between(last, other), 1));
    const move = other || event.shiftKey || event.buttons > 1 ? actions.pan : actions.orbit;
    const scale = easel.clientHeight * held.size;
    move((event.clientX - last.clientX) / scale, (event.clientY - last.clientY) / scale);
  });
  easel.addEventListener("pointerup", (event) => {
    const box = easel.getBoundingClientRect();
    if (held.has(event.pointerId) && travel === 0 && event.button === 0) {
      actions.pick((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
    }
  });
  easel.addEventListener("lostpointercapture", (event) => {
    held.delete(event.pointerId);
    easel.classList.remove("dragged");
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {Actions} actions
 * @returns {(() => void) | undefined}
 */
function actionFor(event, actions) {
  const key = event.key.toLowerCase();
  const move = event.shiftKey ? actions.pan : actions.orbit;
  if (key in ARROWS) return () => move(ARROWS[key][0] * KEY_STEP, ARROWS[key][1] * KEY_STEP);
  if ("+=-_".includes(key)) return () => actions.zoom("+=".includes(key) ? KEY_ZOOM : 1 / KEY_ZOOM);
  if (key === "enter" && event.target instanceof Element && event.target.matches("body, #easel")) {
    return () => actions.pick(0.5, 0.5);
  }
  return actions.shortcuts[key];
}

/**
 * @param {HTMLElement} easel
 * @param {Actions} actions
 */
export function listen(easel, actions) {
  followPointers(easel, actions);
  easel.addEventListener("contextmenu", (event) => event.preventDefault());
  easel.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
    actions.zoom(Math.exp(-pixels / 800));
  }, { passive: false });
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.matches("input, select");
    const action = isTyping || event.ctrlKey || event.metaKey || event.altKey ? undefined : actionFor(event, actions);
    if (!action) return;
    event.preventDefault();
    action();
  });
}
