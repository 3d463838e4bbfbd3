// The rest of the task: parameters, the title block, the cycle, conditions, dynamics and variants.

import { askText } from "./dialogs.js";
import { button, byId, every, html, paragraph, refill } from "./dom.js";
import { choiceField, lengthUnit, numberField, options, textField, valueAt } from "./fields.js";
import { drivePath } from "./scene.js";
import { variantsForm } from "./variants.js";
import { say } from "./words.js";
import { edit, on, work } from "./work.js";

/** @import { KeyPath } from "./types.js" */

const TITLE_BLOCK = ["designation", "title", "organisation", "group", "author", "checker", "approver", "date"];
const unfolded = new Set(["general"]);

/** A field for each key of a table, and a way to add one. @param {KeyPath} path @param {string} kind */
function entries(path, kind) {
  const fields = Object.keys(valueAt(path) ?? {}).map((key) => numberField(key, [...path, key]));
  const add = async () => {
    const key = await askText(say(`${kind}-question`), "");
    const value = key && (await askText(say("value-question", { name: key }), ""));
    if (value) await edit({ kind: "set", path: [...path, key], value });
  };
  return [...fields, button(say(`add-${kind}`), add), hint(`${kind}-hint`)];
}

/** @param {string} key */
function hint(key) {
  return paragraph("muted", say(key));
}

function general() {
  return [
    textField(say("block-title"), ["title"]),
    choiceField(say("units"), ["units"], options("unit", ["m", "cm", "mm", "in"])),
    numberField(say("gravity"), ["gravity"], { unit: "acceleration", usual: "9.81" }),
  ];
}

function titleBlock() {
  return [
    ...TITLE_BLOCK.map((key) => textField(say(`block-${key}`), ["sheet", key])),
    choiceField(say("paper"), ["sheet", "paper"], [["", "A1"], ["A2"], ["A3"], ["A4"]]),
    choiceField(say("standard"), ["sheet", "standard"], options("standard", ["", "gost", "iso"])),
  ];
}

function cycle() {
  const links = Object.keys(work.view.links).map((link) => [link]);
  return [
    numberField(say("positions"), ["cycle", "positions"], { usual: "12" }),
    choiceField(say("first-number"), ["cycle", "first"], [["", "1"], ["0"]]),
    choiceField(
      say("cycle-start"),
      ["cycle", "start"],
      [
        ["", say("start-drive")],
        ["extreme", say("start-extreme")],
      ],
    ),
    choiceField(say("output"), ["cycle", "output"], [["", say("usual")], ...links]),
    choiceField(say("working-stroke"), ["cycle", "working"], options("working", ["", "positive", "negative"])),
    numberField(say("turns"), ["cycle", "turns"], { usual: "1" }),
    textField(say("range"), [...drivePath(work.view, 0), "range"], "list"),
    textField(say("accelerations"), ["sheet", "accelerations"], "list", "3; 7"),
  ];
}

function conditions() {
  return [textField(say("unknowns"), ["find", "unknown"], "list", "r; l"), ...entries(["find", "given"], "condition")];
}

function dynamics() {
  const isTurning = work.view.drives[0]?.key !== "travel";
  const effort = isTurning ? "moment" : "force";
  const kinds = ["unevenness", "flywheel", "until"];
  /** @param {string} key @param {string} [unit] */
  const kind = (key, unit) =>
    numberField(say(key), ["dynamics", key], { unit, instead: kinds.filter((each) => each !== key) });
  return [
    hint("dynamics-hint"),
    kind("unevenness"),
    kind("flywheel", "inertia"),
    kind("until", isTurning ? "deg" : lengthUnit()),
    numberField(say(`driving-${effort}`), [...drivePath(work.view, 0), effort], { unit: effort }),
    choiceField(
      say("method"),
      ["dynamics", "method"],
      [
        ["", say("wittenbauer")],
        ["mertsalov", say("mertsalov")],
      ],
    ),
    choiceField(
      say("wheel"),
      ["dynamics", "wheel"],
      [
        ["", say("wheel-rim")],
        ["disc", say("wheel-disc")],
      ],
    ),
  ];
}

/** @type {Record<string, () => HTMLElement[]>} */
const FORMS = {
  general,
  parameters: () => entries(["parameters"], "parameter"),
  block: titleBlock,
  cycle,
  conditions,
  dynamics,
  variants: variantsForm,
};

function show() {
  const folds = Object.entries(FORMS).map(([name, fields]) => {
    const toggle = () => unfolded.delete(name) || unfolded.add(name);
    const summary = html("summary", { onclick: toggle }, say(`form-${name}`));
    return html("details", { open: unfolded.has(name), "data-form": name }, summary, fields());
  });
  refill(byId("forms"), folds);
}

/** @param {string} side */
function showSide(side) {
  for (const each of every("[data-side]")) {
    each.ariaPressed = String(each.dataset.side === side);
    byId(each.dataset.side ?? "").hidden = each.dataset.side !== side;
  }
}

export function setUpForms() {
  for (const each of every("[data-side]")) each.addEventListener("click", () => showSide(each.dataset.side ?? ""));
  on(["opened", "selected"], () => showSide("inspector"));
  on(["view"], show);
}
