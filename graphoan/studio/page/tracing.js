// A picture of the book's figure, laid under the board.

import { board, viewport } from "./board.js";
import { chooseFiles, html, takeDrops } from "./dom.js";
import { plus, scaled } from "./geometry.js";
import { Refusal } from "./server.js";
import { sizeOf } from "./viewport.js";
import { say } from "./words.js";
import { setPicture, tab } from "./work.js";

const MOST_PIXELS = 1600; // across: it is kept with the unsaved work

/** On white, and no larger than so many pixels across. @param {File} file @param {number} most */
export async function pictureIn(file, most) {
  const image = await createImageBitmap(file).catch(() => null);
  if (!image) throw new Refusal(say("not-a-picture", { name: file.name }));
  const factor = Math.min(most / Math.max(image.width, image.height), 1);
  const canvas = html("canvas", { width: Math.ceil(image.width * factor), height: Math.ceil(image.height * factor) });
  const pen = penOf(canvas);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** @param {HTMLCanvasElement} canvas */
export function penOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @param {File[]} files */
async function trace([file]) {
  if (!file) return;
  const canvas = await pictureIn(file, MOST_PIXELS);
  const room = sizeOf(board);
  const factor = (0.9 * Math.min(room[0] / canvas.width, room[1] / canvas.height)) / viewport.scale;
  const size = scaled([canvas.width, canvas.height], factor);
  const corner = plus(viewport.toPlane(scaled(room, 0.5)), size, -0.5);
  setPicture({ url: canvas.toDataURL("image/jpeg", 0.8), corner, size });
}

export function choosePicture() {
  chooseFiles("image/*", trace);
}

export function setUpTracing() {
  takeDrops(board, trace);
  addEventListener("paste", (event) => {
    const pictures = [...(event.clipboardData?.files ?? [])].filter((file) => file.type.startsWith("image/"));
    if (tab() === "draw") trace(pictures);
  });
}
