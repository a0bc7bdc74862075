// What the server offers. Every address is relative, so it carries the token.

/**
 * @typedef {[number, number, number]} Vector
 * @typedef {{from: Vector, at: Vector, fov: number}} Pose
 * @typedef {{name: string, width: number, height: number, samples: number,
 *            sky: Vector, side: Vector, mirrored: boolean, pose: Pose}} Camera
 * @typedef {{name: string, version: number, messages: string, broken: boolean}} Source
 * @typedef {{scene: Source, compared: Source | null, isMesh: boolean, cameras: Camera[]}} State
 * @typedef {Record<string, string | number | number[]>} Query
 */

/** A later frame, from this tab or another, has taken this one's place. */
export class Superseded extends Error {}

/**
 * @param {string} route
 * @param {Query} query
 */
export async function ask(route, query = {}) {
  const parameters = new URLSearchParams(Object.entries(query).map(([name, value]) => [name, String(value)]));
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
