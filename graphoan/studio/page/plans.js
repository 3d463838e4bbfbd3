// The plans: computed outlines while the driver moves, and the lettered drawings once it is let go.

import { button, byId, html, paragraph, refill, svg, table, tableRow } from "./dom.js";
import { between, distance, hull, minus, plus, pointsOf } from "./geometry.js";
import { lightOnHover, relight } from "./light.js";
import { ownersOf } from "./scene.js";
import { Refusal, ask, oneAtATime } from "./server.js";
import { POLES, arrow, circle, imageLetter, label, polygon } from "./shapes.js";
import { Viewport, sizeOf } from "./viewport.js";
import { say } from "./words.js";
import { file, on, tab, work } from "./work.js";

/** @import { Motion } from "./types.js" */

/** @type {Record<string, string[]>} */
const PAIRS = { motion: ["velocity", "acceleration"], position: ["position"], forces: ["forces"] };

const plans = byId("plans");
let shown = "motion";

/** @param {string} link */
function imagesOf(link) {
  const under = work.view.guides.filter((guide) => guide.on === link).map((guide) => `${guide.point}@${link}`);
  return [...work.view.links[link], ...under];
}

/** The room that a plan takes for most of the cycle. Near a limit it grows without bound. @param {Motion} motion @param {"velocity" | "acceleration"} kind */
function reach(motion, kind) {
  const ends = Object.values(motion[kind]).flatMap(pointsOf);
  const sizes = ends.map((end) => Math.hypot(...end)).sort((a, b) => a - b);
  const most = sizes[Math.floor(sizes.length * (motion.full ? 0.995 : 0.9))];
  return ends.filter((end) => Math.hypot(...end) <= most);
}

/** @param {Motion} motion @param {"velocity" | "acceleration"} kind @param {Viewport} viewport */
function outlinePlan(motion, kind, viewport) {
  const images = between(motion, motion[kind], work.coordinate ?? motion.at);
  const pole = viewport.toScreen([0, 0]);
  /** @param {string} name */
  const at = (name) => viewport.toScreen(images[name]);
  const figures = Object.keys(work.view.links).map((link) => {
    return svg("g", { "data-link": link }, polygon("image", hull(imagesOf(link).map(at))));
  });
  const moving = Object.keys(images).filter((name) => distance(at(name), pole) > 2);
  const vectors = moving.map((name) => {
    const links = name.split("@")[1] ?? ownersOf(work.view, name).join(" ");
    const beyond = plus(at(name), minus(at(name), pole), 12 / distance(at(name), pole));
    const letter = label("letter", beyond, imageLetter(name));
    return svg("g", { "data-link": links }, arrow("vector", [pole, at(name)]), letter);
  });
  return [...figures, ...vectors, circle("pole", pole, 3), label("letter", plus(pole, [-11, -9]), POLES[kind])];
}

/** @type {{motion: Motion, draw: () => void} | null} */
let outlines = null;

/** @param {Motion} motion */
function setOutOutlines(motion) {
  const boards = motion.plans.map(() => svg("svg", { class: "outline" }));
  const captions = motion.plans.map((kind) => html("figcaption", {}, say(`computed-${kind}`)));
  refill(
    plans,
    boards.map((board, n) => html("figure", {}, captions[n], board)),
  );
  const ports = motion.plans.map((kind, n) =>
    new Viewport().fit([[0, 0], ...reach(motion, kind)], sizeOf(boards[n]), 24),
  );
  const draw = () => {
    motion.plans.forEach((kind, n) => boards[n].replaceChildren(...outlinePlan(motion, kind, ports[n])));
    relight(plans);
  };
  return { motion, draw };
}

function follow() {
  const { motion } = work.view;
  if (tab() !== "plans" || !motion) return;
  if (work.coordinate === null) return letter();
  if (outlines?.motion !== motion) outlines = setOutOutlines(motion);
  outlines.draw();
  byId("comparison").classList.add("stale");
}

/** A click shows it at the paper's size or more. @param {string} text the server's own SVG */
function figureOf(text) {
  const drawing = document.importNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement, true);
  const close = html("button", { class: "close" }, say("close"));
  const figure = html("figure", { class: `lettered ${shown}`, title: say("enlarge") }, drawing, close);
  figure.addEventListener("click", () => figure.classList.toggle("large"));
  return figure;
}

/** @param {{header: string[], rows: {cells: string[], links: string[], plans: string}[], notices: string[]}} comparison */
function showComparison({ header, rows, notices }) {
  const own = rows.filter((row) => row.plans === shown);
  const lines = own.map((row) => tableRow(row.cells, { "data-link": row.links.join(" ") }));
  refill(
    byId("comparison"),
    notices.map((notice) => paragraph("doubt", notice)),
    table(header, lines),
  );
  byId("comparison").classList.remove("stale");
}

/** @param {string[]} kinds that the mechanism has */
function showKinds(kinds) {
  const offered = Object.keys(PAIRS).filter((pair) => kinds.includes(PAIRS[pair][0]));
  if (!offered.includes(shown)) return choose("motion");
  const buttons = offered.map((pair) =>
    button(say(`plans-${pair}`), () => choose(pair), { "aria-pressed": String(pair === shown) }),
  );
  refill(byId("plan-kinds"), buttons);
}

/** @param {string} pair */
function choose(pair) {
  shown = pair;
  letter();
}

/** @param {string} text */
function showInstead(text) {
  refill(plans, paragraph("empty", text));
  refill(byId("comparison"));
}

const letter = oneAtATime(async () => {
  if (tab() !== "plans" || work.coordinate !== null) return;
  outlines = null;
  if (!work.view.motion) return showInstead(say("finish-first"));
  try {
    const answer = await ask("plans", { ...file(), plans: PAIRS[shown] });
    if (work.coordinate !== null) return;
    refill(plans, Object.values(answer.plans).map(figureOf));
    showComparison(answer.comparison);
    showKinds(answer.kinds);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    showInstead(error.message);
  }
});

export function setUpPlans() {
  lightOnHover(byId("solving"));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") plans.querySelector(".large")?.classList.remove("large");
  });
  on(["moved"], follow);
  on(["view", "tab"], letter);
}
