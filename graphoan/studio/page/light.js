// Pointing at a link lights it wherever it is shown: on the board, in the plans, and in the comparison.

import { every } from "./dom.js";

/** @type {{links: string[], points: string[]}} */
let lit = { links: [], points: [] };

/** @param {string[]} links @param {string[]} points */
export function light(links, points = []) {
  if (String([links, points]) === String([lit.links, lit.points])) return;
  lit = { links, points };
  relight(document);
}

/** @param {ParentNode} within */
export function relight(within) {
  for (const element of every("[data-link]", within)) {
    const links = (element.dataset.link ?? "").split(" ");
    const isLit = links.some((link) => lit.links.includes(link));
    element.classList.toggle("lit", isLit);
  }
  for (const joint of every(".joint", within)) {
    joint.classList.toggle("lit", lit.points.includes(joint.dataset.point ?? ""));
  }
}

/** @param {HTMLElement} parent */
export function lightOnHover(parent) {
  parent.addEventListener("pointerover", (event) => {
    const shown = /** @type {Element} */ (event.target).closest("[data-link]");
    light(shown?.getAttribute("data-link")?.split(" ") ?? []);
  });
  parent.addEventListener("pointerleave", () => light([]));
}
