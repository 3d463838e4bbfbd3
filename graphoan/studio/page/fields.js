// Fields that each show one key of the file, and change it.

import { askText } from "./dialogs.js";
import { button, choice, entry, html, labelled, tick } from "./dom.js";
import { say } from "./words.js";
import { edit, work } from "./work.js";

/** @import { KeyPath } from "./types.js" */
/** @typedef {{unit?: string, usual?: string, instead?: string[], name?: string, set?: (value: string) => unknown}} Options */

/** @param {KeyPath} path */
export function valueAt(path) {
  return path.reduce((found, key) => found?.[key], work.view.file);
}

/** That of the file's lengths. */
export function lengthUnit() {
  return String(work.view.file.units ?? "m");
}

/** @param {any} value @returns {string} */
function written(value) {
  if (Array.isArray(value)) return value.map(written).join("; ");
  return String(value ?? "");
}

/**
 * A number or arithmetic. Where the file gives a parameter's name, the field shows that parameter's value.
 * @param {string} text @param {KeyPath} path @param {Options} options
 */
export function numberField(text, path, { unit, usual, instead, name, set } = {}) {
  const value = valueAt(path);
  if (value && typeof value === "object") return labelled(text, html("span", { class: "muted" }, say("in-the-text")));
  const parameter = typeof value === "string" && path[0] !== "parameters" ? valueAt(["parameters", value]) : undefined;
  const isNamed = typeof parameter === "number";
  /** @param {string} typed */
  const assign = (typed) =>
    edit({ kind: "set", path, value: typed, instead }, () => {
      if (unit === lengthUnit()) work.draft.rough = false;
    });
  const input = entry(path.join("."), written(isNamed ? parameter : value), set ?? assign, usual);
  const tag = isNamed ? html("span", { class: "tag", title: value }, value) : namer(path, name);
  return labelled(text, input, html("span", { class: "unit" }, unit && say(`unit-${unit}`)), tag);
}

/** @param {KeyPath} path @param {string | undefined} usual */
function namer(path, usual) {
  if (!usual || typeof valueAt(path) !== "number") return html("span", { class: "tag none" });
  const name = async () => {
    const typed = await askText(say("parameter-question"), usual);
    if (typed) await edit({ kind: "name", path, name: typed });
  };
  return button("x =", name, { class: "tag quiet", title: say("make-parameter"), tabindex: -1 });
}

/** @param {string} text @param {KeyPath} path @param {"text" | "list"} form */
export function textField(text, path, form = "text", usual = "") {
  const input = entry(
    path.join("."),
    written(valueAt(path)),
    (value) => edit({ kind: "set", path, value, as: form }),
    usual,
  );
  return labelled(text, input);
}

/** The empty option leaves the key out. @param {string} text @param {KeyPath} path @param {string[][]} options */
export function choiceField(text, path, options) {
  /** @param {string} value */
  const set = (value) => edit({ kind: "set", path, value });
  return labelled(text, choice(options, written(valueAt(path)), set, path.join(".")));
}

/** @param {string} text @param {KeyPath} path @param {string[]} instead */
export function flagField(text, path, instead = []) {
  return tick(text, valueAt(path) === true, (value) => edit({ kind: "set", path, value, instead }), path.join("."));
}

/** Each value with the words of its key. @param {string} topic @param {string[]} values */
export function options(topic, values) {
  return values.map((value) => [value, say(value ? `${topic}-${value}` : "usual")]);
}
