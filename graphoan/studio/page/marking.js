// What the class has handed in, and its marking.

import { toast } from "./dialogs.js";
import {
  button,
  byId,
  chooseFiles,
  crossButton,
  entry,
  html,
  labelled,
  paragraph,
  refill,
  takeDrops,
  tick,
} from "./dom.js";
import { showGradebook } from "./gradebook.js";
import { runJob } from "./jobs.js";
import { markPencilSheet } from "./pencil.js";
import { Refusal, ask, newKey, upload } from "./server.js";
import { loadVariants, variantIds } from "./variants.js";
import { numberIn, say } from "./words.js";
import { file, on, tab, tell, work } from "./work.js";

const LARGEST = 30e6; // bytes, as the server has it

function nothingHanded() {
  return {
    of: work.draft.id,
    batch: newKey(),
    /** @type {string[]} */
    files: [],
    class_list: "",
    /** @type {Record<string, string>} what the user has said that each heading means */
    columns: {},
    tolerance: 5,
    hasVariants: true,
  };
}

// Uploads last as long as the server, whose token is in the page's address.
/** @type {ReturnType<typeof nothingHanded>} */
let handed = JSON.parse(sessionStorage.getItem(location.pathname) ?? "null") ?? nothingHanded();
let marked = "";

/** @param {Partial<typeof handed>} changes */
function change(changes) {
  Object.assign(handed, changes);
  sessionStorage.setItem(location.pathname, JSON.stringify(handed));
  return show();
}

/** One that is refused does not stop the others. @param {File[]} files */
async function uploaded(files) {
  const names = [];
  for (const each of files.filter(({ name }) => !/^(\.|~\$)|^(thumbs\.db|desktop\.ini)$/i.test(name))) {
    try {
      if (each.size > LARGEST) throw new Refusal(say("too-large", { most: LARGEST / 1e6 }));
      await upload(handed.batch, each);
      names.push(each.name);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      toast(`${each.name}: ${error.message}`);
    }
  }
  marked = "";
  return names;
}

/** @param {File[]} files */
async function add(files) {
  const names = await uploaded(files);
  await change({ files: [...new Set([...handed.files, ...names])] });
}

/** @param {string} name @param {() => unknown} remove */
function item(name, remove) {
  return html("li", {}, html("span", { title: name }, name), crossButton(say("delete"), remove));
}

function items() {
  const files = handed.files.map((name) =>
    item(name, () => change({ files: handed.files.filter((each) => each !== name), columns: {} })),
  );
  const pencilled = work.draft.clicked.map((sheet, n) => {
    return item(say("pencil-of", { name: sheet.student }), () => {
      work.draft.clicked.splice(n, 1);
      tell("changed");
      show();
    });
  });
  return html("ul", { class: "handed" }, files, pencilled);
}

function ofVariants() {
  const count = variantIds().length;
  if (!count) return [paragraph("muted", say("no-variants")), button(say("load-variants"), loadVariants)];
  const chooseList = () =>
    chooseFiles(".csv,.xlsx,.docx", async (files) => change({ class_list: (await uploaded(files))[0] }));
  const list =
    handed.class_list &&
    html(
      "ul",
      { class: "handed" },
      item(handed.class_list, () => change({ class_list: "" })),
    );
  return [
    tick(say("variants-count", { count }), handed.hasVariants, (hasVariants) => change({ hasVariants })),
    list || button(say("class-list"), chooseList, { title: say("class-list-hint") }),
  ];
}

function showHanded() {
  const choose = () => chooseFiles("", add, { multiple: true });
  const zone = html(
    "button",
    { class: "drop", id: "drop", onclick: choose },
    html("b", {}, say("drop")),
    say("drop-kinds"),
  );
  const tolerance = entry("tolerance", String(handed.tolerance), (typed) => change({ tolerance: numberIn(typed) }));
  refill(
    byId("handed"),
    zone,
    button(say("pencil"), () => markPencilSheet(variantsInUse() ? variantIds() : []), { id: "pencil-sheet" }),
    items(),
    html("section", {}, html("h3", {}, say("form-variants")), ofVariants()),
    html("section", {}, labelled(say("tolerance"), tolerance, html("span", { class: "unit" }, "%"))),
  );
}

function variantsInUse() {
  return handed.hasVariants && work.draft.variants.length ? work.draft.variants : null;
}

async function mark() {
  const marks = byId("marks");
  const wishes = { ...handed, kind: "check", clicked: work.draft.clicked, variants: variantsInUse() };
  const state = JSON.stringify([wishes, file(), document.documentElement.lang]);
  if (state === marked && marks.childElementCount) return;
  marked = state;
  byId("feedback").hidden = true;
  if (!handed.files.length && !wishes.clicked.length) return refill(marks, paragraph("empty", say("nothing-handed")));
  const delivery = await runJob(wishes, marks);
  if (!delivery) return;
  const { quantities } = await ask("prompts", file()).catch(() => ({ quantities: [] }));
  showGradebook(delivery, quantities, handed.columns, (columns) => change({ columns }));
}

function show() {
  if (tab() !== "marking") return;
  if (handed.of !== work.draft.id) handed = nothingHanded();
  showHanded();
  return mark();
}

export function setUpMarking() {
  takeDrops(byId("marking"), add);
  on(["tab", "view"], show);
}
