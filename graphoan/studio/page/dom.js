// Making elements. Text only ever goes in as text, never as markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/** @template {Element} T @param {T} made @param {Attributes} attributes @param {(Child | Child[])[]} children */
function dressed(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice(2), value);
    else if (value === true) made.setAttribute(name, "");
    else if (value || value === 0 || value === "") made.setAttribute(name, String(value));
  }
  made.append(...present(children.flat()));
  return made;
}

/** @param {Child[]} children */
function present(children) {
  return /** @type {(Node | string)[]} */ (children.filter(Boolean));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Attributes} attributes @param {...(Child | Child[])} children
 */
export function html(tag, attributes = {}, ...children) {
  return dressed(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {...(Child | Child[])} children */
export function svg(tag, attributes = {}, ...children) {
  return dressed(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} selector @param {ParentNode} within */
export function every(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/** Whether a field's events come only from its being replaced. */
let isRefilling = false;

/**
 * Replace an element's content, without disturbing somebody who is typing in it.
 * @param {Element} parent @param {...(Child | Child[])} children
 */
export function refill(parent, ...children) {
  const active = document.activeElement;
  const typing = active instanceof HTMLInputElement && parent.contains(active) && active.name ? active : null;
  const scrolled = parent.scrollTop;
  isRefilling = true;
  parent.replaceChildren(...present(children.flat()));
  isRefilling = false;
  parent.scrollTop = scrolled;
  const again = typing && [...parent.querySelectorAll("input")].find((input) => input.name === typing.name);
  if (!typing || !again) return;
  again.focus();
  if (again.type !== "text") return;
  if (typing.value !== (typing.dataset.sent ?? typing.defaultValue)) again.value = typing.value;
  if (typing.selectionStart === 0 && typing.selectionEnd === typing.value.length) again.select();
  else again.setSelectionRange(typing.selectionStart, typing.selectionEnd);
}

/** @param {string} text @param {(event: MouseEvent) => unknown} onclick @param {Attributes} attributes */
export function button(text, onclick, attributes = {}) {
  return html("button", { type: "button", onclick, ...attributes }, text);
}

/** It takes away or closes what it stands beside. @param {string} title @param {() => unknown} onclick */
export function crossButton(title, onclick) {
  return button("✕", onclick, { class: "quiet", title });
}

/** A line of text, whose kind is a class of the styles. @param {"muted" | "doubt" | "error" | "empty"} kind @param {string} text */
export function paragraph(kind, text) {
  return html("p", { class: kind }, text);
}

/** @param {string[][]} options each as its value and its text @param {string} chosen @param {(value: string) => unknown} choose */
export function choice(options, chosen, choose, name = "") {
  const entries = options.map(([value, text]) => html("option", { value, selected: value === chosen }, text ?? value));
  return html("select", { name, onchange: (event) => choose(event.target.value) }, entries);
}

/** @param {string} text @param {...Child} controls */
export function labelled(text, ...controls) {
  return html("label", { class: "field" }, html("span", {}, text), controls);
}

/** @param {string} text @param {boolean} checked @param {(checked: boolean) => unknown} set */
export function tick(text, checked, set, name = "") {
  const box = html("input", { type: "checkbox", name, checked, onchange: (event) => set(event.target.checked) });
  return html("label", { class: "tick" }, box, text);
}

/**
 * It tells of a new value on Enter, or on being left.
 * @param {string} name @param {string} value @param {(value: string) => unknown} set
 */
export function entry(name, value, set, placeholder = "") {
  const input = html("input", { type: "text", name, value, placeholder, autocomplete: "off" });
  const send = () => {
    if (isRefilling || input.value === (input.dataset.sent ?? value)) return;
    input.dataset.sent = input.value;
    set(input.value);
  };
  input.addEventListener("blur", send);
  input.addEventListener("keydown", (event) => event.key === "Enter" && send());
  return input;
}

/** @param {string[]} header @param {HTMLElement[]} rows */
export function table(header, rows) {
  const headings = header.map((text) => html("th", {}, text));
  return html("table", {}, html("thead", {}, html("tr", {}, headings)), html("tbody", {}, rows));
}

/** @param {Child[]} cells @param {Attributes} attributes */
export function tableRow(cells, attributes = {}) {
  const made = cells.map((cell) => html("td", {}, cell));
  return html("tr", attributes, made);
}

/** @param {string} accept @param {(files: File[]) => unknown} take */
export function chooseFiles(accept, take, { multiple = false } = {}) {
  const input = html("input", { type: "file", accept, multiple, onchange: (event) => take([...event.target.files]) });
  input.click();
}

/** @param {Element} target @param {(files: File[]) => unknown} take */
export function takeDrops(target, take) {
  target.addEventListener("dragover", (event) => event.preventDefault());
  target.addEventListener("drop", async (event) => {
    event.preventDefault();
    const { dataTransfer } = /** @type {DragEvent} */ (event);
    const items = [...(dataTransfer?.items ?? [])];
    const dropped = items.map((item) => filesOf(item.webkitGetAsEntry(), item.getAsFile()));
    take((await Promise.all(dropped)).flat());
  });
}

/** A folder gives the files in it. @param {FileSystemEntry | null} dropped @param {File | null} file @returns {Promise<File[]>} */
async function filesOf(dropped, file) {
  if (!dropped?.isDirectory) return file ? [file] : [];
  const reader = /** @type {FileSystemDirectoryEntry} */ (dropped).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((resolve) => reader.readEntries(resolve));
    if (!some.length) return files;
    for (const each of some.filter((each) => each.isFile)) {
      files.push(await new Promise((resolve) => /** @type {FileSystemFileEntry} */ (each).file(resolve)));
    }
  }
}

/** @param {string} address */
export function download(address, name = "") {
  html("a", { href: address, download: name }).click();
}

/** @param {string} text @param {string} name */
export function downloadText(text, name) {
  download(URL.createObjectURL(new Blob([text])), name);
}
