/** @import { Motion, Point, Pose, Tracks, View } from "./types.js" */

/** @param {Point} a @param {Point} b @returns {Point} */
export const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1]];

/** @param {Point} a @param {Point} b */
export const minus = (a, b) => plus(a, b, -1);

/** @param {Point} a @param {number} factor */
export const scaled = (a, factor) => plus([0, 0], a, factor);

/** @param {Point} a @param {Point} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(...minus(a, b));

/** @param {Point} a */
export const unit = (a) => scaled(a, 1 / (Math.hypot(...a) || 1));

/** @param {Point} a @returns {Point} */
export const across = (a) => [-a[1], a[0]];

/** @param {number} value @param {number} least @param {number} most */
export const clamped = (value, least, most) => Math.min(Math.max(value, least), most);

/** Without the noise of binary fractions. @param {number} value @param {number} step */
export const roundedTo = (value, step) => Number((Math.round(value / step) * step).toPrecision(9));

/** @param {Point} at @param {Point} start @param {Point} end */
export function nearestOn(at, start, end) {
  const span = minus(end, start);
  const share = dot(minus(at, start), span) / (dot(span, span) || 1);
  return plus(start, span, clamped(share, 0, 1));
}

/** @param {Point[]} points */
export function middleOf(points) {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), [0, 0]);
}

/** Its least and its greatest corner. @param {Point[]} points @returns {[Point, Point]} */
export function boxAround(points) {
  const xs = points.map((point) => point[0]);
  const ys = points.map((point) => point[1]);
  return [
    [Math.min(...xs), Math.min(...ys)],
    [Math.max(...xs), Math.max(...ys)],
  ];
}

/** @param {Point[]} points */
export function hull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  /** @param {Point[]} run */
  const half = (run) => {
    /** @type {Point[]} */
    const kept = [];
    for (const point of run) {
      while (kept.length > 1 && !turnsLeft(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  return points.length < 3 ? points : [...half(sorted), ...half(sorted.reverse())];
}

/** @param {Point} a @param {Point} b @param {Point} c */
function turnsLeft(a, b, c) {
  return dot(across(minus(b, a)), minus(c, a)) > 0;
}

/** @param {Point} at @param {Point[]} corners counter-clockwise */
export function isInside(at, corners) {
  return corners.length > 2 && corners.every((corner, n) => turnsLeft(corner, corners[(n + 1) % corners.length], at));
}

/** The next of 1, 2, 5, 10… @param {number} least */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((each) => each * power >= least) ?? 10) * power;
}

/** @param {number[]} track @returns {Point[]} */
export function pointsOf(track) {
  return Array.from({ length: track.length / 2 }, (_, n) => [track[2 * n], track[2 * n + 1]]);
}

/** Between the two nearest frames. @param {Motion} motion @param {Tracks} tracks @param {number} coordinate */
export function between(motion, tracks, coordinate) {
  const share = clamped((coordinate - motion.from) / (motion.to - motion.from), 0, 1);
  /** @type {Record<string, Point>} */
  const found = {};
  for (const [name, track] of Object.entries(tracks)) {
    const last = track.length / 2 - 1;
    const n = Math.min(Math.floor(share * last), last - 1);
    const [x, y, nextX, nextY] = track.slice(2 * n, 2 * n + 4);
    found[name] = plus([x, y], [nextX - x, nextY - y], share * last - n);
  }
  return found;
}

/** @param {View} view @param {number | null} coordinate @returns {Pose} */
export function poseAt(view, coordinate) {
  const { motion } = view;
  if (!motion) return view;
  const velocity = between(motion, motion.velocity, coordinate ?? motion.at);
  if (coordinate === null) return { places: view.places, ways: view.ways, velocity };
  const places = between(motion, motion.places, coordinate);
  return { places, ways: between(motion, motion.ways, coordinate), velocity };
}

/** A crank goes round, and any other driver to and fro. @param {Motion} motion @param {number} cycles */
export function coordinateAfter(motion, cycles) {
  const range = motion.to - motion.from;
  const period = motion.full ? 1 : 2;
  const travelled = (motion.at - motion.from) / range + motion.sense * cycles * period;
  const share = ((travelled % period) + period) % period;
  return motion.from + range * Math.min(share, 2 - share);
}

/** All the places that its points take. @param {View} view */
export function envelope(view) {
  const paths = Object.values(view.motion?.places ?? {}).flatMap(pointsOf);
  return [...Object.values(view.places), ...paths];
}
