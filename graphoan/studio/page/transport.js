// Playing the motion, and moving the driver with the slider.

import { byId, refill } from "./dom.js";
import { clamped, coordinateAfter } from "./geometry.js";
import { icon } from "./icons.js";
import { number, say } from "./words.js";
import { letGo, moveTo, on, work } from "./work.js";

const CYCLE = 5000; // ms

const slider = /** @type {HTMLInputElement} */ (byId("coordinate"));
const play = /** @type {HTMLButtonElement} */ (byId("play"));
let animation = 0;

function pause() {
  cancelAnimationFrame(animation);
  animation = 0;
  refill(play, icon("play"));
}

/** The mechanism goes back to the file's position. */
export function stop() {
  if (!animation) return;
  pause();
  moveTo(null);
}

function start() {
  const began = performance.now();
  const frame = () => {
    const { motion } = work.view;
    if (!motion) return stop();
    moveTo(coordinateAfter(motion, (performance.now() - began) / CYCLE));
    animation = requestAnimationFrame(frame);
  };
  refill(play, icon("pause"));
  frame();
}

function isAngle() {
  return work.view.drives[0]?.key === "angle";
}

function show() {
  const { motion, file } = work.view;
  play.disabled = slider.disabled = !motion;
  byId("reading").textContent = "";
  if (!motion) return;
  const coordinate = work.coordinate ?? motion.at;
  Object.assign(slider, { min: motion.from, max: motion.to, value: coordinate });
  const whole = animation ? Math.round(coordinate) : coordinate;
  const reading = isAngle()
    ? `φ = ${number(whole)}°`
    : `s = ${number(coordinate, 3)} ${say(`unit-${file.units ?? "m"}`)}`;
  byId("reading").textContent = reading;
}

function slide() {
  pause();
  const wanted = Number(slider.value);
  const rounded = isAngle() ? Math.round(wanted) : Number(wanted.toPrecision(3));
  moveTo(clamped(rounded, Number(slider.min), Number(slider.max)));
}

export function setUpTransport() {
  pause();
  refill(byId("fit"), icon("fit"));
  play.addEventListener("click", () => (animation ? stop() : start()));
  slider.addEventListener("input", slide);
  slider.addEventListener("change", letGo);
  on(["opened", "tab"], stop);
  on(["view", "moved", "language"], show);
}
