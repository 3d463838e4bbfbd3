// Long work: it runs on the server, shows its progress, and can be cancelled.

import { button, html, paragraph, refill } from "./dom.js";
import { ask } from "./server.js";
import { say } from "./words.js";
import { file, settled } from "./work.js";

/** @import { Attributes } from "./dom.js" */
/** @typedef {{job: string, files: string[], notices: string[], errors: string[], data: any}} Delivery */

const POLL = 200; // ms

/** @type {WeakMap<Element, () => unknown>} how to cancel the job that shows in each place */
const running = new WeakMap();

/**
 * Null if it is cancelled, or if a later job takes its place.
 * @param {object} wishes @param {Element} place for its progress @returns {Promise<Delivery | null>}
 */
export async function runJob(wishes, place) {
  const earlier = running.get(place);
  let isCancelled = false;
  const ordered = Promise.all([earlier?.(), settled()]).then(() => ask("order", { ...file(), wishes }));
  const cancel = async () => {
    isCancelled = true;
    refill(place);
    await ordered.then(({ job }) => ask("cancel", { job })).catch(() => null);
  };
  running.set(place, cancel);
  const bar = html("progress", { "aria-label": say("working") });
  const line = html("div", { class: "progress" }, bar, button(say("cancel"), cancel));
  refill(place, line);
  try {
    const { job } = await ordered;
    while (!isCancelled) {
      const report = await ask("progress", { job });
      if (report.finished && !isCancelled) return { ...report, job };
      if (report.done) Object.assign(bar, { max: report.total, value: report.done });
      await new Promise((resolve) => setTimeout(resolve, POLL));
    }
    return null;
  } finally {
    line.remove();
    if (running.get(place) === cancel) running.delete(place);
  }
}

/** @param {Delivery} delivery @param {string} name */
export function addressOf(delivery, name) {
  return `results/${delivery.job}/${name.split("/").map(encodeURIComponent).join("/")}`;
}

/** @param {Delivery} delivery @param {string} name @param {string} text @param {Attributes} attributes */
export function saveLink(delivery, name, text, attributes = {}) {
  return html("a", { href: `${addressOf(delivery, name)}?save`, ...attributes }, text);
}

/** To all its files, in an archive of this name. @param {Delivery} delivery @param {string} name @param {string} text @param {Attributes} attributes */
export function zipLink(delivery, name, text, attributes = {}) {
  return html("a", { href: `${addressOf(delivery, name)}?zip`, ...attributes }, text);
}

/** @param {Delivery} delivery */
export function remarks(delivery) {
  const errors = delivery.errors.map((text) => paragraph("error", text));
  return [...errors, ...delivery.notices.map((text) => paragraph("doubt", text))];
}

/** A result's page, kept apart from the studio's own. @param {Delivery} delivery @param {string} name */
export function pageOf(delivery, name) {
  return html("iframe", { src: addressOf(delivery, name), sandbox: "allow-scripts", title: name });
}
