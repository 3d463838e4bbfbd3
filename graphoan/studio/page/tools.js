// The tools, and what the pointer does with each.

import { board, redraw, sketching, snapped, spotAt, viewport } from "./board.js";
import { byId, html, refill } from "./dom.js";
import { clamped, distance, minus, pointsOf, roundStep, roundedTo } from "./geometry.js";
import { icon } from "./icons.js";
import { light } from "./light.js";
import { neighboursOf, ownersOf } from "./scene.js";
import { circle, label, lines } from "./shapes.js";
import { choosePicture } from "./tracing.js";
import { stop } from "./transport.js";
import { A_DRAG, pixelOf } from "./viewport.js";
import { number, say } from "./words.js";
import { edit, letGo, moveTo, on, select, tab, work } from "./work.js";

/** @import { Motion, Point, Spot } from "./types.js" */
/** @typedef {{move: (pixel: Point) => void, drop?: (pixel: Point) => unknown}} Drag */

/** @type {Record<string, number>} how many places each tool asks for */
const CLICKS = { select: 0, reshape: 0, pivot: 1, link: 2, plate: 3, joint: 1, slider: 2, drive: 1, load: 1 };

let chosen = "select";
/** @type {Spot[]} */
let spots = [];
/** @type {{from: Point, spot: Spot, isPan: boolean, drag?: Drag} | null} */
let pressed = null;

function tool() {
  return tab() === "draw" ? chosen : "select";
}

/** @param {string} name */
function choose(name) {
  chosen = name;
  spots = [];
  sketching.replaceChildren();
  showTools();
}

function showTools() {
  const buttons = Object.keys(CLICKS).map((name) => {
    const attributes = { "data-tool": name, "aria-pressed": String(name === chosen), onclick: () => choose(name) };
    return html("button", attributes, icon(name), say(`tool-${name}`));
  });
  const tracing = { "data-tool": "picture", onclick: choosePicture, title: say("hint-picture") };
  refill(byId("tools"), buttons, html("button", tracing, icon("picture"), say("tool-picture")));
  showHint();
}

function showHint() {
  let hint = `hint-${tool()}`;
  if (tool() === "select" && !work.view.motion) hint = "hint-unfinished";
  if (tool() === "slider" && spots.length) hint = "hint-guide";
  if (tab() === "plans") hint = "hint-plans";
  byId("hint").textContent = say(hint);
  board.dataset.tool = tool();
}

/** A block does not slide on a link that it is hinged to. @param {Point} pixel */
function nextSpot(pixel) {
  const hinge = tool() === "slider" && spots[0]?.point;
  return spotAt(pixel, hinge ? ownersOf(work.view, hinge) : []);
}

/** @param {Spot} spot */
function addSpot(spot) {
  const isRepeat = spots.some((other) => distance(other.at, spot.at) * viewport.scale < A_DRAG);
  if (!isRepeat) spots.push(spot);
  showHint();
  if (spots.length < CLICKS[chosen]) return;
  const change = { kind: chosen, spots };
  choose(chosen === "drive" ? "select" : chosen);
  return edit(change);
}

/** @param {Spot} spot */
function showSketch(spot) {
  const pixels = [...spots, spot].map((each) => viewport.toScreen(each.at));
  const [x, y] = pixels[pixels.length - 1];
  let reading = spot.at.map((each) => number(Math.abs(each) < 1e-9 ? 0 : each)).join("; ");
  if (spots.length) reading = chosen === "slider" ? "" : number(distance(spots[spots.length - 1].at, spot.at));
  const rings = pixels.map((pixel) => circle("", pixel, 5));
  sketching.replaceChildren(lines("", [...pixels, pixels[0]]), ...rings, label("", [x + 14, y - 12], reading));
}

/** The driver goes to where its point comes nearest to the pointer. @param {Motion} motion @param {string} point @returns {Drag} */
function turning(motion, point) {
  const path = pointsOf(motion.places[point]);
  const range = motion.to - motion.from;
  const step = work.view.drives[0].key === "angle" ? 1 : roundStep(range / 400);
  const coordinates = path.map((_, n) => motion.from + (range * n) / (path.length - 1));
  return {
    move(pixel) {
      const now = work.coordinate ?? motion.at;
      // Over two turns a place comes twice, and the nearer time is meant.
      const misses = path.map(
        (at, n) => distance(viewport.toScreen(at), pixel) + 1e-5 * Math.abs(coordinates[n] - now),
      );
      const nearest = coordinates[misses.indexOf(Math.min(...misses))];
      const rounded = roundedTo(nearest, step);
      moveTo(motion.full ? rounded % range : clamped(rounded, motion.from, motion.to));
    },
    drop: letGo,
  };
}

