// The first screen: unsaved work, the folder's files, and the moving samples.

import { button, byId, chooseFiles, html, refill, svg, takeDrops } from "./dom.js";
import { discardDraft, openDraft, openEmpty, openFile, openSample, openUpload } from "./files.js";
import { coordinateAfter, envelope, poseAt } from "./geometry.js";
import { Scene } from "./scene.js";
import { ask } from "./server.js";
import { Viewport } from "./viewport.js";
import { say } from "./words.js";
import { on, tab } from "./work.js";

/** @import { Draft, Point, View } from "./types.js" */

/** @type {Point} */
const SIZE = [220, 140];
const CYCLE = 4500; // ms

/** @type {Map<string, {picture: Element, view?: View, viewport?: Viewport}>} */
const samples = new Map();
let animation = 0;

function animate() {
  cancelAnimationFrame(animation);
  if (tab() !== "start") return;
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const inSight = [...samples.values()].filter(({ picture }) => picture.getBoundingClientRect().top < innerHeight);
  for (const { picture, view, viewport } of inSight) {
    if (!view?.motion || !viewport) continue;
    const coordinate = isStill ? null : coordinateAfter(view.motion, performance.now() / CYCLE);
    picture.replaceChildren(...new Scene(view, poseAt(view, coordinate), viewport, 0.55).parts());
  }
  animation = requestAnimationFrame(animate);
}

async function fetchSamples() {
  for (const [sample, shown] of samples) {
    if (shown.view || tab() !== "start") continue;
    const view = await ask("thumbnail", { sample });
    Object.assign(shown, { view, viewport: new Viewport().fit(envelope(view), SIZE, 18) });
  }
}

/** @param {Draft} draft */
function unsavedWork({ id, name, time }) {
  const when = new Date(time ?? 0).toLocaleString(document.documentElement.lang, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const discard = button("✕", () => discardDraft(id).then(show), { title: say("discard") });
  return html(
    "span",
    { class: "joined" },
    button(`${name} · ${when}`, () => openDraft(id), { "data-draft": name }),
    discard,
  );
}

/** @param {string} title @param {HTMLElement[]} items */
function shelf(title, items) {
  return items.length ? [html("h2", {}, title), html("div", { class: "buttons" }, items)] : [];
}

async function show() {
  if (tab() !== "start") return;
  /** @type {{folder: string, files: string[], drafts: Draft[], samples: string[]}} */
  const start = await ask("start");
  const files = start.files.map((name) => button(name, () => openFile(name)));
  const unsaved = start.drafts.filter((draft) => draft.unsaved).map(unsavedWork);
  refill(byId("recent"), shelf(say("unsaved-work"), unsaved), shelf(say("in-folder", { folder: start.folder }), files));
  const cards = start.samples.map((sample) => {
    const shown = samples.get(sample) ?? {
      picture: svg("svg", { viewBox: `0 0 ${SIZE.join(" ")}`, class: "thumbnail" }),
    };
    samples.set(sample, shown);
    return html(
      "button",
      { "data-sample": sample, onclick: () => openSample(sample) },
      shown.picture,
      say(`sample-${sample}`),
    );
  });
  refill(byId("gallery"), cards);
  animate();
  await fetchSamples();
}

export function setUpGallery() {
  /** @param {File[]} files */
  const open = ([file]) => file && openUpload(file);
  byId("empty").addEventListener("click", openEmpty);
  byId("browse").addEventListener("click", () => chooseFiles(".toml", open));
  takeDrops(byId("start"), open);
  on(["tab", "language"], show);
}
