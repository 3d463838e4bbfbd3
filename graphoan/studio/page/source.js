// The file's text beside the board, and the panel that says what the mechanism is or lacks.

import { button, byId, html, refill } from "./dom.js";
import { light } from "./light.js";
import { say } from "./words.js";
import { on, showTab, typed, work } from "./work.js";

/** @import { Finding } from "./types.js" */

const text = /** @type {HTMLTextAreaElement} */ (byId("text"));
const gutter = byId("gutter");

function lineHeight() {
  return parseFloat(getComputedStyle(text).lineHeight);
}

/** A change from the board is scrolled into sight. */
function showText() {
  const before = text.value.split("\n");
  const after = work.draft.text.split("\n");
  if (text.value !== work.draft.text) {
    text.value = work.draft.text;
    const changed = after.findIndex((line, n) => line !== before[n]);
    text.scrollTop = (changed - 3) * lineHeight();
  }
  const faults = new Map(work.view.status.map((finding) => [finding.line, finding]));
  const numbers = after.map((_, n) => {
    const fault = faults.get(n + 1);
    return html("div", { class: fault?.kind, title: fault?.text }, String(n + 1));
  });
  refill(gutter, numbers);
  gutter.scrollTop = text.scrollTop;
}

/** @param {number} line */
function goTo(line) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  showTab("draw");
  text.focus();
  text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  text.scrollTop = (line - 4) * lineHeight();
}

/** @param {Finding} finding */
function statusLine(finding) {
  const { line, links, points } = finding;
  const attributes = {
    class: finding.kind,
    onpointerenter: () => light(links, points),
    onpointerleave: () => light([]),
  };
  const place = line !== null && button(say("line", { line }), () => goTo(line), { class: "inline" });
  return html("li", attributes, place, finding.text);
}

function showStatus() {
  const { status } = work.view;
  const ordered = [...status.filter((each) => each.kind !== "fact"), ...status.filter((each) => each.kind === "fact")];
  refill(byId("status"), ordered.map(statusLine));
}

export function setUpSource() {
  text.addEventListener("input", () => typed(text.value));
  text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
  on(["opened"], () => {
    text.value = work.draft.text;
    text.scrollTop = 0;
  });
  on(["changed", "view"], showText);
  on(["view"], showStatus);
}
