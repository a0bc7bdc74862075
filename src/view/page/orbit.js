// The camera's moves. Steps are in heights of the picture, rightward and downward.

/** @import {Ball, Camera, Pose, Vector} from "./api.js" */

const RADIANS_A_HEIGHT = 3;
const LEAST_ANGLE_FROM_SKY = 0.01;
const FARTHEST = 1e11;

/** @type {(a: Vector, b: Vector, factor: number) => Vector} */
const plus = (a, b, factor) => [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
/** @type {(a: Vector, factor: number) => Vector} */
const times = (a, factor) => plus([0, 0, 0], a, factor);
/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Vector, b: Vector) => Vector} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Vector) => Vector} */
const unit = (a) => times(a, 1 / Math.hypot(...a));
/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * @param {Pose} pose
 * @param {Camera} camera
 */
function axesOf(pose, camera) {
  const sight = plus(pose.at, pose.from, -1);
  const forward = unit(sight);
  const level = cross(forward, camera.sky);
  const side = Math.hypot(...level) > 1e-6 ? unit(level) : camera.side;
  return { distance: Math.hypot(...sight), forward, side, up: cross(side, forward), hand: camera.mirrored ? -1 : 1 };
}

/** @type {(pose: Pose, camera: Camera, right: number, down: number) => Pose} */
export function orbited(pose, camera, right, down) {
  const { distance, forward, side, hand } = axesOf(pose, camera);
  const turn = -right * hand * RADIANS_A_HEIGHT;
  const before = Math.acos(clamp(-dot(forward, camera.sky), -1, 1));
  const fromSky = clamp(before - down * RADIANS_A_HEIGHT, LEAST_ANGLE_FROM_SKY, Math.PI - LEAST_ANGLE_FROM_SKY);
  const level = plus(times(cross(side, camera.sky), Math.cos(turn)), side, Math.sin(turn));
  const back = plus(times(level, Math.sin(fromSky)), camera.sky, Math.cos(fromSky));
  return { ...pose, from: plus(pose.at, back, distance) };
}

/** @type {(pose: Pose, camera: Camera, right: number, down: number) => Pose} */
export function panned(pose, camera, right, down) {
  const { distance, side, up, hand } = axesOf(pose, camera);
  const height = 2 * distance * Math.tan((pose.fov * Math.PI) / 360);
  const shift = plus(times(side, -right * hand), up, down);
  return { ...pose, from: plus(pose.from, shift, height), at: plus(pose.at, shift, height) };
}

/** @type {(pose: Pose, camera: Camera, factor: number) => Pose} */
export function zoomed(pose, camera, factor) {
  const { distance, forward } = axesOf(pose, camera);
  const first = axesOf(camera.pose, camera).distance;
  return { ...pose, from: plus(pose.at, forward, -clamp(distance / factor, first / 1e3, Math.min(first * 1e3, FARTHEST))) };
}

/**
 * Looks the same way, from where the ball just fills the picture.
 * @type {(pose: Pose, camera: Camera, ball: Ball) => Pose}
 */
export function fitted(pose, camera, { center, radius }) {
  const slope = Math.tan((pose.fov * Math.PI) / 360) * Math.min(1, camera.width / camera.height);
  return { ...pose, at: center, from: plus(center, axesOf(pose, camera).forward, -radius / Math.sin(Math.atan(slope))) };
}
