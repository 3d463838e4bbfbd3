// The open file. Its text is the truth, and all that is shown comes from the server's view of that.

import { ask, newKey, oneAtATime } from "./server.js";

/** @import { Draft, Picture, View } from "./types.js" */
/** @typedef {"opened" | "changed" | "view" | "selected" | "moved" | "tab" | "language"} News */
/** @typedef {Pick<Draft, "text" | "picture" | "rough">} Moment what undo brings back */

const MOST_UNDONE = 500;
const PAUSE_IN_TYPING = 900; // ms, after which a new step of undo begins

/** @type {View} */
const NOTHING = {
  readable: true,
  file: {},
  fixed: [],
  links: {},
  bars: [],
  further: [],
  guides: [],
  drives: [],
  places: {},
  ways: {},
  sides: {},
  motion: null,
  status: [],
};

/** @param {string} name @param {string} text @param {string | null} digest @returns {Draft} */
export function newDraft(name, text, digest = null) {
  return { id: newKey(), name, text, saved: text, digest, picture: null, rough: false, variants: [], clicked: [] };
}

export const work = {
  draft: newDraft("", ""),
  view: NOTHING,
  /** @type {{link?: string, point?: string}} */
  selected: {},
  /** @type {number | null} the driver's coordinate while it is moved away from the file's */
  coordinate: null,
  /** @type {Record<string, number>} the dyads' when the links last went together */
  sides: {},
  /** @type {Moment[]} */
  past: [],
  /** @type {Moment[]} */
  future: [],
};

const listeners = new EventTarget();
let lastTyped = 0;
/** @type {Promise<unknown>} */
let edits = Promise.resolve();

/** @param {News[]} kinds @param {() => unknown} listener */
export function on(kinds, listener) {
  for (const kind of kinds) listeners.addEventListener(kind, () => listener());
}

/** @param {News} kind */
export function tell(kind) {
  listeners.dispatchEvent(new Event(kind));
}

export function tab() {
  return document.body.dataset.tab;
}

/** @param {string} name */
export function showTab(name) {
  document.body.dataset.tab = name;
  tell("tab");
}

/** What the server needs to know of the file. */
export function file() {
  return { name: work.draft.name, text: work.draft.text };
}

/** Its name without the folder and the ending, for what is downloaded. */
export function fileStem() {
  return work.draft.name.replace(/^.*\/|\.toml$/gi, "");
}

/** @param {Draft} draft */
export async function begin(draft) {
  const view = await ask("view", { name: draft.name, text: draft.text });
  Object.assign(work, { draft, view, sides: view.sides, selected: {}, coordinate: null, past: [], future: [] });
  showTab("draw");
  tell("opened");
  tell("changed");
  tell("view");
}

/** While the text cannot be read at all, the board keeps its last picture. @param {View} view */
function show(view) {
  work.view = view.readable ? view : { ...work.view, readable: false, motion: null, status: view.status };
  if (view.motion) work.sides = view.sides;
  work.coordinate = null;
  const { link, point } = work.selected;
  if ((link && !work.view.links[link]) || (point && !work.view.places[point])) work.selected = {};
  tell("view");
}

export const refresh = oneAtATime(async () => {
  const asked = file();
  const view = await ask("view", asked);
  if (asked.text === work.draft.text) show(view);
});

function moment() {
  const { text, picture, rough } = work.draft;
  return { text, picture, rough };
}

function remember() {
  work.past = [...work.past, moment()].slice(-MOST_UNDONE);
  work.future = [];
}

/** @param {string} text */
export function typed(text) {
  if (Date.now() - lastTyped > PAUSE_IN_TYPING) remember();
  lastTyped = Date.now();
  work.draft.text = text;
  work.draft.rough = false;
  tell("changed");
  return refresh();
}

/** @param {Picture | null} picture */
export function setPicture(picture) {
  remember();
  work.draft.picture = picture;
  if (picture && !work.view.motion) work.draft.rough = true;
  tell("changed");
  tell("view");
}

/**
 * Each change waits for those before it, and is made to the text as they have left it.
 * @param {object} change @param {() => void} alongside what else changes in the same step of undo
 */
export function edit(change, alongside = () => {}) {
  const done = edits.then(async () => {
    const asked = file();
    const answer = await ask("edit", { ...asked, change, sides: work.sides });
    if (asked.text !== work.draft.text) return;
    if (answer.text !== asked.text) remember();
    lastTyped = 0;
    work.draft.text = answer.text;
    if (answer.made.link || answer.made.point) work.selected = answer.made;
    alongside();
    tell("changed");
    show(answer.view);
  });
  edits = done.catch(() => show(work.view));
  return done;
}

/** Once every change that was asked for is in the text. */
export function settled() {
  return edits;
}

/** @param {"past" | "future"} from @param {"past" | "future"} to */
async function travel(from, to) {
  await edits;
  const then = work[from].pop();
  if (!then) return;
  work[to].push(moment());
  lastTyped = 0;
  Object.assign(work.draft, then);
  tell("changed");
  await refresh();
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/** @param {{link?: string, point?: string}} part */
export function select(part) {
  work.selected = part;
  tell("selected");
}

/** @param {number | null} coordinate */
export function moveTo(coordinate) {
  work.coordinate = coordinate;
  tell("moved");
}

/** Write the driver's position into the file. */
export function letGo() {
  if (work.coordinate !== null) return edit({ kind: "turn", coordinate: work.coordinate });
}
