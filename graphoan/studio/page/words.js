import { every } from "./dom.js";
import { ask } from "./server.js";

/** @type {Record<string, string>} */
let catalogue = {};

/** @param {string} key @param {Record<string, string | number>} slots */
export function say(key, slots = {}) {
  return (catalogue[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => String(slots[name]));
}

/** @param {number} value */
export function number(value, digits = 4) {
  const options = { maximumSignificantDigits: digits, useGrouping: false };
  return value.toLocaleString(document.documentElement.lang, options).replace("-", "−");
}

/** With a decimal point or comma. @param {string} typed */
export function numberIn(typed) {
  return Number(typed.replace(",", ".").replace("−", "-"));
}

/** @param {string} code */
export async function setLanguage(code) {
  document.documentElement.lang = code;
  catalogue = await ask("words");
  for (const element of every("[data-say]")) element.textContent = say(element.dataset.say ?? "");
  for (const element of every("[data-title]")) {
    element.ariaLabel = say(element.dataset.title ?? "");
    if (element.tagName !== "TEXTAREA") element.title = element.ariaLabel;
  }
}
