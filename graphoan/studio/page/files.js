// Opening and saving. Unsaved work is kept in the folder, and in the browser in case the server stops.

import { askText, decide, toast } from "./dialogs.js";
import { Refusal, ask, newKey, oneAtATime, upload } from "./server.js";
import { say } from "./words.js";
import { begin, newDraft, on, settled, tell, work } from "./work.js";

/** @import { Draft } from "./types.js" */

const EMPTY = 'title = ""\nunits = "mm"\n';
let storageKey = "";
let keepTimer = 0;

export function isUnsaved() {
  return work.draft.text !== work.draft.saved;
}

/** @param {Draft} draft */
function sendDraft(draft) {
  const isWorthKeeping = draft.unsaved || draft.picture || draft.variants.length || draft.clicked.length;
  return ask("keep_draft", { id: draft.id, draft: isWorthKeeping ? draft : null });
}

const keepInFolder = oneAtATime(() => sendDraft(work.draft));

function keep() {
  Object.assign(work.draft, { time: Date.now(), unsaved: isUnsaved() });
  history.replaceState(null, "", `#${work.draft.id}`);
  try {
    localStorage.setItem(storageKey, JSON.stringify(work.draft));
  } catch {
    localStorage.removeItem(storageKey); // it is full, and an older copy would only mislead
  }
  clearTimeout(keepTimer);
  keepTimer = setTimeout(keepInFolder, 150);
}

/** @param {Draft} draft */
async function replaceWork(draft) {
  if (work.draft.name) await sendDraft(work.draft);
  await begin(draft);
}

/** If nothing in it is unsaved, the file on disk is the later word. @param {Draft} draft */
async function resume(draft) {
  if (draft.digest && !draft.unsaved) {
    const opened = await ask("open", { name: draft.name }).catch(() => ({ text: draft.text, digest: null }));
    Object.assign(draft, opened, { saved: opened.text });
  }
  await replaceWork(draft);
}

/** @param {string} id */
export async function openDraft(id) {
  const { draft } = await ask("draft", { id });
  if (draft) await resume({ ...newDraft(draft.name, draft.text), ...draft });
}

/** @param {string} id */
export async function discardDraft(id) {
  if (!(await decide(say("discard-question"), ["discard"]))) return;
  if (work.draft.id === id) work.draft = newDraft("", "");
  if (storedDraft()?.id === id) localStorage.removeItem(storageKey);
  await ask("keep_draft", { id, draft: null });
}

/** With the unsaved work on it, if there is any. @param {string} name */
export async function openFile(name) {
  const { drafts } = await ask("start");
  const own = drafts.find((/** @type {Draft} */ each) => each.name === name && each.digest);
  if (own?.unsaved) toast(say("restored"));
  if (own) return openDraft(own.id);
  const { text, digest } = await ask("open", { name });
  await replaceWork(newDraft(name, text, digest));
}

/** From anywhere on the computer. It is saved as a copy, in the studio's folder. @param {File} file */
export async function openUpload(file) {
  const batch = newKey();
  await upload(batch, file);
  const { text } = await ask("open", { batch, name: file.name });
  await replaceWork(newDraft(file.name, text));
}

/** @param {string} sample */
export async function openSample(sample) {
  const { text } = await ask("sample", { sample });
  await replaceWork(newDraft(`${sample}.toml`, text));
}

export function openEmpty() {
  return replaceWork({ ...newDraft(`${say("new-name")}.toml`, EMPTY), rough: true });
}

export async function saveAs() {
  const typed = await askText(say("name-question"), work.draft.name);
  if (!typed) return;
  const name = typed.toLowerCase().endsWith(".toml") ? typed : `${typed}.toml`;
  await saveTo(name, name === work.draft.name ? work.draft.digest : null);
}

export function save() {
  return work.draft.digest ? saveTo(work.draft.name, work.draft.digest) : saveAs();
}

/** @param {string} name @param {string | null} known the digest of the file that may be replaced @returns {Promise<void>} */
async function saveTo(name, known, { replace = false } = {}) {
  await settled();
  const { text } = work.draft;
  const { digest } = await ask("save", { name, text, digest: known, replace });
  if (digest) {
    Object.assign(work.draft, { name, digest, saved: text });
    tell("changed");
    return;
  }
  const answer = await decide(say(known ? "changed-on-disk" : "name-exists", { name }), ["other-name", "replace"]);
  if (answer === "replace") await saveTo(name, known, { replace: true });
  if (answer === "other-name") await saveAs();
}

/** @returns {Draft | null} */
function storedDraft() {
  return JSON.parse(localStorage.getItem(storageKey) ?? "null");
}

/** Go on with what was open before a reload, or with the file that the command named. @param {any} start */
export async function setUpFiles(start) {
  storageKey = `graphoan ${start.folder}`;
  on(["changed"], keep);
  const stored = storedDraft();
  const inFolder = start.drafts.find((/** @type {Draft} */ each) => each.id === stored?.id);
  const isLater = stored && (stored.time ?? 0) >= (inFolder?.time ?? 0);
  if (isLater) await sendDraft(stored);
  const id = location.hash.slice(1);
  try {
    if (isLater && stored.id === id) await resume(stored);
    else if (id) await openDraft(id);
    else if (start.file) await openFile(start.file);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    toast(error.message);
  }
}
