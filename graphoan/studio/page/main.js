// The page's header and keys, and the setting up of its parts.

import { setUpBoard } from "./board.js";
import { toast } from "./dialogs.js";
import { byId, downloadText, every, refill } from "./dom.js";
import { isUnsaved, save, saveAs, setUpFiles } from "./files.js";
import { setUpForms } from "./forms.js";
import { setUpGallery } from "./gallery.js";
import { icon } from "./icons.js";
import { setUpInspector } from "./inspector.js";
import { setUpMarking } from "./marking.js";
import { setUpPlans } from "./plans.js";
import { setUpResults } from "./results.js";
import { Refusal, Stopped, ask } from "./server.js";
import { setUpSource } from "./source.js";
import { setUpTools } from "./tools.js";
import { setUpTracing } from "./tracing.js";
import { setUpTransport } from "./transport.js";
import { say, setLanguage } from "./words.js";
import { on, redo, refresh, showTab, tab, tell, undo, work } from "./work.js";

const LANGUAGE = "graphoan language";

function showHeader() {
  const { name, digest } = work.draft;
  const isSaved = Boolean(digest) && !isUnsaved();
  document.title = name ? `${name} – graphoan` : "graphoan";
  document.body.classList.toggle("has-file", Boolean(name));
  byId("name").textContent = name;
  Object.assign(byId("save"), {
    textContent: say(isSaved ? "saved" : "save"),
    disabled: isSaved,
    className: "primary",
  });
  Object.assign(byId("undo"), { disabled: !work.past.length });
  Object.assign(byId("redo"), { disabled: !work.future.length });
  const current = tab() === "pencil" ? "marking" : tab();
  for (const each of every("#tabs button")) each.ariaSelected = String(each.dataset.tab === current);
}

/** By the key's place, so that they work in any layout. A form's field keeps its own undo. @param {KeyboardEvent} event */
function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || !work.draft.name) return;
  /** @type {Record<string, () => unknown>} */
  const actions = { KeyS: save, KeyZ: event.shiftKey ? redo : undo, KeyY: redo };
  const field = event.target instanceof HTMLInputElement && event.target.type === "text" ? event.target : null;
  if (!actions[event.code] || (field && event.code !== "KeyS")) return;
  event.preventDefault();
  field?.blur();
  actions[event.code]();
}

/** @param {string} code */
async function speak(code) {
  await setLanguage(code);
  Object.assign(byId("language"), { value: code });
  tell("language");
  if (work.draft.name) await refresh();
}

function setUpHeader() {
  /** @type {Record<string, () => unknown>} */
  const actions = {
    home: () => showTab("start"),
    rescue: () => downloadText(work.draft.text, work.draft.name),
    name: saveAs,
    save,
    undo,
    redo,
  };
  for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", () => action());
  for (const id of ["undo", "redo"]) refill(byId(id), icon(id));
  for (const each of every("#tabs button")) each.addEventListener("click", () => showTab(each.dataset.tab ?? ""));
  byId("language").addEventListener("change", (event) => {
    const { value } = /** @type {HTMLSelectElement} */ (event.target);
    localStorage.setItem(LANGUAGE, value);
    speak(value);
  });
  addEventListener("keydown", shortcut);
  on(["changed", "tab", "language"], showHeader);
}

// Whatever was asked for, a refusal is shown, and nothing else need be done about it.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Refusal) toast(event.reason.message);
  if (event.reason instanceof Refusal || event.reason instanceof Stopped) event.preventDefault();
});
// A file that misses its target must not take the page's place.
for (const kind of ["dragover", "drop"]) addEventListener(kind, (event) => event.preventDefault());

setUpHeader();
setUpBoard();
setUpTools();
setUpTransport();
setUpTracing();
setUpSource();
setUpInspector();
setUpForms();
setUpPlans();
setUpResults();
setUpMarking();
setUpGallery();

const start = await ask("start");
const preferred = navigator.languages.map((code) => code.slice(0, 2)).find((code) => ["en", "uk", "ru"].includes(code));
await speak(localStorage.getItem(LANGUAGE) ?? start.lang ?? preferred ?? "en");
await setUpFiles(start).finally(() => {
  byId("start").inert = false; // a click before now would find no words, and no earlier work to keep
});
tell("tab");
