import { boxAround, clamped, minus, plus, scaled } from "./geometry.js";

/** @import { Point } from "./types.js" */

export const A_DRAG = 5; // pixels: a pointer that moves no further has only clicked

/** A window on a plane whose y points up. */
export class Viewport {
  scale = 2.4; // pixels for a unit
  /** @type {Point} the pixel at which the plane's origin lies */
  origin = [0, 0];

  /** @param {Point} at @returns {Point} */
  toScreen(at) {
    return [this.origin[0] + at[0] * this.scale, this.origin[1] - at[1] * this.scale];
  }

  /** @param {Point} pixel @returns {Point} */
  toPlane(pixel) {
    return [(pixel[0] - this.origin[0]) / this.scale, (this.origin[1] - pixel[1]) / this.scale];
  }

  /** @param {Point[]} points @param {Point} size in pixels @param {number} margin */
  fit(points, size, margin) {
    const [least, greatest] = boxAround(points);
    const extent = minus(greatest, least);
    const scale = Math.min(...size.map((side, n) => Math.max(side - 2 * margin, 20) / extent[n]));
    if (Number.isFinite(scale)) this.scale = scale;
    this.pan(minus(scaled(size, 0.5), this.toScreen(plus(least, extent, 0.5))));
    return this;
  }

  /** @param {Point} pixels */
  pan(pixels) {
    this.origin = plus(this.origin, pixels);
  }

  /** @param {Element} element @param {() => void} redraw */
  zoomWithWheel(element, redraw) {
    /** @param {WheelEvent} event */
    const zoom = (event) => {
      event.preventDefault();
      const pixel = pixelOf(event, element);
      const at = this.toPlane(pixel);
      this.scale = clamped(this.scale * 1.0015 ** -event.deltaY, 1e-4, 1e6);
      this.pan(minus(pixel, this.toScreen(at)));
      redraw();
    };
    element.addEventListener("wheel", /** @type {EventListener} */ (zoom), { passive: false });
  }
}

/** @param {MouseEvent} event @param {Element} element @returns {Point} */
export function pixelOf(event, element) {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** @param {Element} element @returns {Point} */
export function sizeOf(element) {
  return [element.clientWidth, element.clientHeight];
}