/** @param {string} point @param {(at: Point) => object} change @returns {Drag} */
function carrying(point, change) {
  const others = neighboursOf(work.view, point).map((other) => viewport.toScreen(work.view.places[other]));
  return {
    move(pixel) {
      const at = viewport.toScreen(snapped(pixel));
      sketching.replaceChildren(lines("", ...others.map((other) => [other, at])), circle("", at, 5));
    },
    drop: (pixel) => edit(change(snapped(pixel))),
  };
}

/** @param {Point} from @returns {Drag} */
function panning(from) {
  let last = from;
  return {
    move(pixel) {
      viewport.pan(minus(pixel, last));
      last = pixel;
      redraw();
    },
  };
}

/** @param {Spot} spot @param {Point} from */
function dragOf({ point, link }, from) {
  const { motion, drives, links, fixed } = work.view;
  const ofDriver = links[drives[0]?.link]?.filter((each) => !fixed.includes(each)) ?? [];
  const handle = ofDriver.find((each) => each === point || link === drives[0].link);
  if (motion && handle && tool() === "select") return turning(motion, handle);
  if (!point) return panning(from);
  const isFixed = fixed.includes(point);
  if (motion && !isFixed && tool() === "select") return carrying(point, (at) => ({ kind: "reassemble", point, at }));
  const lengths = tool() === "reshape" || !motion;
  return carrying(point, (at) => ({ kind: "move", spots: [{ point, at }], lengths }));
}

/** @param {PointerEvent} event */
function press(event) {
  const pixel = pixelOf(event, board);
  const seen = spotAt(pixel);
  stop();
  board.setPointerCapture(event.pointerId);
  pressed = { from: pixel, spot: CLICKS[tool()] ? nextSpot(pixel) : seen, isPan: event.button !== 0 };
  if (!pressed.isPan && CLICKS[tool()] > 1 && !spots.length) addSpot(pressed.spot);
}

/** @param {PointerEvent} event */
function move(event) {
  const pixel = pixelOf(event, board);
  if (pressed && !pressed.drag && distance(pixel, pressed.from) > A_DRAG) {
    if (pressed.isPan) pressed.drag = panning(pressed.from);
    else if (!CLICKS[tool()]) pressed.drag = dragOf(pressed.spot, pressed.from);
  }
  if (pressed?.drag) return pressed.drag.move(pixel);
  const spot = nextSpot(pixel);
  light(spot.link ? [spot.link] : [], spot.point ? [spot.point] : []);
  board.classList.toggle("over", Boolean(spot.link ?? spot.point));
  if (CLICKS[tool()] && !["drive", "load"].includes(chosen)) showSketch(spot);
}

/** @param {PointerEvent} event */
function release(event) {
  if (!pressed) return;
  const { drag, spot, isPan } = pressed;
  const pixel = pixelOf(event, board);
  pressed = null;
  if (!spots.length) sketching.replaceChildren();
  if (drag || isPan) return drag?.drop?.(pixel);
  if (CLICKS[tool()]) return addSpot(nextSpot(pixel));
  select({ point: spot.point, link: spot.link });
}

export function removeSelected() {
  const { point, link } = work.selected;
  if (point ?? link) return edit({ kind: "remove", point, link });
}

export function setUpTools() {
  board.addEventListener("pointerdown", press);
  board.addEventListener("pointermove", move);
  board.addEventListener("pointerup", release);
  board.addEventListener("pointerleave", () => spots.length || sketching.replaceChildren());
  board.addEventListener("contextmenu", (event) => event.preventDefault());
  addEventListener("keydown", (event) => {
    if (tab() !== "draw" || event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement)
      return;
    if (event.key === "Escape") choose(spots.length ? chosen : "select");
    if (event.key === "Delete" || event.key === "Backspace") removeSelected();
  });
  on(["opened"], () => choose(Object.keys(work.view.places).length ? "select" : "pivot"));
  on(["language"], showTools);
  on(["view", "tab"], showHint);
}
