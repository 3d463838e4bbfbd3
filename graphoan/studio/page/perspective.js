// Undoing a photograph's perspective, from the four corners of the sheet.

import { html } from "./dom.js";
import { across, distance, dot, minus } from "./geometry.js";
import { penOf } from "./tracing.js";

/** @import { Point } from "./types.js" */

const MOST_PIXELS = 3600; // across

/** Whether they go clockwise round a convex figure. @param {Point[]} corners in pixels, with y down */
export function areInOrder(corners) {
  const sides = corners.map((corner, n) => minus(corners[(n + 1) % 4], corner));
  return sides.every((side, n) => dot(across(side), sides[(n + 1) % 4]) > 0);
}

/** The projective map of the unit square onto four corners. @param {Point[]} corners @returns {(u: number, v: number) => Point} */
function ontoCorners([first, second, third, fourth]) {
  const right = minus(second, third);
  const down = minus(fourth, third);
  const skew = minus(minus(first, second), down);
  const area = dot(across(right), down);
  const g = dot(across(skew), down) / area;
  const h = dot(across(right), skew) / area;
  const [a, d] = [0, 1].map((n) => second[n] * (1 + g) - first[n]);
  const [b, e] = [0, 1].map((n) => fourth[n] * (1 + h) - first[n]);
  return (u, v) => {
    const depth = g * u + h * v + 1;
    return [(a * u + b * v + first[0]) / depth, (d * u + e * v + first[1]) / depth];
  };
}

/**
 * The sheet seen squarely; its size in mm; and the most mm that one of the photograph's pixels covers.
 * @param {HTMLCanvasElement} photo @param {Point[]} corners from the top left, clockwise @param {Point} paper its longer side first
 */
export function straightened(photo, corners, paper) {
  const [top, right, bottom, left] = corners.map((corner, n) => distance(corner, corners[(n + 1) % 4]));
  /** @type {Point} */
  const size = top + bottom > left + right ? paper : [paper[1], paper[0]];
  const grain = Math.max(size[0] / Math.min(top, bottom), size[1] / Math.min(left, right));
  const density = Math.min(Math.max(top, bottom) / size[0], MOST_PIXELS / paper[0]);
  const [width, height] = size.map((side) => Math.ceil(side * density));
  const from = new Uint32Array(penOf(photo).getImageData(0, 0, photo.width, photo.height).data.buffer);
  const image = new ImageData(width, height);
  const to = new Uint32Array(image.data.buffer);
  const inPhoto = ontoCorners(corners);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const [x, y] = inPhoto((column + 0.5) / width, (row + 0.5) / height);
      if (x >= 0 && x < photo.width) to[row * width + column] = from[Math.floor(y) * photo.width + Math.floor(x)];
    }
  }
  const picture = html("canvas", { width, height });
  penOf(picture).putImageData(image, 0, 0);
  return { picture, size, grain };
}
