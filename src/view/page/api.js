// What the server offers. Every address is relative, so it carries the token.

/**
 * @typedef {[number, number, number]} Vector
 * @typedef {{from: Vector, at: Vector, fov: number}} Pose
 * @typedef {{x: number, y: number}} Point
 * @typedef {{center: Vector, radius: number}} Ball
 * @typedef {{name: string, width: number, height: number, samples: number, floats: boolean, signature: string,
 *            sky: Vector, side: Vector, mirrored: boolean, pose: Pose}} Camera
 * @typedef {{name: string, version: number, messages: string, broken: boolean}} Source
 * @typedef {{scene: Source, compared: Source | null, comparesFloats: boolean, isMesh: boolean, ball: Ball | null,
 *            show: string, wanted: number | null, cameras: Camera[]}} State
 * @typedef {Record<string, string | number | number[]>} Query
 */

/** The server keeps each window's picture apart. */
const WINDOW = Math.floor(Math.random() * 1e9);

/** A later frame has taken this one's place. */
export class Superseded extends Error {}

/**
 * @param {string} route
 * @param {Query} query
 */
export async function ask(route, query = {}) {
  const all = { ...query, window: WINDOW, density: Math.min(Math.max(window.devicePixelRatio, 1), 4) };
  const parameters = new URLSearchParams(Object.entries(all).map(([name, value]) => [name, String(value)]));
  const response = await fetch(`${route}?${parameters}`);
  if (response.status === 409) throw new Superseded();
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {Response} response */
export async function imageIn(response) {
  const bytes = new Uint8ClampedArray(await response.arrayBuffer());
  return new ImageData(bytes, Number(response.headers.get("Picture-Width")));
}
