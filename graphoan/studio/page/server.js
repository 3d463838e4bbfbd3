// Asking the server. Every address is relative, so it carries the token.

import { byId } from "./dom.js";

/** What the user should read: it is in their language already. */
export class Refusal extends Error {}

/** The server does not answer, which the banner says. */
export class Stopped extends Error {}

/** @param {string} address @param {RequestInit} request @returns {Promise<any>} */
async function send(address, request) {
  const response = await fetch(`${address}?lang=${document.documentElement.lang}`, request).catch(() => null);
  const isStopped = !response || response.status === 403;
  byId("stopped").hidden = !isStopped;
  if (isStopped) throw new Stopped();
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  if (!response.ok) throw new Refusal(answer.error);
  return answer;
}

/** @param {string} question @param {object} about */
export function ask(question, about = {}) {
  return send(`ask/${question}`, { method: "POST", body: JSON.stringify(about) });
}

/** @param {string} batch @param {File} file */
export function upload(batch, file) {
  return send(`upload/${batch}/${encodeURIComponent(file.name)}`, { method: "PUT", body: file });
}

export function newKey() {
  return crypto.randomUUID().replaceAll("-", "");
}

/**
 * Calls that come while the work runs are answered by one more run, after it.
 * @param {() => Promise<unknown>} work
 */
export function oneAtATime(work) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
