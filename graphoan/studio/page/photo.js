// A photograph to click on, with a magnifier under the pointer.

import { byId } from "./dom.js";
import { distance, minus, plus } from "./geometry.js";
import { penOf } from "./tracing.js";
import { A_DRAG, Viewport, pixelOf, sizeOf } from "./viewport.js";

/** @import { Point } from "./types.js" */

const LENS = 74; // its radius, in pixels
const POWER = 5;
const INK = "#d1342b";

export class Photo {
  canvas = /** @type {HTMLCanvasElement} */ (byId("photo"));
  viewport = new Viewport();
  /** @type {{picture: HTMLCanvasElement, size: Point} | null} its lower left corner is the plane's origin */
  shown = null;
  /** @type {[string, Point][]} */
  marks = [];
  /** @type {Point | null} */
  pointer = null;

  /** @param {(at: Point) => void} clicked */
  constructor(clicked) {
    /** @type {{from: Point, hasMoved: boolean} | null} */
    let pressed = null;
    const { canvas } = this;
    this.viewport.zoomWithWheel(canvas, () => this.draw());
    new ResizeObserver(() => this.fit()).observe(canvas);
    canvas.addEventListener("pointerdown", (event) => (pressed = { from: pixelOf(event, canvas), hasMoved: false }));
    canvas.addEventListener("pointermove", (event) => {
      this.pointer = pixelOf(event, canvas);
      if (pressed && (pressed.hasMoved || distance(this.pointer, pressed.from) > A_DRAG)) {
        this.viewport.pan(minus(this.pointer, pressed.from));
        pressed = { from: this.pointer, hasMoved: true };
      }
      this.draw();
    });
    canvas.addEventListener("pointerup", (event) => {
      if (pressed && !pressed.hasMoved && this.shown) clicked(this.viewport.toPlane(pixelOf(event, canvas)));
      pressed = null;
    });
    canvas.addEventListener("pointerleave", () => {
      pressed = this.pointer = null;
      this.draw();
    });
  }

  /** @param {HTMLCanvasElement} picture @param {Point} size */
  show(picture, size) {
    this.shown = { picture, size };
    this.fit();
  }

  fit() {
    if (this.shown) this.viewport.fit([[0, 0], this.shown.size], sizeOf(this.canvas), 16);
    this.draw();
  }

  draw() {
    const { canvas, pointer } = this;
    [canvas.width, canvas.height] = sizeOf(canvas).map((side) => side * devicePixelRatio);
    const pen = penOf(canvas);
    pen.scale(devicePixelRatio, devicePixelRatio);
    this.paint(pen, 1);
    if (pointer && this.shown) this.magnify(pen, pointer);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} power by which it will be seen enlarged */
  paint(pen, power) {
    if (!this.shown) return;
    const { picture, size } = this.shown;
    const { scale } = this.viewport;
    pen.imageSmoothingQuality = "high";
    pen.drawImage(picture, ...this.viewport.toScreen([0, size[1]]), size[0] * scale, size[1] * scale);
    Object.assign(pen, {
      strokeStyle: INK,
      fillStyle: INK,
      lineWidth: 1.5 / power,
      font: "italic 600 15px sans-serif",
    });
    for (const [name, at] of this.marks) {
      const pixel = this.viewport.toScreen(at);
      pen.stroke(ring(pixel, 5 / power));
      if (power === 1) pen.fillText(name, ...plus(pixel, [8, -7]));
    }
  }

  /** @param {CanvasRenderingContext2D} pen @param {Point} pointer */
  magnify(pen, pointer) {
    const away = 1.2 * LENS;
    const centre = plus(pointer, [
      pointer[0] > this.canvas.clientWidth - 2.3 * LENS ? -away : away,
      pointer[1] < 2.3 * LENS ? away : -away,
    ]);
    const rim = ring(centre, LENS);
    pen.save();
    pen.fillStyle = "white";
    pen.fill(rim);
    pen.clip(rim);
    pen.transform(POWER, 0, 0, POWER, ...plus(centre, pointer, -POWER));
    this.paint(pen, POWER);
    pen.restore();
    Object.assign(pen, { strokeStyle: "#1f5fbf", lineWidth: 1.5 });
    pen.stroke(rim);
    pen.stroke(new Path2D(`M${centre.join(" ")}m-20 0h16m8 0h16m-20-20v16m0 8v16`));
  }
}

/** @param {Point} centre @param {number} radius */
function ring(centre, radius) {
  const path = new Path2D();
  path.arc(...centre, radius, 0, 2 * Math.PI);
  return path;
}
