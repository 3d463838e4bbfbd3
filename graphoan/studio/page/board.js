// The board: its grid, the picture to trace, the mechanism, and what is under the pointer.

import { byId, every, svg } from "./dom.js";
import { distance, envelope, isInside, nearestOn, plus, poseAt, roundStep, roundedTo } from "./geometry.js";
import { relight } from "./light.js";
import { Scene } from "./scene.js";
import { circle, lines } from "./shapes.js";
import { Viewport, sizeOf } from "./viewport.js";
import { on, tab, work } from "./work.js";

/** @import { Point, Spot } from "./types.js" */

const NEAR_A_POINT = 11; // pixels
const NEAR_A_LINK = 8;
const LEAST_STEP = 10;

export const board = byId("board");
export const viewport = new Viewport();
const ground = svg("g");
const parts = svg("g");
/** What a tool shows while it is at work. */
export const sketching = svg("g", { class: "sketching" });

function scene() {
  return new Scene(work.view, poseAt(work.view, work.coordinate), viewport);
}

function gridStep() {
  return roundStep(LEAST_STEP / viewport.scale);
}

function grid() {
  const [width, height] = sizeOf(board);
  const pitch = 2 * gridStep() * viewport.scale;
  /** @param {number} origin @param {number} length */
  const marks = (origin, length) => Array.from({ length: length / pitch + 2 }, (_, n) => (origin % pitch) + n * pitch);
  /** @param {number} x @returns {Point[]} */
  const upright = (x) => [
    [x, 0],
    [x, height],
  ];
  /** @param {number} y @returns {Point[]} */
  const level = (y) => [
    [0, y],
    [width, y],
  ];
  const [x, y] = viewport.origin;
  return [
    lines("grid", ...marks(x, width).map(upright), ...marks(y, height).map(level)),
    lines("axes", upright(x), level(y)),
  ];
}

function picture() {
  const shown = work.draft.picture;
  if (!shown) return [];
  const [x, y] = viewport.toScreen(plus(shown.corner, [0, shown.size[1]]));
  const [width, height] = shown.size.map((side) => side * viewport.scale);
  return [svg("image", { href: shown.url, x, y, width, height, class: "traced" })];
}

function drawParts() {
  const shown = scene();
  const faults = work.view.status.filter((finding) => ["lack", "error"].includes(finding.kind));
  const wanting = faults.flatMap((finding) => finding.points).filter((point) => work.view.places[point]);
  const rings = wanting.map((point) => circle("wanting", shown.at(point), 13));
  parts.replaceChildren(shown.paths(), ...rings, ...shown.parts(), ...shown.annotations());
  const faulty = faults.filter((finding) => finding.kind === "error").flatMap((finding) => finding.links);
  for (const element of every("[data-link], [data-point]", parts)) {
    const { link, point } = element.dataset;
    element.classList.toggle("selected", link ? link === work.selected.link : point === work.selected.point);
    element.classList.toggle("faulty", faulty.includes(link ?? ""));
  }
  parts.classList.toggle("stale", !work.view.readable);
  relight(parts);
}

export function redraw() {
  ground.replaceChildren(...picture(), ...grid());
  drawParts();
}

export function fit() {
  const points = envelope(work.view);
  const shown = work.draft.picture;
  if (shown && !work.view.motion) points.push(shown.corner, plus(shown.corner, shown.size));
  if (points.length > 1) {
    viewport.fit(points, sizeOf(board), 66);
  } else {
    const [width, height] = sizeOf(board);
    Object.assign(viewport, new Viewport(), { origin: [Math.round(0.25 * width), Math.round(0.65 * height)] });
  }
  redraw();
}

/** After a change of size or of units, the mechanism may have left the board. */
function keepInSight() {
  const size = sizeOf(board);
  const pixels = Object.values(work.view.places).map((at) => viewport.toScreen(at));
  const isOutside = pixels.some((pixel) => pixel.some((each, n) => each < 0 || each > size[n]));
  const isTiny = pixels.length > 2 && pixels.every((pixel) => distance(pixel, pixels[0]) < 30);
  if (size[0] && (isOutside || isTiny)) fit();
  else redraw();
}

/** A joint there, else a link, else the nearest crossing of the grid. @param {Point} pixel @param {string[]} besides links that do not count @returns {Spot} */
export function spotAt(pixel, besides = []) {
  const shown = scene();
  const points = Object.keys(work.view.places).sort(
    (a, b) => distance(shown.at(a), pixel) - distance(shown.at(b), pixel),
  );
  if (points.length && distance(shown.at(points[0]), pixel) < NEAR_A_POINT) {
    return { at: shown.pose.places[points[0]], point: points[0] };
  }
  const links = Object.keys(work.view.links).filter((link) => !besides.includes(link));
  const block = work.view.guides.find((guide) => links.includes(guide.link) && isInside(pixel, shown.block(guide)));
  if (block) return { at: viewport.toPlane(pixel), link: block.link };
  for (const link of links) {
    const corners = shown.corners(link);
    const feet = corners.map((corner, n) => nearestOn(pixel, corner, corners[(n + 1) % corners.length]));
    const foot = feet.find((each) => distance(each, pixel) < NEAR_A_LINK);
    if (foot) return { at: viewport.toPlane(foot), link };
  }
  return { at: snapped(pixel), link: links.find((link) => isInside(pixel, shown.corners(link))) };
}

/** Over a picture, its own lines matter more than the grid. @param {Point} pixel @returns {Point} */
export function snapped(pixel) {
  const step = gridStep() / (work.draft.picture ? 10 : 1);
  const [x, y] = viewport.toPlane(pixel).map((each) => roundedTo(each, step));
  return [x, y];
}

export function setUpBoard() {
  board.append(ground, parts, sketching);
  viewport.zoomWithWheel(board, redraw);
  let width = 0;
  new ResizeObserver(() => {
    if (board.clientWidth && board.clientWidth !== width) fit();
    else redraw();
    width = board.clientWidth || width;
  }).observe(board);
  byId("fit").addEventListener("click", fit);
  on(["opened"], fit);
  on(["view"], keepInSight);
  on(["moved", "selected"], () => ["draw", "plans"].includes(tab() ?? "") && drawParts());
}
