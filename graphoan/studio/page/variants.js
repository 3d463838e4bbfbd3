// The table of variants: a first row of headings, and a first column of ids.

import { decide } from "./dialogs.js";
import { button, chooseFiles, crossButton, downloadText, html, paragraph, refill, table, tableRow } from "./dom.js";
import { ask, newKey, upload } from "./server.js";
import { say } from "./words.js";
import { file, fileStem, tell, work } from "./work.js";

export function variantIds() {
  return work.draft.variants.slice(1).map((row) => row[0]);
}

/** @param {string[][]} cells */
function setVariants(cells) {
  work.draft.variants = cells.length > 1 ? cells : [];
  tell("changed");
  tell("view");
}

export function loadVariants() {
  chooseFiles(".csv,.xlsx,.docx,.txt,.tsv", async ([chosen]) => {
    const batch = newKey();
    await upload(batch, chosen);
    const { cells, notices } = await ask("read_variants", { ...file(), batch, file: chosen.name });
    const list = html(
      "ul",
      {},
      notices.map((/** @type {string} */ notice) => html("li", {}, notice)),
    );
    if (!notices.length || (await decide(say("variants-read", { count: cells.length - 1 }), ["ok"], list)))
      setVariants(cells);
  });
}

/** With a column for each of the file's parameters. */
function widened() {
  const [header = ["variant"], ...rows] = work.draft.variants;
  const names = [...new Set([...header, ...Object.keys(work.view.file.parameters ?? {})])];
  return [names, ...rows.map((row) => names.map((_, n) => row[n] ?? ""))];
}

async function editVariants() {
  const [header, ...rows] = widened();
  const body = html("div", { class: "cells" });
  const add = () => {
    rows.push(header.map((_, n) => (n ? "" : String(rows.length + 1))));
    show();
  };
  /** @param {string[]} row @param {number} n */
  const line = (row, n) => {
    const inputs = row.map((value, column) => {
      const placeholder = column ? String(work.view.file.parameters?.[header[column]] ?? "") : "";
      return html("input", {
        type: "text",
        name: `${n}.${header[column]}`,
        value,
        placeholder,
        oninput: (event) => (row[column] = event.target.value),
      });
    });
    const remove = () => {
      rows.splice(n, 1);
      show();
    };
    return tableRow([...inputs, crossButton(say("delete"), remove)]);
  };
  /** @returns {void} */
  const show = () =>
    refill(body, table([say("variant"), ...header.slice(1), ""], rows.map(line)), button(say("add-variant"), add));
  if (rows.length) show();
  else add();
  if (!(await decide(say("variants-question"), ["ok"], body))) return;
  const used = header.map((_, n) => n).filter((n) => !n || rows.some((row) => row[n].trim()));
  setVariants([header, ...rows].map((row) => used.map((n) => row[n])));
}

async function saveVariants() {
  const { text } = await ask("variants_table", { variants: work.draft.variants });
  downloadText(text, `${fileStem()}-variants.csv`);
}

export function variantsForm() {
  const count = variantIds().length;
  const buttons = [
    button(say("load-variants"), loadVariants),
    button(say("edit-variants"), editVariants),
    count > 0 && button(say("download"), saveVariants),
    count > 0 && button(say("delete"), () => setVariants([])),
  ];
  const summary = count ? say("variants-count", { count }) : say("variants-hint");
  return [paragraph("muted", summary), html("div", { class: "buttons" }, buttons)];
}
