// Lines and symbols, in pixels.

import { svg } from "./dom.js";
import { across, distance, minus, plus, unit } from "./geometry.js";

/** @import { Point } from "./types.js" */

/** @type {Record<string, string>} the letter of each plan's pole */
export const POLES = { velocity: "p", acceleration: "π" };

/** @param {Point[][]} runs */
function outline(...runs) {
  return runs.map((run) => "M" + run.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")).join("");
}

/** @param {string} kind @param {Point[][]} runs */
export function lines(kind, ...runs) {
  return svg("path", { class: kind, d: outline(...runs) });
}

/** @param {string} kind @param {Point[]} corners */
export function polygon(kind, corners) {
  return svg("path", { class: kind, d: outline(corners) + "Z" });
}

/** @param {string} kind @param {Point} at @param {number} radius */
export function circle(kind, at, radius) {
  return svg("circle", { class: kind, cx: at[0], cy: at[1], r: radius });
}

/** @param {string} kind @param {Point} at @param {string} text */
export function label(kind, at, text) {
  return svg("text", { class: kind, x: at[0], y: at[1] }, text);
}

/** With its digits as indices. @param {string} name */
export function lowered(name) {
  return name.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}

/** How a point's image is lettered: A@3 is a₃. @param {string} name */
export function imageLetter(name) {
  return lowered(name.toLowerCase().replace("@", ""));
}

/** Its head is on the last stretch. @param {string} kind @param {Point[]} run */
export function arrow(kind, run) {
  const tip = run[run.length - 1];
  const way = unit(minus(tip, run[run.length - 2]));
  const length = Math.min(10, distance(run[0], tip));
  const base = plus(tip, way, -length);
  const head = [tip, plus(base, across(way), 0.3 * length), plus(base, across(way), -0.3 * length)];
  return svg("g", { class: kind }, lines("shaft", run), polygon("head", head));
}

/** Counter-clockwise for a positive sweep, in radians. @param {Point} centre @param {number} radius @param {number} middle @param {number} sweep */
export function arc(centre, radius, middle, sweep) {
  const angles = Array.from({ length: 13 }, (_, n) => middle + sweep * (n / 12 - 0.5));
  return angles.map((angle) => plus(centre, [Math.cos(angle), -Math.sin(angle)], radius));
}

/** The frame's hatching, under a line. @param {Point} start @param {Point} end */
export function hatching(start, end) {
  const way = unit(minus(end, start));
  const slant = minus(across(way), way);
  const feet = Array.from({ length: Math.floor(distance(start, end) / 6) }, (_, n) => plus(start, way, 6 * n + 5));
  return lines("hatch", ...feet.map((foot) => [foot, plus(foot, slant, 5)]));
}
